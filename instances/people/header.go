package people

import (
	"cmp"
	"fmt"
	"maps"
	"regexp"
	"slices"
	"strings"

	"github.com/carona/carona/internal/input"
)

// layout is the columns of a table whose rows are each a T.
type layout[T any] struct {
	columns []column[T]
	// chosen has the header that the user gave to some columns, by their names. "" means that there is no such column.
	chosen map[string]string
	// complete, if set, may place more columns by their cells. It returns the names of those that the table lacks,
	// beside the required ones.
	complete func(*header[T]) (missing []string)
	// advice says what a table needs that lacks a column.
	advice func(missing string) string
}

// column is something that a table may say in each row.
type column[T any] struct {
	// names has its own name first, and then the other headers that mean it, as key writes them.
	names []string
	// guesses are headers that often mean it. The first that a table has is taken, if it has none of names.
	guesses  []string
	required bool
	reading  reading
	read     func(row *T, text string) error
}

// header is a row taken as one.
type header[T any] struct {
	layout[T]
	table *table
	// at is its index among the table's rows.
	at int
	// titles has the text of each of its cells, and keys those as they are compared.
	titles, keys []string
	// places has the index of the cell of each column that the table has, by the column's name.
	places map[string]int
	// missing has the columns that the table lacks.
	missing []string
	err     error
}

// courtesy matches the words with which a form's question starts or ends.
var courtesy = regexp.MustCompile(
	`^(what_is_|what_s_|qual_e_o_|qual_o_|qual_e_|qual_|cual_es_)?(your_|seu_|sua_|tu_|su_)?|_(optional|opcional)$`)

func (l layout[T]) readHeader(t *table, at int) *header[T] {
	h := &header[T]{layout: l, table: t, at: at, places: map[string]int{}}
	for _, c := range t.rows[at].cells {
		h.titles = append(h.titles, c.text(asShown))
		h.keys = append(h.keys, courtesy.ReplaceAllString(key(c.text(asShown)), ""))
	}
	for _, name := range slices.Sorted(maps.Keys(l.chosen)) {
		if place := h.titled(l.chosen[name]); place >= 0 {
			h.places[name] = place
		}
	}
	for _, c := range l.columns {
		h.placeByName(c)
	}
	for _, c := range l.columns {
		for _, guess := range c.guesses {
			h.guess(c.names[0], slices.Index(h.keys, guess))
		}
	}
	for _, c := range l.columns {
		if c.required && !h.has(c.names[0]) {
			h.missing = append(h.missing, c.names[0])
		}
	}
	if l.complete != nil {
		h.missing = append(h.missing, l.complete(h)...)
	}
	return h
}

// titled returns the index of the cell that has some title, or -1.
func (h *header[T]) titled(title string) int {
	if title == "" {
		return -1
	}
	if exact := slices.Index(h.titles, title); exact >= 0 {
		return exact
	}
	return slices.IndexFunc(h.titles, func(other string) bool { return key(other) == key(title) && other != "" })
}

func (h *header[T]) placeByName(c column[T]) {
	name := c.names[0]
	if _, isChosen := h.chosen[name]; isChosen {
		return
	}
	// A header with no courtesy in it is the surer, so "Name" is taken before "Your name".
	for _, isIt := range []func(place int) bool{
		func(place int) bool { return slices.Contains(c.names, key(h.titles[place])) },
		func(place int) bool { return slices.Contains(c.names, h.keys[place]) },
	} {
		for place, title := range h.titles {
			switch {
			case h.isTaken(place) || !isIt(place):
			case h.has(name):
				h.err = fmt.Errorf("both %q and %q are the column %s; rename one", h.titles[h.places[name]], title, name)
			default:
				h.places[name] = place
			}
		}
		if h.has(name) {
			return
		}
	}
}

// guess gives a column a place, unless either is spoken for.
func (h *header[T]) guess(name string, place int) {
	if _, isChosen := h.chosen[name]; place >= 0 && !isChosen && !h.has(name) && !h.isTaken(place) {
		h.places[name] = place
	}
}

func (h *header[T]) has(name string) bool {
	_, found := h.places[name]
	return found
}

func (h *header[T]) isTaken(place int) bool {
	for _, taken := range h.places {
		if taken == place {
			return true
		}
	}
	return false
}

// find returns the index of the cell that has a title, or that is the column of that name, or -1.
func (h *header[T]) find(title string) int {
	if place, isColumn := h.places[key(title)]; isColumn && h.titled(title) < 0 {
		return place
	}
	return h.titled(title)
}

// titleRows is how many rows that are not blank may come before the header.
const titleRows = 50

// findHeader returns the first of the rows that fit best. The table must have some.
func (l layout[T]) findHeader(t *table) *header[T] {
	best := l.readHeader(t, 0)
	for at := 1; at < min(len(t.rows), titleRows+1) && len(best.missing) > 0; at++ {
		if h := l.readHeader(t, at); h.fitsBetter(best) {
			best = h
		}
	}
	return best
}

