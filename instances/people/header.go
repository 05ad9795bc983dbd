package people

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/carona/carona/internal/input"
	"github.com/carona/carona/internal/words"
)

// layout is the columns of a table whose rows are each a T. needs names the required ones, for an error.
type layout[T any] struct {
	columns []column[T]
	needs   string
}

// column is something that a table may say in each row.
type column[T any] struct {
	// names has the usual header first, then the others, as key writes them.
	names    []string
	required bool
	read     func(row *T, cell string) error
}

// header is a row taken as one.
type header[T any] struct {
	layout[T]
	table *table
	// at is its index among the table's rows.
	at int
	// places has the cell of each of columns, or -1.
	places          []int
	missing, unused []string
	err             error
}

func (l layout[T]) readHeader(t *table, at int) header[T] {
	columns := l.columns
	h := header[T]{layout: l, table: t, at: at, places: slices.Repeat([]int{-1}, len(columns))}
	for place, cell := range t.rows[at].cells {
		name := key(cell)
		switch c := slices.IndexFunc(columns, func(c column[T]) bool { return slices.Contains(c.names, name) }); {
		case c < 0 && name != "":
			h.unused = append(h.unused, fmt.Sprintf("%.40q", words.Tidy(cell)))
		case c >= 0 && h.places[c] >= 0:
			h.err = fmt.Errorf("both %q and %q are the column %s; rename one", words.Tidy(t.rows[at].cells[h.places[c]]), words.Tidy(cell), columns[c].names[0])
		case c >= 0:
			h.places[c] = place
		}
	}
	for c, column := range columns {
		if column.required && h.places[c] < 0 {
			h.missing = append(h.missing, column.names[0])
		}
	}
	return h
}

// titleRows is how many rows that are not blank may come before the header.
const titleRows = 50

// findHeader returns the first of the rows that lack the fewest columns. The table must have some.
func (l layout[T]) findHeader(t *table) header[T] {
	best := l.readHeader(t, 0)
	for at := 1; at < min(len(t.rows), titleRows+1); at++ {
		if h := l.readHeader(t, at); len(h.missing) < len(best.missing) {
			best = h
		}
	}
	return best
}

// chooseTable takes the first that has a whole header.
func (l layout[T]) chooseTable(file string, tables []table, warn func(string)) (best header[T], err error) {
	for t := range tables {
		if len(tables[t].rows) == 0 {
			continue
		}
		switch h := l.findHeader(&tables[t]); {
		case best.table == nil || len(h.missing) < len(best.missing):
			best = h
		case len(h.missing) == 0 && h.table.sheet != "":
			warn(fmt.Sprintf("%s: only the sheet %q is read, not %q", file, best.table.sheet, h.table.sheet))
		}
	}
	if best.table == nil {
		return best, &input.Error{File: file, Cause: fmt.Sprint(cmp.Or(any(tables[0].err), "the list is empty"))}
	}
	place := fmt.Sprintf("row %d", best.table.rows[best.at].number)
	switch {
	case len(best.missing) > 0:
		return best, &input.Error{File: file, Place: place, Cause: fmt.Sprintf("the header has no column %s; %s", strings.Join(best.missing, ", no "), l.needs)}
	case best.err != nil:
		return best, &input.Error{File: file, Place: place, Cause: best.err.Error()}
	case best.table.err != nil:
		return best, &input.Error{File: file, Cause: best.table.err.Error()}
	}
	if best.table.legacy {
		warn(file + ": this is not UTF-8, and was read as Windows-1252; if names look wrong, save it as CSV UTF-8")
	}
	if len(best.unused) > 0 {
		warn(fmt.Sprintf("%s: these columns are not used: %s", file, strings.Join(best.unused, ", ")))
	}
	return best, nil
}

// rows returns those below the header.
func (h *header[T]) rows() []row { return h.table.rows[h.at+1:] }

// read reads a row, and says what is first wrong with it.
func (h *header[T]) read(r row, into *T) (cause string) {
	for c, column := range h.columns {
		cell := ""
		if place := h.places[c]; place >= 0 && place < len(r.cells) {
			cell = words.Tidy(r.cells[place])
		}
		if blank := cell == "" || cell == "-" && !column.required; blank && column.required {
			cause = cmp.Or(cause, column.names[0]+" is blank")
		} else if blank {
			continue
		} else if err := column.read(into, cell); err != nil {
			cause = cmp.Or(cause, fmt.Sprintf("%s is %.40q: %v", column.names[0], cell, err))
		}
	}
	beyond := r.cells[min(len(r.cells), len(h.table.rows[h.at].cells)):]
	if h.table.sheet == "" && slices.ContainsFunc(beyond, func(cell string) bool { return words.Tidy(cell) != "" }) {
		return "it has more cells than the header; put quotes round a name or number that has a comma in it"
	}
	return cause
}
