package solfile

import (
	"fmt"
	"strings"

	"github.com/carona/carona/internal/input"
	"github.com/carona/carona/lp"
	"github.com/carona/carona/lp/internal/modeltext"
)

// File is what a solver wrote. Its status and objective are not read, since only a check can be trusted.
type File struct {
	// Digits is how many significant digits the solver rounds to in such a file, or 0 if it writes them all.
	Digits int
	// Empty is set if the solver says that it has no solution.
	Empty bool

	name    string
	entries []entry
	// numbered is set if the entries have no names, and are one per variable, in order.
	numbered bool
}

type entry struct {
	name  string
	value float64
	line  int
}

// Values returns a value per variable of m, with 0 for those that the file leaves
// out. The file may use the model's own names, or those that any of Carona's
// writers gives them. One that names another variable is an error.
func (f *File) Values(m *lp.Model) ([]float64, error) {
	if err := m.Err(); err != nil {
		return nil, err
	}
	values := make([]float64, m.NumVars())
	if f.numbered {
		extra := len(f.entries) - len(values)
		if extra != 0 && (extra != 1 || !modeltext.NeedsConstant(m)) {
			return nil, &input.Error{File: f.name, Cause: fmt.Sprintf("it has %d variables, but the model has %d", len(f.entries), len(values))}
		}
		for v := range values {
			values[v] = f.entries[v].value
		}
		return values, nil
	}
	varOf, lines := spellings(m), make([]int, len(values))
	for _, e := range f.entries {
		v, known := varOf[e.name]
		switch {
		case known && lines[v] > 0:
			return nil, &input.Error{File: f.name, Line: e.line, Cause: fmt.Sprintf("%.40q already has a value, on line %d", e.name, lines[v])}
		case known:
			values[v], lines[v] = e.value, e.line
		case e.name != modeltext.ConstantName:
			return nil, &input.Error{File: f.name, Line: e.line, Cause: fmt.Sprintf("the model has no variable %.40q", e.name)}
		}
	}
	return values, nil
}

func spellings(m *lp.Model) map[string]lp.Var {
	varOf, legal := make(map[string]lp.Var, 2*m.NumVars()), modeltext.NewNames(m).Vars
	for _, spell := range []func(v lp.Var) string{
		func(v lp.Var) string { return m.Variable(v).Name },
		func(v lp.Var) string { return legal[v] },
		func(v lp.Var) string { return modeltext.Short(legal[v], int(v)) },
		func(v lp.Var) string { return strings.ReplaceAll(m.Variable(v).Name, " ", "_") }, // as HiGHS does
	} {
		for v := range lp.Var(m.NumVars()) {
			name := spell(v)
			if _, taken := varOf[name]; !taken {
				varOf[name] = v
			}
		}
	}
	return varOf
}
