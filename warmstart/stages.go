package warmstart

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/carona/carona/formulation"
	"github.com/carona/carona/instances"
	"github.com/carona/carona/internal/grain"
	"github.com/carona/carona/internal/number"
	"github.com/carona/carona/internal/parallel"
	"github.com/carona/carona/lp"
	"github.com/carona/carona/results"
)

// solve takes the run through its stages: prune, heuristic, exact method, conclusion.
func (r *run[S]) solve(ctx context.Context, opts Options) (*results.Record, error) {
	err := r.begin(cmp.Or(opts.Method, defaultMethod), opts)
	if err == nil && r.method.needsSolver {
		if err = r.findSolver(); r.opts.Solver == nil {
			r.method.exact = nil
		}
	}
	if err == nil {
		err = r.runPruning(ctx)
	}
	if err == nil && r.method.heuristic != nil && !r.isUnaided() {
		err = r.runHeuristic(ctx)
	}
	if err == nil {
		r.raise(r.problem.quickBound(ctx))
	}
	if err == nil && r.method.exact != nil {
		r.enter(r.method.name)
		err = r.method.exact(ctx)
	}
	if err == nil || ctx.Err() != nil && errors.Is(err, ctx.Err()) {
		err = r.conclude(ctx)
	}
	if err != nil {
		return nil, err
	}
	r.problem.describe()
	return r.record, nil
}

func (r *run[S]) methodNames() (names []string) {
	for _, m := range r.problem.methods() {
		names = append(names, m.name)
	}
	return names
}

// begin takes the start first, so that it is not lost if time runs out.
func (r *run[S]) begin(method string, opts Options) error {
	names, kind := r.methodNames(), r.instance.Kind()
	n := slices.Index(names, method)
	if n < 0 {
		return fmt.Errorf("unknown method %q; the methods for %s are %s", method, kind, strings.Join(names, ", "))
	}
	r.method, r.opts, r.record = r.problem.methods()[n], opts, &results.Record{Format: results.Format, Problem: kind, Method: method, Seed: opts.Seed}
	r.sign, r.objective, r.bound, r.shown = 1, lp.Inf, -lp.Inf, Progress{Stage: "pruning", Objective: math.NaN(), Bound: -lp.Inf}
	if instances.Sense(r.instance) == lp.Maximize {
		r.sign = -1
	}
	return r.takeStart()
}

func (r *run[S]) takeStart() error {
	if r.opts.Start == nil {
		return nil
	}
	start, _ := r.opts.Start.Solution.(*S)
	if start == nil {
		return fmt.Errorf("the start is not a solution of a %s instance", r.instance.Kind())
	}
	checked, err := r.check(start)
	if err != nil {
		return err
	}
	if len(checked.Violations) > 0 {
		return fmt.Errorf("the start is not a solution of this instance: %v", checked.Violations[0])
	}
	r.keep(start, checked)
	r.record.Start = &results.Start{Source: "given", Objective: *checked.Objective, Taken: true}
	return nil
}

func (r *run[S]) runPruning(ctx context.Context) error {
	r.enter("pruning")
	err := r.problem.prune(ctx)
	if err == nil && r.method.vet != nil {
		err = r.method.vet()
	}
	return suggestDefault(err)
}

func (r *run[S]) runHeuristic(ctx context.Context) error {
	stage, before := r.method.name, r.objective
	if r.isStart() {
		stage = cmp.Or(r.method.start, "search")
	}
	if r.isStart() && !r.method.sharesTime { // it must leave time for a bound
		var cancel context.CancelFunc
		ctx, cancel = parallel.ShareTime(ctx, 2)
		defer cancel()
	}
	r.enter(stage)
	solution, err := r.method.heuristic(ctx)
	if err == nil {
		err = r.adopt(solution)
	}
	if r.isStart() && r.objective != before {
		r.record.Start = &results.Start{Source: stage, Objective: *r.checked.Objective, Note: "the run ended before the method began"}
	}
	return err
}

// solveCompact solves the compact model. unpruned, if not nil, counts its size without pruning.
func (r *run[S]) solveCompact(ctx context.Context, subtours formulation.Subtours, unpruned func() formulation.Size) error {
	if ctx.Err() != nil {
		return ctx.Err()
	}
	var whole *formulation.Size
	known := r.best
	model, err := parallel.Await(ctx, func() (compact[S], error) { // one family of rows can take seconds
		if unpruned != nil {
			whole = new(unpruned())
		}
		return r.problem.build(ctx, subtours, known)
	})
	if err != nil {
		return err
	}
	m, sizes := model.LP(), r.record.Pruning
	sizes.Before.Model, sizes.After.Model = whole, &formulation.Size{Variables: m.NumVars(), Rows: m.NumRows(), Nonzeros: m.NumNonzeros()}
	return r.account(model.Solve(ctx, r.best, r.solving()))
}

// conclude fills in the record. The status follows from the checked objective
// and the bound alone, never from what a method says of itself.
func (r *run[S]) conclude(ctx context.Context) error {
	if r.best == nil && !r.isUnaided() {
		_ = r.adopt(r.problem.fallback()) // if it is no solution, there is still none
	}
	record := r.record
	switch {
	case r.best == nil && r.bound == lp.Inf:
		record.Status = lp.Infeasible
		return nil
	case r.best == nil:
		record.Status, record.Bound = lp.NoSolution, number.OrNil(r.sign*r.bound+0)
	default:
		bound := r.problem.finalBound()
		if bound > r.objective || r.bound > r.objective+10*grain.Tolerance(r.objective) {
			return internalError("the bound %v cuts off a solution of value %v", r.sign*r.bound, r.sign*r.objective)
		}
		record.Status, record.Solution, record.Objective, record.Route = lp.Feasible, r.checked.Solution, r.checked.Objective, r.checked.Route
		record.Bound, record.Gap = number.OrNil(r.sign*bound+0), number.OrNil((r.objective-bound)/math.Abs(r.objective))
		if bound == r.objective {
			record.Status, record.Gap = lp.Optimal, new(0.0)
		}
	}
	if limit := cmp.Or(lp.Stopped(ctx), r.limit); limit != "" && record.Status != lp.Optimal {
		record.Limit = &limit
	}
	return nil
}

// suggestDefault names the method that can take an instance that another has refused as too large.
func suggestDefault(err error) error {
	if errors.Is(err, formulation.ErrTooLarge) {
		return fmt.Errorf("%w; the method %s can take it", err, defaultMethod)
	}
	return err
}
