package lp

import (
	"fmt"
	"math"

	"github.com/carona/carona/internal/tolerance"
)

// checkTolerance is how far a point may stray from a bound or a whole number. It is
// twice the 1e-6 that solvers work to, so that their rounding never trips it.
const checkTolerance = 2 * tolerance.Feasibility

// Check returns nil if point is feasible, or else names the first bound,
// integrality condition or row that it breaks. A point may stray by 2e-6, plus
// a billionth of the largest term involved.
func (m *Model) Check(point []float64) error { return m.check(point, true) }

// CheckRelaxed is like [Model.Check] for the linear relaxation.
func (m *Model) CheckRelaxed(point []float64) error { return m.check(point, false) }

// Proves reports whether a valid bound shows a solution's objective to be the best; see [Optimal].
func (m *Model) Proves(bound, objective float64) bool { return m.proves(bound, objective, true) }

func (m *Model) proves(bound, objective float64, integrality bool) bool {
	return m.gain(bound, objective) <= m.provingGap(objective, integrality)
}

// provingGap is how near a bound must come to an objective to prove it.
func (m *Model) provingGap(objective float64, integrality bool) float64 {
	switch {
	case integrality && m.costsHaveDenominator(1):
		// The margin keeps a bound of 8.9999999, which may be 9, from proving 8.
		return 1 - 1e-4
	case integrality && m.costsHaveDenominator(1000):
		// Lengths in millimetres, or money, are proven to their last digit however large their sum is.
		return min(tolerance.Gap(objective), 0.5/1000)
	}
	return tolerance.Gap(objective)
}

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
		if !finite(x) || !d.admits(x, integrality) {
			return fmt.Errorf("%s is %v, outside [%v, %v]", m.varLabel(Var(v)), x, d.Lower, d.Upper)
		}
		if integrality && d.Kind.Whole() && math.Abs(x-math.Round(x)) > checkTolerance {
			return fmt.Errorf("%s is %v, not a whole number", m.varLabel(Var(v)), x)
		}
	}
	for r := range m.rows {
		row := &m.rows[r]
		if !row.Holds(point) {
			activity := row.Terms.Value(point)
			return fmt.Errorf("%s is %v, outside [%v, %v]", m.rowLabel(Row(r)), activity, row.Lower, row.Upper)
		}
	}
	return nil
}

// Holds reports whether a point satisfies the row, within what [Model.Check] allows.
func (c *Constraint) Holds(point []float64) bool {
	sum, largest := 0.0, 0.0
	for _, t := range c.Terms {
		if x := point[t.Var]; x != 0 {
			sum += t.Coef * x
			largest = max(largest, math.Abs(t.Coef*x))
		}
	}
	return !outside(sum, c.Lower, c.Upper, largest)
}

// admits tests the bounds. Relaxed, a semi variable may lie in its gap too.
func (d *Variable) admits(x float64, integrality bool) bool {
	if d.Kind.Semi() {
		inRelaxation := min(d.Lower, 0) <= x && x <= max(d.Upper, 0)
		if math.Abs(x) <= checkTolerance || inRelaxation && !integrality {
			return true
		}
	}
	return !outside(x, d.Lower, d.Upper, math.Abs(x))
}

func outside(x, lower, upper, magnitude float64) bool {
	slack := checkTolerance + 1e-9*magnitude
	return !(x >= lower-slack && x <= upper+slack)
}

// rounded returns point with its integer variables made exactly whole.
func (m *Model) rounded(point []float64) []float64 {
	whole := make([]float64, len(point))
	for v, x := range point {
		if m.vars[v].Kind.Whole() {
			x = math.Round(x) + 0 // Adding zero turns -0 into 0.
		}
		whole[v] = x
	}
	return whole
}

// Linear reports whether every variable is continuous.
func (m *Model) Linear() bool {
	for v := range m.vars {
		if m.vars[v].Kind != Continuous {
			return false
		}
	}
	return true
}

// costsHaveDenominator reports whether the objectives of any two solutions differ by a multiple of 1/denominator.
func (m *Model) costsHaveDenominator(denominator float64) bool {
	for v := range m.vars {
		if d := &m.vars[v]; d.Cost != 0 && (!d.Kind.Whole() || d.Cost != math.Round(d.Cost*denominator)/denominator) {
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
