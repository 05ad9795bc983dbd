package warmstart

import (
	"context"
	"errors"
	"math"

	"github.com/carona/carona/formulation"
	"github.com/carona/carona/formulation/backtrack"
	"github.com/carona/carona/formulation/branchbound"
	"github.com/carona/carona/formulation/branchcut"
	"github.com/carona/carona/formulation/loadflow"
	"github.com/carona/carona/heuristics/anneal"
	"github.com/carona/carona/heuristics/beam"
	"github.com/carona/carona/instances/tour"
	"github.com/carona/carona/instances/tour/pruning"
	"github.com/carona/carona/internal/assignment"
	"github.com/carona/carona/internal/parallel"
	"github.com/carona/carona/internal/tolerance"
	"github.com/carona/carona/internal/tourtree"
	"github.com/carona/carona/lp"
	"github.com/carona/carona/results"
)

type tourRun struct {
	run[tour.Solution]
	in     *tour.Instance
	pruned *pruning.Pruned
}

func (r *tourRun) prunedInstance() any { return r.pruned }

func (r *tourRun) prune(ctx context.Context) (err error) {
	r.record.Instance = r.in.Name
	r.pruned, err = pruning.Prune(ctx, r.in, pruning.Options{KeepAll: r.opts.NoPrune})
	if err != nil {
		return err
	}
	r.step = tolerance.Step(r.pruned.ObjectiveStep())
	r.record.Pruning = &results.Pruning{
		Before: results.Size{Pairs: len(r.in.Passengers)},
		After:  results.Size{Pairs: r.pruned.Candidates()},
	}
	return nil
}

// maxCitiesForLateBound is the most for which a first bound is quick enough to be worth finding when time is up.
const maxCitiesForLateBound = 500

// quickBound takes the car to be full on every arc. It is the better of the Held-Karp bound and,
// where costs are asymmetric, the assignment bound.
func (r *tourRun) quickBound(ctx context.Context) float64 {
	p := r.pruned
	// The subgradient ascent needs a value to aim for.
	if r.incumbent == nil || ctx.Err() != nil && p.Cities() > maxCitiesForLateBound {
		return 0
	}
	bound := 0.0
	if !p.Symmetric() {
		if relaxed, err := assignment.Solve(ctx, p.Cities(), p.LeastShare); err == nil {
			bound = max(bound, relaxed.Bound)
		}
	}
	if bound >= r.step.Cutoff(r.objective) {
		return bound
	}
	return max(bound, tourtree.Relax(p, r.objective, ctx.Done()).Bound)
}

func (r *tourRun) model(subtours formulation.Subtours) *modelBuilder[tour.Solution] {
	return &modelBuilder[tour.Solution]{
		build: func(ctx context.Context, known *tour.Solution) (program[tour.Solution], error) {
			return loadflow.Build(ctx, r.pruned, subtours, known)
		},
		unprunedSize: func() formulation.Size { return loadflow.UnprunedSize(r.pruned, subtours) },
	}
}

func (r *tourRun) backtrack(ctx context.Context) error {
	return r.takeOutcome(backtrack.Tour(ctx, r.pruned, r.incumbent, r.exactOptions()))
}

// tourAnnealing is one of the paper's two annealing methods.
type tourAnnealing func(context.Context, *pruning.Pruned, anneal.Options) (*tour.Solution, error)

func (r *tourRun) annealing(variant tourAnnealing) func(context.Context) (*tour.Solution, error) {
	return func(ctx context.Context) (*tour.Solution, error) {
		return variant(ctx, r.pruned, anneal.Options{Seed: r.opts.Seed, Start: r.incumbent, Improved: r.reportObjective})
	}
}

func (r *tourRun) search(ctx context.Context) (*tour.Solution, error) {
	start := r.incumbent
	if start == nil && r.method.briefStart && r.pruned.Candidates() > 0 && r.pruned.Cities() > maxCitiesForBranching {
		start = r.solveWithoutPassengers(ctx)
	}
	return beam.Tour(ctx, r.pruned, beam.TourOptions{
		Seed:     r.opts.Seed,
		Start:    start,
		Threads:  r.opts.Threads,
		Brief:    r.method.briefStart,
		Improved: r.reportObjective,
	})
}

// solveWithoutPassengers spends up to half of the time on the shortest tour. On a large instance, loading
// that tour is worth more than a longer search from a poorer one. It returns nil if it finds none.
func (r *tourRun) solveWithoutPassengers(ctx context.Context) *tour.Solution {
	ctx, cancel := parallel.ShareTime(ctx, 2)
	defer cancel()
	plain := &tourRun{in: &tour.Instance{Costs: r.in.Costs, Capacity: 1}}
	opts := Options{Solver: quiet(r.opts.Solver), Threads: r.opts.Threads, Seed: r.opts.Seed}
	// A failure leaves the best tour so far, and the search can do without any.
	_, _ = newRun(plain.in, plain).solve(ctx, opts)
	return plain.incumbent
}

func (r *tourRun) checkModelSize(subtours formulation.Subtours) func(context.Context) error {
	return func(context.Context) error { return loadflow.Vet(r.pruned, subtours) }
}

func (r *tourRun) checkBacktrackSize(context.Context) error { return backtrack.Vet(r.pruned) }

const (
	// With no passengers, branch-and-cut is quicker than branch-and-bound past so many cities,
	// or where the quick bound is more than this fraction short.
	maxCitiesForBranching = 60
	maxGapForBranching    = 0.01
	// Under minCitiesForCuts, branch-and-bound ends before a solver has loaded, whatever its bound.
	// Past maxCitiesForCuts, pricing every edge takes too much time and memory.
	minCitiesForCuts = 13
	maxCitiesForCuts = 2000
)

// prove chooses among branch-and-cut, branch-and-bound and the DFJ model.
func (r *tourRun) prove(ctx context.Context) error {
	if ctx.Err() != nil && r.incumbent != nil {
		return nil
	}
	if r.incumbent != nil && r.finalBound() == r.objective {
		return r.takeOutcome(nil, formulation.Outcome{Bound: r.bound, LPBound: math.NaN(), StartTaken: true}, nil)
	}
	if r.prefersCuts() {
		if err := r.loadSolver(); err != nil {
			return err
		}
		err := r.takeOutcome(branchcut.Tour(ctx, r.pruned, r.incumbent, r.exactOptions()))
		// Branch-and-bound works in whole numbers, so it can go on where the solver's precision has run out.
		if r.limit != lp.PrecisionLimit && !errors.Is(err, lp.ErrFailed) || !tourtree.Fits(r.pruned) {
			return err
		}
	}
	if tourtree.Fits(r.pruned) {
		return r.takeOutcome(branchbound.Tour(ctx, r.pruned, r.incumbent, r.exactOptions()))
	}
	if loadflow.Vet(r.pruned, formulation.DFJ) != nil {
		r.warn("this tour comes from a heuristic: there are too many ways to load the car for any exact method")
		return nil //nolint:nilerr // The model's refusal has become the warning.
	}
	if err := r.loadSolver(); err != nil || r.opts.Solver == nil {
		return err
	}
	return r.solveModel(ctx)
}

func (r *tourRun) prefersCuts() bool {
	cities := r.pruned.Cities()
	if r.pruned.Candidates() > 0 || cities < minCitiesForCuts || cities > maxCitiesForCuts {
		return false
	}
	isBoundPoor := r.incumbent == nil || r.bound < (1-maxGapForBranching)*r.objective
	return (cities > maxCitiesForBranching || isBoundPoor) && r.hasSolver()
}
