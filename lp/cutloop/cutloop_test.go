package cutloop_test

import (
	"context"
	"errors"
	"math"
	"math/rand/v2"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/carona/carona/internal/testkit"
	"github.com/carona/carona/lp"
	"github.com/carona/carona/lp/cutloop"
)

// withheld returns a random program without its rows, and a separator that hands
// them over whether they are violated or not, and only for whole points if lazy.
func withheld(seed uint64, lazy bool) (*lp.Model, []lp.Constraint, cutloop.Separator) {
	random := rand.New(rand.NewPCG(seed, 0))
	m := lp.NewModel("", lp.Sense(random.IntN(2)))
	rows := make([]lp.Constraint, 8)
	for v := range lp.Var(6) {
		m.AddVar(lp.Variable{Kind: lp.Integer, Lower: -3, Upper: 3, Cost: float64(random.IntN(19)-9) / 2})
		for r := range rows {
			rows[r] = lp.Constraint{Lower: -lp.Inf, Terms: rows[r].Terms.Plus(float64(random.IntN(9)-4), v),
				Upper: float64(random.IntN(12) - 7)}
		}
	}
	return m, rows, func(_ context.Context, point []float64) ([]lp.Constraint, error) {
		for _, x := range point {
			if lazy && math.Abs(x-math.Round(x)) > 1e-5 {
				return nil, nil
			}
		}
		return rows, nil
	}
}

func whole(seed uint64) *lp.Model {
	m, rows, _ := withheld(seed, false)
	for _, row := range rows {
		m.AtMost("", row.Terms, row.Upper)
	}
	return m
}

func TestAgreesWithTheWholeModel(t *testing.T) {
	testkit.EachSolver(t, func(t *testing.T, solver lp.Solver) {
		reference := testkit.HiGHS(t)
		testkit.ForAll(t, 60, rapid.Uint64(), func(t *rapid.T, seed uint64) {
			for _, c := range []struct{ lazy, relax bool }{{false, false}, {true, false}, {false, true}} {
				full := whole(seed)
				want := testkit.Must(lp.Solve(t.Context(), reference, full, lp.Options{Relax: c.relax}))
				m, _, separate := withheld(seed, c.lazy)
				r := testkit.Must(cutloop.Solve(t.Context(), solver, m, separate,
					lp.Options{Relax: c.relax, Progress: func(p lp.Progress) {
						if p.Values != nil && full.CheckRelaxed(p.Values) != nil {
							t.Errorf("%+v: progress announced %v", c, p.Values)
						}
					}}))
				if r.Status != want.Status || r.Limit != "" || math.Abs(r.Objective-want.Objective) > 1e-6 {
					t.Errorf("%+v: %s at %v, want %s at %v", c, r.Status, r.Objective, want.Status, want.Objective)
				}
			}
		})
	})
}

// capped maximises x in [0, 9], with the row x <= 4 missing.
func capped() (*lp.Model, cutloop.Separator) {
	m := lp.NewModel("", lp.Maximize)
	x := m.AddVar(lp.Variable{Kind: lp.Integer, Upper: 9, Cost: 1})
	return m, func(context.Context, []float64) ([]lp.Constraint, error) {
		return []lp.Constraint{lp.Expr{}.Plus(-1, x).AtLeast(-4)}, nil
	}
}

func TestStartsMustSatisfyTheMissingRows(t *testing.T) {
	for start, want := range map[float64]lp.Status{3: lp.Feasible, 7: lp.NoSolution} {
		m, separate := capped()
		r := testkit.Must(cutloop.Solve(t.Context(), testkit.HiGHS(t), m, separate,
			lp.Options{Start: []float64{start}, TimeLimit: 1}))
		if r.Status != want || r.Limit != lp.TimeLimit || r.StartTaken ||
			strings.Contains(r.StartNote, "missing row") != (start == 7) {
			t.Errorf("from %v: %+v", start, r)
		}
	}
}

func TestMistakesAreErrors(t *testing.T) {
	solver, failure := testkit.HiGHS(t), errors.New("out of ideas")
	for want, spoil := range map[string]func(*lp.Model, *cutloop.Separator){
		"unbounded without its missing rows": func(m *lp.Model, _ *cutloop.Separator) { m.SetBounds(0, 0, lp.Inf) },
		failure.Error(): func(_ *lp.Model, s *cutloop.Separator) {
			*s = func(context.Context, []float64) ([]lp.Constraint, error) { return nil, failure }
		},
		"the variable 5": func(_ *lp.Model, s *cutloop.Separator) {
			*s = func(context.Context, []float64) ([]lp.Constraint, error) {
				return []lp.Constraint{{Terms: lp.Sum(5)}}, nil
			}
		},
	} {
		m, separate := capped()
		spoil(m, &separate)
		if _, err := cutloop.Solve(t.Context(), solver, m, separate, lp.Options{}); err == nil ||
			!strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %s", err, want)
		}
	}
}
