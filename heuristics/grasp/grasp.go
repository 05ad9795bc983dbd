// Package grasp holds the GRASP of Bruno Soares Santos, "Heurísticas e metaheurísticas
// aplicadas ao problema de transporte compartilhado com atendimento suficientemente próximo".
package grasp

import (
	"context"
	"math/rand/v2"
	"slices"

	"github.com/carona/carona/heuristics/internal/moves"
	"github.com/carona/carona/instances/ridematch"
	"github.com/carona/carona/instances/ridematch/pruning"
)

const (
	// patience is the number of rounds without improvement that ends the search.
	patience = 50
	// movable is how many passengers at the end of an order the order search moves.
	movable = 2
)

// Options controls Ridematch.
type Options struct {
	Seed uint64
	// Start, if not nil, is returned unless a better solution is found.
	Start *ridematch.Solution
	// Improved, if set, is told each better objective.
	Improved func(objective float64)
}

// Ridematch is the thesis's Algorithm 4: a random order of insertion, the order search, then the
// point search. It ends by offering the unserved to every car once more. If ctx
// ends, it returns the best solution so far. The only error is a start that fails [ridematch.Check].
func Ridematch(ctx context.Context, p *pruning.Pruned, opts Options) (*ridematch.Solution, error) {
	start, err := p.Plan(opts.Start)
	if err != nil {
		return nil, err
	}
	best := moves.Incumbent{Pruned: p, Plan: start, Improved: opts.Improved}
	random := rand.New(rand.NewPCG(opts.Seed, 0))
	order := make([]int32, p.Network().NumPassengers())
	for i := range order {
		order[i] = int32(i)
	}
	for round, idle := 0, 0; idle < patience && ctx.Err() == nil; round++ {
		random.Shuffle(len(order), func(i, j int) { order[i], order[j] = order[j], order[i] })
		plan := moves.Decode(ctx, p, order)
		for improved := round > 0; improved; {
			plan, improved = moveEarlier(ctx, p, order, plan)
		}
		moves.MovePoints(p, plan)
		if best.Update(plan) {
			idle = 0
		} else {
			idle++
		}
	}
	moves.Fill(ctx, p, best.Plan)
	return p.Solution(best.Plan), nil
}

// moveEarlier is a step of the order search. It moves one of the last passengers forward
// a place at a time, and stops at the first order that decodes to a better plan. It reports whether there was one.
func moveEarlier(ctx context.Context, p *pruning.Pruned, order []int32, plan pruning.Plan) (pruning.Plan, bool) {
	for from := len(order) - 1; from >= max(0, len(order)-movable); from-- {
		trial := slices.Clone(order)
		for to := from - 1; to >= 0 && ctx.Err() == nil; to-- {
			trial[to], trial[to+1] = trial[to+1], trial[to]
			if neighbour := moves.Decode(ctx, p, trial); p.Value(neighbour) > p.Value(plan) {
				copy(order, trial)
				return neighbour, true
			}
		}
	}
	return plan, false
}
