package people

import (
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/carona/carona/internal/input"
	"github.com/carona/carona/internal/words"
)

// part is a table of a list: a text file, or a sheet of a workbook.
type part struct {
	*header[entry]
	// file names it in errors and warnings.
	file string
	// role is that of everyone in it, if it has no column of roles.
	role string
}

// addSource finds the parts of a file. Of a workbook whose sheet is not named, it takes the first sheet that is a list
// or, if that is named after a role, all that are. Other sheets may be for other days or years.
func (l *listReader) addSource(source Source) error {
	if source.Role != "" && roleWords[source.Role] == nil {
		return fmt.Errorf("%s: the role is %q: %w", source.Path, source.Role, errRole)
	}
	columns, err := listLayout(source, l.Options)
	if err != nil {
		return err
	}
	tables, err := openTables(source.Path, source.Sheet)
	if err != nil {
		return err
	}
	first, others, err := columns.chooseTable(source.Path, tables)
	if err != nil {
		return err
	}
	headers := []*header[entry]{first}
	for _, h := range others {
		if roleInTitle(first.table.sheet) == "" || roleInTitle(h.table.sheet) == "" {
			l.warnf("%s: the sheet %q is not read; to read it, give --people %q",
				source.Path, h.table.sheet, source.Path+"#"+h.table.sheet)
			continue
		}
		headers = append(headers, h)
	}
	for _, h := range headers {
		p := &part{header: h, file: source.Path, role: source.roleIn(h.table)}
		if len(headers) > 1 || source.Sheet != "" {
			p.file += "#" + words.Printable(h.table.sheet)
		}
		if err := h.check(p.file); err != nil {
			return err
		}
		if slices.ContainsFunc(l.parts, func(other *part) bool { return other.file == p.file }) {
			return fmt.Errorf("%s: this is given twice", p.file)
		}
		l.parts = append(l.parts, p)
	}
	return nil
}

// checkTitles refuses a header that the user has named and that no part has, or a filter that some part can't apply.
func (l *listReader) checkTitles() error {
	titles := slices.Concat(l.Carry, slices.Sorted(maps.Values(l.Columns)))
	for _, title := range titles {
		if title != "" && !slices.ContainsFunc(l.parts, func(p *part) bool { return p.find(title) >= 0 }) {
			return l.parts[0].lacks(title)
		}
	}
	for _, p := range l.parts {
		for _, title := range slices.Sorted(maps.Keys(l.Where)) {
			if p.find(title) < 0 {
				return p.lacks(title)
			}
		}
	}
	return nil
}

func (p *part) lacks(title string) error {
	return &input.Error{File: p.file, Cause: fmt.Sprintf("there is no column %q. %s", title, p.listTitles())}
}

// occasionColumns are headers that show a list to be for several days or sites.
var occasionColumns = strings.Fields("day days weekday weekdays dia dias site campus")

func (l *listReader) warnOfUnused(p *part) {
	var used []int
	for _, title := range slices.Concat(l.Carry, slices.Collect(maps.Keys(l.Where))) {
		used = append(used, p.find(title))
	}
	for place, name := range p.keys {
		if slices.Contains(occasionColumns, name) && !slices.Contains(used, place) && !p.isTaken(place) {
			used = append(used, place)
			l.warnf("%s: everyone is planned together, whatever the column %q says; to plan one of its values, "+
				"give --where %q", p.file, p.titles[place], p.titles[place]+"=VALUE")
		}
	}
	l.list.Warnings = append(l.list.Warnings, p.warnings(p.file, used...)...)
}
