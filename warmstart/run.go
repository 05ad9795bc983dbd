package warmstart

import (
	"errors"
	"fmt"
	"math"

	"github.com/carona/carona/formulation"
	"github.com/carona/carona/instances"
	"github.com/carona/carona/internal/grain"
	"github.com/carona/carona/internal/number"
	"github.com/carona/carona/lp"
	"github.com/carona/carona/lp/highs"
	"github.com/carona/carona/results"
)

// run is one method at work on one instance, and what it has found so far.
type run[S any] struct {
	instance instances.Instance
	problem  problem[S]
	method   method[S]
	opts     Options
	record   *results.Record
	grain    grain.Grain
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

// isStart reports whether an exact method follows the heuristic.
func (r *run[S]) isStart() bool { return r.method.exact != nil }

// isUnaided reports whether an exact method is to be judged on what it finds itself.
func (r *run[S]) isUnaided() bool { return r.isStart() && r.opts.NoWarmStart }

// keep takes a solution that has passed its check, if it is better.
func (r *run[S]) keep(s *S, checked *results.Record) {
	score := *checked.Objective
	if r.bonus > 0 {
		score += r.bonus * float64(*checked.Served)
	}
	if r.sign*score < r.objective {
		r.best, r.checked, r.objective = s, checked, r.sign*score
		r.reportObjective(score)
	}
}

// adopt checks and keeps what a method found, which may be nil.
func (r *run[S]) adopt(s *S) error {
	if s == nil {
		return nil
	}
	checked, err := r.problem.check(s)
	if err != nil {
		return err
	}
	if len(checked.Violations) > 0 {
		return internalError("%s gave a solution that fails its check: %v", r.shown.Stage, checked.Violations[0])
	}
	r.keep(s, checked)
	return nil
}

func (r *run[S]) solving() formulation.Options {
	return formulation.Options{Solver: r.opts.Solver, Gap: r.opts.Gap, Threads: r.opts.Threads, Seed: r.opts.Seed, Progress: r.report}
}

// account takes in what an exact method returns.
func (r *run[S]) account(solution *S, outcome formulation.Outcome, err error) error {
	if err != nil {
		return err
	}
	r.raise(r.sign * outcome.Bound)
	r.limit, r.record.Nodes, r.record.LPBound, r.record.ServedBound = outcome.Limit, &outcome.Nodes, number.OrNil(outcome.LPBound), outcome.MostServed
	if r.record.Solver != nil {
		r.record.Cuts = &outcome.Cuts
	}
	if start := r.record.Start; start != nil {
		start.Taken, start.Note = outcome.StartTaken, outcome.StartNote
	}
	return r.adopt(solution)
}

func (r *run[S]) raise(bound float64) {
	r.bound = max(r.bound, bound)
	r.report(math.NaN(), r.sign*bound)
}

func (r *run[S]) enter(stage string) {
	r.shown.Stage = stage
	r.reportObjective(math.NaN())
}

func (r *run[S]) reportObjective(score float64) { r.report(score, -r.sign*lp.Inf) }

func (r *run[S]) report(score, bound float64) {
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

// findSolver fills in the solver, or leaves it nil if there is none and the method can do without.
func (r *run[S]) findSolver() error {
	if r.opts.Solver == nil {
		solver, err := highs.Load()
		if errors.Is(err, lp.ErrUnavailable) && r.method.name == defaultMethod {
			r.warn("this plan comes from a heuristic. With HiGHS, Carona would improve it and prove how good it is: %v", err)
			return nil
		}
		if err != nil {
			return err
		}
		r.opts.Solver = solver
	}
	r.record.Solver = new(r.opts.Solver.Name())
	return nil
}

func (r *run[S]) hasSolver() bool {
	if r.opts.Solver != nil {
		return true
	}
	_, err := highs.Load()
	return !errors.Is(err, lp.ErrUnavailable)
}

func (r *run[S]) warn(format string, args ...any) {
	r.record.Warnings = append(r.record.Warnings, fmt.Sprintf(format, args...))
}

func internalError(format string, args ...any) error {
	return fmt.Errorf("%w: %s", ErrInternal, fmt.Sprintf(format, args...))
}
