package warmstart

import (
	"cmp"
	"context"
	"fmt"

	"github.com/carona/carona/formulation"
	"github.com/carona/carona/formulation/branchprice"
	"github.com/carona/carona/formulation/hubflow"
	"github.com/carona/carona/heuristics/insertion"
	"github.com/carona/carona/heuristics/ruin"
	"github.com/carona/carona/heuristics/sisr"
	"github.com/carona/carona/instances/commute"
	"github.com/carona/carona/instances/commute/pruning"
	"github.com/carona/carona/internal/parallel"
	"github.com/carona/carona/lp"
	"github.com/carona/carona/results"
)

type commuteRun struct {
	run[commute.Solution]
	in *commute.Instance
	// pruned and network are nil if time ran out first.
	pruned  *pruning.Pruned
	network *pruning.Pruned
}

func (r *commuteRun) prunedInstance() any { return r.pruned }

const (
	paperIterations, paperAlpha = 10_000, 0.05
	// mostPriced is the most riders whose master LP can be solved in minutes.
	mostPriced = 2_000
	// mostInFlow is the most passengers whose legs are worth measuring for a compact model.
	mostInFlow = 1_000
)

func (r *commuteRun) prune(ctx context.Context) (err error) {
	in, passengers := r.in, len(r.in.Passengers)
	if r.record.Instance = in.Name; in.Validate() == nil && in.AssumesSpeed() {
		r.warn(`the instance has no "speed_kmh", so roads that have no time are driven at %v km/h`, in.Speed())
	}
	if r.pruned, err = pruning.Prune(ctx, in, pruning.Options{KeepAll: r.opts.NoPrune, Threads: r.opts.Threads}); err != nil {
		return err
	}
	r.network = r.pruned
	r.record.Pruning = &results.Pruning{Before: results.Size{Pairs: passengers * max(passengers-1, 0)}, After: results.Size{Pairs: r.network.Legs}}
	if r.bonus = r.network.Bonus; r.bonus > 0 {
		r.display = r.showProfit
	}
	if r.incumbent != nil { // a start is scored again, with its bonuses
		r.updateIncumbent(r.incumbent, r.checked)
	}
	return nil
}

func (r *commuteRun) quickBound(context.Context) float64 { return -r.network.Bound() }

func (r *commuteRun) flowModel() *modelBuilder[commute.Solution] {
	return &modelBuilder[commute.Solution]{
		build: func(ctx context.Context, _ *commute.Solution) (compact[commute.Solution], error) {
			return hubflow.Build(ctx, r.pruned)
		},
	}
}

func (r *commuteRun) checkFlowPassengers(context.Context) error {
	if passengers := len(r.in.Passengers); passengers > mostInFlow {
		return fmt.Errorf("%w: %d passengers are over its limit of %d", formulation.ErrTooLarge, passengers, mostInFlow)
	}
	return nil
}

func (r *commuteRun) checkFlowSize(context.Context) error { return hubflow.Vet(r.pruned) }

// fallback is the empty plan, which is one unless someone is required.
func (*commuteRun) fallback() *commute.Solution { return &commute.Solution{} }

// complete drops a heuristic's solution if it lacks required passengers, and notes who they are.
func (r *commuteRun) complete(heuristic func(context.Context) (*commute.Solution, error)) func(context.Context) (*commute.Solution, error) {
	return func(ctx context.Context) (*commute.Solution, error) {
		if r.network.Hopeless() != "" {
			return nil, nil
		}
		s, err := heuristic(ctx)
		if s == nil {
			return nil, err
		}
		if lacking := requiredBesides(r.in, s.Routes); lacking != nil {
			r.record.Reason = "the nearest to a plan that was found leaves out " + pruning.Name(lacking)
			return nil, err
		}
		return s, err
	}
}

func (r *commuteRun) construct(ctx context.Context) (*commute.Solution, error) {
	return insertion.Construct(ctx, r.pruned, r.incumbent)
}

func (r *commuteRun) ruin(ctx context.Context) (*commute.Solution, error) {
	s, iterations, err := ruin.Commute(ctx, r.pruned, ruin.CommuteOptions{
		Seed: r.opts.Seed, Start: r.incumbent, Improved: r.reportObjective,
		Iterations: cmp.Or(r.opts.Iterations, paperIterations), ThresholdAlpha: *cmp.Or(r.opts.ThresholdAlpha, new(paperAlpha)),
	})
	r.record.Iterations = new(int64(iterations))
	return s, err
}

// search takes all the time, even as a start, if no exact method will be able to follow it.
func (r *commuteRun) search(ctx context.Context) (*commute.Solution, error) {
	if r.hasSolver() {
		if err := r.loadSolver(); err != nil {
			return nil, err
		}
	}
	brief := r.isStart() && r.opts.Solver != nil && len(r.network.Riders) <= mostPriced
	if brief {
		var cancel context.CancelFunc
		ctx, cancel = parallel.ShareTime(ctx, 3)
		defer cancel()
	}
	found, err := sisr.Commute(ctx, r.pruned, sisr.Options{
		Seed: r.opts.Seed, Start: r.incumbent, Solver: r.opts.Solver, Brief: brief, Threads: r.opts.Threads, Improved: r.reportObjective,
	})
	if r.record.Iterations = &found.Steps; found.Hurried {
		r.limit = lp.TimeLimit
	}
	return found.Solution, err
}

func (r *commuteRun) prove(ctx context.Context) error {
	if len(r.network.Riders) > mostPriced {
		r.warn("past %d passengers, this plan comes from a heuristic and its bound is a rough one", mostPriced)
		return nil
	}
	if err := r.loadSolver(); err != nil || r.opts.Solver == nil {
		return err
	}
	return r.takeOutcome(branchprice.Commute(ctx, r.pruned, r.incumbent, r.exactOptions()))
}
