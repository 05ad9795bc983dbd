package warmstart

import (
	"context"
	"errors"

	"github.com/carona/carona/formulation"
	"github.com/carona/carona/formulation/labelling"
	"github.com/carona/carona/formulation/stpath"
	"github.com/carona/carona/heuristics/beam"
	"github.com/carona/carona/instances/social"
	"github.com/carona/carona/instances/social/pruning"
	"github.com/carona/carona/internal/tolerance"
	"github.com/carona/carona/lp"
	"github.com/carona/carona/results"
)

type socialRun struct {
	run[social.Solution]
	in     *social.Instance
	pruned *pruning.Pruned
	graph  *pruning.Pruned
}

func (r *socialRun) prunedInstance() any { return r.pruned }

func (r *socialRun) prune(ctx context.Context) (err error) {
	r.record.Instance, r.record.Alpha = r.in.Name, &r.in.Alpha
	if r.pruned, err = pruning.Prune(ctx, r.in, pruning.Options{KeepAll: r.opts.NoPrune}); err != nil {
		return err
	}
	r.graph = r.pruned
	r.record.Reason, r.step = r.graph.Hopeless(), tolerance.Step(r.graph.Grain)
	r.record.Pruning = &results.Pruning{Before: results.Size{Pairs: len(r.in.Candidates)}, After: results.Size{Pairs: r.graph.Takeable()}}
	return nil
}

// quickBound leaves a published method's proof to its own model.
func (r *socialRun) quickBound(ctx context.Context) float64 {
	switch {
	case r.record.Reason != "":
		return lp.Inf
	case !r.graph.FitsTable() || r.method.solver >= solverPreferred:
		return r.graph.Offset
	}
	bound, _ := r.graph.Bound(ctx) // if it is cut short, it gives no bound
	return max(bound, r.graph.Offset)
}

func (r *socialRun) model(subtours formulation.Subtours) *modelBuilder[social.Solution] {
	return &modelBuilder[social.Solution]{
		build: func(ctx context.Context, known *social.Solution) (compact[social.Solution], error) {
			return stpath.Build(ctx, r.pruned, subtours, known)
		},
		unprunedSize: func() formulation.Size { return stpath.UnprunedSize(r.pruned, subtours) },
	}
}

func (r *socialRun) search(ctx context.Context) (*social.Solution, error) {
	if r.isStart() && !r.graph.FitsTable() {
		return nil, nil
	}
	brief := r.method.briefStart && r.limit == ""
	return beam.Social(ctx, r.pruned, beam.SocialOptions{Start: r.incumbent, Brief: brief, Improved: r.reportObjective})
}

// prove labels, and turns to the DFJ model if the labels are too many.
func (r *socialRun) prove(ctx context.Context) error {
	label := func(effort labelling.Effort) (settled bool, err error) {
		err = r.takeOutcome(labelling.Social(ctx, r.pruned, r.incumbent, effort, r.exactOptions()))
		return err == nil && r.limit != lp.NodeLimit, err
	}
	settled, err := label(labelling.Quick)
	if settled || err != nil && !errors.Is(err, formulation.ErrTooLarge) {
		return err
	}
	if !r.opts.NoWarmStart { // a hard instance is worth the full search
		if err := r.runHeuristic(ctx); err != nil {
			return err
		}
		r.enterStage(r.method.name)
	}
	if r.hasSolver() {
		if err = r.loadSolver(); err == nil {
			err = r.solveModel(ctx)
		}
		if !errors.Is(err, formulation.ErrTooLarge) {
			return err
		}
		r.record.Solver = nil
	}
	if settled, err = label(labelling.Thorough); !settled && !r.hasSolver() {
		r.warn("labelling can't finish this instance. With HiGHS, which `carona setup` installs, Carona would go on with the dfj model")
	}
	return err
}
