package people

import (
	"cmp"
	"errors"
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/carona/carona/internal/input"
	"github.com/carona/carona/internal/words"
)

// record is a row of some part.
type record struct {
	entry
	part *part
	row  row
	// mistake is the first thing that is wrong with it.
	mistake string
}

// listReader makes one list of several parts.
type listReader struct {
	Options
	parts []*part
	list  List
}

func (l *listReader) warnf(format string, args ...any) {
	l.list.Warnings = append(l.list.Warnings, fmt.Sprintf(format, args...))
}

func (l *listReader) read() (*List, error) {
	if err := l.checkTitles(); err != nil {
		return nil, err
	}
	l.list.File = l.parts[0].file
	var records []*record
	for _, p := range l.parts {
		l.warnOfUnused(p)
		for _, r := range p.body() {
			records = append(records, p.readRecord(r, l.Shuttle))
		}
	}
	records = l.omit(records, func(r *record) bool { return r.row.hidden })
	if len(records) == 0 {
		return nil, &input.Error{File: l.list.File, Cause: "there is nobody below the header"}
	}
	if l.KeepLast {
		records = l.keepLast(records)
	}
	records, err := l.filter(records)
	if err != nil {
		return nil, err
	}
	if err := l.locateHomes(records); err != nil {
		return nil, err
	}
	l.findRepeats(records)
	return l.finish(records)
}

// readRecord reads all of a row but its home, which may take the map.
func (p *part) readRecord(r row, shuttle bool) *record {
	rec := &record{part: p, row: r}
	rec.Row = r.number
	rec.mistake = p.read(r, &rec.entry)
	// A name may be a first name, as "Nome" is beside "Sobrenome".
	rec.Name = cmp.Or(rec.Name, rec.firstName)
	if !strings.HasSuffix(" "+words.Identity(rec.Name), " "+words.Identity(rec.lastName)) {
		rec.Name = strings.TrimSpace(rec.Name + " " + rec.lastName)
	}
	if rec.Name == "" {
		rec.mistake = cmp.Or(rec.mistake, "name is blank")
	}
	rec.mistake = cmp.Or(rec.mistake, p.chooseRole(rec, shuttle))
	rec.Seats = rec.seats()
	return rec
}

// chooseRole gives a role to one whose cell does not name it, or says why it can't.
func (p *part) chooseRole(rec *record, shuttle bool) (mistake string) {
	_, isChosen := p.chosen["role"]
	switch {
	case rec.Role != "":
	case rec.drives != nil && !asksWhetherTheyDrive(p.titles[p.places["role"]], isChosen):
		return fmt.Sprintf("role is %q: %v; yes and no need a column that asks whether they drive",
			p.textOf(rec.row, "role"), errRole)
	case rec.drives != nil && *rec.drives:
		rec.Role = Driver
	case rec.drives != nil, shuttle:
		rec.Role = Passenger
	case p.has("role"):
		return "role is blank"
	default:
		rec.Role = p.role
	}
	return ""
}

// omit leaves out some rows on purpose, and notes who they are.
func (l *listReader) omit(records []*record, unwanted func(*record) bool) []*record {
	return slices.DeleteFunc(records, func(r *record) bool {
		if !unwanted(r) {
			return false
		}
		for _, name := range []string{r.Name, r.ID} {
			if name != "" {
				l.list.Omitted = append(l.list.Omitted, name)
			}
		}
		return true
	})
}

// keepLast comes before the filters, since someone's last answer may be that they come on another day.
func (l *listReader) keepLast(records []*record) []*record {
	last := map[string]*record{}
	for _, r := range records {
		last[r.Key()] = r
	}
	var replaced []string
	records = slices.DeleteFunc(records, func(r *record) bool {
		if r.Key() == "" || last[r.Key()] == r {
			return false
		}
		replaced = append(replaced, l.describe(r))
		return true
	})
	if replaced != nil {
		l.warnf("%s: %d row(s) give way to a later one of the same person: %s",
			l.list.File, len(replaced), firstFew(replaced))
	}
	return records
}

// rowOf names a row, with its file if there are several.
func (l *listReader) rowOf(r *record) string {
	if len(l.parts) > 1 {
		return fmt.Sprintf("row %d of %s", r.Row, r.part.file)
	}
	return fmt.Sprintf("row %d", r.Row)
}

func (l *listReader) describe(r *record) string { return fmt.Sprintf("%s (%.80q)", l.rowOf(r), r.Name) }

