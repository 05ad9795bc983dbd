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

// Plan has a route per driver.
type Plan []Route

// EmptyPlan returns the plan in which everyone drives alone.
func (n *Pruned) EmptyPlan() Plan {
	plan := make(Plan, n.town.Drivers())
	for k := range plan {
		plan[k].Length = n.town.Direct(k)
	}
	return plan
}

// Value returns the objective of a plan.
func (n *Pruned) Value(plan Plan) int64 {
	var value int64
	for _, route := range plan {
		value += n.town.prize*int64(len(route.Stops)) - route.Length
	}
	return value
}

// Drivers returns who carries each passenger in a plan, or -1.
func (n *Pruned) Drivers(plan Plan) []int32 {
	driverOf := slices.Repeat([]int32{-1}, n.town.Passengers())
	for k, route := range plan {
		for _, stop := range route.Stops {
			driverOf[stop.Passenger] = int32(k)
		}
	}
	return driverOf
}

// Plan converts a solution, keeping who rides with whom and shortening the
// routes where it can. A nil solution gives the empty plan.
func (n *Pruned) Plan(s *ridematch.Solution) (Plan, error) {
	plan := n.EmptyPlan()
	if s == nil {
		return plan, nil
	}
	if report := ridematch.Check(n.town.instance, s); len(report.Violations) > 0 {
		return nil, fmt.Errorf("the start is not a solution of this instance: %v", report.Violations[0])
	}
	for _, route := range s.Routes {
		// In order of first entry, the path passes an entry point of each.
		firstEntry := func(i int32) int {
			return slices.IndexFunc(route.Path, func(node int) bool { return n.town.Boards(int(i), int32(node)) })
		}
		order := make([]int32, len(route.Pickups))
		for s, pickup := range route.Pickups {
			order[s] = int32(pickup.Passenger)
		}
		slices.SortStableFunc(order, func(a, b int32) int { return cmp.Compare(firstEntry(a), firstEntry(b)) })
		var ok bool
		if plan[route.Driver], ok = n.Route(route.Driver, order); !ok {
			return nil, fmt.Errorf("the route of driver %d is too long for the distance tables", route.Driver)
		}
	}
	return plan, nil
}

// Solution draws the paths of a plan.
func (n *Pruned) Solution(plan Plan) *ridematch.Solution {
	waypoints, riders := make([][]int32, len(plan)), make([][]int32, len(plan))
	for k, route := range plan {
		riders[k] = route.Order()
		for _, stop := range route.Stops {
			waypoints[k] = append(waypoints[k], n.nodes[stop.Point])
		}
	}
	return n.town.Describe(n.town.paths(waypoints), riders)
}
