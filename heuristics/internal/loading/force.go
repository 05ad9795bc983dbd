package loading

import (
	"slices"

	"github.com/carona/carona/instances/tour/pruning"
)

// ForceLongest is the paper's local search on a loading. It boards the passenger
// with the longest ride among those left behind, and drops at most two others for
// them. It changes the plan only if that lowers its cost.
func (l *Loader) ForceLongest(plan *pruning.Plan) {
	l.findEligible(plan.Path)
	var longest ride
	for _, r := range l.eligible {
		if r.end-r.first > longest.end-longest.first && !slices.Contains(plan.Passengers, r.passenger) {
			longest = r
		}
	}
	if longest.end == 0 {
		return
	}
	var rides []ride
	for _, passenger := range plan.Passengers {
		rides = append(rides, l.rideOf(passenger))
	}
	others := len(rides)
	rides = append(rides, longest)
	if l.tryWithout(plan, rides, -1, -1) {
		return
	}
	for one := 0; one < others && !l.isDone(); one++ {
		for another := range one + 1 {
			l.tryWithout(plan, rides, one, another)
		}
	}
}

// tryWithout gives the plan all the rides but those at two indexes, if that is feasible and cheaper.
func (l *Loader) tryWithout(plan *pruning.Plan, rides []ride, one, another int) (improved bool) {
	l.boarded = l.boarded[:0]
	for k, r := range rides {
		if k != one && k != another {
			l.boarded = append(l.boarded, r)
		}
	}
	cost, overBudget := l.evaluate(plan.Path, l.boarded)
	if overBudget >= 0 || cost >= plan.Cost {
		return false
	}
	setLoading(plan, l.boarded, cost)
	return true
}
