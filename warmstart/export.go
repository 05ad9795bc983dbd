package warmstart

import (
	"context"
	"errors"
	"fmt"
	"strings"

	"github.com/carona/carona/instances"
	"github.com/carona/carona/lp"
)

// Model builds the integer program of a method, for export. Of opts it uses NoPrune, Threads and Method.
// The default is the problem's first exportable method that can take the instance: "flow" for commute, "mtz" for
// social and tour, and for ridematch "flow" or else "mtz". It needs no solver. For an LP or MPS file, it returns the
// instance's own model.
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

// export builds the model of opts.Method or, by default, that of the first of Carona's own methods that can.
func export(ctx context.Context, instance instances.Instance, opts Options) (*exported, error) {
	p, err := newPipeline(instance, opts)
	if err != nil {
		return nil, err
	}
	if opts.Method != "" {
		return p.export(ctx, opts)
	}
	var program *exported
	for _, info := range p.describeMethods() {
		if !info.exportable || info.Registered {
			continue
		}
		opts.Method = info.Name
		program, err = pipelineFor(instance).export(ctx, opts)
		if err == nil || ctx.Err() != nil {
			break
		}
	}
	return program, err
}

// exported is an integer program, with the ways to and from its solutions.
type exported struct {
	lp *lp.Model
	// start gives the values of the start that was given, or else of one that a heuristic finds.
	start  func(context.Context) ([]float64, error)
	decode func(point []float64) (any, error)
}

func (r *run[S]) export(ctx context.Context, opts Options) (*exported, error) {
	if err := r.begin(opts.Method, opts); err != nil {
		return nil, err
	}
	if !r.method.exportable {
		return nil, r.refuseExport()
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
	decode := func(point []float64) (any, error) { return model.Decode(point) }
	return &exported{lp: model.LP(), start: start, decode: decode}, nil
}

func (r *run[S]) refuseExport() error {
	cause := "has no model"
	if r.method.solver >= solverPreferred {
		cause = "generates its model while it solves, so no file holds all of it"
	}
	exportable := r.namesOf(func(m method[S]) bool { return m.exportable })
	return fmt.Errorf("%s %s; export the method %s", r.method.name, cause, strings.Join(exportable, " or "))
}
