package pruning

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/carona/carona/instances/ridematch"
)

// Stop is a passenger and the point where they board.
type Stop struct {
	Passenger int32
	Point     Point
}

// Route is a driver's stops, joined by shortest paths. Its Stops are never
// changed in place, so routes can share them.
type Route struct {
	Stops  []Stop
	Length int64
}

// Order returns the passengers of the route, in pickup order.
func (r Route) Order() []int32 {
	order := make([]int32, len(r.Stops))
	for s, stop := range r.Stops {
		order[s] = stop.Passenger
	}
	return order
}

// Plan is a solution in the form that methods work on: a route for each driver, with its stops but not its path.
type Plan []Route

// EmptyPlan returns the plan in which everyone drives alone.
func (p *Pruned) EmptyPlan() Plan {
	plan := make(Plan, p.Network().NumDrivers())
	for k := range plan {
		plan[k].Length = p.network.Direct(k)
	}
	return plan
}

// Value returns the objective of a plan.
func (p *Pruned) Value(plan Plan) int64 {
	var value int64
	for _, route := range plan {
		value += p.network.prize*int64(len(route.Stops)) - route.Length
	}
	return value
}

// Plan converts a solution, keeping who rides with whom and shortening the
// routes where it can. A nil solution gives the empty plan.
func (p *Pruned) Plan(s *ridematch.Solution) (Plan, error) {
	if err := p.Err(); err != nil {
		return nil, err
	}
	plan := p.EmptyPlan()
	if s == nil {
		return plan, nil
	}
	s = p.network.instance.DrawPaths(s)
	if report := ridematch.Check(p.network.instance, s); len(report.Violations) > 0 {
		return nil, fmt.Errorf("the start is not a solution of this instance: %v", report.Violations[0])
	}
	for _, route := range s.Routes {
		shortened, ok := p.Route(route.Driver, p.network.entryOrder(route))
		if !ok {
			return nil, fmt.Errorf("the route of driver %d is too long for the distance tables", route.Driver)
		}
		plan[route.Driver] = shortened
	}
	return plan, nil
}

// entryOrder lists a route's passengers by when its path first meets any point of theirs.
// Those points are entry points, so the tables have a route in that order which is no longer.
func (n *Network) entryOrder(route ridematch.Route) []int32 {
	firstEntry := func(i int32) int {
		return slices.IndexFunc(route.Path, func(node int) bool { return n.canBoardAt(int(i), node) })
	}
	order := make([]int32, len(route.Pickups))
	for s, pickup := range route.Pickups {
		order[s] = int32(pickup.Passenger)
	}
	slices.SortStableFunc(order, func(a, b int32) int { return cmp.Compare(firstEntry(a), firstEntry(b)) })
	return order
}

// Solution draws the paths of a plan.
func (p *Pruned) Solution(plan Plan) *ridematch.Solution {
	s := &ridematch.Solution{Routes: make([]ridematch.Route, len(plan))}
	for k, route := range plan {
		s.Routes[k].Driver = k
		for _, stop := range route.Stops {
			pickup := ridematch.Pickup{Passenger: int(stop.Passenger), Point: int(p.nodes[stop.Point])}
			s.Routes[k].Pickups = append(s.Routes[k].Pickups, pickup)
		}
	}
	p.Network().drawPaths(s.Routes)
	return p.Network().Describe(s)
}
