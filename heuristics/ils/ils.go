// Package ils holds the iterated local search of Balardino and Santos.
package ils

import (
	"context"
	"math/rand/v2"
	"slices"

	"github.com/carona/carona/heuristics/internal/moves"
	"github.com/carona/carona/instances/ridematch"
	"github.com/carona/carona/instances/ridematch/pruning"
)

// patience is the number of rounds without improvement that ends the search.
const patience = 100

// Options controls Ridematch.
type Options struct {
	Seed uint64
	// Start is where the greedy construction begins; nil means empty cars.
	Start *ridematch.Solution
	// Improved, if set, is told each better objective.
	Improved func(objective float64)
}

// Ridematch builds a greedy solution, then alternates best-improvement swaps of
// two passengers with the feasible swaps among three random ones. Swaps never
// change the number served, so it ends by offering the unserved to every car
// once more. If ctx ends, it returns the best solution so far. The only error
// is a start that fails [ridematch.Check].
func Ridematch(ctx context.Context, p *pruning.Pruned, opts Options) (*ridematch.Solution, error) {
	best, err := p.Plan(opts.Start)
	if err != nil {
		return nil, err
	}
	moves.Fill(ctx, p, best)
	random := rand.New(rand.NewPCG(opts.Seed, 0))
	s := newSwapper(p, best)
	// Their pseudocode resets the count on a tie, and so may never end. This follows their prose.
	for round, idle := 0, 0; idle < patience && ctx.Err() == nil; round++ {
		if round > 0 {
			s.perturb(random)
			idle++
		}
		s.descend(ctx)
		gain := p.Value(s.plan) - p.Value(best)
		if gain < 0 {
			s.restore(best)
			continue
		}
		if gain > 0 {
			idle = 0
		}
		best = slices.Clone(s.plan)
		if opts.Improved != nil && idle == 0 {
			opts.Improved(p.Network().Metres(p.Value(best)))
		}
	}
	moves.Fill(ctx, p, best)
	return p.Solution(best), nil
}
