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
	// omitsZeros is set if a variable that the file leaves out is known to be 0.
	omitsZeros bool
}

type entry struct {
	name  string
	value float64
	line  int
}

// Assignment is what a file says of the variables of a model.
type Assignment struct {
	// Values has one for each variable. One that the file leaves out is 0, or its only value if it is fixed.
	Values []float64
	// Open lists the variables that the file leaves out and says nothing of, as
	// a MIP start may. It is empty for the formats that leave out only zeros.
	Open []lp.Var
	// Unknown has an error for each of the file's variables that the model lacks.
	Unknown []error
}

// Values is like [File.Assign], but returns only the values, and the first unknown variable is an error.
func (f *File) Values(m *lp.Model) ([]float64, error) {
	a, err := f.Assign(m)
	if err != nil {
		return nil, err
	}
	if len(a.Unknown) > 0 {
		return nil, a.Unknown[0]
	}
	return a.Values, nil
}

// Assign matches the file to the variables of m. The file may use the model's own names, or those that any of
// Carona's writers gives them. The variables that those writers and other solvers add are passed over.
// It is an error if most of the file's variables are unknown.
func (f *File) Assign(m *lp.Model) (Assignment, error) {
	if err := m.Err(); err != nil {
		return Assignment{}, err
	}
	if f.numbered {
		return f.assignInOrder(m)
	}
	a := Assignment{Values: make([]float64, m.NumVars())}
	written, _ := modeltext.WithIntegerCopies(m)
	varOf := spellings(written)
	lines := make([]int, written.NumVars())
	for _, e := range f.entries {
		v, known := varOf[e.name]
		switch {
		case !known && isAuxiliary(e.name):
		case !known:
			a.Unknown = append(a.Unknown, f.errorf(e.line, "the model has no variable %.40q", e.name))
		case lines[v] > 0:
			return Assignment{}, f.errorf(e.line, "%.40q already has a value, on line %d", e.name, lines[v])
		case int(v) < m.NumVars():
			a.Values[v] = e.value
			lines[v] = max(e.line, 1)
		}
	}
	if 2*len(a.Unknown) > len(f.entries) {
		return Assignment{}, a.Unknown[0]
	}
	for v := range lp.Var(m.NumVars()) {
		d := m.Variable(v)
		switch {
		case lines[v] > 0:
		case d.Lower == d.Upper && !d.Kind.Semi():
			a.Values[v] = d.Lower
		case !f.omitsZeros:
			a.Open = append(a.Open, v)
		}
	}
	return a, nil
}

func (f *File) assignInOrder(m *lp.Model) (Assignment, error) {
	extra := len(f.entries) - m.NumVars()
	if extra != 0 && (extra != 1 || !modeltext.NeedsConstant(m)) {
		return Assignment{}, f.errorf(0, "it has %d variables, but the model has %d", len(f.entries), m.NumVars())
	}
	values := make([]float64, m.NumVars())
	for v := range values {
		values[v] = f.entries[v].value
	}
	return Assignment{Values: values}, nil
}

func (f *File) errorf(line int, format string, args ...any) error {
	return &input.Error{File: f.name, Line: line, Cause: fmt.Sprintf(format, args...)}
}

// isAuxiliary reports whether a name is that of an objective constant, or
// of the variable that Gurobi and CPLEX add for a row with two sides.
func isAuxiliary(name string) bool {
	return name == modeltext.ConstantName || strings.HasPrefix(strings.TrimPrefix(name, "MPS_"), "Rg")
}

// spellings maps each name that a variable may have in a file to that variable.
func spellings(m *lp.Model) map[string]lp.Var {
	varOf := make(map[string]lp.Var, 2*m.NumVars())
	legal := modeltext.NewNames(m).Vars
	for _, spell := range []func(v lp.Var) string{
		func(v lp.Var) string { return m.Variable(v).Name },
		func(v lp.Var) string { return legal[v] },
		func(v lp.Var) string { return modeltext.Short(legal[v], int(v)) },
		func(v lp.Var) string { return strings.ReplaceAll(m.Variable(v).Name, " ", "_") }, // HiGHS does this.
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
