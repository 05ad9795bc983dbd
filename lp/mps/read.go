package mps

import (
	"bytes"
	"errors"
	"io"
	"math"
	"strings"

	"github.com/carona/carona/internal/input"
	"github.com/carona/carona/lp"
	"github.com/carona/carona/lp/internal/modeltext"
)

// Read reads a model in either layout, compressed by gzip or not, as it streams
// in. An error names the file by name, and gives the line and the cause. What is
// not linear is refused. warnings has the places that other programs read differently.
func Read(r io.Reader, name string) (m *lp.Model, warnings []string, err error) {
	stream, err := input.NewStream(name, r)
	if err != nil {
		return nil, nil, err
	}
	rd := &reader{Draft: modeltext.NewDraft(stream), seen: map[string]bool{}, objective: none}
	for rd.section != "ENDATA" {
		rd.lookAhead()
		line, err := stream.NextLine()
		if errors.Is(err, io.EOF) {
			return nil, nil, stream.Errorf("the file is cut off: it ends without ENDATA")
		}
		if err == nil {
			err = rd.take(line)
		}
		if err != nil {
			return nil, nil, err
		}
	}
	return rd.finish()
}

type reader struct {
	*modeltext.Draft
	section string
	data    func(card) error // takes a line of the section
	seen    map[string]bool  // sections
	set     []byte           // the name of the section's first set, once it has one
	fields  [][]byte
	// spaced is set once a line has made sense only in the fixed layout.
	spaced bool

	objectiveName string
	rowOf         modeltext.Index
	rows          []row
	uses          []use // by row, apart from rows so as to stay in the cache
	objective     int32 // or none
	marked        bool  // between INTORG and INTEND
	columnName    []byte
	columns       []column
	entries       [][]entry // in blocks, which are never copied
	expected      [][]byte
	nextBounded   lp.Var
}

const none = -1

type row struct {
	name       string
	kind       byte
	side, span float64 // NaN until given
}

type use struct{ lastColumn, count int32 }

type column struct {
	line               int32
	hasLower, hasUpper bool
}

type entry struct {
	row, column int32
	coef        float64
}

// nonlinear names what each section holds that Carona refuses.
var nonlinear = map[string]string{
	"QUADOBJ": "quadratic terms", "QMATRIX": "quadratic terms",
	"QSECTION": "quadratic terms", "QCMATRIX": "quadratic constraints",
	"CSECTION": "cone constraints", "SOS": "special ordered sets (SOS)", "SETS": "special ordered sets (SOS)",
	"INDICATORS": "indicator constraints", "GENCONS": "general constraints", "PWLOBJ": "piecewise-linear terms",
}

func (r *reader) take(line []byte) error {
	r.fields = splitWords(r.fields[:0], line)
	if r.section == "" && string(bytes.TrimSpace(line)) == "*SENSE:Maximize" {
		r.Sense = lp.Maximize
		r.Warnf("the model is maximised, as PuLP's comment here says; other solvers ignore it, and minimise")
	}
	if len(r.fields) == 0 || line[0] == '*' || string(r.fields[0]) == "*" {
		return nil
	}
	if indented := line[0] <= ' '; !indented || len(r.fields) == 1 || r.data == nil {
		if isHeader, err := r.header(line); isHeader || err != nil {
			return err
		}
	}
	if r.data == nil {
		return r.Errorf("expected a section, such as NAME or ROWS, but found %.40q", r.fields[0])
	}
	return r.takeData(line)
}

