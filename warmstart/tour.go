package warmstart

import (
	"context"

	"github.com/carona/carona/formulation"
	"github.com/carona/carona/formulation/backtrack"
	"github.com/carona/carona/formulation/branchbound"
	"github.com/carona/carona/formulation/loadflow"
	"github.com/carona/carona/heuristics/anneal"
	"github.com/carona/carona/heuristics/beam"
	"github.com/carona/carona/instances/tour"
	"github.com/carona/carona/instances/tour/pruning"
	"github.com/carona/carona/internal/tolerance"
	"github.com/carona/carona/results"
)

type tourRun struct {
	run[tour.Solution]
	in     *tour.Instance
	pruned *pruning.Pruned
	trip   *pruning.Pruned
}

func (r *tourRun) prunedInstance() any { return r.pruned }

func (r *tourRun) prune(ctx context.Context) (err error) {
	r.record.Instance = r.in.Name
	if r.pruned, err = pruning.Prune(ctx, r.in, pruning.Options{KeepAll: r.opts.NoPrune}); err != nil {
		return err
	}
	r.trip = r.pruned
	r.step = tolerance.Step(r.trip.Grain)
	r.record.Pruning = &results.Pruning{Before: results.Size{Pairs: len(r.in.Passengers)}, After: results.Size{Pairs: r.trip.Takeable()}}
	return nil
}

// promptCities is the most for which a first bound is quick enough to be worth finding when time is up.
const promptCities = 500

func (r *tourRun) quickBound(ctx context.Context) float64 {
	if r.incumbent == nil || ctx.Err() != nil && r.trip.Cities > promptCities { // the ascent needs a value to aim for
		return 0
	}
	return max(0, pruning.Relax(r.trip, r.objective, ctx.Done()).Bound)
}

func (r *tourRun) model(subtours formulation.Subtours) *modelBuilder[tour.Solution] {
	return &modelBuilder[tour.Solution]{
		build: func(ctx context.Context, known *tour.Solution) (compact[tour.Solution], error) {
			return loadflow.Build(ctx, r.pruned, subtours, known)
		},
		unprunedSize: func() formulation.Size { return loadflow.UnprunedSize(r.pruned, subtours) },
	}
}

func (r *tourRun) backtrack(ctx context.Context) error {
	return r.takeOutcome(backtrack.Tour(ctx, r.pruned, r.incumbent, r.exactOptions()))
}

func (r *tourRun) annealing(variant func(context.Context, *pruning.Pruned, anneal.Options) (*tour.Solution, error)) func(context.Context) (*tour.Solution, error) {
	return func(ctx context.Context) (*tour.Solution, error) {
		return variant(ctx, r.pruned, anneal.Options{Seed: r.opts.Seed, Start: r.incumbent, Improved: r.reportObjective})
	}
}

func (r *tourRun) search(ctx context.Context) (*tour.Solution, error) {
	return beam.Tour(ctx, r.pruned, beam.TourOptions{
		Seed: r.opts.Seed, Start: r.incumbent, Threads: r.opts.Threads, Brief: r.method.briefStart, Improved: r.reportObjective,
	})
}

func (r *tourRun) checkModelSize(subtours formulation.Subtours) func(context.Context) error {
	return func(context.Context) error { return loadflow.Vet(r.pruned, subtours) }
}

func (r *tourRun) checkBacktrackSize(context.Context) error { return backtrack.Vet(r.pruned) }

// plainTourCities is the size past which cuts prove a tour with no passengers sooner than branching does.
const plainTourCities = 60

// prove branches where it can, and otherwise uses the DFJ model.
func (r *tourRun) prove(ctx context.Context) error {
	if ctx.Err() != nil && r.incumbent != nil {
		return nil
	}
	trip, modelFits := r.trip, loadflow.Vet(r.pruned, formulation.DFJ) == nil
	switch {
	case trip.FitsTree() && (trip.Takeable() > 0 || trip.Cities <= plainTourCities || !modelFits || !r.hasSolver()):
		return r.takeOutcome(branchbound.Tour(ctx, r.pruned, r.incumbent, r.exactOptions()))
	case r.incumbent != nil && r.finalBound() == r.objective:
		return nil
	case !modelFits:
		r.warn("this tour comes from a heuristic: there are too many ways to load the car for any exact method")
		return nil
	}
	if err := r.loadSolver(); err != nil || r.opts.Solver == nil {
		return err
	}
	return r.solveModel(ctx)
}
