package warmstart

import (
	"cmp"
	"context"
	"fmt"

	"github.com/carona/carona/formulation/arcflow"
	"github.com/carona/carona/instances"
	"github.com/carona/carona/instances/ridematch/pruning"
	"github.com/carona/carona/lp"
)

const exportedMethod = "flow"

// Model builds the integer program of a method, for export. Of opts it uses
// Method, where "" means "flow", NoPrune and Threads. It needs no solver.
func Model(ctx context.Context, instance instances.Instance, opts Options) (*lp.Model, error) {
	in, m, err := resolve(instance, cmp.Or(opts.Method, exportedMethod))
	if err != nil {
		return nil, err
	}
	switch {
	case m.exact == nil:
		return nil, fmt.Errorf("%s is a heuristic and has no model; export the method %s", m.name, exportedMethod)
	case m.name != exportedMethod:
		return nil, fmt.Errorf("%s generates its model while it solves, so no file holds all of it; export the method %s", m.name, exportedMethod)
	}
	pruned, err := pruning.Prune(ctx, in, pruning.Options{KeepAll: opts.NoPrune, Threads: opts.Threads})
	if err != nil {
		return nil, err
	}
	model, err := arcflow.Build(ctx, pruned, m.variant)
	if err != nil {
		return nil, err
	}
	return model.LP(), nil
}
