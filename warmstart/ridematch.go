package warmstart

import (
	"context"
	"fmt"
	"slices"

	"github.com/carona/carona/formulation"
	"github.com/carona/carona/formulation/arcflow"
	"github.com/carona/carona/formulation/branchprice"
	"github.com/carona/carona/heuristics/genetic"
	"github.com/carona/carona/heuristics/grasp"
	"github.com/carona/carona/heuristics/ils"
	"github.com/carona/carona/heuristics/insertion"
	"github.com/carona/carona/heuristics/ruin"
	"github.com/carona/carona/instances/ridematch"
	"github.com/carona/carona/instances/ridematch/pruning"
	"github.com/carona/carona/lp"
	"github.com/carona/carona/results"
)

type ridematchRun struct {
	run[ridematch.Solution]
	in     *ridematch.Instance
	town   *pruning.Town
	pruned *pruning.Pruned
	// mostServed is the most passengers that pruning leaves room for.
	mostServed int
}

func (r *ridematchRun) methods() []method[ridematch.Solution] {
	return []method[ridematch.Solution]{
		{name: "greedy", heuristic: r.greedy},
		{name: "ils", heuristic: r.ils},
		{name: "grasp", heuristic: r.grasp},
		{name: "ga", heuristic: r.evolution(false)},
		{name: "ga-ls", heuristic: r.evolution(true)},
		{name: "search", heuristic: r.search},
		// The paper's pipeline lets its ILS finish.
		{name: "flow", heuristic: r.ils, exact: r.solveProgram, start: "ils", sharesTime: true, needsSolver: true, exportable: true},
		{name: "dfj", heuristic: r.ils, exact: r.solveProgram, start: "ils", sharesTime: true, needsSolver: true},
		{name: "exact", heuristic: r.search, exact: r.prove, needsSolver: true},
	}
}

func (r *ridematchRun) prune(ctx context.Context) (err error) {
	if name := r.method.name; r.opts.Keep != nil && name != "search" && name != defaultMethod {
		return fmt.Errorf("%s can't keep pairings; the methods search and exact can", name)
	}
	if r.town, err = pruning.NewTown(r.in); err != nil {
		return err
	}
	if r.record.Instance = r.in.Name; r.best != nil {
		r.best = r.town.Redescribe(r.best)
	}
	r.display = func(p Progress) Progress { return Progress{p.Stage, p.Objective, r.town.RoundBound(p.Bound)} }
	r.limitServed(r.town.MostServed())
	if r.isStart() && r.method.name != defaultMethod {
		if err := arcflow.Vet(ctx, r.in, pruning.Options{KeepAll: r.opts.NoPrune}, r.variant()); err != nil {
			return err
		}
	}
	network, err := pruning.NewNetwork(ctx, r.town, !r.opts.NoPrune, r.opts.Threads)
	if err == nil && r.opts.Keep != nil {
		err = network.Keep(r.best, r.opts.Keep)
	}
	if err != nil {
		return err
	}
	r.pruned = network
	r.limitServed(min(r.mostServed, network.MostServed()))
	return r.recordSizes(ctx, network)
}

func (r *ridematchRun) limitServed(most int) {
	r.mostServed = most
	r.raise(-r.town.Bound(most))
}

func (r *ridematchRun) recordSizes(ctx context.Context, network *pruning.Pruned) error {
	sizes := &results.Pruning{Before: results.Size{Pairs: r.town.Drivers() * r.town.Passengers()}}
	for k := range r.town.Drivers() {
		sizes.After.Pairs += len(network.CandidatesOf(k))
	}
	if r.record.Pruning = sizes; r.record.Solver == nil {
		return nil
	}
	after, err := arcflow.Size(ctx, r.pruned, r.variant())
	if err == nil {
		sizes.Before.Model, sizes.After.Model = new(arcflow.UnprunedSize(r.pruned, r.variant())), &after
	}
	return err
}

func (r *ridematchRun) quickBound(context.Context) float64 { return -r.town.Bound(r.mostServed) }

// variant is the method's own model or, if it has none, the one that export writes.
func (r *ridematchRun) variant() arcflow.Variant {
	if r.method.name == "dfj" {
		return arcflow.DFJ
	}
	return arcflow.Flow
}

func (r *ridematchRun) build(ctx context.Context, _ formulation.Subtours, _ *ridematch.Solution) (compact[ridematch.Solution], error) {
	return arcflow.Build(ctx, r.pruned, r.variant())
}

func (r *ridematchRun) greedy(ctx context.Context) (*ridematch.Solution, error) {
	return insertion.Greedy(ctx, r.pruned, r.best)
}

func (r *ridematchRun) ils(ctx context.Context) (*ridematch.Solution, error) {
	return ils.Ridematch(ctx, r.pruned, ils.Options{Seed: r.opts.Seed, Start: r.best, Improved: r.reportObjective})
}

func (r *ridematchRun) grasp(ctx context.Context) (*ridematch.Solution, error) {
	return grasp.Ridematch(ctx, r.pruned, grasp.Options{Seed: r.opts.Seed, Start: r.best, Improved: r.reportObjective})
}

func (r *ridematchRun) evolution(pointSearch bool) func(context.Context) (*ridematch.Solution, error) {
	return func(ctx context.Context) (*ridematch.Solution, error) {
		return genetic.Ridematch(ctx, r.pruned, genetic.Options{Seed: r.opts.Seed, Start: r.best, PointSearch: pointSearch, Improved: r.reportObjective})
	}
}

const (
	// stepsBeforeSolver is the length of the search that starts a solver, per passenger.
	stepsBeforeSolver = 5
	// carSeats is the most for which pricing is sure to be quick. Past it, the search may give the only plan.
	carSeats = 7
)

func (r *ridematchRun) search(ctx context.Context) (*ridematch.Solution, error) {
	opts := ruin.Options{Seed: r.opts.Seed, Threads: r.opts.Threads, Start: r.best, Improved: r.reportObjective}
	hasVans := slices.ContainsFunc(r.in.Drivers, func(d ridematch.Driver) bool { return d.Seats > carSeats })
	if r.isStart() && !hasVans { // branch-and-price makes better use of the time
		opts.Steps = stepsBeforeSolver * len(r.in.Passengers)
	}
	return ruin.Ridematch(ctx, r.pruned, opts)
}

func (r *ridematchRun) solveProgram(ctx context.Context) error {
	model, err := r.build(ctx, formulation.MTZ, nil)
	if err != nil {
		return suggestDefault(err)
	}
	return r.accountRounded(model.Solve(ctx, r.best, r.solving()))
}

func (r *ridematchRun) prove(ctx context.Context) error {
	return r.accountRounded(branchprice.Ridematch(ctx, r.pruned, r.best, r.solving()))
}

func (r *ridematchRun) accountRounded(s *ridematch.Solution, outcome formulation.Outcome, err error) error {
	if err == nil && outcome.Bound == -lp.Inf { // driving alone is always a solution
		return fmt.Errorf("%w: %s calls the model infeasible", lp.ErrFailed, r.opts.Solver.Name())
	}
	outcome.Bound = r.town.RoundBound(outcome.Bound)
	return r.account(s, outcome, err)
}
