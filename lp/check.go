package lp

import (
	"fmt"
	"math"
)

// tolerance is how far a point may stray from a bound or a whole number. It is
// twice the 1e-6 that solvers work to, so that their rounding never trips it.
const tolerance = 2e-6

// Check returns nil if point is feasible, or else names the first bound,
// integrality condition or row that it breaks. A point may stray by 2e-6, plus
// a billionth of the largest term involved.
func (m *Model) Check(point []float64) error { return m.check(point, true) }

// Objective evaluates the objective, constant included, at a point that has one
// value per variable.
func (m *Model) Objective(point []float64) float64 {
	sum := m.constant
	for v := range m.vars {
		sum += m.vars[v].Cost * point[v]
	}
	return sum
}

func (m *Model) check(point []float64, integrality bool) error {
	if len(point) != len(m.vars) {
		return fmt.Errorf("it has %d values for %d variables", len(point), len(m.vars))
	}
	for v, x := range point {
		d := &m.vars[v]
		if !finite(x) || outside(x, d.Lower, d.Upper, math.Abs(x)) {
			return fmt.Errorf("%s is %v, outside [%v, %v]", m.varLabel(Var(v)), x, d.Lower, d.Upper)
		}
		if integrality && d.Kind == Integer && math.Abs(x-math.Round(x)) > tolerance {
			return fmt.Errorf("%s is %v, not a whole number", m.varLabel(Var(v)), x)
		}
	}
	for r := range m.rows {
		row := &m.rows[r]
		sum, largest := 0.0, 0.0
		for _, t := range row.Terms {
			if x := point[t.Var]; x != 0 {
				sum += t.Coef * x
				largest = max(largest, math.Abs(t.Coef*x))
			}
		}
		if outside(sum, row.Lower, row.Upper, largest) {
			return fmt.Errorf("%s is %v, outside [%v, %v]", m.rowLabel(Row(r)), sum, row.Lower, row.Upper)
		}
	}
	return nil
}

func outside(x, lower, upper, magnitude float64) bool {
	slack := tolerance + 1e-9*magnitude
	return !(x >= lower-slack && x <= upper+slack)
}

// rounded returns point with its integer variables made exactly whole.
func (m *Model) rounded(point []float64) []float64 {
	whole := make([]float64, len(point))
	for v, x := range point {
		if m.vars[v].Kind == Integer {
			x = math.Round(x) + 0 // adding zero turns -0 into 0
		}
		whole[v] = x
	}
	return whole
}

func (m *Model) hasIntegers() bool {
	for v := range m.vars {
		if m.vars[v].Kind == Integer {
			return true
		}
	}
	return false
}

// integralObjective reports whether any two solutions differ by a whole number.
func (m *Model) integralObjective() bool {
	for v := range m.vars {
		if d := &m.vars[v]; d.Cost != 0 && (d.Kind != Integer || d.Cost != math.Trunc(d.Cost)) {
			return false
		}
	}
	return true
}

// gain returns how much better the objective value a is than b.
func (m *Model) gain(a, b float64) float64 {
	if m.sense == Maximize {
		return a - b
	}
	return b - a
}

// noBound is the bound that says nothing.
func (m *Model) noBound() float64 {
	if m.sense == Maximize {
		return Inf
	}
	return -Inf
}
