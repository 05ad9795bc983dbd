package people

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/carona/carona/internal/input"
)

func parse(path string, tables []table) (*List, error) {
	l := &List{File: path}
	h, err := l.chooseTable(tables)
	if err != nil {
		return nil, err
	}
	if h.table.legacy {
		l.Warnings = append(l.Warnings, path+": this is not UTF-8, and was read as Windows-1252; if names look wrong, save it as CSV UTF-8")
	}
	if len(h.unused) > 0 {
		l.Warnings = append(l.Warnings, fmt.Sprintf("%s: these columns are not used: %s", path, strings.Join(h.unused, ", ")))
	}
	var mistakes []error
	rowOf := map[string]int{}
	for _, r := range h.table.rows[h.at+1:] {
		p, cause := h.person(r)
		if earlier, taken := rowOf[Identity(p.Name)]; taken && cause == "" {
			cause = fmt.Sprintf("row %d has the same name; a plan needs to tell them apart", earlier)
		}
		if cause != "" {
			mistakes = append(mistakes, l.Mistake(p, "%s", cause))
		}
		l.People, rowOf[Identity(p.Name)] = append(l.People, p), p.Row
	}
	if len(l.People) == 0 {
		return nil, &input.Error{File: path, Cause: "there is nobody below the header"}
	}
	if err := Join(mistakes); err != nil {
		return nil, err
	}
	return l, nil
}

// Identity is the same for two ways to write one name, which differ in case or blanks.
func Identity(name string) string { return strings.ToLower(tidy(name)) }

// chooseTable takes the first that has a whole header.
func (l *List) chooseTable(tables []table) (best header, err error) {
	for t := range tables {
		if len(tables[t].rows) == 0 {
			continue
		}
		switch h := findHeader(&tables[t]); {
		case best.table == nil || len(h.missing) < len(best.missing):
			best = h
		case len(h.missing) == 0 && h.table.sheet != "":
			l.Warnings = append(l.Warnings, fmt.Sprintf("%s: only the sheet %q is read, not %q", l.File, best.table.sheet, h.table.sheet))
		}
	}
	if best.table == nil {
		return best, &input.Error{File: l.File, Cause: fmt.Sprint(cmp.Or(any(tables[0].err), "the list is empty"))}
	}
	place := fmt.Sprintf("row %d", best.table.rows[best.at].number)
	switch {
	case len(best.missing) > 0:
		return best, &input.Error{File: l.File, Place: place, Cause: fmt.Sprintf("the header has no column %s; a list needs name, role, lat and lon "+
			"(or nome, papel, latitude and longitude)", strings.Join(best.missing, ", no "))}
	case best.err != nil:
		return best, &input.Error{File: l.File, Place: place, Cause: best.err.Error()}
	case best.table.err != nil:
		return best, &input.Error{File: l.File, Cause: best.table.err.Error()}
	}
	return best, nil
}

// person reads a row, and says what is first wrong with it.
func (h *header) person(r row) (p Person, cause string) {
	p.Row = r.number
	for c, column := range columns {
		cell := ""
		if place := h.places[c]; place >= 0 && place < len(r.cells) {
			cell = tidy(r.cells[place])
		}
		if blank := cell == "" || cell == "-" && !column.required; blank && column.required {
			cause = cmp.Or(cause, column.names[0]+" is blank")
		} else if blank {
			continue
		} else if err := column.read(&p, cell); err != nil {
			cause = cmp.Or(cause, fmt.Sprintf("%s is %.40q: %v", column.names[0], cell, err))
		}
	}
	beyond := r.cells[min(len(r.cells), len(h.table.rows[h.at].cells)):]
	switch {
	case h.table.sheet == "" && slices.ContainsFunc(beyond, func(cell string) bool { return tidy(cell) != "" }):
		return p, "it has more cells than the header; put quotes round a name or number that has a comma in it"
	case cause == "" && math.Abs(p.Home.Lat) > 90:
		return p, fmt.Sprintf("the latitude %v is beyond the pole; are latitude and longitude swapped?", p.Home.Lat)
	}
	return p, cause
}