// header starts a section, if the line is the name of one. In the free layout, data may start in the first column too.
func (r *reader) header(line []byte) (isHeader bool, err error) {
	word, rest := strings.ToUpper(string(r.fields[0])), r.fields[1:]
	early := !r.seen["ROWS"]
	switch {
	case nonlinear[word] != "" && len(rest) <= 1, word == "CSECTION":
		// An empty one is harmless.
		return true, r.begin(word, func(card) error {
			return r.Errorf("the section %s holds %s, and Carona solves only linear models", word, nonlinear[word])
		})
	case word == "NAME" && early:
		title := bytes.TrimSpace(bytes.TrimSpace(line)[len(word):])
		r.ModelName = input.UTF8(strings.TrimSuffix(string(title), " FREE"))
		return true, r.begin(word, nil)
	case word == "OBJSENSE" && len(rest) <= 1, word == "OBJNAME" && early:
		data := map[string]func(card) error{"OBJSENSE": r.sense, "OBJNAME": r.nameObjective}[word]
		if err := r.begin(word, data); err != nil || len(rest) == 0 {
			return true, err
		}
		return true, data(rest)
	case (word == "LAZYCONS" || word == "USERCUTS") && len(rest) <= 1 && !r.seen["COLUMNS"]:
		// Gurobi writes one such section for each level of laziness, with its number.
		r.seen[word] = false
		return true, r.begin(word, r.row)
	case len(rest) > 1 || len(rest) == 1 && (word != "RHS" || r.seen[word]):
		return false, nil
	}
	data, known := map[string]func(card) error{
		"ROWS": r.row, "COLUMNS": r.column, "RHS": r.side, "RANGES": r.side, "BOUNDS": r.bound, "ENDATA": nil,
	}[word]
	if !known && r.section != "OBJSENSE" && r.section != "OBJNAME" {
		return true, r.Errorf("%.40q is not a section of an MPS file, and too short for data", r.fields[0])
	}
	if known {
		err = r.begin(word, data)
	}
	return known, err
}

// prerequisites has the section that each must come after.
var prerequisites = map[string]string{
	"COLUMNS": "ROWS", "RHS": "COLUMNS", "RANGES": "COLUMNS", "BOUNDS": "COLUMNS", "ENDATA": "ROWS",
}

func (r *reader) begin(section string, data func(card) error) error {
	needs := prerequisites[section]
	switch {
	case needs != "" && !r.seen[needs]:
		return r.Errorf("%s comes before any %s section", section, needs)
	case r.seen[section] && nonlinear[section] == "":
		return r.Errorf("this is a second %s section", section)
	}
	r.section = section
	r.data = data
	r.seen[section] = true
	r.set = nil
	return nil
}

func (r *reader) sense(c card) error {
	sense, known := map[string]lp.Sense{
		"MAX": lp.Maximize, "MAXIMIZE": lp.Maximize, "MAXIMISE": lp.Maximize,
		"MIN": lp.Minimize, "MINIMIZE": lp.Minimize, "MINIMISE": lp.Minimize,
	}[strings.ToUpper(string(bytes.Join(c, nil)))]
	if !known {
		return r.Errorf("the sense must be MAX or MIN, not %.40q", bytes.Join(c, []byte(" ")))
	}
	r.Sense = sense
	return nil
}

func (r *reader) nameObjective(c card) error {
	r.objectiveName = string(bytes.Join(c, []byte(" ")))
	return nil
}

func (r *reader) finish() (*lp.Model, []string, error) {
	if r.objectiveName != "" && r.objective == none {
		return nil, nil, r.Errorf("OBJNAME is %.40q, but no row of type N has that name", r.objectiveName)
	}
	r.Rows = make([]lp.Constraint, 0, len(r.rows))
	for at, terms := range r.byRow() {
		row := &r.rows[at]
		if math.IsNaN(row.side) {
			row.side = 0
		}
		if int32(at) == r.objective {
			r.Constant = 0 - row.side
			continue
		}
		lower, upper := sides(row.kind, row.side, row.span)
		r.Rows = append(r.Rows, lp.Constraint{Name: input.UTF8(row.name), Lower: lower, Upper: upper, Terms: terms})
	}
	r.entries = nil
	r.applyDefaultBounds()
	return r.Model()
}

// byRow transposes the entries.
func (r *reader) byRow() []lp.Expr {
	total := 0
	for _, block := range r.entries {
		total += len(block)
	}
	rows := make([]lp.Expr, len(r.rows))
	terms := make(lp.Expr, total)
	next := make([]int32, len(r.rows))
	first := int32(0)
	for at, u := range r.uses {
		rows[at] = terms[first : first+u.count]
		next[at] = first
		first += u.count
	}
	for _, block := range r.entries {
		for _, e := range block {
			terms[next[e.row]] = lp.Term{Var: lp.Var(e.column), Coef: e.coef}
			next[e.row]++
		}
	}
	return rows
}
