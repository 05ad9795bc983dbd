package warmstart

import (
	"cmp"
	"errors"
	"fmt"
	"math"

	"github.com/carona/carona/formulation"
	"github.com/carona/carona/instances"
	"github.com/carona/carona/instances/ridematch/certificate"
	"github.com/carona/carona/internal/number"
	"github.com/carona/carona/internal/tolerance"
	"github.com/carona/carona/lp"
	"github.com/carona/carona/lp/highs"
	"github.com/carona/carona/results"
)

// run is one method at work on one instance, and what it has found so far.
//
// Methods speak of scores. A score is the problem's objective, plus a bonus for each passenger served if serving
// comes first. The run itself always minimises: its minimised objective is the score times sign.
type run[S any] struct {
	instance instances.Instance
	problem  problem[S]
	method   method[S]
	opts     Options
	record   *results.Record

	// sign is 1 for a problem that is minimised, and -1 for one that is maximised.
	sign  float64
	bonus float64
	step  tolerance.Step
	// display, if set, turns the scores in some progress into what the user is shown.
	display func(Progress) Progress

	// incumbent is the best solution that has passed its check, or nil. checked is the result of that check.
	incumbent *S
	checked   *results.Record
	// objective is the incumbent's minimised objective, or +Inf. bound is a lower bound on that of any solution.
	objective float64
	bound     float64
	// limit is what stopped the method, by its own account.
	limit lp.Limit
	// certificate is the best that the method has given, or nil.
	certificate *certificate.Certificate
	// reported is the best that the methods have announced, as minimised objectives. It has not been checked.
	reported Progress
}

// isStart reports whether an exact method follows the heuristic.
func (r *run[S]) isStart() bool { return r.method.exact != nil }

// isColdStart reports whether an exact method is to begin with no solution.
func (r *run[S]) isColdStart() bool { return r.isStart() && r.opts.NoWarmStart }

// submit checks what a method found, which may be nil, and keeps it if it is better than the incumbent.
func (r *run[S]) submit(s *S) error {
	if s == nil {
		return nil
	}
	checked, err := r.problem.check(s)
	if err != nil {
		return err
	}
	if len(checked.Violations) > 0 {
		return internalError("%s gave a solution that fails its check: %v", r.reported.Stage, checked.Violations[0])
	}
	r.updateIncumbent(s, checked)
	return nil
}

// updateIncumbent keeps a solution that has passed its check, if it is better than the incumbent.
func (r *run[S]) updateIncumbent(s *S, checked *results.Record) {
	score := *checked.Objective
	if r.bonus > 0 {
		score += r.bonus * float64(*checked.Served)
	}
	if r.sign*score < r.objective {
		r.incumbent = s
		r.checked = checked
		r.objective = r.sign * score
		r.reportObjective(score)
	}
}

// raiseBound takes in a lower bound on the minimised objective.
func (r *run[S]) raiseBound(bound float64) {
	if math.IsNaN(bound) {
		return
	}
	r.bound = max(r.bound, bound)
	r.report(math.NaN(), r.sign*bound)
}

func (r *run[S]) exactOptions() formulation.Options {
	return formulation.Options{
		Solver:   r.opts.Solver,
		Gap:      r.opts.Gap,
		Threads:  r.opts.Threads,
		Seed:     r.opts.Seed,
		Progress: r.report,
		Certify:  r.opts.Certify,
	}
}

// takeOutcome takes in what an exact method returns. The solution of a method that has failed is still checked and
// kept, but its bound is not believed, and nor is a bound that cuts off the incumbent.
func (r *run[S]) takeOutcome(solution *S, outcome formulation.Outcome, failure error) error {
	if err := cmp.Or(failure, r.submit(solution)); err != nil {
		return err
	}
	bound := r.sign * outcome.Bound
	if err := r.checkBound(bound); err != nil {
		return err
	}
	r.raiseBound(bound)
	if c := outcome.Certificate; c != nil && (r.certificate == nil || c.Bound < r.certificate.Bound) {
		r.certificate = c
	}
	r.limit = outcome.Limit
	r.record.Nodes = &outcome.Nodes
	r.record.LPBound = number.OrNil(outcome.LPBound)
	r.record.ServedBound = outcome.MostServed
	if r.record.Solver != nil {
		r.record.Cuts = &outcome.Cuts
	}
	if start := r.record.Start; start != nil {
		start.Taken = outcome.StartTaken
		start.Note = outcome.StartNote
	}
	return nil
}

// checkBound returns an error if a lower bound passes the incumbent by more than a solver's rounding can explain.
func (r *run[S]) checkBound(bound float64) error {
	if r.incumbent != nil && bound > r.objective+10*tolerance.Gap(r.objective) {
		return internalError("the bound %v cuts off a solution of value %v", r.sign*bound, r.sign*r.objective)
	}
	return nil
}

func (r *run[S]) enterStage(stage string) {
	r.reported.Stage = stage
	r.reportObjective(math.NaN())
}

func (r *run[S]) reportObjective(score float64) { r.report(score, -r.sign*lp.Inf) }

// report passes on a method's progress, in which neither figure may get worse.
func (r *run[S]) report(score, bound float64) {
	if math.IsNaN(r.reported.Objective) || r.sign*score < r.reported.Objective {
		r.reported.Objective = r.sign * score
	}
	r.reported.Bound = max(r.reported.Bound, r.sign*bound)
	if r.opts.Progress == nil {
		return
	}
	progress := Progress{
		Stage:     r.reported.Stage,
		Objective: r.toScore(r.reported.Objective),
		Bound:     r.toScore(r.reported.Bound),
	}
	if r.display != nil {
		progress = r.display(progress)
	}
	r.opts.Progress(progress)
}

// toScore converts a minimised objective. Adding zero turns -0 into 0.
func (r *run[S]) toScore(minimised float64) float64 { return r.sign*minimised + 0 }

// loadSolver fills in opts.Solver. If none is installed and the method can do without, it warns and leaves it nil.
func (r *run[S]) loadSolver() error {
	if r.opts.Solver == nil {
		solver, err := highs.Load()
		if errors.Is(err, lp.ErrUnavailable) && r.method.solver != solverRequired {
			r.warn("this plan comes from a heuristic. "+
				"With HiGHS, Carona would improve it and prove how good it is: %v", err)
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
