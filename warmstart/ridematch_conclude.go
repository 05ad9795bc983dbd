package warmstart

import (
	"cmp"
	"context"
	"fmt"
	"math"

	"github.com/carona/carona/lp"
)

// conclude fills in the record. The status follows from the checked objective
// and the bound alone, never from what a method says of itself.
func (r *run) conclude(ctx context.Context) error {
	// A solver asked to work unaided is judged on what it found.
	if r.best == nil && (r.opts.Solver == nil || !r.opts.NoWarmStart) {
		if err := r.adopt(r.town.Alone()); err != nil {
			return err
		}
	}
	if r.bound < r.objective {
		return fmt.Errorf("%w: the bound %v is below a solution of value %v", ErrInternal, r.bound, r.objective)
	}
	record := r.record
	record.Status, record.Bound = lp.NoSolution, &r.bound
	r.mostServed = min(r.mostServed, r.town.ServedWithin(r.bound))
	if r.best != nil {
		r.describeSolution()
	}
	record.ServedBound = &r.mostServed
	if limit := cmp.Or(r.limit, lp.Stopped(ctx)); limit != "" && record.Status != lp.Optimal {
		record.Limit = &limit
	}
	return nil
}

func (r *run) describeSolution() {
	record, served, length, detour := r.record, 0, 0.0, 0.0
	for _, route := range r.best.Routes {
		served, length, detour = served+len(route.Pickups), length+route.Length, detour+route.Detour
	}
	gap := toMillimetre(r.bound - r.objective)
	record.Status, record.Solution, record.Objective = lp.Feasible, r.best, &r.objective
	record.Served, record.Length, record.Detour = &served, new(toMillimetre(length)), new(toMillimetre(detour))
	record.GapMetres, record.Gap = &gap, existing(gap/math.Abs(r.objective))
	r.mostServed = max(r.mostServed, served)
	if gap == 0 {
		record.Status, record.Gap, r.mostServed = lp.Optimal, new(0.0), served
	}
}

func toMillimetre(metres float64) float64 { return math.Round(metres*1000) / 1000 }

// existing returns nil for NaN and the infinities.
func existing(x float64) *float64 {
	if math.Abs(x) < lp.Inf {
		return &x
	}
	return nil
}
