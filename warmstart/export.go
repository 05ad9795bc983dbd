package warmstart

import (
	"context"

	"github.com/carona/carona/instances"
	"github.com/carona/carona/lp"
)

// Model builds the integer program of a method, for export. Of opts it uses NoPrune,
// Threads and Method, where "" means "flow" for ridematch and commute, and "mtz" for social and tour.
// It needs no solver. For an LP or MPS file, it returns the instance's own model.
func Model(ctx context.Context, instance instances.Instance, opts Options) (*lp.Model, error) {
	e, err := export(ctx, instance, opts)
	if err != nil {
		return nil, err
	}
	return e.lp, nil
}

// ModelAndStart is like [Model], and also returns the value of each variable in a
// warm start: opts.Start as it is, or else what the method's heuristic finds within opts.TimeLimit.
func ModelAndStart(ctx context.Context, instance instances.Instance, opts Options) (*lp.Model, []float64, error) {
	e, err := export(ctx, instance, opts)
	if err != nil {
		return nil, nil, err
	}
	ctx, cancel := withTimeLimit(ctx, opts.TimeLimit)
	defer cancel()
	start, err := e.start(ctx)
	return e.lp, start, err
}

func export(ctx context.Context, instance instances.Instance, opts Options) (*exported, error) {
	p, err := pipelineFor(instance, opts)
	if err != nil {
		return nil, err
	}
	return p.export(ctx, opts)
}
