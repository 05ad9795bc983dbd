package warmstart

import (
	"github.com/carona/carona/instances/ridematch"
	"github.com/carona/carona/internal/number"
	"github.com/carona/carona/lp"
	"github.com/carona/carona/results"
)

// check leaves out the searches of the whole map by which results.Check validates the instance again.
func (r *ridematchRun) check(s *ridematch.Solution) (*results.Record, error) {
	report := ridematch.Check(r.in, s)
	return &results.Record{Solution: s, Objective: &report.Objective, Violations: report.Violations}, nil
}

// fallback knows nothing of kept pairings, which always come with a start.
func (r *ridematchRun) fallback() *ridematch.Solution {
	if r.opts.Keep != nil {
		return nil
	}
	return r.town.OnTheWay()
}

// finalBound allows no tolerance, in which a large prize would hide metres.
func (r *ridematchRun) finalBound() float64 {
	if number.ToMillimetre(r.objective-r.bound) == 0 {
		return r.objective
	}
	return r.bound
}

func (r *ridematchRun) describe() {
	record, most := r.record, min(r.mostServed, r.town.MaxServedWithin(-r.bound))
	if r.pruned == nil {
		r.warn("the run ended while distances were being measured, so no detour was tried; allow more time")
	}
	if record.ServedBound != nil {
		most = min(most, *record.ServedBound)
	}
	if record.ServedBound = &most; r.incumbent == nil {
		return
	}
	served, length, detour := 0, 0.0, 0.0
	for _, route := range r.incumbent.Routes {
		served, length, detour = served+len(route.Pickups), length+route.Length, detour+route.Detour
	}
	record.Solution, record.Served, record.GapMetres = r.incumbent, &served, number.OrNil(number.ToMillimetre(r.objective-r.bound))
	record.Length, record.Detour = new(number.ToMillimetre(length)), new(number.ToMillimetre(detour))
	if most < served || record.Status == lp.Optimal {
		most = served
	}
}
