// Package lpfile reads and writes the two algebraic formats that end in .lp:
// CPLEX's, which HiGHS, CBC, GLPK and Gurobi share, and lp_solve's own.
package lpfile

import (
	"io"
	"math"
	"slices"

	"github.com/carona/carona/lp"
	"github.com/carona/carona/lp/internal/modeltext"
)

// wrapAt keeps lines within the 255 characters of the strictest readers.
const wrapAt = 100

// file is what the writers of the two dialects share.
type file struct {
	*modeltext.Writer
	model *lp.Model
	names *modeltext.Names
}

func newFile(w io.Writer, m *lp.Model) file {
	return file{Writer: modeltext.NewWriter(w), model: m, names: modeltext.NewNames(m)}
}

// costs lists every variable, which fixes their order and declares those in no row.
func (f *file) costs() {
	for v, name := range f.names.Vars {
		f.term(f.model.Variable(lp.Var(v)).Cost, name)
	}
}

// sum writes an empty row as 0 times a variable.
func (f *file) sum(terms lp.Expr) {
	for some := range slices.Chunk(terms, 64) {
		for _, t := range some {
			f.Prefetch(f.names.Vars[t.Var])
		}
		for _, t := range some {
			f.term(t.Coef, f.names.Vars[t.Var])
		}
	}
	switch {
	case f.model.NumVars() == 0:
		f.term(0, modeltext.ConstantName)
	case len(terms) == 0:
		f.term(0, f.names.Vars[0])
	}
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
	if math.Abs(coef) != 1 || name == "" {
		f.Number(math.Abs(coef))
		f.Text(" ")
	}
	f.Text(name)
}

// side writes a bound, with infinity as the number that every reader takes for it.
func (f *file) side(x float64) { f.Number(max(-1e30, min(x, 1e30))) }

// relation writes the one side that a row has. A free row is at least minus infinity.
func (f *file) relation(row lp.Constraint) {
	switch {
	case row.Lower == row.Upper:
		f.Text(" = ")
		f.side(row.Upper)
	case row.Upper < lp.Inf:
		f.Text(" <= ")
		f.side(row.Upper)
	default:
		f.Text(" >= ")
		f.side(row.Lower)
	}
}

// list writes a heading and the variables of some kinds, and reports whether there are any.
func (f *file) list(heading string, includes func(lp.Kind) bool) (begun bool) {
	for v, name := range f.names.Vars {
		if !includes(f.model.Variable(lp.Var(v)).Kind) {
			continue
		}
		if !begun {
			f.Line(heading)
		} else if f.Column() > wrapAt {
			f.Line()
		}
		f.Text(" ")
		f.Text(name)
		begun = true
	}
	return begun
}
