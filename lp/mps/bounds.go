package mps

import (
	"bytes"
	"cmp"

	"github.com/carona/carona/lp"
	"github.com/carona/carona/lp/internal/modeltext"
)

// bound reads a type, a set, a column and a value. Some files leave out the set, and some types the value.
func (r *reader) bound(c card) error {
	kind, fields := c[0], c[1:]
	if kind[0] >= 'a' {
		kind = bytes.ToUpper(kind)
	}
	needsValue := false
	switch string(kind) {
	case "UP", "LO", "FX", "LI", "UI":
		needsValue = true
	case "FR", "MI", "PL", "BV", "SC", "SI":
	default:
		return r.Errorf("%.40q is not a type of bound; the types are UP, LO, FX, FR, MI, PL, BV, LI, UI, SC and SI",
			kind)
	}
	if len(fields) > 3 && fields[3][0] == '$' {
		fields = fields[:3]
	}
	if len(fields) < 1 || len(fields) > 3 {
		return r.Errorf("a bound is a type, a set, a column and a value, but this line has %d fields", len(c))
	}
	var set []byte
	if len(fields) == 3 || len(fields) == 2 && r.namesSetAndColumn(fields, needsValue) {
		set, fields = fields[0], fields[1:]
	}
	v, known := r.findBounded(fields[0])
	if !known {
		return r.Errorf("there is no column %.40q", fields[0])
	}
	if len(fields) == 1 && needsValue {
		return r.Errorf("the %s bound of %.40q has no value", kind, fields[0])
	}
	value := 0.0
	if len(fields) == 2 {
		var err error
		value, err = modeltext.ParseNumber(fields[1])
		if err != nil {
			return r.Errorf("%v", err)
		}
	}
	if r.inLaterSet(set) {
		return nil
	}
	r.applyBound(string(kind), v, modeltext.Side(value))
	return r.CheckBounds(r.Vars[v].Name, r.Vars[v].Lower, r.Vars[v].Upper)
}

// findBounded first tries the column after the last one bounded, which spares most look-ups.
func (r *reader) findBounded(name []byte) (v lp.Var, known bool) {
	v = r.nextBounded
	if int(v) >= len(r.Vars) || r.Vars[v].Name != string(name) {
		v, known = r.Find(name)
		if !known {
			return 0, false
		}
	}
	r.nextBounded = v + 1
	return v, true
}

// namesSetAndColumn tells that reading of two fields from a column and a value.
func (r *reader) namesSetAndColumn(fields [][]byte, needsValue bool) bool {
	_, firstIsColumn := r.Find(fields[0])
	_, secondIsColumn := r.Find(fields[1])
	if _, err := modeltext.ParseNumber(fields[1]); err != nil || bytes.Equal(fields[0], r.set) {
		return true
	}
	return secondIsColumn && (!firstIsColumn || !needsValue)
}

func (r *reader) applyBound(kind string, v lp.Var, value float64) {
	d, c := &r.Vars[v], &r.columns[v]
	setLower := func(lower float64) { d.Lower, c.hasLower = lower, true }
	setUpper := func(upper float64) { d.Upper, c.hasUpper = upper, true }
	if kind == "LI" || kind == "UI" || kind == "BV" || kind == "SI" {
		modeltext.MakeWhole(d)
	}
	switch kind {
	case "LO", "LI":
		setLower(value)
	case "UP", "UI":
		setUpper(value)
		c.line = int32(r.Line)
	case "MI":
		setLower(-lp.Inf)
	case "PL":
		setUpper(lp.Inf)
	case "FX":
		setLower(value)
		setUpper(value)
	case "FR":
		setLower(-lp.Inf)
		setUpper(lp.Inf)
	case "BV":
		setLower(0)
		setUpper(1)
	case "SC", "SI":
		if kind == "SC" && d.Kind.Whole() {
			r.Warnf("SC on the integer %.40q is read as semi-integer; HiGHS would make it continuous", d.Name)
		}
		modeltext.MakeSemi(d)
		setUpper(cmp.Or(value, lp.Inf))
	}
}

// applyDefaultBounds applies the two old rules on bounds that were not given.
func (r *reader) applyDefaultBounds() {
	lastLine := r.Line
	warnedOfBinaries := false
	for v, c := range r.columns {
		d := &r.Vars[v]
		r.Line = int(c.line)
		switch {
		case !c.hasLower && d.Upper < 0:
			d.Lower = -lp.Inf
			r.Warnf("%.40q has a negative upper bound and no lower one, so it is read as having none; "+
				"some solvers keep 0", d.Name)
		case !c.hasLower && !c.hasUpper && d.Kind == lp.Integer:
			d.Upper = 1
			if !warnedOfBinaries {
				r.Warnf("integers with no bounds, such as %.40q, are read as binaries; "+
					"lp_solve gives them no upper bound", d.Name)
			}
			warnedOfBinaries = true
		}
	}
	r.Line = lastLine
}
