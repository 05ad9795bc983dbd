package lp

import (
	"errors"
	"fmt"
	"math"
	"slices"

	"github.com/carona/carona/lp/internal/grow"
)

// Inf is the bound of a side that has none: use Inf above and -Inf below.
var Inf = math.Inf(1)

// Sense is the direction of the objective.
type Sense int

// The two senses.
const (
	Minimize Sense = iota
	Maximize
)

// Kind is the set of values that a variable takes between its bounds.
type Kind int

// The kinds of variable.
const (
	Continuous Kind = iota
	Integer
	// SemiContinuous and SemiInteger may also be 0, whatever their bounds.
	SemiContinuous
	SemiInteger
)

// Whole reports whether the kind takes only whole numbers.
func (k Kind) Whole() bool { return k == Integer || k == SemiInteger }

// Semi reports whether the kind may be 0 outside its bounds.
func (k Kind) Semi() bool { return k == SemiContinuous || k == SemiInteger }

// Var is a variable of a model. Variables count from 0 in order of creation, so
// a Var indexes [Result.Values].
type Var int

// Row is a constraint of a model. Rows count from 0 in order of creation, so a
// Row indexes [Result.Duals].
type Row int

// Variable describes a Var.
type Variable struct {
	Name         string
	Kind         Kind
	Lower, Upper float64
	Cost         float64
}

// Constraint describes a Row: Lower <= Terms <= Upper.
type Constraint struct {
	Name         string
	Lower, Upper float64
	// Terms is in variable order, without repeats or zeros. It belongs to the model.
	Terms Expr
}

// Entry is the coefficient of a new variable in an existing row.
type Entry struct {
	Row  Row
	Coef float64
}

// Model is a linear objective with linear constraints. Names are optional and
// free-form; the file writers make them legal and unique.
//
// Building never fails on the spot. The first mistake is kept for [Model.Err],
// and a model that has one can be neither solved nor written.
type Model struct {
	name     string
	sense    Sense
	constant float64
	vars     []Variable
	rows     []Constraint
	nonzeros int
	err      error

	varNames, rowNames nameIndex
}

// NewModel returns an empty model.
func NewModel(name string, sense Sense) *Model {
	return &Model{name: name, sense: sense}
}

// Assemble returns the model of some variables and rows. It takes over their
// storage, the terms' too, and so spares a large model a copy.
func Assemble(name string, sense Sense, vars []Variable, rows []Constraint) *Model {
	m := &Model{name: name, sense: sense, vars: vars, rows: rows}
	for v := range vars {
		m.validateVar(Var(v))
	}
	for r := range rows {
		m.normaliseRow(Row(r))
	}
	return m
}

// Continuous adds a real variable.
func (m *Model) Continuous(name string, lower, upper float64) Var {
	return m.AddVar(Variable{Name: name, Lower: lower, Upper: upper})
}

// Integer adds a whole-number variable.
func (m *Model) Integer(name string, lower, upper float64) Var {
	return m.AddVar(Variable{Name: name, Kind: Integer, Lower: lower, Upper: upper})
}

// Binary adds a variable that is 0 or 1.
func (m *Model) Binary(name string) Var { return m.Integer(name, 0, 1) }

// AddVar adds a variable, with its coefficients in rows that already exist.
func (m *Model) AddVar(desc Variable, entries ...Entry) Var {
	v := Var(len(m.vars))
	m.vars = grow.Append(m.vars, desc)
	m.validateVar(v)
	for _, e := range entries {
		if !m.hasRow(e.Row) {
			continue
		}
		row := &m.rows[e.Row]
		m.nonzeros -= len(row.Terms)
		if last := len(row.Terms) - 1; last >= 0 && row.Terms[last].Var == v {
			e.Coef += row.Terms[last].Coef
			row.Terms = row.Terms[:last]
		}
		if e.Coef != 0 {
			row.Terms = append(row.Terms, Term{v, e.Coef})
			m.validateCoef(e.Row, Term{v, e.Coef})
		}
		m.nonzeros += len(row.Terms)
	}
	return v
}

// AtMost adds the row e <= upper.
func (m *Model) AtMost(name string, e Expr, upper float64) Row { return m.Range(name, -Inf, e, upper) }

// AtLeast adds the row e >= lower.
func (m *Model) AtLeast(name string, e Expr, lower float64) Row { return m.Range(name, lower, e, Inf) }

// Equal adds the row e = value.
func (m *Model) Equal(name string, e Expr, value float64) Row { return m.Range(name, value, e, value) }

// Range adds the row lower <= e <= upper. It copies e.
func (m *Model) Range(name string, lower float64, e Expr, upper float64) Row {
	r := Row(len(m.rows))
	m.rows = grow.Append(m.rows, Constraint{Name: name, Lower: lower, Upper: upper, Terms: slices.Clone(e)})
	m.normaliseRow(r)
	return r
}

// normaliseRow puts a new row in order and validates it.
func (m *Model) normaliseRow(r Row) {
	row := &m.rows[r]
	row.Terms = slices.Clip(row.Terms.canonical())
	if last := len(row.Terms) - 1; last >= 0 && (!m.hasVar(row.Terms[0].Var) || !m.hasVar(row.Terms[last].Var)) {
		row.Terms = nil
	}
	m.nonzeros += len(row.Terms)
	m.SetRowBounds(r, row.Lower, row.Upper)
	for _, t := range row.Terms {
		m.validateCoef(r, t)
	}
}

