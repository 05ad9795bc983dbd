package warmstart

import (
	"github.com/carona/carona/instances/ridematch"
	"github.com/carona/carona/internal/number"
	"github.com/carona/carona/lp"
	"github.com/carona/carona/results"
)

// check leaves out the searches of the whole map by which results.Check validates the instance again.
func (r *ridematchRun) check(s *ridematch.Solution) (*results.Record, error) {
	s = r.in.DrawPaths(s)
	report := ridematch.Check(r.in, s)
	return &results.Record{Solution: s, Objective: &report.Objective, Violations: report.Violations}, nil
}

func (r *ridematchRun) fallback() *ridematch.Solution { return r.network.OnTheWay() }

// finalBound allows no tolerance, in which a large prize would hide metres.
func (r *ridematchRun) finalBound() float64 {
	if number.ToMillimetre(r.objective-r.bound) == 0 {
		return r.objective
	}
	return r.bound
}

func (r *ridematchRun) describe() {
	record := r.record
	if r.pruned == nil && r.searchedRestriction {
		r.warn("the map is large, so each passenger was tried only at the point nearest their home; " +
			"with more time and memory, all their points are")
	} else if r.pruned == nil {
		r.warn("the run ended while distances were being measured, so no detour was tried; allow more time")
	}
	if record.Status == lp.Infeasible {
		record.ServedBound = nil
		return
	}
	maxServed := min(r.maxServed, r.network.MaxServedWithin(-r.bound))
	if record.ServedBound != nil {
		maxServed = min(maxServed, *record.ServedBound)
	}
	if r.incumbent != nil {
		r.describeSolution(r.network.Describe(r.incumbent))
		// An exact method's figure is only for the solutions that beat the incumbent.
		if maxServed < *record.Served || record.Status == lp.Optimal {
			maxServed = *record.Served
		}
	}
	record.ServedBound = &maxServed
}

func (r *ridematchRun) describeSolution(s *ridematch.Solution) {
	var served int
	var length, detour float64
	for _, route := range s.Routes {
		for _, pickup := range route.Pickups {
			if p := r.in.Passengers[pickup.Passenger]; p.Driver == nil {
				served += p.Party()
			}
		}
		length += route.Length
		detour += route.Detour
		if route.Home != nil {
			length += route.Home.Length
			detour += route.Home.Detour
		}
	}
	record := r.record
	record.Solution = s
	record.Served = &served
	record.Length = new(number.ToMillimetre(length))
	record.Detour = new(number.ToMillimetre(detour))
	record.GapMetres = number.OrNil(number.ToMillimetre(r.objective - r.bound))
}
