package ridematch

import (
	"slices"
	"sort"

	"github.com/carona/carona/instances/roads"
	"github.com/carona/carona/internal/number"
	"github.com/carona/carona/internal/tolerance"
)

// DrawPaths completes a solution of a valid instance that lists only its stops. It returns a copy in which each
// nil path joins the stops, in their order, by the instance's legs, and has its Length. If the instance has round
// trips, a route with no trip home drops its passengers where they boarded, the last first. A path that can't be
// drawn stays nil, and [Check] then names it.
func (in *Instance) DrawPaths(s *Solution) *Solution {
	if s == nil || in.Roads == nil {
		return s
	}
	drawn := &Solution{Routes: slices.Clone(s.Routes), Unserved: s.Unserved}
	pen := pathDrawer{in: in}
	for r := range drawn.Routes {
		if route := &drawn.Routes[r]; in.hasDriver(route.Driver) {
			pen.complete(route)
		}
	}
	return drawn
}

// pathDrawer makes its routers only when a path is missing, as each costs a search of the whole map.
type pathDrawer struct {
	in                *Instance
	outward, homeward *roads.Search
}

func (p *pathDrawer) complete(route *Route) {
	origin := p.in.Drivers[route.Driver].Origin
	if route.Path == nil {
		route.Path, route.Length = p.draw(&p.outward, false, origin, route.Pickups)
	}
	if !p.in.RoundTrip || route.Home != nil && route.Home.Path != nil {
		return
	}
	var home HomeTrip
	if route.Home != nil {
		home = *route.Home
	} else {
		home.Dropoffs = reversed(route.Pickups)
	}
	home.Path, home.Length = p.draw(&p.homeward, true, origin, reversed(home.Dropoffs))
	slices.Reverse(home.Path)
	route.Home = &home
}

// draw joins an origin, some stops and the destination. A trip home is drawn so too, against the arcs.
func (p *pathDrawer) draw(search **roads.Search, home bool, origin int, stops []Pickup) ([]int, float64) {
	if *search == nil {
		*search = p.in.router(p.in.timedRoads(), home).NewSearch()
	}
	nodes := []int{origin}
	for _, stop := range stops {
		nodes = append(nodes, stop.Point)
	}
	path := (*search).Through(append(nodes, p.in.Destination))
	if !path.Exists() {
		return nil, 0
	}
	return path.Nodes, number.ToMillimetre(path.Metres)
}

func reversed(stops []Pickup) []Pickup {
	stops = append([]Pickup{}, stops...)
	slices.Reverse(stops)
	return stops
}

// router finds legs in the graph of timedRoads. For trips home it follows the arcs backwards.
func (in *Instance) router(graph *roads.Graph, home bool) *roads.Router {
	opts := roads.RouterOptions{Quickest: in.Legs == Quickest, Reversed: home, KMH: in.speed()}
	return roads.NewRouter(graph, in.Destination, opts)
}

// timedRoads returns a graph in which a search at the instance's speed sees the times of [Instance.ArcSeconds].
func (in *Instance) timedRoads() *roads.Graph {
	if in.Legs != Quickest {
		return in.Roads
	}
	arcs := make([]roads.Arc, in.Roads.NumArcs())
	for i := range arcs {
		arcs[i] = in.Roads.Arc(i)
		arcs[i].Seconds = in.ArcSeconds(arcs[i])
		arcs[i].HasSeconds = true
	}
	graph, err := roads.New("", make([]roads.Node, in.Roads.NumNodes()), arcs)
	if err != nil { // a time is too large to be rounded
		return in.Roads
	}
	return graph
}

// arcBetween returns the arc that a car takes between two neighbours. Of parallel arcs, it is the best as a leg.
func (in *Instance) arcBetween(from, to int) roads.Leg {
	g, best := in.Roads, roads.NoLeg()
	first := sort.Search(g.NumArcs(), func(i int) bool {
		arc := g.Arc(i)
		return arc.From > from || arc.From == from && arc.To >= to
	})
	for i := first; i < g.NumArcs() && g.Arc(i).From == from && g.Arc(i).To == to; i++ {
		if arc := (roads.Leg{Metres: g.Arc(i).Metres, Seconds: in.ArcSeconds(g.Arc(i))}); in.betterLeg(arc, best) {
			best = arc
		}
	}
	return best
}

// betterLeg reports whether a car must take leg a rather than leg b.
func (in *Instance) betterLeg(a, b roads.Leg) bool {
	firstSaving, secondSaving := b.Metres-a.Metres, b.Seconds-a.Seconds
	if in.Legs == Quickest {
		firstSaving, secondSaving = secondSaving, firstSaving
	}
	// The first measure is in whole thousandths, so half of one is past any rounding error.
	const halfStep = 0.0005
	return firstSaving > halfStep || firstSaving > -halfStep && secondSaving > tolerance.Feasibility
}
