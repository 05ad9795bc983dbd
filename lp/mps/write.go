// Package mps writes models in the free MPS format.
package mps

import (
	"fmt"
	"io"

	"github.com/carona/carona/lp"
	"github.com/carona/carona/lp/internal/modeltext"
)

// Write writes m. The same model always gives the same bytes, and numbers read
// back exactly. Names are made legal and unique.
//
// A maximisation has an OBJSENSE section. Readers disagree on the sign of an
// objective constant, so it is written as the cost of a variable fixed at 1.
func Write(w io.Writer, m *lp.Model) error {
	if err := m.Err(); err != nil {
		return err
	}
	f := file{Writer: modeltext.NewWriter(w), model: m, names: modeltext.NewNames(m)}
	for r, name := range f.names.Rows {
		if row := m.Constraint(lp.Row(r)); row.Lower > row.Upper {
			return fmt.Errorf("the sides of row %s cross, which MPS can't express", name)
		}
	}
	f.Line("NAME ", f.names.Model, " FREE") // the last word stops CBC from guessing the layout
	if m.Sense() == lp.Maximize {
		f.Line("OBJSENSE")
		f.Line("    MAX")
	}
	f.rows()
	f.columns()
	f.sides()
	f.bounds()
	f.Line("ENDATA")
	return f.Flush()
}

type file struct {
	*modeltext.Writer
	model *lp.Model
	names *modeltext.Names
}

func (f *file) entry(first, second string, value float64) {
	f.Line(" ", first, " ", second, " ", modeltext.Number(value))
}

// describe returns the type of a row, its right-hand side and its range, if any.
func describe(row lp.Constraint) (kind string, side, span float64) {
	switch span := row.Upper - row.Lower; {
	case span == 0:
		return "E", row.Lower, 0
	case row.Lower == -lp.Inf && row.Upper == lp.Inf:
		return "N", 0, 0
	case row.Lower == -lp.Inf:
		return "L", row.Upper, 0
	case row.Upper == lp.Inf:
		return "G", row.Lower, 0
	case row.Lower+span == row.Upper: // a reader adds or subtracts the range, and one of them may round
		return "G", row.Lower, span
	default:
		return "L", row.Upper, span
	}
}

func (f *file) rows() {
	f.Line("ROWS")
	f.Line(" N ", f.names.Objective)
	for r, name := range f.names.Rows {
		kind, _, _ := describe(f.model.Constraint(lp.Row(r)))
		f.Line(" ", kind, " ", name)
	}
}

func (f *file) columns() {
	f.Line("COLUMNS")
	first, entries := byColumn(f.model)
	inMarkers := false
	mark := func(integer bool) {
		if integer && !inMarkers {
			f.Line(" MARKER 'MARKER' 'INTORG'")
		} else if !integer && inMarkers {
			f.Line(" MARKER 'MARKER' 'INTEND'")
		}
		inMarkers = integer
	}
	for v, name := range f.names.Vars {
		d, column := f.model.Variable(lp.Var(v)), entries[first[v]:first[v+1]]
		mark(d.Kind == lp.Integer)
		if d.Cost != 0 || len(column) == 0 {
			f.entry(name, f.names.Objective, d.Cost)
		}
		for _, e := range column {
			f.entry(name, f.names.Rows[e.Row], e.Coef)
		}
	}
	mark(false)
	if f.model.Constant() != 0 {
		f.entry(f.names.Constant, f.names.Objective, f.model.Constant())
	}
}

// byColumn transposes the matrix: the entries of v are entries[first[v]:first[v+1]].
func byColumn(m *lp.Model) (first []int, entries []lp.Entry) {
	first, entries = make([]int, m.NumVars()+2), make([]lp.Entry, m.NumNonzeros())
	for r := range lp.Row(m.NumRows()) {
		for _, t := range m.Constraint(r).Terms {
			first[t.Var+2]++
		}
	}
	for v := 2; v < len(first); v++ {
		first[v] += first[v-1]
	}
	for r := range lp.Row(m.NumRows()) {
		for _, t := range m.Constraint(r).Terms {
			entries[first[t.Var+1]] = lp.Entry{Row: r, Coef: t.Coef}
			first[t.Var+1]++
		}
	}
	return first, entries
}

func (f *file) sides() {
	f.Line("RHS")
	var ranged []lp.Row
	for r, name := range f.names.Rows {
		_, side, span := describe(f.model.Constraint(lp.Row(r)))
		if side != 0 {
			f.entry("RHS", name, side)
		}
		if span != 0 {
			ranged = append(ranged, lp.Row(r))
		}
	}
	if len(ranged) > 0 {
		f.Line("RANGES")
	}
	for _, r := range ranged {
		_, _, span := describe(f.model.Constraint(r))
		f.entry("RANGES", f.names.Rows[r], span)
	}
}

// bounds spells out every bound on which readers disagree: that of an integer
// with no upper limit, and the lower one under a negative upper.
func (f *file) bounds() {
	f.Line("BOUNDS")
	for v, name := range f.names.Vars {
		d := f.model.Variable(lp.Var(v))
		switch {
		case d.Lower == d.Upper:
			f.entry("FX BOUND", name, d.Lower)
			continue
		case d.Lower == -lp.Inf && d.Upper == lp.Inf:
			f.Line(" FR BOUND ", name)
			continue
		case d.Lower == -lp.Inf:
			f.Line(" MI BOUND ", name)
		case d.Lower != 0 || d.Upper < 0:
			f.entry("LO BOUND", name, d.Lower)
		}
		if d.Upper < lp.Inf {
			f.entry("UP BOUND", name, d.Upper)
		} else if d.Kind == lp.Integer {
			f.Line(" PL BOUND ", name)
		}
	}
	if f.model.Constant() != 0 {
		f.entry("FX BOUND", f.names.Constant, 1)
	}
}
