// Package insertion holds the constructive heuristics of Balardino and Santos, and of Lima and Saúde.
package insertion

import (
	"context"

	"github.com/carona/carona/heuristics/internal/moves"
	"github.com/carona/carona/instances/ridematch"
	"github.com/carona/carona/instances/ridematch/pruning"
)

// Greedy inserts the (driver, passenger) pair that adds the least length, over
// every position and point, until none fits or is worth its prize. It begins
// from start, or from empty cars if that is nil. If ctx ends, it returns the
// solution so far. The only error is a start that fails [ridematch.Check].
func Greedy(ctx context.Context, p *pruning.Pruned, start *ridematch.Solution) (*ridematch.Solution, error) {
	plan, err := p.Plan(start)
	if err != nil {
		return nil, err
	}
	moves.Fill(ctx, p, plan)
	return p.Solution(plan), nil
}
