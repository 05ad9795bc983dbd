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
}

func (r *socialRun) prunedInstance() any { return r.pruned }

func (r *socialRun) prune(ctx context.Context) (err error) {
	r.record.Instance = r.in.Name
	r.record.Alpha = &r.in.Alpha
	r.pruned, err = pruning.Prune(ctx, r.in, pruning.Options{KeepAll: r.opts.NoPrune})
	if err != nil {
		return err
	}
	r.step = tolerance.Step(r.pruned.ObjectiveStep())
	r.record.Reason = r.pruned.Infeasibility()
	r.record.Pruning = &results.Pruning{
		Before: results.Size{Pairs: len(r.in.Candidates)},
		After:  results.Size{Pairs: r.pruned.Candidates()},
	}
	return nil
}

// quickBound is the cost of the cheapest walk, which may repeat nodes.
func (r *socialRun) quickBound(ctx context.Context) float64 {
	if r.record.Reason != "" {
		return lp.Inf
	}
	if r.method.solver >= solverPreferred { // A published method's proof is left to its own model.
		return r.pruned.Offset()
	}
	bounds, err := r.pruned.CompletionBounds(ctx)
	if err != nil {
		return r.pruned.Offset()
	}
	return r.pruned.Offset() + bounds.At(int32(r.in.Source), int32(r.in.Riders), -1)
}

func (r *socialRun) model(subtours formulation.Subtours) *modelBuilder[social.Solution] {
	return &modelBuilder[social.Solution]{
		build: func(ctx context.Context, known *social.Solution) (program[social.Solution], error) {
			return stpath.Build(ctx, r.pruned, subtours, known)
		},
		unprunedSize: func() formulation.Size { return stpath.UnprunedSize(r.pruned, subtours) },
	}
}

func (r *socialRun) search(ctx context.Context) (*social.Solution, error) {
	solution, err := beam.Social(ctx, r.pruned, beam.SocialOptions{
		Start:    r.incumbent,
		Brief:    r.method.briefStart && r.limit == "",
		Improved: r.reportObjective,
	})
	if r.isStart() && errors.Is(err, pruning.ErrTooManyStates) {
		return nil, nil // The exact method can do without a start.
	}
	return solution, err
}

// prove tries labelling, and turns to the DFJ model if the labels are too many.
func (r *socialRun) prove(ctx context.Context) error {
	finished, err := r.label(ctx, labelling.Quick)
	if finished || err != nil && !errors.Is(err, formulation.ErrTooLarge) {
		return err
	}
	if !r.opts.NoWarmStart { // A hard instance is worth the full search.
		if err := r.runHeuristic(ctx); err != nil {
			return err
		}
		r.enterStage(r.method.name)
	}
	if r.hasSolver() {
		if err := r.loadSolver(); err != nil {
			return err
		}
		if err := r.solveModel(ctx); !errors.Is(err, formulation.ErrTooLarge) {
			return err
		}
		r.record.Solver = nil
	}
	finished, err = r.label(ctx, labelling.Thorough)
	if !finished && !r.hasSolver() {
		r.warn("labelling can't finish this instance. " +
			"With HiGHS, which `carona setup` installs, Carona would go on with the dfj model")
	}
	return err
}

// label reports whether labelling ended for another reason than its limit on labels.
func (r *socialRun) label(ctx context.Context, effort labelling.Effort) (finished bool, err error) {
	err = r.takeOutcome(labelling.Social(ctx, r.pruned, r.incumbent, effort, r.exactOptions()))
	return err == nil && r.limit != lp.NodeLimit, err
}
