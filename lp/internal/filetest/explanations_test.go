package filetest

import (
	"errors"
	"math"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/carona/carona/instances/model"
	"github.com/carona/carona/internal/testkit"
	"github.com/carona/carona/lp"
	"github.com/carona/carona/warmstart"
)

func TestConflictsAreMinimal(t *testing.T) {
	number := rapid.SampledFrom([]float64{1, -1, 0, 2.5, -3, 0.5, 4, 7, -6})
	judge := testkit.HiGHS(t) // lp_solve can't finish a search among integers that have no bounds.
	testkit.EachSolver(t, func(t *testing.T, solver lp.Solver) {
		minimal := 0
		testkit.ForAll(t, 150, models(number, allKinds...), func(t *rapid.T, m *lp.Model) {
			status := testkit.Must(lp.Solve(t.Context(), judge, m, lp.Options{MaxNodes: 2000})).Status
			if status == lp.NoSolution {
				return
			}
			c, err := lp.FindConflict(t.Context(), solver, m, lp.Options{})
			if (status != lp.Infeasible) != errors.Is(err, lp.ErrFeasible) {
				t.Fatalf("%s is %s, and gives %+v, %v", show(m), status, c, err)
			}
			if c.Minimal {
				minimal++
				checkConflict(t, judge, m, c)
			}
		})
		if minimal < 30 {
			t.Errorf("only %d minimal conflicts were found", minimal)
		}
	})
}

// Only the integers make this infeasible, and only within the bounds of y.
func TestAConflictAmongIntegers(t *testing.T) {
	const text = "min: x; spare: x + z <= 9; odd: 3 x - 2 y = 1; y <= 0; x <= 5; int x, y;"
	m := testkit.Must(model.Read(strings.NewReader(text), "f")).Model
	testkit.EachSolver(t, func(t *testing.T, solver lp.Solver) {
		c := testkit.Must(lp.FindConflict(t.Context(), solver, m, lp.Options{}))
		y, _ := m.VarByName("y")
		if !c.Minimal || !slices.Equal(c.Rows, []lp.Row{1}) || !slices.Equal(c.Bounds, []lp.Var{y}) {
			t.Errorf("got %+v", c)
		}
	})
}

func TestReferenceFilesHaveDualsOrAConflict(t *testing.T) {
	testkit.EachSolver(t, func(t *testing.T, solver lp.Solver) {
		for _, row := range testkit.Reference(t, "mps") {
			in := testkit.Must(model.Open(row[0]))
			switch {
			case row[1] == string(lp.Infeasible):
				c := testkit.Must(lp.FindConflict(t.Context(), solver, in.Model, lp.Options{}))
				if !c.Minimal {
					t.Errorf("%s: %+v is not called minimal", in.Name, c)
				}
				checkConflict(t, solver, in.Model, c)
			case row[1] == string(lp.Optimal) && in.Model.Linear():
				record := testkit.Must(warmstart.Solve(t.Context(), in, warmstart.Options{Solver: solver, Threads: 1}))
				checkComplementarySlackness(t, in, record.Model())
			}
		}
	})
}

// checkComplementarySlackness requires that the reduced costs are c - Aᵀy, and that each
// dual and reduced cost is zero unless its row or variable is at the bound that its sign calls for.
func checkComplementarySlackness(t *testing.T, in *model.Instance, s *model.Solution) {
	t.Helper()
	m := in.Model
	if len(s.Duals) != m.NumRows() || len(s.ReducedCosts) != m.NumVars() {
		t.Fatalf("%s has %d duals and %d reduced costs", in.Name, len(s.Duals), len(s.ReducedCosts))
	}
	check := func(dual model.Value, x, lower, upper float64) {
		bound := lower
		if (dual.Value < 0) == (m.Sense() == lp.Minimize) {
			bound = upper
		}
		if math.Abs(dual.Value) > 1e-6 && !(math.Abs(x-bound) <= 1e-6*(1+math.Abs(x))) {
			t.Errorf("%s: %+v at %v, in [%v, %v]", in.Name, dual, x, lower, upper)
		}
	}
	point := model.Check(in, s).Point
	priced := make([]float64, m.NumVars())
	for r, dual := range s.Duals {
		row := m.Constraint(lp.Row(r))
		check(dual, row.Terms.Value(point), row.Lower, row.Upper)
		for _, term := range row.Terms {
			priced[term.Var] += dual.Value * term.Coef
		}
	}
	for v, reduced := range s.ReducedCosts {
		d := m.Variable(lp.Var(v))
		check(reduced, point[v], d.Lower, d.Upper)
		if !near(reduced.Value+priced[v], d.Cost, 1e-6) {
			t.Errorf("%s: %+v, but the duals give %v", in.Name, reduced, d.Cost-priced[v])
		}
	}
}

// checkConflict fails a test unless a conflict of m is infeasible, and feasible without any one of its members.
func checkConflict(t testkit.TB, solver lp.Solver, m *lp.Model, c lp.Conflict) {
	t.Helper()
	status := func(rows []lp.Row, bounds []lp.Var) lp.Status {
		part := lp.NewModel("part", lp.Minimize)
		for v := range lp.Var(m.NumVars()) {
			d := m.Variable(v)
			if !slices.Contains(bounds, v) {
				d.Lower, d.Upper = -lp.Inf, lp.Inf
			}
			d.Cost = 0
			part.AddVar(d)
		}
		for _, r := range rows {
			row := m.Constraint(r)
			part.Range(row.Name, row.Lower, row.Terms, row.Upper)
		}
		return testkit.Must(lp.Solve(t.Context(), solver, part, lp.Options{MaxNodes: 20_000})).Status
	}
	if got := status(c.Rows, c.Bounds); got != lp.Infeasible {
		t.Errorf("the conflict %+v is %s", c, got)
	}
	for k, r := range c.Rows {
		if status(slices.Delete(slices.Clone(c.Rows), k, k+1), c.Bounds) != lp.Optimal {
			t.Errorf("the conflict %+v does not need the row %d", c, r)
		}
	}
	for k, v := range c.Bounds {
		if status(c.Rows, slices.Delete(slices.Clone(c.Bounds), k, k+1)) != lp.Optimal {
			t.Errorf("the conflict %+v does not need the bounds of %d", c, v)
		}
	}
}
