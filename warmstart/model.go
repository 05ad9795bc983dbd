package warmstart

import (
	"context"
	"errors"
	"fmt"
	"math"

	"github.com/carona/carona/instances/model"
	"github.com/carona/carona/internal/number"
	"github.com/carona/carona/internal/parallel"
	"github.com/carona/carona/lp"
	"github.com/carona/carona/lp/cutloop"
	"github.com/carona/carona/lp/highs"
	"github.com/carona/carona/results"
)

// modelRun is the pipeline of an LP or MPS file. Its one method hands it to the solver.
type modelRun struct{ in *model.Instance }

func (modelRun) describeMethods() []MethodInfo {
	return []MethodInfo{{Name: DefaultMethod, Exact: true, UsesSolver: true, NeedsSolver: true, Exportable: true}}
}

func (m modelRun) solve(ctx context.Context, opts Options) (*results.Record, error) {
	in := m.in
	start, err := modelStart(in, opts)
	if err != nil {
		return nil, err
	}
	if opts.Solver == nil {
		if opts.Solver, err = highs.Load(); err != nil {
			return nil, err
		}
	}
	solving := lp.Options{Gap: opts.Gap, Threads: parallel.Threads(opts.Threads), Seed: int(opts.Seed % math.MaxInt32), Start: start}
	if opts.Progress != nil {
		opts.Progress(Progress{Stage: DefaultMethod, Objective: math.NaN(), Bound: lp.Inf})
		solving.Progress = func(p lp.Progress) { opts.Progress(Progress{DefaultMethod, p.Objective, p.Bound}) }
	}
	r, err := cutloop.Solve(ctx, opts.Solver, in.Model, nil, solving)
	if err != nil {
		return nil, err
	}
	record := &results.Record{
		Format: results.Format, Problem: in.Kind(), Instance: in.Name, Method: DefaultMethod, Solver: new(opts.Solver.Name()), Seed: opts.Seed,
		Status: r.Status, Bound: number.OrNil(r.Bound), LPBound: number.OrNil(r.LPBound), Nodes: &r.Nodes, Warnings: in.Warnings,
	}
	if r.Limit != "" {
		record.Limit = &r.Limit
	}
	if start != nil {
		record.Start = &results.Start{Source: "given", Objective: in.Model.Objective(start), Taken: r.StartTaken, Note: r.StartNote}
	}
	if !r.HasSolution() {
		return record, nil
	}
	solution := in.Solution(r.Values)
	if report := model.Check(in, solution); len(report.Violations) > 0 {
		return nil, internalError("the solution fails its check: %v", report.Violations[0])
	}
	record.Solution, record.Objective, record.Gap = solution, &r.Objective, number.OrNil(math.Abs((r.Bound-r.Objective)/r.Objective))
	if r.Status == lp.Optimal {
		record.Gap = new(0.0)
	}
	return record, nil
}

func vetModel(in *model.Instance, opts Options) error {
	if opts.Method != "" && opts.Method != DefaultMethod {
		return fmt.Errorf("unknown method %q; the only method for an LP or MPS file is %s", opts.Method, DefaultMethod)
	}
	if opts.Certify {
		return errNoCertificate
	}
	if opts.setsIterations() {
		return errIterations
	}
	return in.Validate()
}

// modelStart returns the checked values of opts.Start, or nil if there is none.
func modelStart(in *model.Instance, opts Options) ([]float64, error) {
	if err := vetModel(in, opts); err != nil || opts.Start == nil {
		return nil, err
	}
	if opts.Start.Model() == nil {
		return nil, errors.New("the start is not a solution of an LP or MPS file")
	}
	report := model.Check(in, opts.Start.Model())
	if len(report.Violations) > 0 {
		return nil, fmt.Errorf("the start is not a solution of this instance: %v", report.Violations[0])
	}
	if err := in.Model.Check(report.Point); err != nil {
		return nil, fmt.Errorf("the start is rounded to %d digits, which is too few: %w", opts.Start.Model().Digits, err)
	}
	return report.Point, nil
}

func (m modelRun) export(_ context.Context, opts Options) (*exported, error) {
	in := m.in
	start := func(context.Context) ([]float64, error) {
		if opts.Start == nil {
			return nil, errors.New("there is no heuristic for an LP or MPS file, so a start must be given")
		}
		return modelStart(in, opts)
	}
	return &exported{lp: in.Model, start: start}, vetModel(in, opts)
}
