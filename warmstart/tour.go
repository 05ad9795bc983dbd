package warmstart

import (
	"context"
	"errors"

	"github.com/carona/carona/formulation"
	"github.com/carona/carona/formulation/backtrack"
	"github.com/carona/carona/formulation/branchbound"
	"github.com/carona/carona/formulation/loadflow"
	"github.com/carona/carona/heuristics/anneal"
	"github.com/carona/carona/heuristics/beam"
	"github.com/carona/carona/instances/tour"
	"github.com/carona/carona/instances/tour/pruning"
	"github.com/carona/carona/internal/roundtrip"
	"github.com/carona/carona/lp"
	"github.com/carona/carona/lp/highs"
	"github.com/carona/carona/results"
)

type (
	tourRun    = routeRun[pruning.Pruned, tour.Solution]
	tourMethod = routeMethod[pruning.Pruned, tour.Solution]
)

var tourProblem = routeProblem[*tour.Instance, pruning.Pruned, tour.Solution]{
	methods: []tourMethod{
		{name: "backtrack", vet: backtrack.Vet, exact: func(ctx context.Context, r *tourRun) error {
			return r.account(backtrack.Tour(ctx, r.pruned, r.best, r.solving()))
		}},
		{name: "saop", heuristic: annealing(anneal.SAop)},
		{name: "sabl", heuristic: annealing(anneal.SABL)},
		tourProgram("mtz", formulation.MTZ),
		tourProgram("dfj", formulation.DFJ),
		{name: "search", heuristic: searchTour},
		{name: "exact", heuristic: searchTour, exact: proveTour},
	},
	exportable: "mtz",
	prune:      pruneTour,
	bound:      boundTour,
	build: func(ctx context.Context, p *pruning.Pruned, subtours formulation.Subtours, known *tour.Solution) (compact[tour.Solution], error) {
		return loadflow.Build(ctx, p, subtours, known)
	},
}

func pruneTour(_ context.Context, in *tour.Instance, r *tourRun) (err error) {
	if r.pruned, err = pruning.Prune(in, pruning.Options{KeepAll: r.opts.NoPrune}); err != nil {
		return err
	}
	trip := (*roundtrip.Trip)(r.pruned)
	r.record.Instance, r.grain = in.Name, trip.Grain
	r.record.Pruning = &results.Pruning{Before: results.Size{Pairs: len(in.Passengers)}, After: results.Size{Pairs: trip.Takeable()}}
	return nil
}

func boundTour(ctx context.Context, r *tourRun) float64 {
	if r.best == nil { // the ascent needs a value to aim for
		return 0
	}
	if ctx.Err() != nil && r.pruned.Cities > promptCities {
		return 0
	}
	return max(0, roundtrip.Relax((*roundtrip.Trip)(r.pruned), r.objective, ctx.Done()).Bound)
}

// promptCities is the most for which a first bound is quick enough to be worth finding when time is up.
const promptCities = 500

func annealing(run func(context.Context, *pruning.Pruned, anneal.Options) (*tour.Solution, error)) func(context.Context, *tourRun) (*tour.Solution, error) {
	return func(ctx context.Context, r *tourRun) (*tour.Solution, error) {
		return run(ctx, r.pruned, anneal.Options{Seed: r.opts.Seed, Start: r.best, Improved: r.reportObjective})
	}
}

func searchTour(ctx context.Context, r *tourRun) (*tour.Solution, error) {
	return beam.Tour(ctx, r.pruned, beam.TourOptions{
		Seed: r.opts.Seed, Start: r.best, Threads: r.opts.Threads, Brief: r.method.name == defaultMethod, Improved: r.reportObjective,
	})
}

func tourProgram(name string, subtours formulation.Subtours) tourMethod {
	return tourMethod{
		name: name, needsSolver: true, heuristic: searchTour,
		vet: func(p *pruning.Pruned) error { return loadflow.Vet(p, subtours) },
		exact: func(ctx context.Context, r *tourRun) error {
			return r.solveCompact(ctx, subtours, new(loadflow.UnprunedSize(r.pruned, subtours)))
		},
	}
}

// plainTourCities is the size past which cuts prove a tour with no passengers sooner than branching does.
const plainTourCities = 60

// proveTour branches where it can, and otherwise uses the DFJ model.
func proveTour(ctx context.Context, r *tourRun) error {
	trip := (*roundtrip.Trip)(r.pruned)
	if ctx.Err() != nil && r.best != nil {
		return nil
	}
	modelFits := loadflow.Vet(r.pruned, formulation.DFJ) == nil
	if trip.FitsTree() && (trip.Takeable() > 0 || trip.Cities <= plainTourCities || !modelFits || !hasSolver(r.opts)) {
		return r.account(branchbound.Tour(ctx, r.pruned, r.best, r.solving()))
	}
	if r.best != nil && r.grain.Raise(r.bound, r.objective) == r.objective {
		return nil
	}
	if !modelFits {
		r.record.Warnings = append(r.record.Warnings, "this tour comes from a heuristic: there are too many ways to load the car for any exact method")
		return nil
	}
	if err := findSolver(&r.opts, r.record); err != nil || r.opts.Solver == nil {
		return err
	}
	return r.solveCompact(ctx, formulation.DFJ, new(loadflow.UnprunedSize(r.pruned, formulation.DFJ)))
}

func hasSolver(opts Options) bool {
	if opts.Solver != nil {
		return true
	}
	_, err := highs.Load()
	return !errors.Is(err, lp.ErrUnavailable)
}
