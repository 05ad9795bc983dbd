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
	town   *pruning.Network
	pruned *pruning.Pruned
	// mostServed is the most passengers that pruning leaves room for.
	mostServed int
}

func (r *ridematchRun) prunedInstance() any { return r.pruned }

func (r *ridematchRun) prune(ctx context.Context) (err error) {
	if r.town, err = pruning.NewNetwork(r.in); err != nil {
		return err
	}
	if r.record.Instance = r.in.Name; r.incumbent != nil {
		r.incumbent = r.town.Describe(r.incumbent)
	}
	r.display = func(p Progress) Progress { return Progress{p.Stage, p.Objective, r.town.RoundBound(p.Bound)} }
	r.limitServed(r.town.MaxServed())
	network, err := r.town.Prune(ctx, pruning.Options{KeepAll: r.opts.NoPrune, Threads: r.opts.Threads})
	if err == nil && r.opts.Keep != nil {
		err = network.Keep(r.incumbent, r.opts.Keep)
	}
	if err != nil {
		return err
	}
	r.pruned = network
	r.limitServed(min(r.mostServed, network.MaxServed()))
	r.recordPairs(network)
	return nil
}

func (r *ridematchRun) limitServed(most int) {
	r.mostServed = most
	r.raiseBound(-r.town.Bound(most))
}

func (r *ridematchRun) recordPairs(network *pruning.Pruned) {
	r.record.Pruning = &results.Pruning{Before: results.Size{Pairs: r.town.NumDrivers() * r.town.NumPassengers()}}
	for k := range r.town.NumDrivers() {
		r.record.Pruning.After.Pairs += len(network.CandidatePassengers(k))
	}
}

func (r *ridematchRun) quickBound(context.Context) float64 { return -r.town.Bound(r.mostServed) }

func (r *ridematchRun) arcModel(variant arcflow.Variant) *modelBuilder[ridematch.Solution] {
	return &modelBuilder[ridematch.Solution]{
		build: func(ctx context.Context, _ *ridematch.Solution) (compact[ridematch.Solution], error) {
			return arcflow.Build(ctx, r.pruned, variant)
		},
	}
}

// checkArcModel refuses an instance that the model on arcs can't take.
func (r *ridematchRun) checkArcModel(variant arcflow.Variant) func(context.Context) error {
	return func(ctx context.Context) error {
		return arcflow.Vet(ctx, r.in, pruning.Options{KeepAll: r.opts.NoPrune}, variant)
	}
}

// recordArcModelSizes shows what pruning saves in the model on arcs, for a run that has a solver.
func (r *ridematchRun) recordArcModelSizes(variant arcflow.Variant) func(context.Context) error {
	return func(ctx context.Context) error {
		if r.record.Solver == nil {
			return nil
		}
		after, err := arcflow.Size(ctx, r.pruned, variant)
		if err != nil {
			return err
		}
		r.record.Pruning.Before.Model = new(arcflow.UnprunedSize(r.pruned, variant))
		r.record.Pruning.After.Model = &after
		return nil
	}
}

func (r *ridematchRun) greedy(ctx context.Context) (*ridematch.Solution, error) {
	return insertion.Greedy(ctx, r.pruned, r.incumbent)
}

func (r *ridematchRun) ils(ctx context.Context) (*ridematch.Solution, error) {
	return ils.Ridematch(ctx, r.pruned, ils.Options{Seed: r.opts.Seed, Start: r.incumbent, Improved: r.reportObjective})
}

func (r *ridematchRun) grasp(ctx context.Context) (*ridematch.Solution, error) {
	return grasp.Ridematch(ctx, r.pruned, grasp.Options{Seed: r.opts.Seed, Start: r.incumbent, Improved: r.reportObjective})
}

func (r *ridematchRun) genetic(pointSearch bool) func(context.Context) (*ridematch.Solution, error) {
	return func(ctx context.Context) (*ridematch.Solution, error) {
		return genetic.Ridematch(ctx, r.pruned, genetic.Options{Seed: r.opts.Seed, Start: r.incumbent, PointSearch: pointSearch, Improved: r.reportObjective})
	}
}

const (
	// stepsBeforeSolver is the length of the search that starts a solver, per passenger.
	stepsBeforeSolver = 5
	// carSeats is the most for which pricing is sure to be quick. Past it, the search may give the only plan.
	carSeats = 7
)

func (r *ridematchRun) search(ctx context.Context) (*ridematch.Solution, error) {
	opts := ruin.Options{Seed: r.opts.Seed, Threads: r.opts.Threads, Start: r.incumbent, Improved: r.reportObjective}
	hasVans := slices.ContainsFunc(r.in.Drivers, func(d ridematch.Driver) bool { return d.Seats > carSeats })
	if r.isStart() && !hasVans { // branch-and-price makes better use of the time
		opts.Steps = stepsBeforeSolver * len(r.in.Passengers)
	}
	return ruin.Ridematch(ctx, r.pruned, opts)
}

func (r *ridematchRun) solveProgram(ctx context.Context) error {
	model, err := r.buildModel(ctx)
	if err != nil {
		return err
	}
	return r.accountRounded(model.Solve(ctx, r.incumbent, r.exactOptions()))
}

func (r *ridematchRun) prove(ctx context.Context) error {
	return r.accountRounded(branchprice.Ridematch(ctx, r.pruned, r.incumbent, r.exactOptions()))
}

func (r *ridematchRun) accountRounded(s *ridematch.Solution, outcome formulation.Outcome, err error) error {
	if err == nil && outcome.Bound == -lp.Inf { // driving alone is always a solution
		err = fmt.Errorf("%w: %s calls the model infeasible", lp.ErrFailed, r.opts.Solver.Name())
	}
	outcome.Bound = r.town.RoundBound(outcome.Bound)
	return r.takeOutcome(s, outcome, err)
}
