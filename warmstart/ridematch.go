package warmstart

import (
	"context"
	"fmt"
	"slices"

	"github.com/carona/carona/formulation"
	"github.com/carona/carona/formulation/arcflow"
	"github.com/carona/carona/heuristics/genetic"
	"github.com/carona/carona/heuristics/grasp"
	"github.com/carona/carona/heuristics/ils"
	"github.com/carona/carona/heuristics/insertion"
	"github.com/carona/carona/instances/ridematch"
	"github.com/carona/carona/instances/ridematch/pruning"
	"github.com/carona/carona/instances/ridematch/pruning/rich"
	"github.com/carona/carona/lp"
	"github.com/carona/carona/results"
)

type ridematchRun struct {
	run[ridematch.Solution]
	in      *ridematch.Instance
	network carpoolNetwork
	pruned  *pruning.Pruned
	// maxServed is the most that pruning leaves room for. It is negative if that shows that there is no solution.
	maxServed int
	// searchedRestriction is set once the passengers have been tried at one place each.
	searchedRestriction bool
}

// carpoolNetwork is what the preprocessing of a basic or a rich instance can tell, even before it has its tables.
type carpoolNetwork interface {
	OnTheWay() *ridematch.Solution
	Describe(*ridematch.Solution) *ridematch.Solution
	MaxServed() int
	MaxServedWithin(bound float64) int
	Bound(served int) float64
	RoundBound(bound float64) float64
}

func (r *ridematchRun) prunedInstance() any { return r.pruned }

func (r *ridematchRun) prune(ctx context.Context) (err error) {
	r.record.Instance = r.in.Name
	if r.opts.Keep != nil {
		r.in, err = withKeptPairings(r.in, r.incumbent, r.opts.Keep)
		if err != nil {
			return err
		}
	}
	opts := pruning.Options{KeepAll: r.opts.NoPrune, Threads: r.opts.Threads}
	if r.in.RichFields() == nil {
		err = r.pruneBasic(ctx, opts)
	} else {
		err = r.pruneRich(ctx, opts)
	}
	if err != nil {
		return err
	}
	r.record.Pruning = &results.Pruning{Before: results.Size{Pairs: len(r.in.Drivers) * len(r.in.Passengers)}}
	for k := range r.in.Drivers {
		r.record.Pruning.After.Pairs += len(r.pruned.Candidates(k))
	}
	return nil
}

// withKeptPairings returns a copy of an instance in which some passengers must ride with their drivers in a solution.
func withKeptPairings(in *ridematch.Instance, s *ridematch.Solution, kept []int) (*ridematch.Instance, error) {
	driverOf := map[int]int{}
	for _, route := range s.Routes {
		for _, pickup := range route.Pickups {
			driverOf[pickup.Passenger] = route.Driver
		}
	}
	restricted := *in
	restricted.Passengers = slices.Clone(in.Passengers)
	for _, i := range kept {
		driver, rides := driverOf[i]
		if !rides {
			return nil, fmt.Errorf("passenger %d is to keep their driver, but has none in the start", i)
		}
		restricted.Passengers[i].Drivers = []int{driver}
		restricted.Passengers[i].Required = true
	}
	return &restricted, nil
}

func (r *ridematchRun) pruneBasic(ctx context.Context, opts pruning.Options) error {
	network, err := pruning.NewNetwork(r.in)
	if err != nil {
		return err
	}
	r.useNetwork(network)
	err = r.measure(ctx, func() (err error) {
		r.pruned, err = network.Prune(ctx, opts)
		return err
	})
	if err == nil {
		r.limitServed(min(r.maxServed, r.pruned.MaxServed()))
	}
	return err
}

func (r *ridematchRun) pruneRich(ctx context.Context, opts pruning.Options) error {
	network, err := rich.NewNetwork(r.in)
	if err != nil {
		return err
	}
	r.useNetwork(network)
	err = r.measure(ctx, func() (err error) {
		r.pruned, err = pruning.PruneRich(ctx, network, opts)
		return err
	})
	if err == nil {
		r.useNetwork(r.pruned.Rich())
	}
	return err
}

func (r *ridematchRun) useNetwork(network carpoolNetwork) {
	r.network = network
	r.display = func(p Progress) Progress { return Progress{p.Stage, p.Objective, network.RoundBound(p.Bound)} }
	r.limitServed(network.MaxServed())
}

func (r *ridematchRun) limitServed(most int) {
	r.maxServed = most
	r.raiseBound(r.servedBound())
}

func (r *ridematchRun) quickBound(context.Context) float64 { return r.servedBound() }

// servedBound is the bound that follows from maxServed, as one on the minimised objective.
func (r *ridematchRun) servedBound() float64 {
	if r.maxServed < 0 {
		return lp.Inf
	}
	return -r.network.Bound(r.maxServed)
}

func (r *ridematchRun) requireBasic(context.Context) error { return r.in.RequireBasic() }

func (r *ridematchRun) arcModel(variant arcflow.Variant) *modelBuilder[ridematch.Solution] {
	return &modelBuilder[ridematch.Solution]{
		build: func(ctx context.Context, _ *ridematch.Solution) (program[ridematch.Solution], error) {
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
		if r.record.Solver == nil || r.pruned.Rich() != nil {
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
	opts := ils.Options{Seed: r.opts.Seed, Start: r.incumbent, Improved: r.reportObjective}
	return ils.Ridematch(ctx, r.pruned, opts)
}

func (r *ridematchRun) grasp(ctx context.Context) (*ridematch.Solution, error) {
	opts := grasp.Options{Seed: r.opts.Seed, Start: r.incumbent, Improved: r.reportObjective}
	return grasp.Ridematch(ctx, r.pruned, opts)
}

func (r *ridematchRun) genetic(pointSearch bool) func(context.Context) (*ridematch.Solution, error) {
	return func(ctx context.Context) (*ridematch.Solution, error) {
		return genetic.Ridematch(ctx, r.pruned, genetic.Options{
			Seed: r.opts.Seed, Start: r.incumbent, PointSearch: pointSearch, Improved: r.reportObjective,
		})
	}
}

func (r *ridematchRun) solveProgram(ctx context.Context) error {
	model, err := r.buildModel(ctx)
	if err != nil {
		return err
	}
	return r.accountRounded(model.Solve(ctx, r.incumbent, r.exactOptions()))
}

func (r *ridematchRun) accountRounded(s *ridematch.Solution, outcome formulation.Outcome, err error) error {
	// Unless someone is required, driving alone is a solution.
	required := slices.ContainsFunc(r.in.Passengers, func(p ridematch.Passenger) bool { return p.Required })
	if err == nil && outcome.Bound == -lp.Inf && !required {
		err = fmt.Errorf("%w: %s calls the model infeasible", lp.ErrFailed, r.opts.Solver.Name())
	}
	outcome.Bound = r.network.RoundBound(outcome.Bound)
	return r.takeOutcome(s, outcome, err)
}
