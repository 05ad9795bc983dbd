package moves

import (
	"context"

	"github.com/carona/carona/instances/ridematch/pruning"
)

// Decode is Santos's construction from an order: each passenger in turn goes to the car, position
// and point where they add the least, if any is worth their prize. If ctx ends, the rest stay unserved.
func Decode(ctx context.Context, p *pruning.Pruned, order []int32) pruning.Plan {
	plan := p.EmptyPlan()
	for turn, i := range order {
		if turn%64 == 63 && ctx.Err() != nil {
			break
		}
		best, least := -1, p.Network().Prize()+1
		var insertion Insertion
		for _, k := range p.CandidateDrivers(i) {
			if len(plan[k].Stops) >= p.Network().Seats(int(k)) {
				continue
			}
			cheapest, ok := Cheapest(p, int(k), plan[k], i)
			if added := cheapest.Length - plan[k].Length; ok && added < least {
				best, least = int(k), added
				insertion = cheapest
			}
		}
		if best >= 0 {
			plan[best] = Insert(plan[best], insertion)
		}
	}
	return plan
}
