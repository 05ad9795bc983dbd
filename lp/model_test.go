package lp

import (
	"math"
	"slices"
	"strings"
	"testing"
)

func TestRowsAreCanonical(t *testing.T) {
	m := NewModel("m", Minimize)
	x := m.Binary("x")
	y := m.Binary("y")
	z := m.Binary("z")
	e := Sum(z, x, y).Plus(2, x).Plus(-1, y)
	row := m.AtMost("row", e, 1)
	e[0].Coef = 99
	w := m.AddVar(Variable{}, Entry{row, 2}, Entry{row, 3})
	m.AddVar(Variable{}, Entry{row, 2}, Entry{row, -2})
	got := m.Constraint(row).Terms
	want := Expr{{x, 3}, {z, 1}, {w, 5}}
	if !slices.Equal(got, want) || m.NumNonzeros() != 3 {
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
		`variable "y" is -1, outside`: {0, -1}, `variable "x" is 0.5, not a whole`: {0.5, 0},
		`row "cap" is 9`: {4, 5}, `1 values for 2`: {0},
	} {
		if err := small().Check(point); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%v: got %v, want %s", point, err, want)
		}
	}
}

func TestClaimsAreVerified(t *testing.T) {
	optimal := func(bound float64, values ...float64) Result {
		return Result{Status: Optimal, Values: values, Bound: bound}
	}
	stopped := func(bound float64, values ...float64) Result {
		return Result{Limit: TimeLimit, Values: values, Bound: bound}
	}
	for name, c := range map[string]struct {
		claim Result
		start []float64
		want  Status // or "" for an error
	}{
		"true":                       {optimal(8, 3, 5.0000001), nil, Optimal},
		"bound within one unit":      {stopped(8.9, 3, 5), nil, Optimal},
		"bound that may be a unit":   {stopped(7.9999999, 3, 4), nil, Feasible},
		"optimal with a gap":         {optimal(8, 3, 3), nil, Feasible},
		"optimal without a point":    {optimal(8), nil, ""},
		"optimal at a bad point":     {optimal(10, 5, 5), nil, ""},
		"bad point at a limit":       {stopped(10, 5, 5), nil, NoSolution},
		"nothing, with a start":      {stopped(Inf), []float64{1, 1}, Feasible},
		"bound under the start":      {optimal(2, 1, 1), []float64{4, 4}, ""},
		"infeasible despite a start": {Result{Status: Infeasible}, []float64{1, 1}, ""},
	} {
		r, err := verify(small(), Options{}, c.claim, c.start)
		if (err != nil) != (c.want == "") || err == nil && r.Status != c.want {
			t.Errorf("%s: got %s, %v; want %q", name, r.Status, err, c.want)
		}
		if err == nil && r.Limit == GapLimit {
			t.Errorf("%s: the limit is a gap, though none was asked for", name)
		}
		if err == nil && r.HasSolution() && r.Objective != math.Round(r.Objective) {
			t.Errorf("%s: the objective %v is not whole", name, r.Objective)
		}
	}
}

func TestNamesFindTheirVariablesAndRows(t *testing.T) {
	m := small()
	if v, found := m.VarByName("y"); v != 1 || !found {
		t.Errorf("y is %v, %v", v, found)
	}
	later := m.Binary("z")
	m.Binary("z")
	if v, _ := m.VarByName("z"); v != later {
		t.Errorf("z is %v, want %v", v, later)
	}
	if r, found := m.RowByName("cap"); r != 0 || !found {
		t.Errorf("cap is %v, %v", r, found)
	}
	missing, found := m.VarByName("cap")
	m.AtMost("", Sum(missing), 1)
	if found || m.Err() == nil {
		t.Error("a name that no variable has gave one that can be used")
	}
}

// With x ≤ 8 - y, minimising -x - y gives -8 at the dual -1. Any other multiplier gives less.
func TestADualBoundHoldsForAnyMultiplier(t *testing.T) {
	m := small().Negated()
	for dual, want := range map[float64]float64{-1: -8, -0.5: -13, -3: -24, 2: -18, math.Inf(-1): -18} {
		if got := safeDualBound(m, m.box(), []float64{dual}, true).bound; got > want || got < want-1e-12 {
			t.Errorf("the dual %v gives %v, want %v", dual, got, want)
		}
	}
	m.SetBounds(0, 0, Inf)
	if got := safeDualBound(m, m.box(), []float64{-0.999}, true).bound; got != -Inf {
		t.Errorf("a reduced cost of the wrong sign on an unbounded variable gives %v", got)
	}
}
