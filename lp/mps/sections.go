package mps

import (
	"bytes"
	"math"
	"strings"

	"github.com/carona/carona/lp"
	"github.com/carona/carona/lp/internal/grow"
	"github.com/carona/carona/lp/internal/modeltext"
)

func (r *reader) row(c card) error {
	if len(c) > 2 && c[2][0] == '$' {
		c = c[:2]
	}
	if len(c) != 2 {
		return r.Errorf("a row is a type and a name, but this line has %d fields", len(c))
	}
	kind, name := c[0][0]&^0x20, c[1]
	if len(c[0]) != 1 || strings.IndexByte("NLGE", kind) < 0 {
		return r.Errorf("the type of a row must be N, L, G or E, not %.40q", c[0])
	}
	if _, taken := r.rowOf.Find(name); taken {
		return r.Errorf("there is already a row %.40q", name)
	}
	if err := r.CountRow(); err != nil {
		return err
	}
	if kind == 'N' && r.objective == none && (r.objectiveName == "" || r.objectiveName == string(name)) {
		r.objective = int32(len(r.rows))
	}
	r.uses = append(r.uses, use{lastColumn: none})
	stored := r.rowOf.Name(r.rowOf.Add(name))
	r.rows = grow.Append(r.rows, row{name: stored, kind: kind, side: math.NaN(), span: math.NaN()})
	return nil
}

// pair is a row and a value.
type pair struct {
	row   int32
	value float64
}

// pairs reads the one or two that end a line. A name before them is left out in some files.
func (r *reader) pairs(c card) (name []byte, pairs [2]pair, count int, err error) {
	fields := r.withoutComment(c)
	if len(fields) < 2 || len(fields) > 5 {
		return nil, pairs, 0, r.Errorf("expected a name, then one or two rows with a value each, "+
			"but this line has %d fields", len(fields))
	}
	if len(fields)%2 == 1 {
		name, fields = fields[0], fields[1:]
	}
	for ; len(fields) > 0; fields, count = fields[2:], count+1 {
		at, known := r.rowOf.Find(fields[0])
		pairs[count].row = at
		if !known {
			if _, isRow := r.rowOf.Find(c[1]); name == nil && isRow {
				return nil, pairs, 0, r.Errorf("the row %.40q has no value", c[len(c)-1])
			}
			return nil, pairs, 0, r.Errorf("there is no row %.40q", fields[0])
		}
		pairs[count].value, err = modeltext.ParseNumber(fields[1])
		if err != nil {
			return nil, pairs, 0, r.Errorf("%v", err)
		}
	}
	if count == 2 && pairs[0].row == pairs[1].row {
		return nil, pairs, 0, r.Errorf("the row %.40q is given twice", r.rows[pairs[0].row].name)
	}
	return name, pairs, count, nil
}

// withoutComment drops a comment that begins with $ in place of the second pair.
func (r *reader) withoutComment(fields [][]byte) [][]byte {
	if len(fields) > 3 && fields[3][0] == '$' {
		if _, isRow := r.rowOf.Find(fields[3]); !isRow {
			return fields[:3]
		}
	}
	return fields
}

func (r *reader) column(c card) error {
	if n := len(c); n >= 2 && n <= 4 && c[n-2][0] == '\'' && bytes.EqualFold(c[n-2], []byte("'MARKER'")) {
		return r.marker(strings.ToUpper(string(c[n-1])))
	}
	name, pairs, count, err := r.pairs(c)
	if err != nil {
		return err
	}
	if name == nil && r.columnName == nil {
		return r.Errorf("the column has no name")
	}
	isNew := name != nil && !bytes.Equal(name, r.columnName)
	for _, p := range pairs[:count] {
		if math.IsInf(p.value, 0) {
			return r.Errorf("a coefficient can't be infinite")
		}
		if !isNew && int(r.uses[p.row].lastColumn) == len(r.Vars)-1 {
			return r.Errorf("the column %.40q already has a value in the row %.40q", r.columnName, r.rows[p.row].name)
		}
	}
	if isNew {
		if err := r.beginColumn(name); err != nil {
			return err
		}
	}
	v := int32(len(r.Vars) - 1)
	for _, p := range pairs[:count] {
		r.uses[p.row].lastColumn = v
		if p.row == r.objective {
			r.Vars[v].Cost = p.value
			continue
		}
		if err := r.CountTerm(); err != nil {
			return err
		}
		r.keep(entry{p.row, v, p.value})
	}
	return nil
}

func (r *reader) keep(e entry) {
	const blockSize = 1 << 12
	last := len(r.entries) - 1
	if last < 0 || len(r.entries[last]) == blockSize {
		r.entries, last = append(r.entries, make([]entry, 0, blockSize)), last+1
	}
	r.entries[last] = append(r.entries[last], e)
	r.uses[e.row].count++
}

func (r *reader) beginColumn(name []byte) error {
	v, err := r.Var(name)
	if err != nil {
		return err
	}
	if int(v) < len(r.columns) {
		return r.Errorf("the column %.40q began on line %d, and its entries must be together", name, r.columns[v].line)
	}
	r.columnName = append(r.columnName[:0], name...)
	r.columns = grow.Append(r.columns, column{line: int32(r.Line)})
	if r.marked {
		r.Vars[v].Kind = lp.Integer
	}
	return nil
}

func (r *reader) marker(word string) error {
	switch word {
	case "'INTORG'", "'INTEND'":
		r.marked = word == "'INTORG'"
		return nil
	case "'SOSORG'":
		return r.Errorf("this marker begins %s, and Carona solves only linear models", nonlinear["SOS"])
	}
	return r.Errorf("the marker must be 'INTORG' or 'INTEND', not %.40q", word)
}

// side reads a line of RHS or RANGES.
func (r *reader) side(c card) error {
	set, pairs, count, err := r.pairs(c)
	if err != nil || r.inLaterSet(set) {
		return err
	}
	var changed [2]row
	for n, p := range pairs[:count] {
		row := &changed[n]
		*row = r.rows[p.row]
		target := &row.side
		if r.section == "RANGES" {
			target = &row.span
		}
		if !math.IsNaN(*target) {
			return r.Errorf("the row %.40q is already in %s", row.name, r.section)
		}
		*target = p.value
		if p.row != r.objective {
			*target = modeltext.Side(p.value)
		} else if math.IsInf(p.value, 0) {
			return r.Errorf("the objective constant can't be infinite")
		}
		if lower, upper := sides(row.kind, row.side, row.span); !math.IsNaN(row.side) {
			if err := r.CheckBounds(row.name, lower, upper); err != nil {
				return err
			}
		}
	}
	for n, p := range pairs[:count] {
		r.rows[p.row] = changed[n]
	}
	return nil
}

// inLaterSet reports a line of a second set of sides or bounds. By the standard, only the first counts.
func (r *reader) inLaterSet(name []byte) bool {
	if r.set == nil {
		r.set = bytes.Clone(name)
	}
	later := name != nil && !bytes.Equal(name, r.set)
	if later {
		r.Warnf("this line is left out: it is of the set %.40q, and only the first in %s, %.40q, counts",
			name, r.section, r.set)
	}
	return later
}
