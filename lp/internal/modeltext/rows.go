package modeltext

import "github.com/carona/carona/lp"

// SplitRows returns the rows of a model under their legal names. A row with two
// different sides that the format can't express becomes two, the second with _upper in its name.
func SplitRows(m *lp.Model, names *Names, expressible func(lower, upper float64) bool) []lp.Constraint {
	rows := make([]lp.Constraint, 0, m.NumRows())
	for r, name := range names.Rows {
		row := m.Constraint(lp.Row(r))
		row.Name = name
		if row.Lower != row.Upper && row.Lower > -lp.Inf && row.Upper < lp.Inf && !expressible(row.Lower, row.Upper) {
			rows = append(rows, lp.Constraint{Name: name, Lower: row.Lower, Upper: lp.Inf, Terms: row.Terms})
			row.Name, row.Lower = names.Unique(name+"_upper"), -lp.Inf
		}
		rows = append(rows, row)
	}
	return rows
}

// NeedsConstant reports whether a file of m has the variable ConstantName. With no
// other variable, it stands in where a format needs one.
func NeedsConstant(m *lp.Model) bool { return m.Constant() != 0 || m.NumVars() == 0 }
