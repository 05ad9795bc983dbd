package warmstart

import (
	"cmp"
	"context"

	"github.com/carona/carona/formulation/arcflow"
	"github.com/carona/carona/instances/ridematch"
	"github.com/carona/carona/results"
)

func exportRidematch(ctx context.Context, in *ridematch.Instance, opts Options) (*exported, error) {
	const exportable = "flow"
	m, err := findMethod(ridematch.Kind, ridematchMethods, cmp.Or(opts.Method, exportable))
	if err = cmp.Or(err, vetExport(m.name, m.exact != nil, exportable)); err != nil {
		return nil, err
	}
	opts.Solver = nil
	r, err := newRun(in, m, opts, &results.Record{Problem: ridematch.Kind})
	if err == nil {
		err = r.prune(ctx)
	}
	if err != nil {
		return nil, err
	}
	flow, err := arcflow.Build(ctx, r.pruned, m.variant)
	if err != nil {
		return nil, err
	}
	start := func(ctx context.Context) ([]float64, error) {
		if r.best == nil {
			if err := r.runHeuristic(ctx); err != nil {
				return nil, err
			}
		}
		return flow.Encode(r.best)
	}
	return &exported{lp: flow.LP(), start: start, decode: func(point []float64) (any, error) { return flow.Decode(point) }}, nil
}
