package planner

import (
	"context"
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/carona/carona/instances/commute"
	"github.com/carona/carona/internal/parallel"
	"github.com/carona/carona/internal/tolerance"
	"github.com/carona/carona/lp"
	"github.com/carona/carona/results"
	"github.com/carona/carona/warmstart"
)

// solve solves the routes to the destination, and then any routes home. The record is that of the first.
func (s *shuttleService) solve(ctx context.Context) (*results.Record, error) {
	directions := 1
	if s.Return {
		directions = 2
	}
	share, cancel := parallel.ShareTime(ctx, directions)
	defer cancel()
	err := s.solveDirection(share, &s.morning)
	record := s.morning.record
	if record == nil {
		return nil, err
	}
	s.explainShortfall(record)
	if !s.Return || record.Commute() == nil {
		return record, err
	}
	if err := s.poseHome(); err != nil {
		return nil, err
	}
	homeErr := s.solveDirection(ctx, &s.home)
	if s.home.record == nil {
		s.Return = false
		homeErr = fmt.Errorf("the routes home were not planned: %w", homeErr)
	}
	return record, errors.Join(err, homeErr)
}

func (s *shuttleService) solveDirection(ctx context.Context, d *direction) (err error) {
	if s.keepsEarlierPlan() {
		d.record, err = s.replan(ctx, d)
	} else {
		d.record, err = s.solveAfresh(ctx, d)
	}
	if d.record != nil && d.record.Commute() != nil {
		arriveLatest(d.instance, d.record.Commute())
	}
	return err
}

// solveAfresh first has the people of each shared stop board together, if everyone can be carried in that way.
// That leaves far fewer passengers to route. Otherwise the last seats matter, and it poses each person at once.
func (s *shuttleService) solveAfresh(ctx context.Context, d *direction) (*results.Record, error) {
	if s.boarding == atTheDoor || s.service.Goal != Everyone {
		return warmstart.Solve(ctx, d.instance, s.solving(nil))
	}
	merged := d.mergeStops()
	start, err := s.carryAll(ctx, merged.instance)
	switch {
	case err != nil:
		return nil, err
	case start == nil || len(merged.riders) == len(d.riders):
		return warmstart.Solve(ctx, d.instance, s.solving(nil))
	}
	record, err := warmstart.Solve(ctx, merged.instance, s.solving(start))
	if err == nil && record.Status == lp.Optimal && ctx.Err() == nil {
		// Splitting a stop between vehicles may fill them better, so the time that is left goes to that.
		var split *results.Record
		split, err = warmstart.Solve(ctx, d.instance, s.solving(d.unmerged(merged, record.Commute())))
		if split != nil && (split.Status == lp.Optimal || isCheaper(split, record)) {
			return split, err
		}
	}
	*d = merged
	return record, err
}

// isCheaper compares two plans that carry the same people.
func isCheaper(a, b *results.Record) bool {
	return *a.Objective > *b.Objective && !tolerance.Equal(*a.Objective, *b.Objective)
}

// carryAll returns a solution that leaves out only those whom no route can carry, or nil if it soon finds none.
func (s *shuttleService) carryAll(ctx context.Context, in *commute.Instance) (*commute.Solution, error) {
	ctx, cancel := parallel.ShareTime(ctx, 4)
	defer cancel()
	// A merged passenger may be too many for the only vehicles that can reach them, where some of them are not.
	couldRide := func(u commute.Unserved) bool {
		return u.Reachable || u.Cause == commute.CauseNoVehicle || u.Cause == commute.CauseSeats
	}
	for _, method := range []string{"construct", "search"} {
		opts := warmstart.Options{Method: method, Seed: s.Solving.Seed, Threads: s.Solving.Threads}
		record, err := warmstart.Solve(ctx, in, opts)
		if err != nil {
			return nil, err
		}
		if found := record.Commute(); found != nil && !slices.ContainsFunc(found.Unserved, couldRide) {
			return found, nil
		}
	}
	return nil, nil
}

// arriveLatest moves each route to when its first passenger is due. No pickup has a latest time, so all limits hold.
func arriveLatest(in *commute.Instance, s *commute.Solution) {
	for r := range s.Routes {
		route, due := &s.Routes[r], math.Inf(1)
		for _, i := range route.Passengers {
			due = min(due, in.Passengers[i].Arrival.To)
		}
		delay := due - route.Arrival
		for n := range route.Pickups {
			route.Pickups[n].Time += delay
		}
		if route.Approach != nil {
			route.Approach.Departure += delay
		}
		route.Arrival = due
	}
}

// explainShortfall says in the list's terms why there is no plan, or why nobody rides.
func (s *shuttleService) explainShortfall(record *results.Record) {
	const mostNamed = 10
	var named []string
	for _, u := range record.Unplaced[:min(len(record.Unplaced), mostNamed)] {
		who := s.morning.riders[u.Passenger][0]
		named = append(named, fmt.Sprintf("%s (row %d): %s", who.Name, who.Row, shuttleReason(u).In(results.English)))
	}
	if more := len(record.Unplaced) - mostNamed; more > 0 {
		named = append(named, fmt.Sprintf("and %d more", more))
	}
	solution := record.Commute()
	switch {
	case solution == nil && named != nil:
		record.Reason = "no plan was found that carries all who are required; " + strings.Join(named, "; ")
	case solution == nil || len(solution.Routes) > 0 || len(solution.Unserved) == 0:
	case s.service.Goal == Everyone:
		record.Reason = "" // each person's note says why
	default:
		if !slices.ContainsFunc(solution.Unserved, func(u commute.Unserved) bool { return u.Reachable }) {
			record.Reason = "no route pays or is possible"
		}
		s.warnings = append(s.warnings, "to carry people whether or not it pays, use --goal everyone")
	}
}
