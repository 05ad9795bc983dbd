package lp

import (
	"math"
	"slices"
)

// subproblem is a minimisation restricted to a box, as a model of its own. It leaves out the fixed
// variables and the rows that the box satisfies, and with them any extreme numbers that they have.
type subproblem struct {
	model *Model
	box   box
	// vars and rows have the place in the whole model of each variable and row.
	vars      []Var
	rows      []Row
	wholeRows int
	// offset is the constant of the objective and the cost of the fixed variables.
	offset float64

	// A variable's true value is varScale times that in the model. A row and the objective are the true
	// ones times rowScale and costScale. All scales are powers of two, so that scaling is exact.
	varScale, rowScale []float64
	costScale          float64
}

func restrict(m *Model, b box) *subproblem {
	s := &subproblem{model: NewModel(m.name, Minimize), box: b, wholeRows: len(m.rows), costScale: 1}
	place := make([]Var, len(m.vars))
	var offset accurateSum
	offset.addProduct(m.constant, 1)
	for v := range Var(len(m.vars)) {
		d := m.vars[v]
		if b.isFixed(v) {
			offset.addProduct(d.Cost, b.lower[v])
			continue
		}
		d.Lower, d.Upper = b.lower[v], b.upper[v]
		place[v] = s.model.AddVar(d)
		s.vars = append(s.vars, v)
	}
	s.offset = offset.value()
	for r := range m.rows {
		s.addRow(Row(r), &m.rows[r], place)
	}
	s.varScale = slices.Repeat([]float64{1}, len(s.vars))
	s.rowScale = slices.Repeat([]float64{1}, len(s.rows))
	return s
}

func (s *subproblem) addRow(r Row, row *Constraint, place []Var) {
	var fixed accurateSum
	var free Expr
	for _, t := range row.Terms {
		if s.box.isFixed(t.Var) {
			fixed.addProduct(t.Coef, s.box.lower[t.Var])
		} else {
			free = append(free, Term{place[t.Var], t.Coef})
		}
	}
	lower := row.Lower - fixed.high - fixed.low
	upper := row.Upper - fixed.high - fixed.low
	if least, unbounded := s.box.leastActivity(row.Terms, 1); unbounded == 0 && least.value() >= row.Lower {
		lower = -Inf
	}
	if least, unbounded := s.box.leastActivity(row.Terms, -1); unbounded == 0 && -least.value() <= row.Upper {
		upper = Inf
	}
	if len(free) > 0 && (finite(lower) || finite(upper)) {
		s.model.Range(row.Name, lower, free, upper)
		s.rows = append(s.rows, r)
	}
}

// These are the largest numbers in a scaled model. A row is scaled down no further, so that what a
// solver's tolerance lets through in it is still within what [Model.Check] allows.
const (
	scaledBound = 1 << 10
	scaledCoef  = 1 << 10
	scaledCost  = 1 << 17
)

// scale turns the subproblem into its linear relaxation, with numbers of a size that suits a solver.
func (s *subproblem) scale() {
	m := s.model
	largestCost := 0.0
	for v := range m.vars {
		d := &m.vars[v]
		if finite(d.Upper - d.Lower) {
			s.varScale[v] = 1 / scaleInto(finiteMagnitude(d.Lower, d.Upper), 1, scaledBound)
		}
		d.Kind = Continuous
		d.Lower /= s.varScale[v]
		d.Upper /= s.varScale[v]
		d.Cost *= s.varScale[v]
		largestCost = max(largestCost, math.Abs(d.Cost))
	}
	s.costScale = scaleInto(largestCost, scaledCoef, scaledCost)
	for v := range m.vars {
		m.vars[v].Cost *= s.costScale
	}
	for r := range m.rows {
		s.rowScale[r] = s.scaleRow(&m.rows[r])
	}
}

func (s *subproblem) scaleRow(row *Constraint) (scale float64) {
	largest := 0.0
	for _, t := range row.Terms {
		largest = max(largest, math.Abs(t.Coef*s.varScale[t.Var]))
	}
	scale = scaleInto(largest, 1, scaledCoef)
	for k, t := range row.Terms {
		row.Terms[k].Coef *= s.varScale[t.Var] * scale
	}
	row.Lower *= scale
	row.Upper *= scale
	return scale
}

// scaleInto returns a power of two that brings a magnitude between low and high, which are powers of two.
func scaleInto(magnitude, low, high float64) float64 {
	_, exponent := math.Frexp(magnitude) // 2^(exponent-1) ≤ magnitude < 2^exponent
	switch {
	case magnitude > high:
		return math.Ldexp(high, -exponent)
	case magnitude < low && magnitude > 1e-100:
		return math.Ldexp(low, 1-exponent)
	}
	return 1
}

// elastic returns the program that minimises by how much the rows are violated. It always has
// an optimum, and if that is positive, its duals are a certificate of infeasibility.
func (s *subproblem) elastic() *Model {
	m := s.model.Clone()
	m.SetObjective(nil, 0)
	violation := Variable{Upper: Inf, Cost: 1}
	for r := range Row(len(m.rows)) {
		if finite(m.rows[r].Lower) {
			m.AddVar(violation, Entry{r, 1})
		}
		if finite(m.rows[r].Upper) {
			m.AddVar(violation, Entry{r, -1})
		}
	}
	return m
}

// wholePoint turns a point of the subproblem into one of the whole model, within the box. It keeps nil as nil.
func (s *subproblem) wholePoint(values []float64) []float64 {
	if values == nil {
		return nil
	}
	point := slices.Clone(s.box.lower)
	for k, v := range s.vars {
		point[v] = min(max(values[k]*s.varScale[k], s.box.lower[v]), s.box.upper[v])
	}
	return point
}

// ownPoint returns the subproblem's part of a point of the whole model, or nil if that is outside the box.
func (s *subproblem) ownPoint(point []float64) []float64 {
	for v, x := range point {
		if outside(x, s.box.lower[v], s.box.upper[v], 0) {
			return nil
		}
	}
	if point == nil {
		return nil
	}
	values := make([]float64, len(s.vars))
	for k, v := range s.vars {
		values[k] = point[v] / s.varScale[k]
	}
	return values
}

// wholeDuals turns the duals of the subproblem into multipliers for the rows of the whole model.
func (s *subproblem) wholeDuals(duals []float64) []float64 {
	whole := make([]float64, s.wholeRows)
	for k, dual := range duals {
		whole[s.rows[k]] = dual * s.rowScale[k] / s.costScale
	}
	return whole
}
