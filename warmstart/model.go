package warmstart

import (
	"context"
	"errors"
	"fmt"
	"math"
	"slices"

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
	return []MethodInfo{{Name: DefaultMethod, UsesSolver: true, NeedsSolver: true, exportable: true}}
}

func (m modelRun) solve(ctx context.Context, opts Options) (*results.Record, error) {
	start, err := modelStart(m.in, opts)
	if err != nil {
		return nil, err
	}
	solver, err := solverOrHiGHS(opts.Solver)
	if err != nil {
		return nil, err
	}
	solving := solverOptions(opts)
	solving.Start = start
	if opts.Progress != nil {
		opts.Progress(Progress{Stage: DefaultMethod, Objective: math.NaN(), Bound: lp.Inf})
		solving.Progress = func(p lp.Progress) { opts.Progress(Progress{DefaultMethod, p.Objective, p.Bound}) }
	}
	r, failure := m.run(ctx, solver, solving)
	if failure != nil && !r.HasSolution() {
		return nil, failure
	}
	record := &results.Record{
		Format: results.Format, Problem: m.in.Kind(), Instance: m.in.Name, Method: DefaultMethod,
		Solver: new(solver.Name()), Seed: opts.Seed, Warnings: slices.Clone(m.in.Warnings),
		Status: r.Status, Bound: number.OrNil(r.Bound), LPBound: number.OrNil(r.LPBound), Nodes: &r.Nodes,
	}
	if r.Limit != "" {
		record.Limit = &r.Limit
	}
	if failure != nil {
		record.Failure = failure.Error()
	}
	if start != nil {
		objective := m.in.Model.Objective(start)
		record.Start = &results.Start{Source: "given", Objective: objective, Taken: r.StartTaken, Note: r.StartNote}
	}
	if r.Status == lp.Infeasible {
		if opts.Progress != nil {
			opts.Progress(Progress{Stage: "conflict", Objective: math.NaN(), Bound: lp.Inf})
		}
		m.recordConflict(ctx, solver, solving, record)
	}
	if err := m.recordSolution(r.Result, record); err != nil {
		return nil, err
	}
	return record, failure
}

func solverOrHiGHS(solver lp.Solver) (lp.Solver, error) {
	if solver != nil {
		return solver, nil
	}
	return highs.Load()
}

func solverOptions(opts Options) lp.Options {
	return lp.Options{Gap: opts.Gap, Threads: parallel.Threads(opts.Threads), Seed: int(opts.Seed % math.MaxInt32)}
}

// run solves a linear program directly, so as to have its duals, and an integer program after its relaxation.
func (m modelRun) run(ctx context.Context, solver lp.Solver, opts lp.Options) (cutloop.Result, error) {
	if !m.in.Model.Linear() {
		return cutloop.Solve(ctx, solver, m.in.Model, nil, opts)
	}
	r, err := lp.Solve(ctx, solver, m.in.Model, opts)
	if err != nil && opts.Start != nil {
		r = lp.Result{Status: lp.Feasible, Values: opts.Start, Objective: m.in.Model.Objective(opts.Start), Bound: lp.Inf}
	}
	if r.Status != lp.Optimal {
		return cutloop.Result{Result: r, LPBound: math.NaN()}, err
	}
	return cutloop.Result{Result: r, LPBound: r.Objective}, nil
}

func (m modelRun) recordSolution(r lp.Result, record *results.Record) error {
	if !r.HasSolution() {
		return nil
	}
	solution := m.in.SolutionWithDuals(r)
	if report := model.Check(m.in, solution); len(report.Violations) > 0 {
		return internalError("the solution fails its check: %v", report.Violations[0])
	}
	record.Solution = solution
	record.Objective = &r.Objective
	record.Gap = number.OrNil(math.Abs((r.Bound - r.Objective) / r.Objective))
	if r.Status == lp.Optimal {
		record.Gap = new(0.0)
	}
	return nil
}

// recordConflict explains an infeasible model. The verdict stands even if that fails.
func (m modelRun) recordConflict(ctx context.Context, solver lp.Solver, opts lp.Options, record *results.Record) {
	conflict, err := lp.FindConflict(ctx, quiet(solver), m.in.Model, opts)
	if err != nil {
		record.Warnings = append(record.Warnings, "the search for a conflict ended before it found one")
		return
	}
	record.Conflict = m.in.Conflict(conflict)
}

func validateModel(in *model.Instance, opts Options) error {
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
	if err := validateModel(in, opts); err != nil || opts.Start == nil {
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
	return &exported{lp: in.Model, start: start}, validateModel(in, opts)
}
