package modeltext

import (
	"slices"
	"strconv"
	"strings"

	"github.com/carona/carona/lp"
)

// copyPrefix begins the names of the variables and rows that [WithIntegerCopies] adds.
const copyPrefix = "WHOLE"

// WithIntegerCopies returns the model that an MPS file of m holds, and the variables that have a copy in it.
//
// No way of marking a semi-integer suits every reader. CPLEX refuses the bound SI, and the bound SC on an
// integer makes it continuous in HiGHS and is an error in Xpress. So the variable is written as semi-continuous,
// and a row ties it to an ordinary integer. The copies and their rows come last, in order.
func WithIntegerCopies(m *lp.Model) (written *lp.Model, copied []lp.Var) {
	for v := range lp.Var(m.NumVars()) {
		if m.Variable(v).Kind == lp.SemiInteger {
			copied = append(copied, v)
		}
	}
	if copied == nil {
		return m, nil
	}
	written = withoutSemiIntegers(m)
	for k, v := range copied {
		d := m.Variable(v)
		whole := written.Integer(copyPrefix+strconv.Itoa(k), min(d.Lower, 0), max(d.Upper, 0))
		written.Equal(copyPrefix+"_"+strconv.Itoa(k), lp.Sum(v).Plus(-1, whole), 0)
	}
	return written, copied
}

// withoutSemiIntegers returns a copy of m in which they are semi-continuous.
func withoutSemiIntegers(m *lp.Model) *lp.Model {
	relaxed := lp.NewModel(m.Name(), m.Sense())
	relaxed.SetConstant(m.Constant())
	for v := range lp.Var(m.NumVars()) {
		d := m.Variable(v)
		if d.Kind == lp.SemiInteger {
			d.Kind = lp.SemiContinuous
		}
		relaxed.AddVar(d)
	}
	for r := range lp.Row(m.NumRows()) {
		row := m.Constraint(r)
		relaxed.Range(row.Name, row.Lower, row.Terms, row.Upper)
	}
	return relaxed
}

// foldIntegerCopies undoes [WithIntegerCopies].
func (d *Draft) foldIntegerCopies() {
	var uses []int
	for len(d.Vars) > 0 && len(d.Rows) > 0 && strings.HasPrefix(d.Vars[len(d.Vars)-1].Name, copyPrefix) {
		if uses == nil {
			uses = d.countUses()
		}
		last := lp.Var(len(d.Vars) - 1)
		if uses[last] != 1 || !d.tiesCopy(d.Rows[len(d.Rows)-1], last) {
			return
		}
		MakeWhole(&d.Vars[d.Rows[len(d.Rows)-1].Terms[0].Var])
		d.Vars = d.Vars[:last]
		d.Rows = d.Rows[:len(d.Rows)-1]
	}
}

// countUses returns how many terms each variable has.
func (d *Draft) countUses() []int {
	uses := make([]int, len(d.Vars))
	for _, row := range d.Rows {
		for _, t := range row.Terms {
			if int(t.Var) < len(uses) {
				uses[t.Var]++
			}
		}
	}
	return uses
}

// tiesCopy reports whether a row only sets a variable equal to a semi-continuous one that it does not restrict.
func (d *Draft) tiesCopy(row lp.Constraint, whole lp.Var) bool {
	if len(row.Terms) != 2 || row.Lower != 0 || row.Upper != 0 || row.Terms[0].Var >= whole {
		return false
	}
	semi := d.Vars[row.Terms[0].Var]
	want := lp.Variable{Name: d.Vars[whole].Name, Kind: lp.Integer, Lower: min(semi.Lower, 0), Upper: max(semi.Upper, 0)}
	return semi.Kind == lp.SemiContinuous && d.Vars[whole] == want &&
		slices.Equal(row.Terms, lp.Sum(row.Terms[0].Var).Plus(-1, whole))
}
