package warmstart

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"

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
	p, err := newPipeline(instance, opts)
	if err != nil {
		return nil, err
	}
	return p.export(ctx, opts)
}

// exported is an integer program, with the ways to and from its solutions.
type exported struct {
	lp *lp.Model
	// start gives the values of the start that was given, or else of one that a heuristic finds.
	start  func(context.Context) ([]float64, error)
	decode func(point []float64) (any, error)
}

func (r *run[S]) export(ctx context.Context, opts Options) (*exported, error) {
	methods := r.table()
	exportable := methods[slices.IndexFunc(methods, func(m method[S]) bool { return m.exportable })].name
	switch err := r.begin(cmp.Or(opts.Method, exportable), opts); {
	case err != nil:
		return nil, err
	case r.method.solver >= solverPreferred && !r.method.exportable:
		return nil, fmt.Errorf("%s generates its model while it solves, so no file holds all of it; export the method %s", r.method.name, exportable)
	case !r.method.exportable:
		return nil, fmt.Errorf("%s has no model; export the method %s", r.method.name, exportable)
	}
	if err := r.runPruning(ctx); err != nil {
		return nil, err
	}
	model, err := r.method.model.build(ctx, nil)
	if err != nil {
		return nil, err
	}
	start := func(ctx context.Context) ([]float64, error) {
		if r.incumbent == nil {
			// If the heuristic fails, what it found by then will do as a start.
			if err := r.runHeuristic(ctx); err != nil && r.incumbent == nil {
				return nil, err
			}
		}
		if r.incumbent == nil {
			return nil, errors.New("the heuristic found no solution, so there is no start to write")
		}
		return model.Encode(r.incumbent)
	}
	return &exported{lp: model.LP(), start: start, decode: func(point []float64) (any, error) { return model.Decode(point) }}, nil
}
