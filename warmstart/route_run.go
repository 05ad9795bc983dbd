package warmstart

import (
	"context"
	"fmt"
	"math"

	"github.com/carona/carona/formulation"
	"github.com/carona/carona/instances"
	"github.com/carona/carona/internal/grain"
	"github.com/carona/carona/internal/parallel"
	"github.com/carona/carona/lp"
	"github.com/carona/carona/results"
)

// routeRun is one method at work on one instance of a [routeProblem].
type routeRun[P, S any] struct {
	instance instances.Instance
	pruned   *P
	grain    grain.Grain
	method   routeMethod[P, S]
	build    func(context.Context, *P, formulation.Subtours, *S) (compact[S], error)
	opts     Options
	record   *results.Record

	// A method's score is the objective, plus a bonus for each passenger served if that comes first.
	// The loss, which is to be lowered, is the score times the sign.
	sign, bonus float64
	// display, if set, turns the scores of some progress into objectives.
	display func(Progress) Progress

	best    *S // or nil
	checked *results.Record
	// objective, bound and shown are losses.
	objective float64
	bound     float64
	limit     lp.Limit
	shown     Progress
}

func internalError(format string, args ...any) error {
	return fmt.Errorf("%w: %s", ErrInternal, fmt.Sprintf(format, args...))
}

func (r *routeRun[P, S]) takeStart() error {
	if r.opts.Start == nil {
		return nil
	}
	start, _ := r.opts.Start.Solution.(*S)
	if start == nil {
		return fmt.Errorf("the start is not a solution of a %s instance", r.instance.Kind())
	}
	if err := r.keep(start); err != nil {
		return fmt.Errorf("the start is not a solution of this instance: %w", err)
	}
	r.record.Start = &results.Start{Source: "given", Objective: *r.checked.Objective, Taken: true}
	return nil
}

// keep checks a solution, and keeps it if it is better.
func (r *routeRun[P, S]) keep(s *S) error {
	checked, err := results.Check(r.instance, &results.Record{Solution: s})
	switch {
	case err != nil:
		return err
	case len(checked.Violations) > 0:
		return fmt.Errorf("%v", checked.Violations[0])
	}
	score := *checked.Objective
	if r.bonus > 0 {
		score += r.bonus * float64(*checked.Served)
	}
	if r.sign*score < r.objective {
		r.best, r.checked, r.objective = s, checked, r.sign*score
		r.reportObjective(score)
	}
	return nil
}

// adopt keeps what a method found, which may be nil.
func (r *routeRun[P, S]) adopt(s *S) error {
	if s == nil {
		return nil
	}
	if err := r.keep(s); err != nil {
		return internalError("%s gave a solution that fails its check: %v", r.shown.Stage, err)
	}
	return nil
}

func (r *routeRun[P, S]) runHeuristic(ctx context.Context) error {
	stage, before := r.method.name, r.objective
	if r.isStart() {
		stage = "search"
	}
	if r.isStart() && !r.method.sharesTime { // it must leave time for a bound
		var cancel context.CancelFunc
		ctx, cancel = parallel.ShareTime(ctx, 2)
		defer cancel()
	}
	r.enter(stage)
	solution, err := r.method.heuristic(ctx, r)
	if err == nil {
		err = r.adopt(solution)
	}
	if r.isStart() && r.objective != before {
		r.record.Start = &results.Start{Source: stage, Objective: *r.checked.Objective, Note: "the run ended before the method began"}
	}
	return err
}

// isStart reports whether an exact method follows the heuristic.
func (r *routeRun[P, S]) isStart() bool { return r.method.exact != nil }

func (r *routeRun[P, S]) solving() formulation.Options {
	return formulation.Options{Solver: r.opts.Solver, Gap: r.opts.Gap, Threads: r.opts.Threads, Seed: r.opts.Seed, Progress: r.report}
}

// account takes in what an exact method returns.
func (r *routeRun[P, S]) account(solution *S, outcome formulation.Outcome, err error) error {
	if err != nil {
		return err
	}
	r.raise(r.sign * outcome.Bound)
	r.limit, r.record.Nodes, r.record.LPBound = outcome.Limit, &outcome.Nodes, existing(outcome.LPBound)
	if r.record.Solver != nil {
		r.record.Cuts = &outcome.Cuts
	}
	if start := r.record.Start; start != nil {
		start.Taken, start.Note = outcome.StartTaken, outcome.StartNote
	}
	return r.adopt(solution)
}

// solveCompact solves the compact model, whose size without pruning is given if it is known.
func (r *routeRun[P, S]) solveCompact(ctx context.Context, subtours formulation.Subtours, unpruned *formulation.Size) error {
	model, err := r.build(ctx, r.pruned, subtours, r.best)
	if err != nil {
		return err
	}
	m, sizes := model.LP(), r.record.Pruning
	sizes.Before.Model, sizes.After.Model = unpruned, &formulation.Size{Variables: m.NumVars(), Rows: m.NumRows(), Nonzeros: m.NumNonzeros()}
	return r.account(model.Solve(ctx, r.best, r.solving()))
}

func (r *routeRun[P, S]) raise(bound float64) {
	r.bound = max(r.bound, bound)
	r.report(math.NaN(), r.sign*bound)
}

func (r *routeRun[P, S]) enter(stage string) {
	r.shown.Stage = stage
	r.reportObjective(math.NaN())
}

func (r *routeRun[P, S]) reportObjective(score float64) { r.report(score, -r.sign*lp.Inf) }

func (r *routeRun[P, S]) report(score, bound float64) {
	if math.IsNaN(r.shown.Objective) || r.sign*score < r.shown.Objective {
		r.shown.Objective = r.sign * score
	}
	if r.shown.Bound = max(r.shown.Bound, r.sign*bound); r.opts.Progress == nil {
		return
	}
	progress := Progress{Stage: r.shown.Stage, Objective: r.sign*r.shown.Objective + 0, Bound: r.sign*r.shown.Bound + 0}
	if r.display != nil {
		progress = r.display(progress)
	}
	r.opts.Progress(progress)
}
