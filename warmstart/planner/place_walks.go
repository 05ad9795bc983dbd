package planner

import (
	"cmp"
	"context"
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/carona/carona/instances/ridematch"
	"github.com/carona/carona/instances/ridematch/pruning/rich"
	"github.com/carona/carona/instances/roads"
	"github.com/carona/carona/instances/violation"
)

// maxTieSearchNodes limits the work of looking for equally good paths, which is then about two seconds.
const maxTieSearchNodes = 20_000_000

// halfStep is the most by which two equal costs differ, as lengths and times are kept to a thousandth.
const halfStep = 0.0005

// carTrip is one trip of a car: its path, and its stops in their order. It shares its memory with a route.
type carTrip struct {
	path  *[]int
	stops []ridematch.Pickup
}

// shortenWalks moves each stop of a solution, among the points that cost its driver the same, to the one with the
// shortest walk. It looks along each path, and then, while there is time, along the other paths that tie with it.
func (c *carpool) shortenWalks(ctx context.Context, s *ridematch.Solution) error {
	c.improveRoutes(s, c.moveStopsAlongPath)
	if ctx.Err() == nil {
		ties := newTieSearch(c)
		c.improveRoutes(s, func(j carTrip) bool { return ctx.Err() == nil && ties.moveStops(j) })
	}
	if c.instance.RichFields() == nil {
		return nil
	}
	network, err := rich.NewNetwork(c.instance)
	if err == nil {
		s.Routes = network.Describe(s).Routes // with the times of the new stops
	}
	return err
}

// improveRoutes applies a change to every trip, and undoes it for the
// routes that then fail their check, as one can if a stop moves to an earlier time.
func (c *carpool) improveRoutes(s *ridematch.Solution, change func(carTrip) (changed bool)) {
	before := slices.Clone(s.Routes)
	changed := false
	for r := range s.Routes {
		route := &s.Routes[r]
		route.Pickups = slices.Clone(route.Pickups)
		changed = change(carTrip{&route.Path, route.Pickups}) || changed
		if route.Home != nil {
			route.Home = new(*route.Home)
			route.Home.Dropoffs = slices.Clone(route.Home.Dropoffs)
			changed = change(carTrip{&route.Home.Path, route.Home.Dropoffs}) || changed
		}
	}
	if !changed {
		return
	}
	violations := ridematch.Check(c.instance, s).Violations
	if len(violations) == 0 {
		return
	}
	for r := range s.Routes {
		place := fmt.Sprintf("routes[%d]", r)
		if slices.ContainsFunc(violations, func(v violation.Violation) bool { return strings.HasPrefix(v.Place, place) }) {
			s.Routes[r] = before[r]
		}
	}
	if len(ridematch.Check(c.instance, s).Violations) > 0 {
		s.Routes = before
	}
}

// walkToPoint is infinite for a node where the passenger may not board.
func (c *carpool) walkToPoint(passenger, node int) float64 {
	who := c.passengers[passenger]
	at, found := slices.BinarySearch(who.points, node)
	if !found || node == c.destination {
		return math.Inf(1)
	}
	return who.pointWalks[at]
}

// positions returns the index in the path of each stop.
func (j carTrip) positions() []int {
	positions := make([]int, len(j.stops))
	at := 0
	for n, stop := range j.stops {
		at += max(slices.Index((*j.path)[at:], stop.Point), 0)
		positions[n] = at
	}
	return positions
}

func (c *carpool) moveStopsAlongPath(j carTrip) (changed bool) {
	path := *j.path
	position := map[int]int{} // by passenger
	for n, at := range j.positions() {
		stop := &j.stops[n]
		for other, node := range path {
			if c.walkToPoint(stop.Passenger, node) < c.walkToPoint(stop.Passenger, stop.Point) {
				stop.Point, at = node, other
				changed = true
			}
		}
		position[stop.Passenger] = at
	}
	slices.SortStableFunc(j.stops, func(a, b ridematch.Pickup) int {
		return cmp.Compare(position[a.Passenger], position[b.Passenger])
	})
	return changed
}

// tieSearch finds the points by which the way from one stop to the next but one costs the same.
type tieSearch struct {
	*carpool
	forward, backward *roads.Search
	nodesLeft         int
}

func newTieSearch(c *carpool) *tieSearch {
	search := func(reversed bool) *roads.Search {
		opts := roads.RouterOptions{Quickest: c.Quickest, Reversed: reversed}
		return roads.NewRouter(c.instance.Roads, roads.NoGoal, opts).NewSearch()
	}
	return &tieSearch{carpool: c, forward: search(false), backward: search(true), nodesLeft: maxTieSearchNodes}
}

// moveStops moves one stop at a time, with those before and after it fixed, until none can be moved.
func (t *tieSearch) moveStops(j carTrip) (changed bool) {
	for again := true; again; {
		again = false
		for n := range j.stops {
			again = t.moveStop(j, n) || again
		}
		changed = changed || again
	}
	return changed
}

// searchToPoints measures the ways from first to some points and on to last, where they could tie with a leg.
// Each search stops short by the least that the other part can cost, which spares it about two thirds of its nodes.
func (t *tieSearch) searchToPoints(points []int, first, last int, driven roads.Leg) {
	cost := func(leg roads.Leg) float64 {
		if t.Quickest {
			return leg.Seconds
		}
		return leg.Metres
	}
	const crowShare = 0.9 // of the straight line, as a street's length is rounded
	leastOnward, leastThere := math.Inf(1), math.Inf(1)
	for _, point := range points {
		straight := roads.Leg{Metres: crowShare * t.town.Node(point).MetresTo(t.town.Node(last))}
		leastOnward = min(leastOnward, cost(straight))
	}
	t.forward.Within(first, cost(driven)-leastOnward+halfStep)
	for _, point := range points {
		leastThere = min(leastThere, cost(t.forward.To(point)))
	}
	t.backward.Within(last, cost(driven)-leastThere+halfStep)
	for _, search := range []*roads.Search{t.forward, t.backward} {
		for range search.Reached() {
			t.nodesLeft--
		}
	}
}

func (t *tieSearch) moveStop(j carTrip, n int) (moved bool) {
	stop, path := &j.stops[n], *j.path
	who := t.passengers[stop.Passenger]
	if t.nodesLeft <= 0 || t.walkToPoint(stop.Passenger, stop.Point) == slices.Min(who.pointWalks) {
		return false
	}
	positions := slices.Concat([]int{0}, j.positions(), []int{len(path) - 1})
	first, last := positions[n], positions[n+2]
	driven := t.town.Drive(path[first : last+1])
	t.searchToPoints(who.points, path[first], path[last], driven)
	for _, point := range who.points {
		there, onward := t.forward.To(point), t.backward.To(point)
		sameLength := math.Abs(there.Metres+onward.Metres-driven.Metres) < halfStep
		sameTime := math.Abs(there.Seconds+onward.Seconds-driven.Seconds) < halfStep
		shorter := t.walkToPoint(stop.Passenger, point) < t.walkToPoint(stop.Passenger, stop.Point)
		if shorter && sameLength && (sameTime || !t.Quickest) {
			stop.Point = point
			moved = true
		}
	}
	if moved {
		between := t.forward.Through([]int{path[first], stop.Point, path[last]})
		*j.path = slices.Concat(path[:first], between.Nodes, path[last+1:])
	}
	return moved
}
