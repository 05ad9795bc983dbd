package warmstart

import (
	"cmp"
	"context"
	"math"

	"github.com/carona/carona/internal/number"
	"github.com/carona/carona/lp"
	"github.com/carona/carona/results"
)

// conclude completes the record. failure is the error that ended the run, or nil. It is returned, and the record
// with it if there is a solution to show.
func (r *run[S]) conclude(ctx context.Context, failure error) (*results.Record, error) {
	cutShort := ctx.Err() != nil || failure != nil
	// A cold start and a method from outside are there to be measured, so they get no help.
	if (cutShort || r.incumbent == nil) && !r.isColdStart() && !r.method.registered {
		_ = r.submit(r.problem.fallback()) // if that is no solution, the incumbent stays
	}
	if r.incumbent == nil && failure != nil {
		return nil, failure
	}
	if r.opts.Certify {
		failure = cmp.Or(failure, r.certify())
	}
	if r.incumbent == nil {
		r.recordNoSolution()
	} else {
		failure = cmp.Or(failure, r.dropInvalidBound())
		r.recordIncumbent()
	}
	r.problem.describe()
	if failure != nil {
		r.recordFailure(failure)
	} else {
		r.recordLimit(ctx)
	}
	return r.record, failure
}

func (r *run[S]) recordNoSolution() {
	if r.bound == lp.Inf {
		r.record.Status = lp.Infeasible
		return
	}
	r.record.Status = lp.NoSolution
	r.record.Bound = number.OrNil(r.toScore(r.bound))
}

// dropInvalidBound forgets a bound that cuts off the incumbent, and returns an error that says so.
func (r *run[S]) dropInvalidBound() error {
	err := r.checkBound(r.bound)
	if final := r.problem.finalBound(); err == nil && final > r.objective {
		err = internalError("the bound %v cuts off a solution of value %v", r.toScore(final), r.toScore(r.objective))
	}
	if err != nil {
		r.bound = -lp.Inf
		r.record.ServedBound = nil
	}
	return err
}

// recordIncumbent takes the status from the checked objective and the bound, never from what a method says of itself.
func (r *run[S]) recordIncumbent() {
	record := r.record
	record.Solution = r.checked.Solution
	record.Objective = r.checked.Objective
	record.Route = r.checked.Route
	bound := r.problem.finalBound()
	record.Bound = number.OrNil(r.toScore(bound))
	if bound == r.objective {
		record.Status = lp.Optimal
		record.Gap = new(0.0)
		return
	}
	record.Status = lp.Feasible
	record.Gap = number.OrNil((r.objective - bound) / math.Abs(r.objective))
}

func (r *run[S]) recordFailure(failure error) {
	r.record.Failure = failure.Error()
	if start := r.record.Start; start != nil && !start.Taken {
		start.Note = "the method failed"
	}
}

// recordLimit says what stopped the run short of a proof.
func (r *run[S]) recordLimit(ctx context.Context) {
	if r.record.Status == lp.Optimal || r.record.Status == lp.Infeasible {
		return
	}
	limit := cmp.Or(lp.Stopped(ctx), r.limit)
	// If one of our exact methods ran to its end, only the rounding of its sums can have left a gap.
	ranToItsEnd := limit == "" && r.record.Nodes != nil && !r.method.registered
	if ranToItsEnd || limit == lp.GapLimit && r.opts.Gap == 0 {
		limit = lp.PrecisionLimit
	}
	if limit != "" {
		r.record.Limit = &limit
	}
}
