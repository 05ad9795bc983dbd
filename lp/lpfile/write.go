// Package lpfile writes models in the CPLEX LP format, which HiGHS, CBC, GLPK,
// Gurobi and CPLEX read.
package lpfile

import (
	"io"
	"math"

	"github.com/carona/carona/lp"
	"github.com/carona/carona/lp/internal/modeltext"
)

// wrapAt keeps lines within the 255 characters of the strictest readers.
const wrapAt = 100

// Write writes m. The same model always gives the same bytes, and numbers read
// back exactly. Names are made legal and unique.
//
// Readers disagree on the format's ways to write three things, so these take a
// plain form: a row with two sides becomes two rows, a row with none is left
// out, and an objective constant is the cost of a variable fixed at 1.
func Write(w io.Writer, m *lp.Model) error {
	if err := m.Err(); err != nil {
		return err
	}
	f := file{Writer: modeltext.NewWriter(w), model: m, names: modeltext.NewNames(m)}
	f.Line(`\ `, f.names.Model)
	f.objective()
	f.rows()
	f.bounds()
	f.integers()
	f.Line("End")
	return f.Flush()
}

type file struct {
	*modeltext.Writer
	model *lp.Model
	names *modeltext.Names
}

func (f *file) needsConstant() bool { return f.model.Constant() != 0 || f.model.NumVars() == 0 }

// objective lists every variable, which fixes their order and declares those in no row.
func (f *file) objective() {
	if f.model.Sense() == lp.Maximize {
		f.Line("Maximize")
	} else {
		f.Line("Minimize")
	}
	f.Text(" ", f.names.Objective, ":")
	for v, name := range f.names.Vars {
		f.term(f.model.Variable(lp.Var(v)).Cost, name)
	}
	if f.needsConstant() {
		f.term(f.model.Constant(), f.names.Constant)
	}
	f.Line()
}

func (f *file) rows() {
	f.Line("Subject To")
	for r, name := range f.names.Rows {
		row := f.model.Constraint(lp.Row(r))
		if row.Lower == row.Upper {
			f.row(name, row.Terms, " = ", row.Lower)
			continue
		}
		if row.Lower > -lp.Inf {
			f.row(name, row.Terms, " >= ", row.Lower)
			if row.Upper < lp.Inf {
				name = f.names.Unique(name + "_upper")
			}
		}
		if row.Upper < lp.Inf {
			f.row(name, row.Terms, " <= ", row.Upper)
		}
	}
}

func (f *file) row(name string, terms lp.Expr, relation string, side float64) {
	f.Text(" ", name, ":")
	for _, t := range terms {
		f.term(t.Coef, f.names.Vars[t.Var])
	}
	switch {
	case f.model.NumVars() == 0:
		f.term(0, f.names.Constant)
	case len(terms) == 0:
		f.term(0, f.names.Vars[0])
	}
	f.Line(relation, modeltext.Number(side))
}

func (f *file) term(coef float64, name string) {
	if f.Column() > wrapAt {
		f.Line()
	}
	if coef < 0 {
		f.Text(" - ")
	} else {
		f.Text(" + ")
	}
	if math.Abs(coef) != 1 {
		f.Text(modeltext.Number(math.Abs(coef)), " ")
	}
	f.Text(name)
}

func (f *file) bounds() {
	f.Line("Bounds")
	for v, name := range f.names.Vars {
		switch d := f.model.Variable(lp.Var(v)); {
		case d.Lower == 0 && d.Upper == lp.Inf:
		case d.Lower == d.Upper:
			f.Line(" ", name, " = ", modeltext.Number(d.Lower))
		case d.Lower == -lp.Inf && d.Upper == lp.Inf:
			f.Line(" ", name, " free")
		case d.Lower == -lp.Inf:
			f.Line(" -inf <= ", name, " <= ", modeltext.Number(d.Upper))
		case d.Upper == lp.Inf:
			f.Line(" ", name, " >= ", modeltext.Number(d.Lower))
		default:
			f.Line(" ", modeltext.Number(d.Lower), " <= ", name, " <= ", modeltext.Number(d.Upper))
		}
	}
	if f.needsConstant() {
		f.Line(" ", f.names.Constant, " = 1")
	}
}

func (f *file) integers() {
	begun := false
	for v, name := range f.names.Vars {
		if f.model.Variable(lp.Var(v)).Kind != lp.Integer {
			continue
		}
		if !begun {
			f.Line("General")
			begun = true
		}
		f.Line(" ", name)
	}
}
