package model

import (
	"cmp"
	"fmt"
	"math"

	"github.com/carona/carona/instances/violation"
	"github.com/carona/carona/lp"
)

// Report is what [Check] found.
type Report struct {
	// Violations is empty exactly when the solution is feasible.
	Violations []violation.Violation
	// Point has a value per variable.
	Point     []float64
	Objective float64
}

// Check judges any solution of a valid instance, and names every violation. It
// allows what [lp.Model.Check] does, and the rounding of the solution's Digits.
func Check(in *Instance, s *Solution) Report {
	if in == nil || in.Model == nil || s == nil {
		missing := violation.New("missing", "solution", "there is no model or no solution")
		return Report{Violations: []violation.Violation{missing}}
	}
	c := checker{Report: Report{Point: make([]float64, in.Model.NumVars())}}
	if s.Digits > 0 {
		c.rounding = 5 * math.Pow10(-s.Digits)
	}
	varOf, _ := in.index()
	for _, value := range s.Values {
		if v, known := varOf[value.Name]; known {
			c.Point[v] = value.Value
		} else {
			c.violate("unknown_variable", value.Name, "the model has no such variable")
		}
	}
	for v, x := range c.Point {
		c.variable(in.Model.Variable(lp.Var(v)), x)
	}
	for r := range lp.Row(in.Model.NumRows()) {
		c.row(in.Model, r)
	}
	c.Objective = in.Model.Objective(c.Point)
	return c.Report
}

const absolute, relative = 2e-6, 1e-9

type checker struct {
	Report
	rounding float64 // the most that a value is off by, relative to its size
}

func (c *checker) violate(rule, place, format string, args ...any) {
	c.Violations = append(c.Violations, violation.New(rule, place, format, args...))
}

func within(x, lower, upper, slack float64) bool {
	return x >= lower-absolute-slack && x <= upper+absolute+slack && !math.IsInf(x, 0)
}

func (c *checker) variable(d lp.Variable, x float64) {
	switch fits := within(x, d.Lower, d.Upper, (relative+c.rounding)*math.Abs(x)); {
	case !fits && !d.Kind.Semi():
		c.violate("bounds", d.Name, "it is %v, outside [%v, %v]", x, d.Lower, d.Upper)
	case !fits && !within(x, 0, 0, 0):
		c.violate("bounds", d.Name, "it is %v, neither 0 nor within [%v, %v]", x, d.Lower, d.Upper)
	}
	if d.Kind.Whole() && math.Abs(x-math.Round(x)) > absolute {
		c.violate("integrality", d.Name, "it is %v, not a whole number", x)
	}
}

func (c *checker) row(m *lp.Model, r lp.Row) {
	row := m.Constraint(r)
	var sum, largest, rounded float64
	for _, t := range row.Terms {
		x := c.Point[t.Var]
		sum, largest = sum+t.Coef*x, max(largest, math.Abs(t.Coef*x))
		// An integer is printed exactly, unless it has too many digits.
		if !m.Variable(t.Var).Kind.Whole() || c.rounding*math.Abs(x) >= 5 {
			rounded += c.rounding * math.Abs(t.Coef*x)
		}
	}
	if !within(sum, row.Lower, row.Upper, relative*largest+rounded) {
		c.violate("row", cmp.Or(row.Name, fmt.Sprintf("row %d", r)),
			"it comes to %v, outside [%v, %v]", sum, row.Lower, row.Upper)
	}
}