// SetObjective replaces the objective by e plus a constant.
func (m *Model) SetObjective(e Expr, constant float64) {
	for v := range m.vars {
		m.vars[v].Cost = 0
	}
	for _, t := range slices.Clone(e).canonical() {
		m.SetCost(t.Var, t.Coef)
	}
	m.SetConstant(constant)
}

// SetCost sets the objective coefficient of v.
func (m *Model) SetCost(v Var, cost float64) {
	if m.hasVar(v) {
		m.vars[v].Cost = cost
		m.validateVar(v)
	}
}

// SetConstant sets the constant term of the objective.
func (m *Model) SetConstant(constant float64) {
	m.constant = constant
	if !finite(constant) {
		m.fail("the objective constant is %v", constant)
	}
}

// SetBounds sets the bounds of v. Bounds that cross make the model infeasible.
func (m *Model) SetBounds(v Var, lower, upper float64) {
	if m.hasVar(v) {
		m.vars[v].Lower, m.vars[v].Upper = lower, upper
		m.validateVar(v)
	}
}

// SetRowBounds sets both sides of r. Sides that cross make the model infeasible.
func (m *Model) SetRowBounds(r Row, lower, upper float64) {
	if !m.hasRow(r) {
		return
	}
	m.rows[r].Lower, m.rows[r].Upper = lower, upper
	if !usableBounds(lower, upper) {
		m.fail("%s has the bounds [%v, %v]", m.rowLabel(r), lower, upper)
	}
}

// Negated returns a copy with the other sense and the objective times -1. It has the same best solutions.
func (m *Model) Negated() *Model {
	c := m.Clone()
	c.sense, c.constant = Minimize+Maximize-m.sense, 0-m.constant
	for v := range c.vars {
		c.vars[v].Cost = 0 - c.vars[v].Cost
	}
	return c
}

// Clone returns a copy that can be changed without changing m.
func (m *Model) Clone() *Model {
	c := *m
	c.vars, c.rows = slices.Clone(m.vars), slices.Clone(m.rows)
	c.varNames, c.rowNames = nameIndex{}, nameIndex{}
	for r := range c.rows {
		c.rows[r].Terms = slices.Clip(c.rows[r].Terms) // Terms are only ever appended, so they can be shared.
	}
	return &c
}

// Name returns the name of the model.
func (m *Model) Name() string { return m.name }

// Sense returns the direction of the objective.
func (m *Model) Sense() Sense { return m.sense }

// Constant returns the constant term of the objective.
func (m *Model) Constant() float64 { return m.constant }

// NumVars returns the number of variables.
func (m *Model) NumVars() int { return len(m.vars) }

// NumRows returns the number of rows.
func (m *Model) NumRows() int { return len(m.rows) }

// NumNonzeros returns the number of terms in all rows.
func (m *Model) NumNonzeros() int { return m.nonzeros }

// Variable describes v, which must belong to the model.
func (m *Model) Variable(v Var) Variable { return m.vars[v] }

// Constraint describes r, which must belong to the model.
func (m *Model) Constraint(r Row) Constraint {
	c := m.rows[r]
	c.Terms = slices.Clip(c.Terms)
	return c
}

// Err returns the first mistake made in building the model, or nil. A nil model is a mistake too.
func (m *Model) Err() error {
	if m == nil {
		return errors.New("no model was given")
	}
	return m.err
}

func (m *Model) fail(format string, args ...any) {
	if m.err == nil {
		m.err = fmt.Errorf("model %q: %s", m.name, fmt.Sprintf(format, args...))
	}
}

func (m *Model) hasVar(v Var) bool {
	ok := v >= 0 && int(v) < len(m.vars)
	if !ok {
		m.fail("it has no variable %d", v)
	}
	return ok
}

func (m *Model) hasRow(r Row) bool {
	ok := r >= 0 && int(r) < len(m.rows)
	if !ok {
		m.fail("it has no row %d", r)
	}
	return ok
}

func (m *Model) validateVar(v Var) {
	switch d := &m.vars[v]; {
	case !usableBounds(d.Lower, d.Upper):
		m.fail("%s has the bounds [%v, %v]", m.varLabel(v), d.Lower, d.Upper)
	case !finite(d.Cost):
		m.fail("%s has the cost %v", m.varLabel(v), d.Cost)
	case d.Kind < Continuous || d.Kind > SemiInteger:
		m.fail("%s has the unknown kind %d", m.varLabel(v), d.Kind)
	}
}

func (m *Model) validateCoef(r Row, t Term) {
	if !finite(t.Coef) {
		m.fail("%s has the coefficient %v in %s", m.varLabel(t.Var), t.Coef, m.rowLabel(r))
	}
}

func finite(x float64) bool { return math.Abs(x) < Inf }

// usableBounds is false for NaN too.
func usableBounds(lower, upper float64) bool { return lower < Inf && upper > -Inf }
