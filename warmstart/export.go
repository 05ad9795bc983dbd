package warmstart

import (
	"cmp"
	"context"
	"errors"
	"fmt"

	"github.com/carona/carona/formulation/arcflow"
	"github.com/carona/carona/instances"
	"github.com/carona/carona/instances/model"
	"github.com/carona/carona/instances/ridematch"
	"github.com/carona/carona/lp"
	"github.com/carona/carona/results"
)

const exportedMethod = "flow"

// Model builds the integer program of a method, for export. Of opts it uses
// Method, where "" means "flow", NoPrune and Threads. It needs no solver. For an
// LP or MPS file, it returns the instance's own model.
func Model(ctx context.Context, instance instances.Instance, opts Options) (*lp.Model, error) {
	if in, ok := instance.(*model.Instance); ok && in != nil {
		return in.Model, vetModel(in, opts)
	}
	_, flow, err := buildFlow(ctx, instance, opts)
	if err != nil {
		return nil, err
	}
	return flow.LP(), nil
}

// ModelAndStart is like [Model], and also returns the value of each variable in a
// warm start: opts.Start as it is, or else what the method's heuristic finds within opts.TimeLimit.
func ModelAndStart(ctx context.Context, instance instances.Instance, opts Options) (*lp.Model, []float64, error) {
	if in, ok := instance.(*model.Instance); ok && in != nil {
		if opts.Start == nil {
			return nil, nil, errors.New("there is no heuristic for an LP or MPS file, so a start must be given")
		}
		start, err := modelStart(in, opts)
		return in.Model, start, err
	}
	r, flow, err := buildFlow(ctx, instance, opts)
	if err == nil && r.best == nil {
		limited, cancel := withTimeLimit(ctx, opts.TimeLimit)
		defer cancel()
		err = r.runHeuristic(limited)
	}
	if err != nil {
		return nil, nil, err
	}
	start, err := flow.Encode(r.best)
	return flow.LP(), start, err
}

func buildFlow(ctx context.Context, instance instances.Instance, opts Options) (*run, *arcflow.Model, error) {
	in, m, err := resolve(instance, cmp.Or(opts.Method, exportedMethod))
	switch err = cmp.Or(err, opts.vet()); {
	case err != nil:
		return nil, nil, err
	case m.exact == nil:
		return nil, nil, fmt.Errorf("%s is a heuristic and has no model; export the method %s", m.name, exportedMethod)
	case m.name != exportedMethod:
		return nil, nil, fmt.Errorf("%s generates its model while it solves, so no file holds all of it; export the method %s", m.name, exportedMethod)
	}
	opts.Solver = nil
	r, err := newRun(in, m, opts, &results.Record{Problem: ridematch.Kind})
	if err == nil {
		err = r.prune(ctx)
	}
	if err != nil {
		return nil, nil, err
	}
	flow, err := arcflow.Build(ctx, r.pruned, m.variant)
	return r, flow, err
}
