package streetmap

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"slices"

	"github.com/carona/carona/instances/roads"
	"github.com/carona/carona/instances/roads/internal/driving"
	"github.com/carona/carona/instances/roads/internal/segments"
	"github.com/carona/carona/internal/memory"
)

const defaultOffMapMetres = 500

// Placement is a graph for the vehicles of one request, and where its sites are on that graph. No path in the
// graph breaks a rule of the map, so one place on the ground may have several nodes. It serves one goroutine.
type Placement struct {
	// Map is nil, and no site has a node, if the destination is off the map.
	Map         *Map
	Destination Location
	Sites       []Location

	placer *placer
}

// Place puts a destination and some sites on a map. A site that is off the map is no error: its location says so.
func Place(g *roads.Graph, request Request) (*Placement, error) {
	if err := request.validate(g); err != nil {
		return nil, err
	}
	request.OffMapMetres = cmp.Or(request.OffMapMetres, defaultOffMapMetres)
	p := newPlacer(g, request)
	p.findWalkers()
	// Whether a private street can be reached shows only in the finished graph. A site that fails
	// is kept to the public streets from then on, so each round but the last settles some for good.
	for {
		p.findRoads()
		if !p.destination().found {
			return p.placement(), nil
		}
		if err := p.buildGraph(g); err != nil {
			return nil, err
		}
		if !p.giveUpUnreachableRoads() {
			return p.placement(), nil
		}
	}
}

func (r *Request) validate(g *roads.Graph) error {
	if g == nil || !g.HasCoordinates() {
		return errors.New("placing needs a map with coordinates")
	}
	if !r.Destination.Valid() || !(r.OffMapMetres >= 0) {
		return errors.New("the destination must be a latitude and a longitude, and OffMapMetres can't be negative")
	}
	for i, site := range r.Sites {
		if !(site.WalkMetres >= 0) {
			return fmt.Errorf("site %d: the walk %v is negative or not a number", i, site.WalkMetres)
		}
	}
	streets := g.NumArcs() / 2
	if g.Survey() != nil {
		streets = len(g.Survey().Streets)
	}
	const bytesPerStreet = 550 // for the indexes, the footways, and the plan's own graph
	return memory.Check(fmt.Sprintf("a plan on a map of %d streets", streets), bytesPerStreet*float64(streets))
}

// placer is the state of one call of Place.
type placer struct {
	Request
	network *driving.Network
	// streets indexes the shapes of the network's streets.
	streets    *segments.Index
	insideBans map[int]bool
	walker     walker
	// sites has those of the request, and then the destination.
	sites []site

	cutting *driving.Cutting
	graph   *driving.Graph
	// The distances to and from the destination are by node of the graph. The second are measured on demand.
	toDestination, fromDestination []float64
}

// site is a Site, and what is known of it so far.
type site struct {
	Site
	Location
	// publicOnly is set once its private road has turned out to be of no use.
	publicOnly bool
	// spot is its point of the road, if it is found.
	found bool
	spot  driving.Spot
	// stepsToSpot is set if it is on a private road that is nearer than any footway, and so needs none.
	stepsToSpot bool
	// reach lists the streets within its walk.
	reach []streetInReach
	// node and stops are its own node and those where it may board, in the network after cutting.
	node  int
	stops []Point
}

func newPlacer(g *roads.Graph, request Request) *placer {
	p := &placer{Request: request, network: driving.FromGraph(g, request.Hours)}
	shapes := make([][]roads.Node, len(p.network.Streets))
	for street := range shapes {
		shapes[street] = p.network.Shape(street)
	}
	p.streets = segments.NewIndex(shapes)
	p.insideBans = p.network.InsideBans()
	for _, s := range request.Sites {
		p.sites = append(p.sites, site{Site: s})
	}
	p.sites = append(p.sites, site{Site: Site{At: request.Destination}})
	if request.StraightWalks {
		p.walker = &straightWalker{network: p.network, streets: p.streets}
	} else {
		p.walker = newFootWalker(g.Survey(), p.network, shapes, p.streets)
	}
	return p
}

func (p *placer) destination() *site { return &p.sites[len(p.sites)-1] }

// findWalkers marks those who have the destination within their walk.
func (p *placer) findWalkers() {
	for i := range p.sites {
		s := &p.sites[i]
		if !s.MayWalk || !(s.At.MetresTo(p.Destination) <= s.WalkMetres) {
			continue
		}
		p.walker.setOut(s.At, s.WalkMetres)
		if metres := p.walker.metresTo(p.Destination, s.WalkMetres); metres <= s.WalkMetres {
			s.Walks = true
			s.ToDestination = metres
		}
	}
}

