package insertion

import (
	"context"

	"github.com/carona/carona/heuristics/internal/dispatch"
	"github.com/carona/carona/instances/commute"
	"github.com/carona/carona/instances/commute/pruning"
)

// Construct is the first heuristic of Lima and Saúde: a route starts at the farthest passenger
// and adds the nearest who fits, and one that does not pay is tried again without its first.
// It adds to start, which may be nil. The solution may lack required passengers.
func Construct(ctx context.Context, p *pruning.Pruned, start *commute.Solution) (*commute.Solution, error) {
	plan, err := p.Plan(start)
	if err != nil {
		return nil, err
	}
	network, err := dispatch.NewNetwork(p)
	if err != nil {
		return nil, err
	}
	s := dispatch.NewState(network, plan)
	s.Construct(ctx)
	return p.Solution(s.Snapshot()), nil
}
