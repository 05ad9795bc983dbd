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
	"github.com/carona/carona/internal/ridepath"
	"github.com/carona/carona/lp"
	"github.com/carona/carona/results"
)

type (
	socialRun    = routeRun[pruning.Pruned, social.Solution]
	socialMethod = routeMethod[pruning.Pruned, social.Solution]
)

var socialProblem = routeProblem[*social.Instance, pruning.Pruned, social.Solution]{
	methods: []socialMethod{
		socialProgram("dfj", formulation.DFJ),
		socialProgram("mtz", formulation.MTZ),
		{name: "search", heuristic: searchSocial},
		{name: "exact", heuristic: searchSocial, exact: proveSocial},
	},
	exportable: "mtz",
	prune:      pruneSocial,
	bound:      boundSocial,
	build: func(ctx context.Context, p *pruning.Pruned, subtours formulation.Subtours, known *social.Solution) (compact[social.Solution], error) {
		return stpath.Build(ctx, p, subtours, known)
	},
}

func pruneSocial(_ context.Context, in *social.Instance, r *socialRun) (err error) {
	if r.pruned, err = pruning.Prune(in, pruning.Options{KeepAll: r.opts.NoPrune}); err != nil {
		return err
	}
	g := (*ridepath.Graph)(r.pruned)
	r.record.Instance, r.record.Alpha, r.record.Reason, r.grain = in.Name, &in.Alpha, g.Hopeless(), g.Grain
	r.record.Pruning = &results.Pruning{Before: results.Size{Pairs: len(in.Candidates)}, After: results.Size{Pairs: g.Takeable()}}
	return nil
}

// boundSocial leaves a published method's proof to its own model.
func boundSocial(ctx context.Context, r *socialRun) float64 {
	switch g := (*ridepath.Graph)(r.pruned); {
	case r.record.Reason != "":
		return lp.Inf
	case !g.FitsTable() || r.method.needsSolver:
		return g.Offset
	default:
		bound, _ := g.Bound(ctx) // if it is cut short, it gives no bound
		return max(bound, g.Offset)
	}
}

func searchSocial(ctx context.Context, r *socialRun) (*social.Solution, error) {
	if r.isStart() && !(*ridepath.Graph)(r.pruned).FitsTable() {
		return nil, nil
	}
	brief := r.method.name == defaultMethod && r.limit == ""
	return beam.Social(ctx, r.pruned, beam.SocialOptions{Start: r.best, Brief: brief, Improved: r.reportObjective})
}

func socialProgram(name string, subtours formulation.Subtours) socialMethod {
	return socialMethod{name: name, needsSolver: true, heuristic: searchSocial, exact: func(ctx context.Context, r *socialRun) error {
		return suggest(r.solveCompact(ctx, subtours, new(stpath.UnprunedSize(r.pruned, subtours))), defaultMethod)
	}}
}

// proveSocial labels, and turns to the DFJ model if the labels are too many.
func proveSocial(ctx context.Context, r *socialRun) error {
	label := func(effort labelling.Effort) (settled bool, err error) {
		err = r.account(labelling.Social(ctx, r.pruned, r.best, effort, r.solving()))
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
		r.enter(r.method.name)
	}
	if hasSolver(r.opts) {
		if err = findSolver(&r.opts, r.record); err == nil {
			err = r.solveCompact(ctx, formulation.DFJ, new(stpath.UnprunedSize(r.pruned, formulation.DFJ)))
		}
		if !errors.Is(err, formulation.ErrTooLarge) {
			return err
		}
		r.record.Solver = nil
	}
	if settled, err = label(labelling.Thorough); !settled && !hasSolver(r.opts) {
		r.record.Warnings = append(r.record.Warnings, "labelling can't finish this instance. With HiGHS, which `carona setup` installs, Carona would go on with the dfj model")
	}
	return err
}
