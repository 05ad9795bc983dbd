package planner

import (
	"cmp"
	"math"
	"slices"

	"github.com/carona/carona/instances/people"
	"github.com/carona/carona/instances/roads"
	"github.com/carona/carona/instances/roads/streetmap"
	"github.com/carona/carona/internal/input"
)

// The rules for where passengers may board.
const (
	withinWalk    = streetmap.WithinWalk
	atTheDoor     = streetmap.AtTheDoor
	atSharedStops = streetmap.AtSharedStops
	atFixedStops  = streetmap.AtFixedStops
)

// placement is what the step of placing is told, besides the members, and what it finds.
type placement struct {
	// shuttles is set if the vehicles are shuttles, and not cars.
	shuttles  bool
	boarding  streetmap.Boarding
	landmarks []*landmark

	// town is the map with a node for each home, pickup point and landmark, and for the destination.
	town        *streetmap.Map
	destination int
	// placed is nil for an instance that was not made from a list.
	placed *streetmap.Placement
}

// landmark is a place that needs a node and is nobody's home: a garage or a stop.
type landmark struct {
	// what names it in an error, like `the garage of "Bus"`.
	what string
	at   roads.Node
	// isStop is set if passengers may board there.
	isStop bool
	// optional is set if it is no mistake for it to be off the map. Its node is then -1.
	optional bool
	node     int
}

// location is where a member is on the map.
type location struct {
	// site is their number in the placement.
	site int
	// node is the point of the road that is nearest their home, so many metres away as the crow flies.
	node int
	away float64
	// points has, in ascending order, the nodes where they may board, and pointWalks the metres to each.
	points     []int
	pointWalks []float64
	// shortestWalk is that to any road where they could board. It is infinite if no footway leads to one.
	shortestWalk float64
	// walks is set if the destination is within their walk, which is then toDestination metres long.
	walks         bool
	toDestination float64
}

// place puts the destination, the landmarks and the members on the map.
func (p *planner) place(g *roads.Graph) error {
	placed, err := streetmap.Place(g, p.placeRequest())
	if err != nil {
		return err
	}
	p.placed, p.town = placed, placed.Map
	p.destination = placed.Destination.Node
	p.vetSurvey(g.Survey())
	p.vetDestination(placed.Destination)
	for n, l := range p.landmarks {
		at := placed.Sites[len(p.members)+n]
		l.node = at.Node
		p.vetLandmark(l, at)
	}
	for n := range p.members {
		p.members[n].location = newLocation(n, placed.Sites[n])
		p.vetHome(&p.members[n], placed.Sites[n])
	}
	return input.Join(p.mistakes)
}

// placeRequest has a site for each member, and then one for each landmark.
func (p *planner) placeRequest() streetmap.Request {
	request := streetmap.Request{
		Destination:   p.Destination,
		Boarding:      p.boarding,
		Shuttles:      p.shuttles,
		Return:        p.Return,
		StraightWalks: p.StraightWalks,
		OffMapMetres:  max(p.OffMapMetres, math.SmallestNonzeroFloat64), // 0 would mean the default
		Hours:         p.drivingHours(),
	}
	for _, who := range p.members {
		request.Sites = append(request.Sites, streetmap.Site{
			At:         who.Home,
			Starts:     !p.shuttles && who.Role != people.Passenger,
			Boards:     p.shuttles || who.mayRide,
			MayWalk:    !who.neverWalks,
			WalkMetres: who.walkLimit,
		})
	}
	for _, l := range p.landmarks {
		request.Sites = append(request.Sites, streetmap.Site{At: l.at, Starts: !l.isStop, IsStop: l.isStop})
	}
	return request
}

// drivingHours returns when vehicles may be on the road. The routes are not yet known, so the
// longest is taken to go at a crawl, as the crow flies, from the farthest home.
func (p *planner) drivingHours() (hours []roads.Period) {
	const (
		kmh            = 15
		longestSeconds = 3 * 3600
	)
	farthest := 0.0
	for _, who := range p.members {
		farthest = max(farthest, who.Home.MetresTo(p.Destination))
	}
	seconds := min(roads.DrivingSeconds(farthest, kmh), longestSeconds)
	for _, who := range p.members {
		hours = append(hours, roads.Period{From: who.arrival.from - seconds, To: who.arrival.to})
		if p.Return {
			hours = append(hours, roads.Period{From: who.leaving.from, To: who.leaving.to + seconds})
		}
	}
	slices.SortFunc(hours, func(a, b roads.Period) int { return cmp.Compare(a.From, b.From) })
	return slices.Compact(hours)
}

func newLocation(site int, at streetmap.Location) location {
	l := location{
		site:          site,
		node:          at.Node,
		away:          at.Away,
		points:        []int{},
		shortestWalk:  at.ShortestWalk,
		walks:         at.Walks,
		toDestination: at.ToDestination,
	}
	for _, point := range at.Points {
		l.points = append(l.points, point.Node)
		l.pointWalks = append(l.pointWalks, point.WalkMetres)
	}
	return l
}

// walkMetres returns the length of someone's walk from home to a node.
func (p *planner) walkMetres(who *member, node int) float64 {
	if at, found := slices.BinarySearch(who.points, node); found && at < len(who.pointWalks) {
		return who.pointWalks[at]
	}
	metres, _ := p.walk(who, node)
	return metres
}

// walkShape returns the points of someone's walk from home to a node, or to the destination if they walk there.
func (p *planner) walkShape(who *member, node int) []roads.Node {
	_, shape := p.walk(who, node)
	return shape
}

// walk is a straight line where the footways are unknown, or lead nowhere.
func (p *planner) walk(who *member, node int) (metres float64, shape []roads.Node) {
	if p.placed != nil {
		metres, shape = p.placed.Walk(who.site, node)
	}
	if shape == nil {
		return who.Home.MetresTo(p.town.Node(node)), []roads.Node{who.Home, p.town.Node(node)}
	}
	return metres, shape
}
