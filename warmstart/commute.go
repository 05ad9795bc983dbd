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
	"github.com/carona/carona/internal/shuttle"
	"github.com/carona/carona/lp"
	"github.com/carona/carona/results"
)

type (
	commuteRun    = routeRun[pruning.Pruned, commute.Solution]
	commuteMethod = routeMethod[pruning.Pruned, commute.Solution]
)

var commuteProblem = routeProblem[*commute.Instance, pruning.Pruned, commute.Solution]{
	methods: []commuteMethod{
		{name: "construct", heuristic: complete(func(ctx context.Context, r *commuteRun) (*commute.Solution, error) {
			return insertion.Construct(ctx, r.pruned, r.best)
		})},
		{name: "ruin", heuristic: complete(ruinCommute)},
		{name: "search", heuristic: complete(searchCommute)},
		{name: "flow", needsSolver: true, sharesTime: true, vet: hubflow.Vet, heuristic: complete(searchCommute), exact: func(ctx context.Context, r *commuteRun) error {
			return r.solveCompact(ctx, formulation.MTZ, nil)
		}},
		{name: "exact", sharesTime: true, heuristic: complete(searchCommute), exact: proveCommute},
	},
	exportable: "flow",
	prune:      pruneCommute,
	bound:      func(_ context.Context, r *commuteRun) float64 { return -network(r).Bound() },
	build: func(ctx context.Context, p *pruning.Pruned, _ formulation.Subtours, _ *commute.Solution) (compact[commute.Solution], error) {
		return hubflow.Build(ctx, p)
	},
	describe: describeCommute,
}

const (
	paperIterations, paperAlpha = 10_000, 0.05
	// mostPriced is the most riders whose master LP can be solved in minutes.
	mostPriced = 2_000
)

func network(r *commuteRun) *shuttle.Network { return (*shuttle.Network)(r.pruned) }

func pruneCommute(ctx context.Context, in *commute.Instance, r *commuteRun) (err error) {
	if r.record.Instance = in.Name; in.Validate() == nil && in.AssumesSpeed() {
		r.record.Warnings = append(r.record.Warnings, fmt.Sprintf(`the instance has no "speed_kmh", so roads that have no time are driven at %v km/h`, in.Speed()))
	}
	if r.pruned, err = pruning.Prune(ctx, in, pruning.Options{KeepAll: r.opts.NoPrune, Threads: r.opts.Threads}); err != nil {
		if ctx.Err() != nil && r.opts.Start == nil {
			_ = r.keep(&commute.Solution{}) // the empty plan is one unless someone is required
		}
		return err
	}
	n, passengers := network(r), len(in.Passengers)
	r.record.Pruning = &results.Pruning{Before: results.Size{Pairs: passengers * max(passengers-1, 0)}, After: results.Size{Pairs: n.Legs}}
	if r.bonus = n.Bonus; n.Bonus > 0 {
		r.display = func(p Progress) Progress { return showProfit(n, p) }
	}
	return nil
}

// complete drops a heuristic's solution if it lacks required passengers, and notes who they are.
func complete(heuristic func(context.Context, *commuteRun) (*commute.Solution, error)) func(context.Context, *commuteRun) (*commute.Solution, error) {
	return func(ctx context.Context, r *commuteRun) (*commute.Solution, error) {
		if network(r).Hopeless() != "" {
			return nil, nil
		}
		s, err := heuristic(ctx, r)
		if err != nil {
			return nil, err
		}
		if lacking := requiredBesides(network(r).Instance, s.Routes); lacking != nil {
			r.record.Reason = "the nearest to a plan that was found leaves out " + shuttle.Name(lacking)
			return nil, nil
		}
		return s, nil
	}
}

func ruinCommute(ctx context.Context, r *commuteRun) (*commute.Solution, error) {
	s, iterations, err := ruin.Commute(ctx, r.pruned, ruin.CommuteOptions{
		Seed: r.opts.Seed, Start: r.best, Improved: r.reportObjective,
		Iterations: cmp.Or(r.opts.Iterations, paperIterations), ThresholdAlpha: *cmp.Or(r.opts.ThresholdAlpha, new(paperAlpha)),
	})
	r.record.Iterations = new(int64(iterations))
	return s, err
}

// searchCommute takes all the time, even as a start, if no exact method will be able to follow it.
func searchCommute(ctx context.Context, r *commuteRun) (*commute.Solution, error) {
	if hasSolver(r.opts) {
		if err := findSolver(&r.opts, r.record); err != nil {
			return nil, err
		}
	}
	brief := r.isStart() && r.opts.Solver != nil && len(network(r).Riders) <= mostPriced
	if brief {
		var cancel context.CancelFunc
		ctx, cancel = parallel.ShareTime(ctx, 3)
		defer cancel()
	}
	found, err := sisr.Commute(ctx, r.pruned, sisr.Options{
		Seed: r.opts.Seed, Start: r.best, Solver: r.opts.Solver, Brief: brief, Threads: r.opts.Threads, Improved: r.reportObjective,
	})
	if r.record.Iterations = &found.Steps; found.Hurried {
		r.limit = lp.TimeLimit
	}
	return found.Solution, err
}

func proveCommute(ctx context.Context, r *commuteRun) error {
	if len(network(r).Riders) > mostPriced {
		r.record.Warnings = append(r.record.Warnings, fmt.Sprintf("past %d passengers, this plan comes from a heuristic and its bound is a rough one", mostPriced))
		return nil
	}
	if err := findSolver(&r.opts, r.record); err != nil || r.opts.Solver == nil {
		return err
	}
	return r.account(branchprice.Commute(ctx, r.pruned, r.best, r.solving()))
}
