package warmstart

import (
	"context"

	"github.com/carona/carona/formulation/stopflow"
	"github.com/carona/carona/instances/ridematch"
)

func (r *ridematchRun) stopModel() *modelBuilder[ridematch.Solution] {
	return &modelBuilder[ridematch.Solution]{
		build: func(ctx context.Context, _ *ridematch.Solution) (program[ridematch.Solution], error) {
			return stopflow.Build(ctx, r.pruned)
		},
	}
}
