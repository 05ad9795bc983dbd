package moves

import (
	"context"
	"slices"

	"github.com/carona/carona/instances/ridematch/pruning"
)

// Decode is the thesis's construction from an order: each passenger in turn goes to the car,
// position and point where they add the least, if any is worth their prize. If ctx ends, the rest stay unserved.
func Decode(ctx context.Context, n *pruning.Pruned, order []int32) pruning.Plan {
	plan := n.EmptyPlan()
	for turn, i := range order {
		if turn%64 == 63 && ctx.Err() != nil {
			break
		}
		best, least := -1, n.Town().Prize()+1
		var insertion Insertion
		for _, k := range n.Carriers(i) {
			if len(plan[k].Stops) >= n.Town().Seats(int(k)) {
				continue
			}
			if offer, ok := Cheapest(n, int(k), plan[k], i); ok && offer.Length-plan[k].Length < least {
				best, least, insertion = int(k), offer.Length-plan[k].Length, offer
			}
		}
		if best >= 0 {
			plan[best] = Insert(plan[best], insertion)
		}
	}
	return plan
}

// MovePoints is the thesis's point search: in each car, it moves one passenger at a time to their best point, until none helps.
func MovePoints(n *pruning.Pruned, plan pruning.Plan) {
	for k := range plan {
		for s := 0; s < len(plan[k].Stops); s++ {
			if route := bestPoint(n, k, plan[k], s); route.Length < plan[k].Length {
				plan[k], s = route, -1
			}
		}
	}
}

func bestPoint(n *pruning.Pruned, driver int, route pruning.Route, position int) pruning.Route {
	before, stop, onward := n.Origin(driver), route.Stops[position], towards(n, route, position+1)
	if position > 0 {
		before = route.Stops[position-1].Point
	}
	best, others := route, route.Length-n.From(before).To(stop.Point)-onward(stop.Point)
	for _, p := range n.Entries(stop.Passenger) {
		if length := others + n.From(before).To(p) + onward(p); length < best.Length {
			best = pruning.Route{Stops: slices.Clone(route.Stops), Length: length}
			best.Stops[position].Point = p
		}
	}
	return best
}

// Incumbent is the best plan so far.
type Incumbent struct {
	Network *pruning.Pruned
	Plan    pruning.Plan
	// Improved, if set, is told each better objective.
	Improved func(objective float64)
}

// Offer keeps a plan if it is better, and reports whether it was.
func (b *Incumbent) Offer(plan pruning.Plan) bool {
	value := b.Network.Value(plan)
	if value <= b.Network.Value(b.Plan) {
		return false
	}
	if b.Plan = plan; b.Improved != nil {
		b.Improved(b.Network.Town().Metres(value))
	}
	return true
}
