package lp

import (
	"math"
	"slices"
	"strings"
	"testing"
)

func TestRowsAreCanonical(t *testing.T) {
	m := NewModel("m", Minimize)
	x, y, z := m.Binary("x"), m.Binary("y"), m.Binary("z")
	e := Sum(z, x, y).Plus(2, x).Plus(-1, y)
	row := m.AtMost("row", e, 1)
	e[0].Coef = 99
	w := m.AddVar(Variable{}, Entry{row, 2}, Entry{row, 3})
	m.AddVar(Variable{}, Entry{row, 2}, Entry{row, -2})
	if got, want := m.Constraint(row).Terms, (Expr{{x, 3}, {z, 1}, {w, 5}}); !slices.Equal(got, want) || m.NumNonzeros() != 3 {
		t.Errorf("got %v with %d nonzeros, want %v", got, m.NumNonzeros(), want)
	}
}

func TestModelKeepsItsFirstMistake(t *testing.T) {
	for want, spoil := range map[string]func(*Model){
		`variable "x" has the cost NaN`:                    func(m *Model) { m.SetCost(0, math.NaN()) },
		`variable "x" has the bounds [+Inf, +Inf]`:         func(m *Model) { m.SetBounds(0, Inf, Inf) },
		`variable "x" has the coefficient +Inf in row "r"`: func(m *Model) { m.Equal("r", Expr{{0, Inf}}, 1) },
		`row 0 has the bounds [-Inf, NaN]`:                 func(m *Model) { m.AtMost("", nil, math.NaN()) },
		`no variable 5`:                                    func(m *Model) { m.AtMost("", Sum(5), 1) },
		`no row 2`:                                         func(m *Model) { m.AddVar(Variable{}, Entry{2, 1}) },
		`constant is -Inf`:                                 func(m *Model) { m.SetConstant(-Inf) },
	} {
		m := NewModel("m", Minimize)
		m.Binary("x")
		spoil(m)
		m.SetCost(-1, 0)
		if m.Err() == nil || !strings.Contains(m.Err().Error(), want) {
			t.Errorf("got %v, want %s", m.Err(), want)
		}
	}
}

// small maximises x + y over whole numbers with x + y <= 8.
func small() *Model {
	m := NewModel("small", Maximize)
	both := Sum(m.Integer("x", 0, 9), m.Integer("y", 0, 9))
	m.SetObjective(both, 0)
	m.AtMost("cap", both, 8)
	return m
}

func TestCheckNamesWhatIsBroken(t *testing.T) {
	for want, point := range map[string][]float64{
		`variable "y" is -1, outside`: {0, -1}, `variable "x" is 0.5, not a whole`: {0.5, 0}, `row "cap" is 9`: {4, 5}, `1 values for 2`: {0},
	} {
		if err := small().Check(point); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%v: got %v, want %s", point, err, want)
		}
	}
}

func TestClaimsAreVerified(t *testing.T) {
	for name, c := range map[string]struct {
		claim    Result
		fallback []float64
		want     Status // or "" for an error
	}{
		"true":                       {Result{Status: Optimal, Values: []float64{3, 5.0000001}, Bound: 8}, nil, Optimal},
		"bound within one unit":      {Result{Limit: TimeLimit, Values: []float64{3, 5}, Bound: 8.9}, nil, Optimal},
		"bound that may be a unit":   {Result{Limit: TimeLimit, Values: []float64{3, 4}, Bound: 7.9999999}, nil, Feasible},
		"optimal with a gap":         {Result{Status: Optimal, Values: []float64{3, 3}, Bound: 8}, nil, Feasible},
		"optimal without a point":    {Result{Status: Optimal, Bound: 8}, nil, ""},
		"optimal at a bad point":     {Result{Status: Optimal, Values: []float64{5, 5}, Bound: 10}, nil, ""},
		"bad point at a limit":       {Result{Limit: TimeLimit, Values: []float64{5, 5}, Bound: 10}, nil, NoSolution},
		"nothing, with a start":      {Result{Limit: TimeLimit, Bound: Inf}, []float64{1, 1}, Feasible},
		"bound under the start":      {Result{Status: Optimal, Values: []float64{1, 1}, Bound: 2}, []float64{4, 4}, ""},
		"infeasible despite a start": {Result{Status: Infeasible}, []float64{1, 1}, ""},
	} {
		r, err := verify(small(), Options{}, c.claim, c.fallback)
		if (err != nil) != (c.want == "") || err == nil && r.Status != c.want {
			t.Errorf("%s: got %s, %v; want %q", name, r.Status, err, c.want)
		}
		if err == nil && r.HasSolution() && r.Objective != math.Round(r.Objective) {
			t.Errorf("%s: the objective %v is not whole", name, r.Objective)
		}
	}
}
