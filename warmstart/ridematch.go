package warmstart

import (
	"cmp"
	"context"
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
	"github.com/carona/carona/results"
)

// method is a heuristic and, for an exact method, the solve that it starts.
type method struct {
	name      string
	heuristic heuristic
	exact     func(context.Context, *run, formulation.Options) (*ridematch.Solution, formulation.Outcome, error)
	// variant is the compact model whose size the record gives.
	variant arcflow.Variant
}

type heuristic struct {
	name string
	run  func(context.Context, *run) (*ridematch.Solution, error)
}

var (
	greedy = heuristic{"greedy", func(ctx context.Context, r *run) (*ridematch.Solution, error) {
		return insertion.Greedy(ctx, r.pruned, r.best)
	}}
	iterated = heuristic{"ils", func(ctx context.Context, r *run) (*ridematch.Solution, error) {
		return ils.Ridematch(ctx, r.pruned, ils.Options{Seed: r.opts.Seed, Start: r.best, Improved: r.reportObjective})
	}}
	restarts = heuristic{"grasp", func(ctx context.Context, r *run) (*ridematch.Solution, error) {
		return grasp.Ridematch(ctx, r.pruned, grasp.Options{Seed: r.opts.Seed, Start: r.best, Improved: r.reportObjective})
	}}
	search = heuristic{"search", func(ctx context.Context, r *run) (*ridematch.Solution, error) {
		opts := ruin.Options{Seed: r.opts.Seed, Threads: r.opts.Threads, Start: r.best, Improved: r.reportObjective}
		hasVans := slices.ContainsFunc(r.instance.Drivers, func(d ridematch.Driver) bool { return d.Seats > carSeats })
		if r.opts.Solver != nil && !hasVans { // branch-and-price makes better use of the time
			opts.Steps = stepsBeforeSolver * len(r.instance.Passengers)
		}
		return ruin.Ridematch(ctx, r.pruned, opts)
	}}
)

func evolution(name string, pointSearch bool) heuristic {
	return heuristic{name, func(ctx context.Context, r *run) (*ridematch.Solution, error) {
		return genetic.Ridematch(ctx, r.pruned, genetic.Options{Seed: r.opts.Seed, Start: r.best, PointSearch: pointSearch, Improved: r.reportObjective})
	}}
}

const (
	// stepsBeforeSolver is the length of the search that starts a solver, per passenger.
	stepsBeforeSolver = 5
	// carSeats is the most for which pricing is sure to be quick. Past it, the search may give the only plan.
	carSeats = 7
)

var ridematchMethods = []method{
	{name: "greedy", heuristic: greedy},
	{name: "ils", heuristic: iterated},
	{name: "grasp", heuristic: restarts},
	{name: "ga", heuristic: evolution("ga", false)},
	{name: "ga-ls", heuristic: evolution("ga-ls", true)},
	{name: "search", heuristic: search},
	{name: "flow", heuristic: iterated, exact: solveCompact, variant: arcflow.Flow},
	{name: "dfj", heuristic: iterated, exact: solveCompact, variant: arcflow.DFJ},
	{name: "exact", heuristic: search, exact: solveByRoutes},
}

func solveCompact(ctx context.Context, r *run, opts formulation.Options) (*ridematch.Solution, formulation.Outcome, error) {
	model, err := arcflow.Build(ctx, r.pruned, r.method.variant)
	if err != nil {
		return nil, formulation.Outcome{}, suggest(err, defaultMethod)
	}
	return model.Solve(ctx, r.best, opts)
}

func solveByRoutes(ctx context.Context, r *run, opts formulation.Options) (*ridematch.Solution, formulation.Outcome, error) {
	return branchprice.Ridematch(ctx, r.pruned, r.best, opts)
}

func (m method) String() string { return m.name }

func solveRidematch(ctx context.Context, in *ridematch.Instance, opts Options) (*results.Record, error) {
	m, err := findMethod(ridematch.Kind, ridematchMethods, cmp.Or(opts.Method, defaultMethod))
	if err != nil {
		return nil, err
	}
	record := &results.Record{Format: results.Format, Problem: in.Kind(), Instance: in.Name, Method: m.name, Seed: opts.Seed}
	if m.exact == nil {
		opts.Solver = nil
	} else if err := findSolver(&opts, record); err != nil {
		return nil, err
	}
	r, err := newRun(in, m, opts, record)
	if err != nil {
		return nil, err
	}
	if err := cmp.Or(r.execute(ctx), r.conclude(ctx)); err != nil {
		return nil, err
	}
	return record, nil
}