func (l *listReader) filter(records []*record) ([]*record, error) {
	for _, title := range slices.Sorted(maps.Keys(l.Where)) {
		var blank []string
		before := len(records)
		seen := map[string]bool{}
		places := map[*part]int{}
		for _, p := range l.parts {
			places[p] = p.find(title)
		}
		records = l.omit(records, func(r *record) bool {
			c := r.row.at(places[r.part])
			if err := c.fault(); err != nil {
				r.mistake = cmp.Or(r.mistake, fmt.Sprintf("%s is %v", title, err))
				return false
			}
			if slices.ContainsFunc(l.Where[title], func(value string) bool { return lists(c, value) }) {
				return false
			}
			if c.isBlank() {
				blank = append(blank, l.describe(r))
			}
			seen[fmt.Sprintf("%.40q", c.text(asShown))] = true
			return true
		})
		if len(records) == 0 {
			cause := fmt.Sprintf("nobody is left who has %q in the column %q, which has %s",
				strings.Join(l.Where[title], " or "), title, firstFew(slices.Sorted(maps.Keys(seen))))
			return nil, &input.Error{File: l.list.File, Cause: cause}
		}
		delete(seen, `""`)
		if len(seen) > 0 { // a misspelt value must not lose someone silently
			l.warnf("%s: %d row(s) are left out, which have other values in %q: %s",
				l.list.File, before-len(records)-len(blank), title, firstFew(slices.Sorted(maps.Keys(seen))))
		}
		if blank != nil {
			l.warnf("%s: %d row(s) are left out, as %q is blank there: %s", l.list.File, len(blank), title, firstFew(blank))
		}
	}
	return records, nil
}

// locateHomes returns an error only if the map can't be read.
func (l *listReader) locateHomes(records []*record) error {
	var inexact []string
	for _, r := range records {
		if r.mistake != "" {
			continue
		}
		remark, err := l.locateHome(&r.entry, r.part.header)
		if failure, failed := errors.AsType[mapError](err); failed {
			return failure.error
		}
		if err != nil {
			r.mistake = words.Printable(err.Error())
		}
		r.Match = words.Printable(r.Match)
		if remark != "" {
			inexact = append(inexact, fmt.Sprintf("%s at %s", l.describe(r), r.Match))
		}
	}
	if inexact != nil {
		l.warnf("%s: check %d address(es) that the map does not have just as written: %s",
			l.list.File, len(inexact), firstFew(inexact))
	}
	return nil
}

// sameHomeMetres is how near two homes are to be taken for one.
const sameHomeMetres = 50

// findRepeats makes a mistake of each row that has the key of an earlier one.
func (l *listReader) findRepeats(records []*record) {
	withKey := map[string]*record{}
	withName := map[string]*record{}
	for _, r := range records {
		if r.mistake != "" {
			continue
		}
		earlier := withKey[r.Key()]
		namesake := withName[words.Identity(r.Name)]
		switch {
		case earlier != nil && r.ID == "":
			r.mistake = l.rowOf(earlier) + " has the same name; if it is the same person, give --keep-last, " +
				"and if not, add a column id"
			continue
		case earlier != nil:
			r.mistake = l.rowOf(earlier) + " has the same id; if it is the same person, give --keep-last, " +
				"and if the ids only count the rows, --column id="
			continue
		case namesake != nil && namesake.Home.MetresTo(r.Home) <= sameHomeMetres:
			// Some forms number their answers in a column "ID", so a second answer looks like a second person.
			l.warnf("%s: %s has the name and the home of %s, and is planned too, as its id differs",
				l.list.File, l.describe(r), l.rowOf(namesake))
		}
		withKey[r.Key()] = r
		withName[words.Identity(r.Name)] = r
	}
}

func (l *listReader) finish(records []*record) (*List, error) {
	var mistakes []error
	for _, r := range records {
		if r.mistake != "" {
			mistakes = append(mistakes, input.InRow(r.part.file, r.Row, r.Name, r.mistake))
			l.list.Skipped = append(l.list.Skipped, Skipped{File: r.part.file, Row: r.Row, Name: r.Name, Cause: r.mistake})
			continue
		}
		if len(l.parts) > 1 {
			r.File = r.part.file
		}
		l.list.People = append(l.list.People, r.Person)
		l.carry(r)
	}
	if mistakes != nil && (!l.SkipMistakes || l.list.People == nil) {
		return nil, input.Join(mistakes)
	}
	return &l.list, nil
}

func (l *listReader) carry(r *record) {
	for _, title := range l.Carry {
		place := r.part.find(title)
		if place < 0 {
			continue
		}
		if l.list.Carried == nil {
			l.list.Carried = map[string][]Cell{}
		}
		if err := r.row.at(place).fault(); err != nil {
			l.warnf("%s: in %s, %q is %v", r.part.file, l.describe(r), title, err)
		}
		carried := Cell{Column: title, Text: r.row.at(place).text(asShown)}
		l.list.Carried[r.Key()] = append(l.list.Carried[r.Key()], carried)
	}
}
