package lpfile

import (
	"io"

	"github.com/carona/carona/lp"
	"github.com/carona/carona/lp/internal/modeltext"
)

// WriteLPSolve is like [Write], in lp_solve's dialect, which has ranges and an objective constant.
func WriteLPSolve(w io.Writer, m *lp.Model) error {
	if err := m.Err(); err != nil {
		return err
	}
	f := newFile(w, m)
	f.Line("/* ", f.names.Model, " */")
	f.Text(map[lp.Sense]string{lp.Maximize: "max:", lp.Minimize: "min:"}[m.Sense()])
	f.costs()
	if m.NumVars() == 0 {
		f.term(0, modeltext.ConstantName)
	}
	if m.Constant() != 0 {
		f.term(m.Constant(), "")
	}
	f.Line(";")
	// Every row has a label, without which one of a single variable would be a bound.
	for _, row := range modeltext.SplitRows(m, f.names, func(lower, upper float64) bool { return lower < upper }) {
		f.Text(row.Name)
		f.Text(":")
		if -lp.Inf < row.Lower && row.Lower < row.Upper && row.Upper < lp.Inf {
			f.Text(" ")
			f.Number(row.Lower)
			f.Text(" <=")
		}
		f.sum(row.Terms)
		f.relation(row)
		f.Line(";")
	}
	f.lpsolveBounds()
	if f.list("int", lp.Kind.Whole) {
		f.Line(";")
	}
	if f.list("sec", lp.Kind.Semi) {
		f.Line(";")
	}
	return f.Flush()
}

// lpsolveBounds never uses "=", which some versions take for a row.
func (f *file) lpsolveBounds() {
	for v, name := range f.names.Vars {
		if d := f.model.Variable(lp.Var(v)); d.Lower != 0 || d.Upper != lp.Inf {
			f.side(d.Lower)
			f.Text(" <= ")
			f.Text(name)
			f.Text(" <= ")
			f.side(d.Upper)
			f.Line(";")
		}
	}
	if f.model.NumVars() == 0 {
		f.Line("1 <= ", modeltext.ConstantName, " <= 1;")
	}
}
