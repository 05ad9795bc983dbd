// Package mps reads and writes models in the MPS format, free and fixed.
package mps

import (
	"io"

	"github.com/carona/carona/lp"
	"github.com/carona/carona/lp/internal/modeltext"
)

// Write writes m in the free layout. The same model always gives the same bytes,
// and numbers read back exactly. Names are made legal and unique.
//
// A maximisation has an OBJSENSE section. Readers disagree on the sign of an
// objective constant, so it is the cost of a variable OBJCONST, fixed at 1. A row
// whose sides no range gives exactly becomes two rows, and a semi-integer is tied
// to an ordinary integer, WHOLE0 and so on, as readers disagree on its bound.
func Write(w io.Writer, m *lp.Model) error { return write(w, m, false) }

// WriteFixed is like [Write], in the fixed layout. Names are shortened to 8
// characters. A number that needs more than 12 is an error, as it would be rounded.
func WriteFixed(w io.Writer, m *lp.Model) error { return write(w, m, true) }

type file struct {
	layout
	model *lp.Model
	vars  []string
	rows  []lp.Constraint
}

func write(w io.Writer, m *lp.Model, fixed bool) error {
	if err := m.Err(); err != nil {
		return err
	}
	m, _ = modeltext.WithIntegerCopies(m)
	names := modeltext.NewNames(m)
	f := file{layout: layout{modeltext.NewWriter(w), fixed}, model: m, vars: names.Vars}
	f.rows = modeltext.SplitRows(m, names, func(lower, upper float64) bool {
		_, _, span := describe(lp.Constraint{Lower: lower, Upper: upper})
		return span > 0 && f.fits(span)
	})
	if fixed {
		f.shortenNames()
		f.Line("NAME          ", names.Model[:min(len(names.Model), modeltext.ShortName)])
	} else {
		f.Line("NAME ", names.Model, " FREE") // The last word stops CBC from guessing the layout.
	}
	if m.Sense() == lp.Maximize {
		f.Line("OBJSENSE")
		f.Line("    MAX")
	}
	f.listRows()
	f.columns()
	f.sides()
	f.bounds()
	f.Line("ENDATA")
	return f.Flush()
}

func (f *file) shortenNames() {
	for v := range f.vars {
		f.vars[v] = modeltext.Short(f.vars[v], v)
	}
	for r := range f.rows {
		f.rows[r].Name = modeltext.Short(f.rows[r].Name, len(f.vars)+r)
	}
}

func (f *file) listRows() {
	f.Line("ROWS")
	f.card("N", modeltext.ObjectiveName, "")
	for _, row := range f.rows {
		kind, _, _ := describe(row)
		f.card(kind, row.Name, "")
	}
}

func (f *file) columns() {
	f.Line("COLUMNS")
	first, entries := byColumn(len(f.vars), f.rows)
	rowNames := make([]string, len(f.rows))
	for r, row := range f.rows {
		rowNames[r] = row.Name
	}
	marked, expected := false, 0
	mark := func(whole bool) {
		if whole != marked {
			marked = whole
			f.marker(whole)
		}
	}
	for v, name := range f.vars {
		d, column := f.model.Variable(lp.Var(v)), entries[first[v]:first[v+1]]
		if expected < first[v+1] {
			for end := min(first[v+1]+64, len(entries)); expected < end; expected++ {
				f.Prefetch(rowNames[entries[expected].Row])
			}
		}
		mark(d.Kind.Whole())
		if d.Cost != 0 || len(column) == 0 {
			f.entry("", name, modeltext.ObjectiveName, d.Cost)
		}
		for _, e := range column {
			f.entry("", name, rowNames[e.Row], e.Coef)
		}
	}
	mark(false)
	if modeltext.NeedsConstant(f.model) {
		f.entry("", modeltext.ConstantName, modeltext.ObjectiveName, f.model.Constant())
	}
}

// byColumn transposes the matrix: the entries of v are entries[first[v]:first[v+1]].
func byColumn(vars int, rows []lp.Constraint) (first []int, entries []lp.Entry) {
	first = make([]int, vars+2)
	for _, row := range rows {
		for _, t := range row.Terms {
			first[t.Var+2]++
		}
	}
	for v := 2; v < len(first); v++ {
		first[v] += first[v-1]
	}
	entries = make([]lp.Entry, first[vars+1])
	for r, row := range rows {
		for _, t := range row.Terms {
			entries[first[t.Var+1]] = lp.Entry{Row: lp.Row(r), Coef: t.Coef}
			first[t.Var+1]++
		}
	}
	return first, entries
}

func (f *file) sides() {
	f.Line("RHS")
	var ranged []lp.Constraint
	for _, row := range f.rows {
		_, side, span := describe(row)
		if side != 0 {
			f.entry("", "RHS", row.Name, side)
		}
		if span != 0 {
			ranged = append(ranged, row)
		}
	}
	if len(ranged) > 0 {
		f.Line("RANGES")
	}
	for _, row := range ranged {
		_, _, span := describe(row)
		f.entry("", "RANGES", row.Name, span)
	}
}

func (f *file) bounds() {
	f.Line("BOUNDS")
	for v, name := range f.vars {
		switch d := f.model.Variable(lp.Var(v)); {
		case d.Kind.Semi():
			f.lowerBound(name, d)
			f.semiBound(name, d)
		case d.Lower == d.Upper:
			f.entry("FX", "BOUND", name, d.Lower)
		case d.Lower == -lp.Inf && d.Upper == lp.Inf:
			f.card("FR", "BOUND", name)
		case d.Upper < lp.Inf:
			f.lowerBound(name, d)
			f.entry("UP", "BOUND", name, d.Upper)
		default:
			f.lowerBound(name, d)
			if d.Kind.Whole() { // Otherwise most readers would make it a binary.
				f.card("PL", "BOUND", name)
			}
		}
	}
	if modeltext.NeedsConstant(f.model) {
		f.entry("FX", "BOUND", modeltext.ConstantName, 1)
	}
}

// lowerBound spells out even 0 under a negative upper bound, where readers disagree on the default.
func (f *file) lowerBound(name string, d lp.Variable) {
	if d.Lower == -lp.Inf {
		f.card("MI", "BOUND", name)
	} else if d.Lower != 0 || d.Upper < 0 {
		f.entry("LO", "BOUND", name, d.Lower)
	}
}

func (f *file) semiBound(name string, d lp.Variable) {
	f.entry("SC", "BOUND", name, min(d.Upper, 1e30))
	if d.Upper == 0 { // Alone, SC with 0 would mean no bound.
		f.entry("UP", "BOUND", name, 0)
	}
}