// buildGraph cuts the streets at the sites and their stops, and makes the graph for their trips.
func (p *placer) buildGraph(source *roads.Graph) error {
	p.cutAndFindStops()
	trips := driving.Trips{Shuttles: p.Shuttles, Return: p.Return, Destination: p.destination().node}
	for i := range p.Sites {
		s := &p.sites[i]
		switch {
		case !s.found:
		case s.Starts:
			trips.Starts = append(trips.Starts, s.node)
		default:
			trips.Stops = append(trips.Stops, s.node)
		}
		for _, stop := range s.stops {
			trips.Stops = append(trips.Stops, stop.Node)
		}
	}
	graph, err := p.cutting.GraphFor(source.Attribution(), trips)
	if err != nil {
		return err
	}
	graph.Graph, err = graph.WithWater(source.Water())
	if err != nil {
		return err
	}
	p.graph = graph
	p.toDestination = graph.MetresTo(graph.Destination)
	p.assignNodes()
	return nil
}

// assignNodes gives each site its node of the graph, and its points.
func (p *placer) assignNodes() {
	starts := p.graph.Starts
	for i := range p.sites {
		s := &p.sites[i]
		if !s.found {
			continue
		}
		s.Node = p.bestCopy(s.node, p.toDestination)
		if s.Starts {
			// A driver who lives at the destination has no trip, but a shuttle from there has.
			if p.Shuttles || s.Node != p.graph.Destination {
				s.Node = starts[0]
			}
			starts = starts[1:]
		}
		for _, stop := range s.stops {
			for _, node := range p.boardingCopies(stop.Node) {
				s.Points = append(s.Points, Point{node, stop.WalkMetres})
			}
		}
	}
}

// boardingCopies returns the graph's nodes at which someone may board at one of the network's. A car may come
// in any direction. A shuttle's passenger has one node, so it is the direction that is nearest the destination.
func (p *placer) boardingCopies(node int) (copies []int) {
	if p.Shuttles || node == p.destination().node {
		if best := p.bestCopy(node, p.toDestination); best >= 0 {
			copies = append(copies, best)
		}
		return copies
	}
	first, end := p.graph.Copies(node)
	for c := first; c < end; c++ {
		if !p.network.HasRules || !math.IsInf(p.toDestination[c], 1) {
			copies = append(copies, c)
		}
	}
	return copies
}

// bestCopy returns the copy of a network's node that has the least of some distances, or -1 if it has none.
// Those that a vehicle can come to are preferred.
func (p *placer) bestCopy(node int, metres []float64) int {
	if node == p.destination().node {
		return p.graph.Destination
	}
	usable := func(c int) bool { return p.graph.Reachable(c) && !math.IsInf(metres[c], 1) }
	best := -1
	first, end := p.graph.Copies(node)
	for c := first; c < end; c++ {
		if best < 0 || usable(c) && !usable(best) || usable(c) == usable(best) && metres[c] < metres[best] {
			best = c
		}
	}
	return best
}

// giveUpUnreachableRoads keeps to the public streets the sites whose private roads are of no use in the graph,
// and reports whether there were any. If the destination is one, the others can't yet be judged.
func (p *placer) giveUpUnreachableRoads() (gaveUp bool) {
	for i := range slices.Backward(p.sites) {
		s := &p.sites[i]
		if !s.found || p.network.Classes[s.spot.Street] != driving.Local {
			continue
		}
		canLeave := s.Node >= 0 && !math.IsInf(p.toDestination[s.Node], 1)
		if canLeave && (s.Starts && !p.Return || p.graph.Reachable(s.Node)) {
			continue
		}
		s.publicOnly = true
		gaveUp = true
		if s == p.destination() {
			break
		}
	}
	return gaveUp
}

// placement ends the placing. It frees the streets, which on a large map leaves room for the solver.
func (p *placer) placement() *Placement {
	p.network, p.streets, p.cutting = nil, nil, nil
	p.walker.forgetStreets()
	placement := &Placement{Destination: p.destination().Location, placer: p}
	if p.destination().found {
		placement.Map = New(p.graph.Graph)
	}
	for i := range p.Sites {
		placement.Sites = append(placement.Sites, p.sites[i].Location)
	}
	return placement
}

// DropOff returns the node, at the same place as one of the graph, that is the shortest drive from the destination.
func (p *Placement) DropOff(node int) int {
	if p.Map == nil || p.placer == nil {
		return node
	}
	placer := p.placer
	if placer.fromDestination == nil {
		placer.fromDestination = placer.graph.MetresFrom(placer.graph.Destination)
	}
	return placer.bestCopy(placer.graph.Original(node), placer.fromDestination)
}

// Walk returns the length and the shape of the walk from a site to a node, or to the destination if
// the site walks there. The length is infinite, and there is no shape, if no footway leads there.
func (p *Placement) Walk(site, node int) (metres float64, shape []roads.Node) {
	if p.Map == nil || p.placer == nil {
		return math.Inf(1), nil
	}
	placer, s := p.placer, &p.placer.sites[site]
	place, step := placer.Destination, s.WalkMetres
	if !s.Walks {
		place, step = p.Map.Node(node), placer.stepToStops()
		if s.stepsToSpot && placer.graph.Original(node) == s.node {
			return s.At.MetresTo(place), []roads.Node{s.At, place}
		}
	}
	for limit := range s.wideningWalks {
		placer.walker.setOut(s.At, limit)
		if metres := placer.walker.metresTo(place, step); metres <= limit {
			return metres, placer.walker.shapeTo(place, step)
		}
	}
	return math.Inf(1), nil
}
