package warmstart

import (
	"cmp"
	"context"
	"errors"
	"math"

	"github.com/carona/carona/formulation"
	"github.com/carona/carona/instances"
	"github.com/carona/carona/internal/grain"
	"github.com/carona/carona/lp"
	"github.com/carona/carona/results"
)

// routeProblem is social, tour or commute. I is its
// instance, P that instance pruned, and S its solution.
type routeProblem[I instances.Instance, P, S any] struct {
	methods []routeMethod[P, S]
	// prune also gives the instance's name, its sizes, and its grain to the run.
	prune func(context.Context, I, *routeRun[P, S]) error
	// bound is a quick one on the loss. It is infinite if it shows that there is no solution.
	bound func(context.Context, *routeRun[P, S]) float64
	// build writes the compact model for solutions no worse than a known one, which may be nil.
	build func(context.Context, *P, formulation.Subtours, *S) (compact[S], error)
	// exportable is the method whose model a file can hold.
	exportable string
	// describe, if set, adds to a concluded record.
	describe func(*routeRun[P, S])
}

// routeMethod is a heuristic, an exact method, or the one as a start for the other.
type routeMethod[P, S any] struct {
	name string
	// vet refuses an instance that is too large, before any time is spent.
	vet       func(*P) error
	heuristic func(context.Context, *routeRun[P, S]) (*S, error)
	exact     func(context.Context, *routeRun[P, S]) error
	// needsSolver is set for a method that only solves an integer program.
	needsSolver bool
	// sharesTime is set if the heuristic itself sees to leaving time for the exact method.
	sharesTime bool
}

func (m routeMethod[P, S]) String() string { return m.name }

// compact is an integer program.
type compact[S any] interface {
	LP() *lp.Model
	Encode(*S) ([]float64, error)
	Decode([]float64) (*S, error)
	Solve(context.Context, *S, formulation.Options) (*S, formulation.Outcome, error)
}

func (p *routeProblem[I, P, S]) solve(ctx context.Context, in I, opts Options) (*results.Record, error) {
	r, err := p.begin(ctx, in, cmp.Or(opts.Method, defaultMethod), opts)
	if err == nil && r.method.needsSolver {
		err = findSolver(&r.opts, r.record)
	}
	if err == nil && r.method.heuristic != nil && (r.method.exact == nil || !opts.NoWarmStart) {
		err = r.runHeuristic(ctx)
	}
	if err == nil {
		r.raise(p.bound(ctx, r))
	}
	if err == nil && r.method.exact != nil {
		r.enter(r.method.name)
		err = r.method.exact(ctx, r)
	}
	if err == nil || ctx.Err() != nil && errors.Is(err, ctx.Err()) {
		err = r.conclude(ctx)
	}
	if err != nil {
		return nil, err
	}
	if p.describe != nil {
		p.describe(r)
	}
	return r.record, nil
}

func (p *routeProblem[I, P, S]) begin(ctx context.Context, in I, method string, opts Options) (*routeRun[P, S], error) {
	m, err := findMethod(in.Kind(), p.methods, method)
	if err != nil {
		return nil, err
	}
	r := &routeRun[P, S]{
		instance: in, method: m, build: p.build, opts: opts, sign: 1, objective: lp.Inf, bound: -lp.Inf,
		record: &results.Record{Format: results.Format, Problem: in.Kind(), Method: m.name, Seed: opts.Seed},
		shown:  Progress{Objective: math.NaN(), Bound: -lp.Inf},
	}
	if instances.Sense(in) == lp.Maximize {
		r.sign = -1
	}
	r.enter("pruning")
	if err = p.prune(ctx, in, r); err == nil && m.vet != nil {
		err = suggest(m.vet(r.pruned), defaultMethod)
	}
	if err != nil && !errors.Is(err, ctx.Err()) {
		return nil, err
	}
	return r, cmp.Or(r.takeStart(), err) // even if time ran out, a start is not lost
}

func (p *routeProblem[I, P, S]) export(ctx context.Context, in I, opts Options) (*exported, error) {
	m, err := findMethod(in.Kind(), p.methods, cmp.Or(opts.Method, p.exportable))
	if err = cmp.Or(err, vetExport(m.name, m.needsSolver, p.exportable)); err != nil {
		return nil, err
	}
	r, err := p.begin(ctx, in, m.name, opts)
	if err != nil {
		return nil, err
	}
	model, err := p.build(ctx, r.pruned, formulation.MTZ, nil)
	if err != nil {
		return nil, err
	}
	start := func(ctx context.Context) ([]float64, error) {
		if r.best == nil {
			if err := r.runHeuristic(ctx); err != nil {
				return nil, err
			}
		}
		if r.best == nil {
			return nil, errors.New("the heuristic found no solution, so there is no start to write")
		}
		return model.Encode(r.best)
	}
	return &exported{lp: model.LP(), start: start, decode: func(point []float64) (any, error) { return model.Decode(point) }}, nil
}

// conclude fills in the record. The status follows from the checked objective
// and the bound alone, never from what a method says of itself.
func (r *routeRun[P, S]) conclude(ctx context.Context) error {
	record := r.record
	switch {
	case r.best == nil && r.bound == lp.Inf:
		record.Status = lp.Infeasible
		return nil
	case r.best == nil:
		record.Status, record.Bound = lp.NoSolution, existing(r.sign*r.bound+0)
	case r.bound > r.objective+10*grain.Tolerance(r.objective):
		return internalError("the bound %v cuts off a solution of value %v", r.sign*r.bound, r.sign*r.objective)
	default:
		bound := r.grain.Raise(r.bound, r.objective)
		record.Status, record.Solution, record.Objective, record.Bound = lp.Feasible, r.checked.Solution, r.checked.Objective, existing(r.sign*bound+0)
		record.Gap, record.Route = existing((r.objective-bound)/math.Abs(r.objective)), r.checked.Route
		if bound == r.objective {
			record.Status, record.Gap = lp.Optimal, new(0.0)
		}
	}
	if limit := cmp.Or(lp.Stopped(ctx), r.limit); limit != "" && record.Status != lp.Optimal {
		record.Limit = &limit
	}
	return nil
}
