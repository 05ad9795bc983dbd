package warmstart

import (
	"context"
	"errors"
	"fmt"
	"math"

	"github.com/carona/carona/formulation"
	"github.com/carona/carona/formulation/arcflow"
	"github.com/carona/carona/instances/ridematch"
	"github.com/carona/carona/instances/ridematch/pruning"
	"github.com/carona/carona/internal/carpool"
	"github.com/carona/carona/internal/parallel"
	"github.com/carona/carona/lp"
	"github.com/carona/carona/results"
)

// run is one method at work on one instance.
type run struct {
	instance *ridematch.Instance
	method   method
	opts     Options
	record   *results.Record
	town     *carpool.Town
	pruned   *pruning.Pruned

	best       *ridematch.Solution // checked, or nil
	objective  float64
	bound      float64
	mostServed int
	limit      lp.Limit
	shown      Progress
}

func newRun(in *ridematch.Instance, m method, opts Options, record *results.Record) (*run, error) {
	if opts.Keep != nil && m.heuristic.name != search.name {
		return nil, fmt.Errorf("%s can't keep pairings; the methods search and exact can", m.name)
	}
	town, err := carpool.NewTown(in)
	if err != nil {
		return nil, err
	}
	r := &run{
		instance: in, method: m, opts: opts, record: record, town: town, objective: math.NaN(), bound: lp.Inf,
		mostServed: len(in.Passengers), shown: Progress{Stage: "pruning", Objective: math.NaN(), Bound: lp.Inf},
	}
	if opts.Start != nil {
		if r.best = opts.Start.Ridematch(); r.best == nil {
			return nil, fmt.Errorf("the start is not a solution of a %s instance", in.Kind())
		}
		report := ridematch.Check(in, r.best)
		if len(report.Violations) > 0 {
			return nil, fmt.Errorf("the start is not a solution of this instance: %v", report.Violations[0])
		}
		r.best, r.objective = town.Redescribe(r.best), report.Objective
		record.Start = &results.Start{Source: "given", Objective: r.objective, Taken: true}
	}
	r.limitServed(town.MostServed())
	return r, nil
}

func (r *run) execute(ctx context.Context) error {
	err := r.prune(ctx)
	if err == nil && (r.opts.Solver == nil || !r.opts.NoWarmStart) {
		err = r.runHeuristic(ctx)
	}
	if err == nil && r.opts.Solver != nil {
		err = r.runExact(ctx)
	}
	if ctx.Err() != nil && errors.Is(err, ctx.Err()) {
		return nil // conclude reports what there is
	}
	return err
}

func (r *run) prune(ctx context.Context) error {
	network, err := carpool.NewNetwork(ctx, r.town, !r.opts.NoPrune, r.opts.Threads)
	if err != nil {
		return err
	}
	if r.opts.Keep != nil {
		if err := network.Keep(r.best, r.opts.Keep); err != nil {
			return err
		}
	}
	r.pruned = (*pruning.Pruned)(network)
	r.limitServed(network.MostServed())
	sizes := &results.Pruning{Before: results.Size{Pairs: r.town.Drivers() * r.town.Passengers()}}
	for k := range r.town.Drivers() {
		sizes.After.Pairs += len(network.Candidates(k))
	}
	r.record.Pruning = sizes
	if r.opts.Solver == nil {
		return nil
	}
	after, err := arcflow.Size(ctx, r.pruned, r.method.variant)
	if err == nil {
		sizes.Before.Model, sizes.After.Model = new(arcflow.UnprunedSize(r.pruned, r.method.variant)), &after
	}
	return err
}

func (r *run) runHeuristic(ctx context.Context) error {
	r.enter(r.method.heuristic.name)
	// The paper's pipeline lets its ILS finish. Our own start must leave time for a bound.
	if r.opts.Solver != nil && r.method.name == defaultMethod {
		var cancel context.CancelFunc
		ctx, cancel = parallel.ShareTime(ctx, 2)
		defer cancel()
	}
	before := r.objective
	solution, err := r.method.heuristic.run(ctx, r)
	if err == nil {
		err = r.adopt(solution)
	}
	if err == nil && r.opts.Solver != nil {
		if r.objective != before {
			r.record.Start = &results.Start{Source: r.method.heuristic.name, Objective: r.objective}
		}
		r.record.Start.Taken, r.record.Start.Note = false, "the run ended before the solver began"
	}
	return err
}

func (r *run) runExact(ctx context.Context) error {
	r.enter(r.method.name)
	solution, outcome, err := r.method.exact(ctx, r, formulation.Options{
		Solver: r.opts.Solver, Gap: r.opts.Gap, Threads: r.opts.Threads, Seed: r.opts.Seed, Progress: r.report,
	})
	if err != nil {
		return err
	}
	if outcome.Bound == -lp.Inf { // driving alone is always a solution
		return fmt.Errorf("%w: %s calls the model infeasible", lp.ErrFailed, r.opts.Solver.Name())
	}
	r.bound, r.limit = min(r.bound, r.town.RoundBound(outcome.Bound)), outcome.Limit
	if outcome.MostServed != nil {
		r.mostServed = min(r.mostServed, *outcome.MostServed)
	}
	r.record.Nodes, r.record.Cuts, r.record.LPBound = &outcome.Nodes, &outcome.Cuts, existing(outcome.LPBound)
	if start := r.record.Start; start != nil {
		start.Taken, start.Note = outcome.StartTaken, outcome.StartNote
	}
	return r.adopt(solution)
}

// adopt checks a solution, which may be nil, and keeps it unless it is worse.
func (r *run) adopt(s *ridematch.Solution) error {
	if s == nil {
		return nil
	}
	report := ridematch.Check(r.instance, s)
	if len(report.Violations) > 0 {
		return fmt.Errorf("%w: %s gave a solution that fails its check: %v", ErrInternal, r.shown.Stage, report.Violations[0])
	}
	if r.best == nil || report.Objective > r.objective {
		r.best, r.objective = s, report.Objective
		r.reportObjective(r.objective)
	}
	return nil
}

// limitServed records that no solution serves more than so many.
func (r *run) limitServed(most int) {
	r.mostServed = min(r.mostServed, most)
	r.bound = min(r.bound, r.town.Bound(most))
	r.report(r.objective, r.bound)
}

func (r *run) enter(stage string) {
	r.shown.Stage = stage
	r.report(r.objective, r.bound)
}

func (r *run) reportObjective(objective float64) { r.report(objective, lp.Inf) }

func (r *run) report(objective, bound float64) {
	if math.IsNaN(r.shown.Objective) || objective > r.shown.Objective {
		r.shown.Objective = objective
	}
	r.shown.Bound = min(r.shown.Bound, r.town.RoundBound(bound))
	if r.opts.Progress != nil {
		r.opts.Progress(r.shown)
	}
}
