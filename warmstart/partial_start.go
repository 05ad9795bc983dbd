package warmstart

import (
	"context"
	"errors"
	"fmt"
	"math"

	"github.com/carona/carona/internal/parallel"
	"github.com/carona/carona/lp"
	"github.com/carona/carona/lp/solfile"
)

// completionNodes limits the search for a completion, which has only to be a start.
const completionNodes = 500

// completeStart gives values to the variables that a partial start leaves open, with the others held fixed.
// If that fails, but the start is a solution with those variables at 0, it is taken as that.
func completeStart(ctx context.Context, m *lp.Model, partial solfile.Assignment, opts Options) ([]float64, error) {
	values, err := solveOpenVariables(ctx, m, partial, opts)
	if err != nil && m.Check(partial.Values) == nil {
		return partial.Values, nil
	}
	if err != nil {
		return nil, fmt.Errorf("the start leaves %d variable(s) open, and can't be completed: %w", len(partial.Open), err)
	}
	return values, nil
}

func solveOpenVariables(ctx context.Context, m *lp.Model, partial solfile.Assignment, opts Options) ([]float64, error) {
	solver, err := solverOrHiGHS(opts.Solver)
	if err != nil {
		return nil, err
	}
	restricted, err := fixGivenVariables(m, partial)
	if err != nil {
		return nil, err
	}
	ctx, cancel := parallel.ShareTime(ctx, 2)
	defer cancel()
	solving := solverOptions(opts)
	solving.MaxNodes = completionNodes
	r, err := lp.Solve(ctx, solver, restricted, solving)
	if err == nil && (r.Status == lp.Unbounded || r.Status == lp.NoSolution) {
		// Any solution will do, and the search stops at the first.
		restricted.SetObjective(nil, 0)
		solving.MaxNodes = 0
		r, err = lp.Solve(ctx, solver, restricted, solving)
	}
	switch {
	case err != nil:
		return nil, err
	case r.Status == lp.Infeasible:
		return nil, errors.New("no solution has the values that it gives")
	case !r.HasSolution():
		return nil, errors.New("the solver found no solution with its values in time")
	}
	return r.Values, nil
}

// fixGivenVariables returns a copy of m in which only the open variables can move.
func fixGivenVariables(m *lp.Model, partial solfile.Assignment) (*lp.Model, error) {
	isOpen := make([]bool, m.NumVars())
	for _, v := range partial.Open {
		isOpen[v] = true
	}
	restricted := m.Clone()
	for v := range lp.Var(m.NumVars()) {
		if isOpen[v] {
			continue
		}
		d, x := m.Variable(v), partial.Values[v]
		alone := lp.NewModel("", lp.Minimize)
		alone.AddVar(d)
		if err := alone.Check([]float64{x}); err != nil {
			return nil, err
		}
		if d.Kind.Whole() {
			x = math.Round(x)
		}
		restricted.SetBounds(v, x, x)
		if d.Kind.Semi() { // Its bounds alone would still let it be 0.
			restricted.Equal("", lp.Sum(v), x)
		}
	}
	return restricted, nil
}
