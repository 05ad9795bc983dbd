package loading

import (
	"slices"

	"github.com/carona/carona/instances/tour/pruning"
)

// ForceLongest is the paper's local search on a loading. It boards the passenger
// with the longest ride among those left behind, and drops at most two others for
// them. It changes the plan only if that lowers its cost.
func (l *Loader) ForceLongest(p *pruning.Plan) {
	l.survey(p.Path)
	longest, arcs := int32(-1), 0
	for _, rider := range l.able {
		if first, end := l.ride(rider); end-first > arcs && !slices.Contains(p.Riders, rider) {
			longest, arcs = rider, end-first
		}
	}
	if longest < 0 {
		return
	}
	all := append(slices.Clone(p.Riders), longest)
	riders := make([]int32, 0, len(all))
	without := func(one, other int) (feasible bool) {
		riders = riders[:0]
		for k, rider := range all {
			if k != one && k != other {
				riders = append(riders, rider)
			}
		}
		cost, worst := l.price(p.Path, riders)
		if feasible = worst < 0 && cost < p.Cost; feasible {
			p.Cost, p.Riders = cost, append(p.Riders[:0], riders...)
		}
		return feasible
	}
	if without(-1, -1) {
		return
	}
	for one := 0; one < len(all)-1 && !l.hurried(); one++ {
		for other := range one + 1 {
			without(one, other)
		}
	}
}
