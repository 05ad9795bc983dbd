package lpfile

import (
	"io"

	"github.com/carona/carona/lp"
	"github.com/carona/carona/lp/internal/modeltext"
)

// Write writes m in CPLEX's dialect. The same model always gives the same bytes,
// and numbers read back exactly. Names are made legal and unique.
//
// Readers disagree on how to write two things, so these take a plain form: a row
// with two sides becomes two rows, and an objective constant is the cost of a
// variable OBJCONST, fixed at 1.
func Write(w io.Writer, m *lp.Model) error {
	if err := m.Err(); err != nil {
		return err
	}
	f := newFile(w, m)
	f.Line(`\Problem name: `, f.names.Model)
	f.Line(map[lp.Sense]string{lp.Maximize: "Maximize", lp.Minimize: "Minimize"}[m.Sense()])
	f.Text(" " + modeltext.ObjectiveName + ":")
	f.costs()
	if modeltext.NeedsConstant(m) {
		f.term(m.Constant(), modeltext.ConstantName)
	}
	f.Line()
	f.Line("Subject To")
	for _, row := range modeltext.SplitRows(m, f.names, func(_, _ float64) bool { return false }) {
		f.Text(" ")
		f.Text(row.Name)
		f.Text(":")
		f.sum(row.Terms)
		f.relation(row)
		f.Line()
	}
	f.cplexBounds()
	if f.list("General", lp.Kind.Whole) {
		f.Line()
	}
	if f.list("Semi-Continuous", lp.Kind.Semi) {
		f.Line()
	}
	f.Line("End")
	return f.Flush()
}

func (f *file) cplexBounds() {
	f.Line("Bounds")
	for v, name := range f.names.Vars {
		d := f.model.Variable(lp.Var(v))
		switch {
		case d.Lower == 0 && d.Upper == lp.Inf:
			continue
		case d.Lower == -lp.Inf && d.Upper == lp.Inf:
			f.Line(" ", name, " free")
			continue
		case d.Lower == -lp.Inf:
			f.Text(" -inf <=")
		case d.Lower != d.Upper && d.Upper < lp.Inf:
			f.Text(" ")
			f.Number(d.Lower)
			f.Text(" <=")
		}
		f.Text(" ")
		f.Text(name)
		f.relation(lp.Constraint{Lower: d.Lower, Upper: d.Upper})
		f.Line()
	}
	if modeltext.NeedsConstant(f.model) {
		f.Line(" ", modeltext.ConstantName, " = 1")
	}
}
