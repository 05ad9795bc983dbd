package moves

import "github.com/carona/carona/instances/ridematch/pruning"

// Incumbent is the best plan so far.
type Incumbent struct {
	Pruned *pruning.Pruned
	Plan   pruning.Plan
	// Improved, if set, is told each better objective.
	Improved func(objective float64)
}

// Update keeps a plan if it is better, and reports whether it was.
func (b *Incumbent) Update(plan pruning.Plan) bool {
	value := b.Pruned.Value(plan)
	if value <= b.Pruned.Value(b.Plan) {
		return false
	}
	b.Plan = plan
	if b.Improved != nil {
		b.Improved(b.Pruned.Network().Metres(value))
	}
	return true
}