// fitsBetter prefers the header that lacks fewer columns. Of two that lack some, it prefers the one that has more, and
// then the wider, so that the error is about the row that was meant.
func (h *header[T]) fitsBetter(other *header[T]) bool {
	if len(h.missing) != len(other.missing) || len(h.missing) == 0 {
		return len(h.missing) < len(other.missing)
	}
	return cmp.Or(len(h.places)-len(other.places), len(h.quoted(nil))-len(other.quoted(nil))) > 0
}

// chooseTable takes the first of a file's tables that has a whole header. It also returns the other sheets that have
// one.
func (l layout[T]) chooseTable(file string, tables []table) (best *header[T], others []*header[T], err error) {
	for t := range tables {
		if len(tables[t].rows) == 0 {
			continue
		}
		h := l.findHeader(&tables[t])
		switch {
		case best == nil || h.fitsBetter(best):
			best = h
		case len(h.missing) == 0 && h.table.sheet != "":
			others = append(others, h)
		}
	}
	if best == nil {
		return nil, nil, &input.Error{File: file, Cause: fmt.Sprint(cmp.Or(any(tables[0].err), "the list is empty"))}
	}
	return best, others, best.check(file)
}

func (h *header[T]) check(file string) error {
	place := fmt.Sprintf("row %d", h.table.rows[h.at].number)
	switch {
	case len(h.missing) > 0:
		cause := fmt.Sprintf("the header has no column %s; %s. %s",
			strings.Join(h.missing, ", no "), h.advice(h.missing[0]), h.listTitles())
		return &input.Error{File: file, Place: place, Cause: cause}
	case h.err != nil:
		return &input.Error{File: file, Place: place, Cause: h.err.Error()}
	case h.table.err != nil:
		return &input.Error{File: file, Cause: h.table.err.Error()}
	}
	return nil
}

func (h *header[T]) listTitles() string { return "The header has " + strings.Join(h.quoted(nil), ", ") }

// quoted returns the titles that are not blank, but for those at some places.
func (h *header[T]) quoted(except func(place int) bool) (titles []string) {
	const maxTitles = 60
	for place, title := range h.titles {
		if key(title) != "" && (except == nil || !except(place)) && len(titles) < maxTitles {
			titles = append(titles, fmt.Sprintf("%.80q", title))
		}
	}
	return titles
}

// warnings says what in the table is not read. The cells at some places have a use of their own.
func (h *header[T]) warnings(file string, alsoUsed ...int) (warnings []string) {
	if h.table.legacy {
		warnings = append(warnings,
			file+": this is not UTF-8, and was read as Windows-1252; if names look wrong, save it as CSV UTF-8")
	}
	unused := h.quoted(func(place int) bool { return h.isTaken(place) || slices.Contains(alsoUsed, place) })
	if len(unused) > 0 {
		warnings = append(warnings, fmt.Sprintf("%s: these columns are not used: %s", file, strings.Join(unused, ", ")))
	}
	var hidden []string
	for _, r := range h.body() {
		if r.hidden {
			hidden = append(hidden, fmt.Sprintf("%d (%.80q)", r.number, h.textOf(r, "name")))
		}
	}
	if len(hidden) > 0 {
		warnings = append(warnings, fmt.Sprintf("%s: %d hidden row(s) are left out, until they are shown again: %s",
			file, len(hidden), firstFew(hidden)))
	}
	return warnings
}

// firstFew joins the first of some texts.
func firstFew(texts []string) string {
	const maxListed = 10
	if len(texts) > maxListed {
		return fmt.Sprintf("%s, and %d more", strings.Join(texts[:maxListed], ", "), len(texts)-maxListed)
	}
	return strings.Join(texts, ", ")
}

// body returns the rows below the header.
func (h *header[T]) body() []row { return h.table.rows[h.at+1:] }

// textOf returns a row's text in a column, or "" if there is no such column.
func (h *header[T]) textOf(r row, name string) string {
	if !h.has(name) {
		return ""
	}
	return r.at(h.places[name]).text(asShown)
}

// read reads a row, and says what is first wrong with it.
func (h *header[T]) read(r row, into *T) (cause string) {
	for _, c := range h.columns {
		if h.has(c.names[0]) {
			cause = cmp.Or(cause, c.readCell(r.at(h.places[c.names[0]]), into))
		}
	}
	beyond := r.cells[min(len(r.cells), len(h.titles)):]
	if h.table.sheet == "" && slices.ContainsFunc(beyond, func(c cell) bool { return !c.isBlank() }) {
		return "it has more cells than the header; put quotes round a name or number that has a comma in it"
	}
	return cause
}

func (c column[T]) readCell(from cell, into *T) (cause string) {
	name := c.names[0]
	text := from.text(c.reading)
	switch {
	case from.fault() != nil:
		return fmt.Sprintf("%s is %v", name, from.fault())
	case text == "" && c.required:
		return name + " is blank"
	case meansBlank(text) && !c.required:
		return ""
	}
	if err := c.read(into, text); err != nil {
		return fmt.Sprintf("%s is %.40q: %v", name, text, err)
	}
	return ""
}
