package warmstart

import (
	"context"
	"math"
	"sync"
	"time"

	"github.com/carona/carona/formulation/branchprice"
	"github.com/carona/carona/heuristics/ruin"
	"github.com/carona/carona/instances/ridematch"
	"github.com/carona/carona/lp"
)

// The method exact makes a short search, then tries the proof, and makes a long search only if that try stalls.

// stepsBeforeSolver is the length of the search that starts a solver, per passenger.
const stepsBeforeSolver = 5

// trialShare is the share of the time left after which branch-and-price is judged. The tests change it.
var trialShare = 0.3

func (r *ridematchRun) search(ctx context.Context) (*ridematch.Solution, error) {
	steps := 0
	// Branch-and-price makes better use of the time, unless the instance is so large that it may not finish its root.
	if r.isStart() && !r.searchedRestriction {
		steps = stepsBeforeSolver * len(r.in.Passengers)
	}
	return r.searchFor(ctx, steps)
}

// searchFor takes 0 steps for a search of the full length.
func (r *ridematchRun) searchFor(ctx context.Context, steps int) (*ridematch.Solution, error) {
	return ruin.Ridematch(ctx, r.pruned, ruin.Options{
		Seed: r.opts.Seed, Threads: r.opts.Threads, Start: r.incumbent, Steps: steps, Improved: r.reportObjective,
	})
}

func (r *ridematchRun) prove(ctx context.Context) error {
	stalled, err := r.tryProof(ctx)
	if err != nil || !stalled || r.finalBound() == r.objective {
		return err
	}
	r.enterStage("search")
	solution, err := r.searchFor(ctx, 0)
	if err != nil {
		return err
	}
	if err := r.submit(solution); err != nil || ctx.Err() != nil {
		return err
	}
	r.enterStage(r.method.name)
	return r.accountRounded(branchprice.Ridematch(ctx, r.pruned, r.incumbent, r.exactOptions()))
}

// tryProof runs branch-and-price, and reports whether that stalled.
// With no time limit nothing is lost by waiting, and a cold start is to get no help.
func (r *ridematchRun) tryProof(ctx context.Context) (stalled bool, err error) {
	opts := r.exactOptions()
	trialCtx, stop := context.WithCancel(ctx)
	defer stop()
	if deadline, limited := ctx.Deadline(); limited && !r.isColdStart() {
		watched := &trial{start: -r.objective, objective: -r.objective, bound: -r.bound}
		opts.Progress = func(objective, bound float64) {
			watched.update(objective, bound)
			r.report(objective, bound)
		}
		verdict := time.AfterFunc(time.Duration(trialShare*float64(time.Until(deadline))), func() {
			if watched.hasStalled() {
				stop()
			}
		})
		defer verdict.Stop()
	}
	err = r.accountRounded(branchprice.Ridematch(trialCtx, r.pruned, r.incumbent, opts))
	pricerGaveUp := r.limit == lp.IterationLimit && !r.isColdStart()
	return (trialCtx.Err() != nil || pricerGaveUp) && ctx.Err() == nil, err
}

// trial follows the progress of branch-and-price from a start, whose objective is -Inf if there is none.
type trial struct {
	mutex                   sync.Mutex
	start, objective, bound float64
}

func (t *trial) update(objective, bound float64) {
	t.mutex.Lock()
	defer t.mutex.Unlock()
	if objective > t.objective {
		t.objective = objective
	}
	t.bound = min(t.bound, bound)
}

// hasStalled reports whether the plan has gained less than it may still gain. Branch-and-price is then poor at finding
// plans for this instance, as it is with many seats or thousands of people.
func (t *trial) hasStalled() bool {
	t.mutex.Lock()
	defer t.mutex.Unlock()
	return math.IsInf(t.objective, -1) || t.objective-t.start < t.bound-t.objective
}
