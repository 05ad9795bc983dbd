package planner

import (
	"context"
	"math"
	"slices"

	"github.com/carona/carona/instances/commute"
	"github.com/carona/carona/internal/number"
	"github.com/carona/carona/internal/tolerance"
	"github.com/carona/carona/lp"
	"github.com/carona/carona/results"
	"github.com/carona/carona/warmstart"
)

// earlierShuttles returns the earlier plan's routes in one direction.
func (s *shuttleService) earlierShuttles(d *direction) []results.Shuttle {
	switch {
	case s.Previous == nil:
		return nil
	case !d.homeward:
		return s.Previous.Shuttles
	case s.Previous.Overview != nil:
		return s.Previous.Overview.ShuttlesHome
	}
	return nil
}

// replan keeps everyone on their earlier route, as far as that still works, and adds the others to those routes or to
// new ones. An instance of shuttles can't say who stays together, so the solver only measures what that costs:
// the record has the kept routes, and the bound on all plans.
func (s *shuttleService) replan(ctx context.Context, d *direction) (*results.Record, error) {
	kept := s.keptRoutes(d)
	if len(kept.Routes) == 0 {
		return s.solveAfresh(ctx, d)
	}
	completed, err := s.complete(ctx, d.instance, kept)
	if err != nil {
		return nil, err
	}
	checked, err := results.Check(d.instance, &results.Record{Solution: completed})
	if err != nil {
		return nil, err
	}
	if len(checked.Violations) > 0 {
		s.warnings = append(s.warnings, "the earlier routes are not kept, as a plan with them would miss "+
			"someone who is required, or the total margin")
		return s.solveAfresh(ctx, d)
	}
	record, err := warmstart.Solve(ctx, d.instance, s.solving(checked.Solution))
	if record == nil {
		return nil, err
	}
	restate(record, checked)
	if !d.homeward {
		s.overview.KeepsRoutes = true
	}
	return record, err
}

// restate gives the record of a solved instance another, checked, solution, which is no better than its own.
func restate(record, checked *results.Record) {
	countsPeople := record.Takings.Goal == commute.Served
	carriesFewer := countsPeople && *checked.Served < *record.Served
	if carriesFewer {
		record.Bound = nil // it is on the plans that carry as many as the record's own
	}
	if carriesFewer || !tolerance.Equal(*checked.Objective, *record.Objective) {
		record.Status = lp.Feasible
	}
	record.Solution, record.Objective = checked.Solution, checked.Objective
	record.Served = checked.Served
	record.Length = checked.Length
	record.Takings = checked.Takings
	switch {
	case record.Status == lp.Optimal:
		record.Bound = record.Objective
	case record.Bound == nil:
		record.Gap = nil
	default:
		record.Gap = number.OrNil(math.Abs((*record.Bound - *record.Objective) / *record.Objective))
	}
}

// keptRoutes returns the earlier routes whose vehicles are still there, with those of their passengers who still fit.
func (s *shuttleService) keptRoutes(d *direction) *commute.Solution {
	in := relaxed(d.instance)
	index := d.passengerIndex()
	kept, used := &commute.Solution{}, map[string]int{}
	for _, earlier := range s.earlierShuttles(d) {
		k := slices.IndexFunc(in.Vehicles, func(v commute.Vehicle) bool { return v.Name == earlier.Vehicle })
		if k < 0 || used[earlier.Vehicle] >= own(in.Vehicles[k].Count, math.MaxInt) {
			continue
		}
		var riders []int
		for _, name := range earlier.Trip.Passengers {
			who := s.successor[name]
			if i, rides := index[who]; rides && s.keepsStop(who) {
				riders = append(riders, i)
				delete(index, who)
			}
		}
		if d.homeward {
			slices.Reverse(riders)
		}
		if route := feasiblePart(in, commute.Route{Vehicle: earlier.Vehicle, Passengers: riders}); route != nil {
			kept.Routes = append(kept.Routes, *route)
			used[earlier.Vehicle]++
		}
	}
	return kept
}

// keepsStop reports whether someone boards about where they did. One who has moved house is planned as a newcomer.
func (s *shuttleService) keepsStop(who *member) bool {
	const nearMetres = 500
	earlier := who.before.Pickup
	return earlier != nil && nodeAt(earlier.Place).MetresTo(s.town.Node(s.stopOf[who])) <= nearMetres
}

// feasiblePart returns a route with as many of its passengers as can stay, in their order, or nil if that is none.
// It takes them from the last to board, as adding someone at the front changes nobody else's ride.
func feasiblePart(in *commute.Instance, route commute.Route) *commute.Route {
	passes := func(in *commute.Instance, riders []int) bool {
		alone := &commute.Solution{Routes: []commute.Route{{Vehicle: route.Vehicle, Passengers: riders}}}
		return len(riders) > 0 && len(commute.Check(in, alone).Violations) == 0
	}
	if passes(in, route.Passengers) {
		return &route
	}
	// A route may meet its margin only when it is whole.
	marginless := *in
	marginless.RouteMargin = nil
	var riders []int
	for _, i := range slices.Backward(route.Passengers) {
		if more := append([]int{i}, riders...); passes(&marginless, more) {
			riders = more
		}
	}
	if !passes(in, riders) {
		return nil
	}
	route.Passengers = riders
	return &route
}

// relaxed returns a copy of an instance without the rules that only a whole plan can meet.
func relaxed(in *commute.Instance) *commute.Instance {
	loose := *in
	loose.TotalMargin = nil
	loose.Passengers = slices.Clone(in.Passengers)
	for i := range loose.Passengers {
		loose.Passengers[i].Required = false
	}
	return &loose
}

// complete adds to some routes whom it can, and moves nobody. It first fills their empty seats, by allowing no
// other vehicle, and then builds new routes.
func (s *shuttleService) complete(
	ctx context.Context, in *commute.Instance, routes *commute.Solution,
) (*commute.Solution, error) {
	whole, inUse := relaxed(in), relaxed(in)
	inUse.Vehicles = slices.Clone(in.Vehicles)
	for k, v := range inUse.Vehicles {
		count := 0
		for _, route := range routes.Routes {
			if route.Vehicle == v.Name {
				count++
			}
		}
		inUse.Vehicles[k].Count = &count
	}
	for _, stage := range []*commute.Instance{inUse, whole} {
		opts := warmstart.Options{Method: "construct", Threads: s.Solving.Threads, Start: &results.Record{Solution: routes}}
		record, err := warmstart.Solve(ctx, stage, opts)
		if err != nil {
			return nil, err
		}
		routes = record.Commute()
	}
	return routes, nil
}
