// Package warmstart is the whole pipeline: prune, find a heuristic start, solve,
// decode and check. It also holds the table of methods.
package warmstart

import (
	"context"
	"errors"
	"fmt"
	"time"

	"github.com/carona/carona/instances"
	"github.com/carona/carona/lp"
	"github.com/carona/carona/results"
)

// Options controls a run. The zero value runs the exact method to a proof, on all cores.
type Options struct {
	// Method is one of [Methods]; "" means "exact".
	Method string
	// Solver is the LP and MIP solver; nil means HiGHS. If that is not installed,
	// "exact" does what it can without one and, if that falls short, says so in the record's warnings.
	// If [lp.Configure] has given it a log, the run's stages and their times are written there too.
	Solver lp.Solver
	// TimeLimit stops the run, as does the end of its context. 0 means none.
	TimeLimit time.Duration
	// Gap stops it once |bound - objective| <= Gap x |objective|.
	Gap  float64
	Seed uint64
	// Threads is how many cores to use; 0 means all.
	Threads int
	// Start holds a solution to begin from. The result is never worse.
	Start *results.Record
	// Keep, for ridematch's "search" and "exact", lists passengers who must stay with the driver
	// that Start gives them. The bound and the status are then about the solutions that keep them.
	Keep []int
	// NoWarmStart skips the heuristic that starts a solver, and NoPrune the pruning.
	NoWarmStart, NoPrune bool
	// Iterations and ThresholdAlpha are for commute's "ruin": how many it makes, and the share of them in
	// which its threshold halves. 0 and nil mean the paper's 10,000 and 0.05.
	Iterations     int
	ThresholdAlpha *float64
	// Certify, for ridematch's "exact", gives the record a Certificate of its bound. Reasoning that a certificate
	// can't express is then left out.
	Certify bool
	// Progress, if set, is told of each new stage and each better solution or
	// bound. Calls come one at a time, from any goroutine.
	Progress func(Progress)
}

// Progress is the state of a run.
type Progress struct {
	// Stage is "pruning", the name of the method at work, or "conflict" while an infeasible model file is explained.
	Stage string
	// Objective is NaN until there is a solution, and Bound infinite until there is one.
	Objective, Bound float64
}

// Solve runs a method on an instance. Every solution that it returns has passed
// its problem's Check. Reaching a limit or the end of ctx is no error: the record
// holds the best solution and bound so far. The same instance, options and seed
// give the same solution unless time cuts the run short.
//
// An error wraps [lp.ErrUnavailable] or [lp.ErrFailed] if the solver is at
// fault, and [ErrInternal] if Carona is. Any other is a mistake in the input, or
// an instance that is too large. If a checked solution was known when the error
// ended the run, Solve returns its record as well, with the error in its Failure.
func Solve(ctx context.Context, instance instances.Instance, opts Options) (*results.Record, error) {
	began := time.Now()
	p, err := newPipeline(instance, opts)
	if err != nil {
		return nil, err
	}
	ctx, cancel := withTimeLimit(ctx, opts.TimeLimit)
	defer cancel()
	log := newRunLog(opts.Solver)
	opts.Progress = log.follow(opts.Progress)
	record, err := p.solve(ctx, opts)
	log.finish(record)
	if record != nil {
		record.Seconds = time.Since(began).Round(time.Millisecond).Seconds()
	}
	return record, err
}

func withTimeLimit(ctx context.Context, limit time.Duration) (context.Context, context.CancelFunc) {
	if limit > 0 {
		return context.WithTimeout(ctx, limit)
	}
	return context.WithCancel(ctx)
}

// ErrInternal marks a fault in a method: a panic, a solution that fails its check, or a bound that cuts one off.
// That solution or bound is withheld.
var ErrInternal = errors.New("internal error")

var errIterations = errors.New("iterations and a threshold's alpha are only for the method ruin")

func (o Options) setsIterations() bool { return o.Iterations != 0 || o.ThresholdAlpha != nil }

func (o Options) validate() error {
	switch {
	case o.TimeLimit < 0:
		return fmt.Errorf("the time limit %v is negative", o.TimeLimit)
	case !(o.Gap >= 0):
		return fmt.Errorf("the gap must be 0 or more, not %v", o.Gap)
	case o.Threads < 0:
		return fmt.Errorf("the number of threads, %d, is negative", o.Threads)
	case o.Iterations < 0:
		return fmt.Errorf("the number of iterations, %d, is negative", o.Iterations)
	case o.ThresholdAlpha != nil && !(*o.ThresholdAlpha >= 0 && *o.ThresholdAlpha <= 1):
		return fmt.Errorf("the threshold's alpha must be from 0 to 1, not %v", *o.ThresholdAlpha)
	case o.Start != nil && o.NoWarmStart:
		return errors.New("a start was given, but so was the option to use none")
	case o.Keep != nil && (o.Start == nil || o.Start.Ridematch() == nil):
		return errors.New("passengers can keep their drivers only from the start of a carpool")
	case o.Keep != nil && o.Certify:
		return errors.New("a certificate is about an instance, so pairings to keep must be written in the instance")
	case o.Start != nil && o.Start.Solution == nil:
		return errors.New("the start holds no solution")
	}
	return nil
}
