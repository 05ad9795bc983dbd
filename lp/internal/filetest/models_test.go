package filetest

import (
	"bytes"
	"fmt"
	"io"
	"math"
	"testing"

	"pgregory.net/rapid"

	"github.com/carona/carona/internal/testkit"
	"github.com/carona/carona/lp"
	"github.com/carona/carona/lp/lpfile"
	"github.com/carona/carona/lp/mps"
)

type format struct {
	name, file string
	write      func(io.Writer, *lp.Model) error
	read       func(io.Reader, string) (*lp.Model, []string, error)
}

var (
	freeMPS   = format{"free", "model.mps", mps.Write, mps.Read}
	fixedMPS  = format{"fixed", "model.mps", mps.WriteFixed, mps.Read}
	cplexLP   = format{"cplex", "model.lp", lpfile.Write, lpfile.Read}
	lpsolveLP = format{"lpsolve", "model.lp", lpfile.WriteLPSolve, lpfile.ReadLPSolve}
	formats   = []format{freeMPS, fixedMPS, cplexLP, lpsolveLP}
)

func (f format) text(t testkit.TB, m *lp.Model) []byte {
	t.Helper()
	var text bytes.Buffer
	if err := f.write(&text, m); err != nil {
		t.Fatalf("%s: %v", f.name, err)
	}
	return text.Bytes()
}

func (f format) parse(t testing.TB, text []byte) *lp.Model {
	t.Helper()
	m, _, err := f.read(bytes.NewReader(text), f.file)
	if err != nil {
		t.Fatalf("%s: %v\n%s", f.name, err, text)
	}
	return m
}

// awkwardNames would each break some file.
var awkwardNames = rapid.SampledFrom([]string{
	"x", "", "x[1]", "x 1", "x_1", "2nd", "e1", "End", "free", "int", "inflow",
	"São João", "a\nEnd", "OBJ", "OBJCONST", "RHS", "BOUND",
	"_x", "a_long_name_1", "a_long_name_2", "x_upper", "*/", "日本", "MARKER", "R1", "max", "st",
})

// models have every kind of variable, bound and row, and awkward names.
func models(number *rapid.Generator[float64], kinds ...lp.Kind) *rapid.Generator[*lp.Model] {
	sides := rapid.Custom(func(t *rapid.T) [2]float64 {
		a, b := number.Draw(t, "side"), number.Draw(t, "side")
		a, b = min(a, b), max(a, b)
		return rapid.SampledFrom([][2]float64{{0, lp.Inf}, {a, b}, {-lp.Inf, b}, {a, lp.Inf},
			{0, 1}, {-lp.Inf, lp.Inf}, {a, a}, {b, a}, {0, a}}).Draw(t, "sides")
	})
	return rapid.Custom(func(t *rapid.T) *lp.Model {
		m := lp.NewModel(awkwardNames.Draw(t, "model"), lp.Sense(rapid.IntRange(0, 1).Draw(t, "sense")))
		m.SetConstant(number.Draw(t, "constant"))
		for range rapid.IntRange(0, 6).Draw(t, "variables") {
			bounds := sides.Draw(t, "bounds")
			m.AddVar(lp.Variable{
				Name: awkwardNames.Draw(t, "name"), Kind: rapid.SampledFrom(kinds).Draw(t, "kind"),
				Lower: bounds[0], Upper: bounds[1], Cost: number.Draw(t, "cost"),
			})
		}
		for range rapid.IntRange(0, 4).Draw(t, "rows") {
			var e lp.Expr
			for v := range lp.Var(m.NumVars()) {
				if rapid.Bool().Draw(t, "used") {
					e = e.Plus(number.Draw(t, "coefficient"), v)
				}
			}
			bounds := sides.Draw(t, "sides")
			m.Range(awkwardNames.Draw(t, "name"), bounds[0], e, bounds[1])
		}
		return m
	})
}

// meaning lists all of a model but its names, bit for bit, with each side of a row on its own.
func meaning(m *lp.Model) []string {
	exact := func(x float64) string { return fmt.Sprint(x + 0) }
	side := func(x float64) string {
		if math.Abs(x) >= 1e20 {
			x *= lp.Inf
		}
		return exact(x)
	}
	lines := []string{fmt.Sprint(m.Sense(), " ", exact(m.Constant()))}
	for v := range lp.Var(m.NumVars()) {
		d := m.Variable(v)
		lines = append(lines, fmt.Sprint(d.Kind, " ", side(d.Lower), " ", side(d.Upper), " ", exact(d.Cost)))
	}
	for r := range lp.Row(m.NumRows()) {
		row := m.Constraint(r)
		if row.Lower > -lp.Inf || row.Upper == lp.Inf {
			lines = append(lines, fmt.Sprint(row.Terms, ">=", side(row.Lower)))
		}
		if row.Upper < lp.Inf {
			lines = append(lines, fmt.Sprint(row.Terms, "<=", side(row.Upper)))
		}
	}
	return lines
}

func near(a, b, tolerance float64) bool { return math.Abs(a-b) <= tolerance*(1+math.Abs(b)) }
