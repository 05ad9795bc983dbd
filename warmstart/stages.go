package warmstart

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math"

	"github.com/carona/carona/formulation"
	"github.com/carona/carona/instances"
	"github.com/carona/carona/internal/parallel"
	"github.com/carona/carona/lp"
	"github.com/carona/carona/results"
)

const pruningStage = "pruning"

// solve takes the run through its stages: pruning, the heuristic, the exact method and the conclusion.
func (r *run[S]) solve(ctx context.Context, opts Options) (*results.Record, error) {
	if err := r.begin(cmp.Or(opts.Method, DefaultMethod), opts); err != nil {
		return nil, err
	}
	if r.method.solver >= solverPreferred {
		if err := r.loadSolver(); err != nil {
			return nil, err
		}
		if r.opts.Solver == nil {
			r.method.exact = nil
		}
	}
	err := r.runPruning(ctx)
	if isEndOf(ctx, err) || errors.Is(err, errSearchedEnough) {
		return r.conclude(ctx, nil)
	}
	if err != nil {
		return nil, err
	}
	err = r.runMethod(ctx)
	if isEndOf(ctx, err) {
		return r.conclude(ctx, nil)
	}
	return r.conclude(ctx, r.suggestDefault(err))
}

// isEndOf reports whether an error says no more than that ctx has ended.
func isEndOf(ctx context.Context, err error) bool {
	return ctx.Err() != nil && errors.Is(err, ctx.Err())
}

// begin takes the start before any other work, so that it is not lost if time runs out.
func (r *run[S]) begin(method string, opts Options) error {
	r.opts = opts
	if err := r.selectMethod(method); err != nil {
		return err
	}
	r.record = &results.Record{Format: results.Format, Problem: r.instance.Kind(), Method: method, Seed: opts.Seed}
	r.sign = 1
	if instances.Sense(r.instance) == lp.Maximize {
		r.sign = -1
	}
	r.objective = lp.Inf
	r.bound = -lp.Inf
	r.reported = Progress{Stage: pruningStage, Objective: math.NaN(), Bound: -lp.Inf}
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
	r.updateIncumbent(checked.Solution.(*S), checked) // the check draws any path that was left out
	r.record.Start = &results.Start{Source: "given", Objective: *checked.Objective, Taken: true}
	return nil
}

func (r *run[S]) runPruning(ctx context.Context) error {
	r.enterStage(pruningStage)
	if accept := r.method.beforePruning; accept != nil {
		// If time is up, prune must still validate the instance and name it in the record.
		if err := accept(ctx); err != nil && !isEndOf(ctx, err) {
			return r.suggestDefault(err)
		}
	}
	err := r.problem.prune(ctx)
	if err == nil && r.method.afterPruning != nil {
		err = r.method.afterPruning(ctx)
	}
	return r.suggestDefault(err)
}

// runMethod runs the heuristic and the exact method. A panic in either becomes an error, so the incumbent survives.
func (r *run[S]) runMethod(ctx context.Context) (err error) {
	defer func() {
		if cause := recover(); cause != nil {
			err = internalError("%s panicked: %v", r.reported.Stage, parallel.WithStack(cause))
		}
	}()
	if r.method.heuristic != nil && !r.isColdStart() {
		if err := r.runHeuristic(ctx); err != nil {
			return err
		}
	}
	r.raiseBound(r.problem.quickBound(ctx))
	if r.method.exact == nil {
		return nil
	}
	r.enterStage(r.method.name)
	return r.method.exact(ctx)
}

func (r *run[S]) runHeuristic(ctx context.Context) error {
	stage := r.method.name
	if r.isStart() {
		stage = cmp.Or(r.method.startName, "search")
	}
	if r.isStart() && !r.method.uncutStart { // the start must leave time for a bound
		var cancel context.CancelFunc
		ctx, cancel = parallel.ShareTime(ctx, 2)
		defer cancel()
	}
	r.enterStage(stage)
	before := r.objective
	solution, failure := r.method.heuristic(ctx)
	if isEndOf(ctx, failure) {
		failure = nil
	}
	invalid := r.submit(solution)
	if r.isStart() && r.objective != before {
		r.record.Start = &results.Start{
			Source:    stage,
			Objective: *r.checked.Objective,
			Note:      "the run ended before the method began",
		}
	}
	return cmp.Or(failure, invalid)
}

// suggestDefault names the method that can take an instance that another has refused as too large.
func (r *run[S]) suggestDefault(err error) error {
	if errors.Is(err, formulation.ErrTooLarge) && r.method.name != DefaultMethod {
		return fmt.Errorf("%w; the method %s can take it", err, DefaultMethod)
	}
	return err
}
