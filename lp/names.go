package lp

import "fmt"

// nameIndex finds the first of some items that has a name. It catches up with new items when it is next asked.
type nameIndex struct {
	places  map[string]int
	indexed int
}

func (x *nameIndex) find(name string, count int, nameOf func(int) string) (place int, found bool) {
	if x.places == nil {
		x.places = make(map[string]int, count)
	}
	for ; x.indexed < count; x.indexed++ {
		next := nameOf(x.indexed)
		if _, taken := x.places[next]; !taken && next != "" {
			x.places[next] = x.indexed
		}
	}
	place, found = x.places[name]
	if !found {
		return -1, false
	}
	return place, true
}

// VarByName returns the first variable that has a name. If there is none, it returns one that no model has.
// It keeps an index in the model, so it must not run at the same time as another use of it.
func (m *Model) VarByName(name string) (v Var, found bool) {
	place, found := m.varNames.find(name, len(m.vars), func(v int) string { return m.vars[v].Name })
	return Var(place), found
}

// RowByName is like [Model.VarByName] for a row.
func (m *Model) RowByName(name string) (r Row, found bool) {
	place, found := m.rowNames.find(name, len(m.rows), func(r int) string { return m.rows[r].Name })
	return Row(place), found
}

func (m *Model) varLabel(v Var) string { return label("variable", m.vars[v].Name, int(v)) }

func (m *Model) rowLabel(r Row) string { return label("row", m.rows[r].Name, int(r)) }

// label refers to a variable or a row in a message.
func label(kind, name string, index int) string {
	if name == "" {
		return fmt.Sprintf("%s %d", kind, index)
	}
	return fmt.Sprintf("%s %q", kind, name)
}
