package warmstart

import (
	"cmp"
	"context"
	"errors"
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
	// pruned is nil if time ran out first.
	pruned *pruning.Pruned
	goal   pruning.Objective
	// lacking is the required passengers whom a heuristic's best attempt left out.
	lacking []int
}

type (
	commuteHeuristic func(context.Context) (*commute.Solution, error)
	commuteExact     func(formulation.Options) (*commute.Solution, formulation.Outcome, error)
)

func (r *commuteRun) prunedInstance() any { return r.pruned }

const (
	// defaultThresholdAlpha is within the range that Lima and Saúde tried.
	defaultThresholdAlpha = 0.05
	// mostPriced is the most riders whose master LP can be solved in minutes.
	mostPriced = 2_000
	// mostInFlow is the most passengers whose legs are worth measuring for a compact model.
	mostInFlow = 1_000
)

func (r *commuteRun) prune(ctx context.Context) (err error) {
	in := r.in
	r.record.Instance = in.Name
	if in.Validate() == nil && in.AssumesSpeed() {
		r.warn(`the instance has no "speed_kmh", so roads that have no time are driven at %v km/h`, in.Speed())
	}
	r.pruned, err = pruning.Prune(ctx, in, pruning.Options{KeepAll: r.opts.NoPrune, Threads: r.opts.Threads})
	if err != nil {
		return err
	}
	passengers := len(in.Passengers)
	r.record.Pruning = &results.Pruning{
		Before: results.Size{Pairs: passengers * max(passengers-1, 0)},
		After:  results.Size{Pairs: r.pruned.Pairs()},
	}
	r.goal = r.pruned.Objective()
	r.bonus = r.goal.Bonus
	if r.bonus > 0 {
		r.display = r.showProfit
	}
	if r.incumbent != nil { // a start is scored again, with its bonuses
		r.updateIncumbent(r.incumbent, r.checked)
	}
	return nil
}

func (r *commuteRun) quickBound(context.Context) float64 { return -r.pruned.Bound() }

// fallback is the empty plan, which is one unless someone is required.
func (*commuteRun) fallback() *commute.Solution { return &commute.Solution{} }

// complete drops a heuristic's solution if it lacks required passengers, and notes who they are.
func (r *commuteRun) complete(heuristic commuteHeuristic) commuteHeuristic {
	return func(ctx context.Context) (*commute.Solution, error) {
		if r.pruned.Infeasible() {
			return nil, nil
		}
		s, err := heuristic(ctx)
		if s == nil {
			return nil, err
		}
		r.lacking = requiredBesides(r.in, s.Routes)
		if r.lacking != nil {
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
		Seed:           r.opts.Seed,
		Start:          r.incumbent,
		Iterations:     r.opts.Iterations,
		ThresholdAlpha: *cmp.Or(r.opts.ThresholdAlpha, new(defaultThresholdAlpha)),
		Improved:       r.reportObjective,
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
	brief := r.isStart() && r.opts.Solver != nil && len(r.pruned.Riders()) <= mostPriced
	if brief {
		var cancel context.CancelFunc
		ctx, cancel = parallel.ShareTime(ctx, 3)
		defer cancel()
	}
	found, err := sisr.Commute(ctx, r.pruned, sisr.Options{
		Seed:     r.opts.Seed,
		Start:    r.incumbent,
		Solver:   quiet(r.opts.Solver),
		Brief:    brief,
		Threads:  r.opts.Threads,
		Improved: r.reportObjective,
	})
	r.record.Iterations = &found.Steps
	if found.Hurried {
		r.limit = lp.TimeLimit
	}
	if found.Solution != nil && errors.Is(err, lp.ErrFailed) { // the plan is sound, and the run can go on from it
		r.warn("the search went on without set packing: %v", err)
		return found.Solution, nil
	}
	return found.Solution, err
}

func (r *commuteRun) prove(ctx context.Context) error {
	if len(r.pruned.Riders()) > mostPriced {
		r.warn("past %d passengers, this plan comes from a heuristic and its bound is a rough one", mostPriced)
		return nil
	}
	if err := r.loadSolver(); err != nil || r.opts.Solver == nil {
		return err
	}
	solve := func(opts formulation.Options) (*commute.Solution, formulation.Outcome, error) {
		return branchprice.Commute(ctx, r.pruned, r.incumbent, opts)
	}
	return r.takeOutcome(r.inScores(solve, r.exactOptions()))
}

// inScores runs an exact method. For the goal of serving the most, the method speaks of profits. Its progress is then
// shown as it is, and its bound gets back the bonuses that the run's scores have.
func (r *commuteRun) inScores(
	solve commuteExact, opts formulation.Options,
) (*commute.Solution, formulation.Outcome, error) {
	if r.bonus > 0 {
		opts.Progress = func(profit, bound float64) {
			if r.opts.Progress != nil {
				r.opts.Progress(Progress{Stage: r.reported.Stage, Objective: profit, Bound: bound})
			}
		}
	}
	solution, outcome, err := solve(opts)
	if outcome.MostServed != nil {
		outcome.Bound = r.goal.Join(*outcome.MostServed, outcome.Bound)
		outcome.MostServed = nil // describe works it out from the best of all bounds
	}
	return solution, outcome, err
}

// commuteFlow is the compact model, with its bounds as scores.
type commuteFlow struct {
	*hubflow.Model
	run *commuteRun
}

func (f commuteFlow) Solve(
	ctx context.Context, start *commute.Solution, opts formulation.Options,
) (*commute.Solution, formulation.Outcome, error) {
	solve := func(opts formulation.Options) (*commute.Solution, formulation.Outcome, error) {
		return f.Model.Solve(ctx, start, opts)
	}
	return f.run.inScores(solve, opts)
}

func (r *commuteRun) flowModel() *modelBuilder[commute.Solution] {
	return &modelBuilder[commute.Solution]{
		build: func(ctx context.Context, _ *commute.Solution) (program[commute.Solution], error) {
			model, err := hubflow.Build(ctx, r.pruned)
			return commuteFlow{model, r}, err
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
