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
	"github.com/carona/carona/results"
)

type tourRun struct {
	run[tour.Solution]
	in     *tour.Instance
	pruned *pruning.Pruned
	trip   *pruning.Pruned
}

func (r *tourRun) methods() []method[tour.Solution] {
	return []method[tour.Solution]{
		{name: "backtrack", exact: r.backtrack, vet: func() error { return backtrack.Vet(r.pruned) }},
		{name: "saop", heuristic: r.annealing(anneal.SAop)},
		{name: "sabl", heuristic: r.annealing(anneal.SABL)},
		{name: "mtz", heuristic: r.search, exact: r.program(formulation.MTZ), vet: r.vetProgram(formulation.MTZ), needsSolver: true, exportable: true},
		{name: "dfj", heuristic: r.search, exact: r.program(formulation.DFJ), vet: r.vetProgram(formulation.DFJ), needsSolver: true},
		{name: "search", heuristic: r.search},
		{name: "exact", heuristic: r.search, exact: r.prove},
	}
}

func (r *tourRun) prune(ctx context.Context) (err error) {
	r.record.Instance = r.in.Name
	if r.pruned, err = pruning.Prune(ctx, r.in, pruning.Options{KeepAll: r.opts.NoPrune}); err != nil {
		return err
	}
	r.trip = r.pruned
	r.grain = r.trip.Grain
	r.record.Pruning = &results.Pruning{Before: results.Size{Pairs: len(r.in.Passengers)}, After: results.Size{Pairs: r.trip.Takeable()}}
	return nil
}

// promptCities is the most for which a first bound is quick enough to be worth finding when time is up.
const promptCities = 500

func (r *tourRun) quickBound(ctx context.Context) float64 {
	if r.best == nil || ctx.Err() != nil && r.trip.Cities > promptCities { // the ascent needs a value to aim for
		return 0
	}
	return max(0, pruning.Relax(r.trip, r.objective, ctx.Done()).Bound)
}

func (r *tourRun) build(ctx context.Context, subtours formulation.Subtours, known *tour.Solution) (compact[tour.Solution], error) {
	return loadflow.Build(ctx, r.pruned, subtours, known)
}

func (r *tourRun) backtrack(ctx context.Context) error {
	return r.account(backtrack.Tour(ctx, r.pruned, r.best, r.solving()))
}

func (r *tourRun) annealing(variant func(context.Context, *pruning.Pruned, anneal.Options) (*tour.Solution, error)) func(context.Context) (*tour.Solution, error) {
	return func(ctx context.Context) (*tour.Solution, error) {
		return variant(ctx, r.pruned, anneal.Options{Seed: r.opts.Seed, Start: r.best, Improved: r.reportObjective})
	}
}

func (r *tourRun) search(ctx context.Context) (*tour.Solution, error) {
	return beam.Tour(ctx, r.pruned, beam.TourOptions{
		Seed: r.opts.Seed, Start: r.best, Threads: r.opts.Threads, Brief: r.method.name == defaultMethod, Improved: r.reportObjective,
	})
}

func (r *tourRun) vetProgram(subtours formulation.Subtours) func() error {
	return func() error { return loadflow.Vet(r.pruned, subtours) }
}

func (r *tourRun) program(subtours formulation.Subtours) func(context.Context) error {
	return func(ctx context.Context) error {
		return r.solveCompact(ctx, subtours, func() formulation.Size { return loadflow.UnprunedSize(r.pruned, subtours) })
	}
}

// plainTourCities is the size past which cuts prove a tour with no passengers sooner than branching does.
const plainTourCities = 60

// prove branches where it can, and otherwise uses the DFJ model.
func (r *tourRun) prove(ctx context.Context) error {
	if ctx.Err() != nil && r.best != nil {
		return nil
	}
	trip, modelFits := r.trip, loadflow.Vet(r.pruned, formulation.DFJ) == nil
	switch {
	case trip.FitsTree() && (trip.Takeable() > 0 || trip.Cities <= plainTourCities || !modelFits || !r.hasSolver()):
		return r.account(branchbound.Tour(ctx, r.pruned, r.best, r.solving()))
	case r.best != nil && r.finalBound() == r.objective:
		return nil
	case !modelFits:
		r.warn("this tour comes from a heuristic: there are too many ways to load the car for any exact method")
		return nil
	}
	if err := r.findSolver(); err != nil || r.opts.Solver == nil {
		return err
	}
	return r.program(formulation.DFJ)(ctx)
}
