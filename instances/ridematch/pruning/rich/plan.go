package rich

import (
	"cmp"
	"errors"
	"fmt"
	"slices"

	"github.com/carona/carona/instances/ridematch"
)

// Route has a driver's passengers in the order of each trip, from the origin to the destination.
type Route struct{ Out, Home []int32 }

func (r Route) order(d *direction) []int32 {
	if d.home {
		return r.Home
	}
	return r.Out
}

// Plan is a solution in the form that methods work on. It has a route for each driver,
// which is empty for one who drives alone and for one who leaves their car at home.
type Plan []Route

// Detour returns what the passengers of a route add to the cost of its trips, or [Unreachable] if it breaks a limit.
func (p *Pruned) Detour(driver int, route Route) (detour int64) {
	var evaluator Evaluator
	for _, t := range p.trips {
		added := evaluator.Detour(t, driver, route.order(t.direction), Unreachable)
		if added == Unreachable {
			return Unreachable
		}
		detour += added
	}
	return detour
}

// Plan converts a solution, keeping who rides with whom. A nil solution gives the plan in which nobody rides.
func (p *Pruned) Plan(s *ridematch.Solution) (Plan, error) {
	if p == nil || p.in == nil {
		return nil, errors.New("the pruned instance is empty: make it with pruning.Prune")
	}
	plan := make(Plan, len(p.in.Drivers))
	if s == nil {
		return plan, nil
	}
	s = p.in.DrawPaths(s)
	if report := ridematch.Check(p.in, s); len(report.Violations) > 0 {
		return nil, fmt.Errorf("the start is not a solution of this instance: %v", report.Violations[0])
	}
	for _, route := range s.Routes {
		converted := Route{Out: p.Out().orderOf(route.Path, route.Pickups)}
		if route.Home != nil {
			converted.Home = p.Home().orderOf(reversed(route.Home.Path), reversed(route.Home.Dropoffs))
		}
		if p.Detour(route.Driver, converted) == Unreachable {
			return nil, fmt.Errorf("the route of driver %d is too long for the tables of legs", route.Driver)
		}
		plan[route.Driver] = converted
	}
	return plan, nil
}

// orderOf returns the order of some stops. If the tables have only entry points, it
// is the order in which the path first meets each passenger, which then costs no more.
func (t *Trip) orderOf(path []int, stops []ridematch.Pickup) []int32 {
	order := make([]int32, len(stops))
	for n, stop := range stops {
		order[n] = int32(stop.Passenger)
	}
	if t.entriesOnly {
		firstEntry := func(i int32) int {
			return slices.IndexFunc(path, func(node int) bool { return t.network.canStopAt(i, node) })
		}
		slices.SortStableFunc(order, func(a, b int32) int { return cmp.Compare(firstEntry(a), firstEntry(b)) })
	}
	return order
}

func (n *Network) canStopAt(passenger int32, node int) bool {
	_, found := slices.BinarySearch(n.pickupNodes[passenger], int32(node))
	return found
}

func reversed[T any](items []T) []T {
	items = append([]T{}, items...)
	slices.Reverse(items)
	return items
}

// Solution chooses the points of a plan whose routes keep the limits, and draws its paths.
// It is nil if the plan leaves out a required passenger.
func (p *Pruned) Solution(plan Plan) *ridematch.Solution {
	rides := make([]bool, len(p.pickupNodes))
	for _, route := range plan {
		for _, i := range route.Out {
			rides[i] = true
		}
	}
	for i := range rides {
		if p.in.Passengers[i].Required && !rides[i] {
			return nil
		}
	}
	var evaluator Evaluator
	drawers := p.newDrawers()
	s := &ridematch.Solution{}
	for k, route := range plan {
		if own := p.ownPassenger[k]; own >= 0 && rides[own] {
			continue
		}
		var paths []*path
		for n, t := range p.trips {
			order := route.order(t.direction)
			drawn := drawers[n].draw(k, order, evaluator.stopNodes(t, k, order))
			paths = append(paths, drawers[n].shortenWalks(drawn))
		}
		s.Routes = append(s.Routes, routeOf(paths))
	}
	return p.Describe(s)
}
