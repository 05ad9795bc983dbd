package solfile

import (
	"bytes"
	"errors"
	"io"
	"math"
	"regexp"
	"slices"
	"strings"

	"github.com/carona/carona/internal/input"
	"github.com/carona/carona/lp/internal/modeltext"
)

// maxEntries is the limit on the values in a file.
const maxEntries = 40_000_000

// format is the form of one solver's solution files.
type format struct {
	// begins matches the beginning of such a file.
	begins string
	read   func(*reader)
	// digits and omitsZeros are as in a File.
	digits     int
	omitsZeros bool
}

// formats are tried in order. The last takes anything.
var formats = []format{
	{begins: `^Model status\s`, read: (*reader).highs},
	{begins: `^Columns\s+Index`, read: (*reader).highsPretty},
	{
		begins: `^(Optimal|Infeasible|Integer infeasible|Unbounded|Stopped|Status unknown).* objective value`,
		read:   (*reader).cbc, digits: 8, omitsZeros: true,
	},
	{begins: `^(c.*\n)*s (mip|bas|ipt) `, read: (*reader).glpkPlain},
	{begins: `^Problem:.*\s+Rows:`, read: (*reader).glpkReport, digits: 6},
	{
		begins: `(?m)^(Value of objective function:|This problem is (infeasible|unbounded))`,
		read:   (*reader).lpsolve, digits: 6, omitsZeros: true,
	},
	{begins: `^<`, read: (*reader).cplex},
	{begins: `^NAME\b.*\s+(C\s+\S+\s+\S|ENDATA)`, read: (*reader).xpress},
	{begins: `(?m)^(=obj=|solution status:|objective value:)`, read: (*reader).pairs, omitsZeros: true},
	{read: (*reader).pairs},
}

// Read reads a solution file or a MIP start of HiGHS, Gurobi, CPLEX, Xpress, SCIP, CBC or GLPK, or
// what lp_solve prints. An error names the file by name, and gives the line and the cause.
func Read(r io.Reader, name string) (*File, error) {
	stream, err := input.NewStream(name, r)
	if err != nil {
		return nil, err
	}
	head := bytes.TrimSpace(stream.Head())
	matches := func(f format) bool { return regexp.MustCompile(f.begins).Match(head) }
	f := formats[slices.IndexFunc(formats, matches)]
	rd := &reader{File: &File{name: stream.Name, Digits: f.digits, omitsZeros: f.omitsZeros}, stream: stream}
	f.read(rd)
	if rd.err == nil {
		rd.err = stream.Finish()
	}
	if rd.err != nil {
		return nil, rd.err
	}
	return rd.File, nil
}

// reader keeps its first error, after which there are no more lines.
type reader struct {
	*File
	stream *input.Stream
	line   string
	fields []string
	err    error
}

func (r *reader) failf(format string, args ...any) {
	if r.err == nil {
		r.err = r.stream.Errorf(format, args...)
	}
}

func (r *reader) next() bool {
	if r.err != nil {
		return false
	}
	line, err := r.stream.NextLine()
	if !errors.Is(err, io.EOF) {
		r.err = err
	}
	r.line = strings.TrimSpace(input.UTF8(string(line)))
	r.fields = strings.Fields(r.line)
	return err == nil
}

// nextFilled skips empty lines.
func (r *reader) nextFilled() bool {
	for r.next() {
		if r.line != "" {
			return true
		}
	}
	return false
}

// skipTo reads up to a line that holds one of some texts, and returns which. The file must have one.
func (r *reader) skipTo(texts ...string) int {
	for r.next() {
		for n, text := range texts {
			if strings.Contains(r.line, text) {
				return n
			}
		}
	}
	r.failf("the file is cut off: expected a line with %q", texts[0])
	return 0
}

// need reports whether the line has at least so many fields, and fails if not.
func (r *reader) need(fields int) bool {
	if len(r.fields) < fields {
		r.failf("expected a variable and its value, but found %.40q", r.line)
	}
	return r.err == nil
}

func (r *reader) number(text string) float64 {
	value, err := modeltext.ParseNumber([]byte(text))
	if err != nil {
		r.failf("%v", err)
	} else if math.IsInf(value, 0) {
		r.failf("a value can't be infinite")
	}
	return value
}

func (r *reader) add(name, value string) {
	if len(r.entries) == maxEntries {
		r.failf("the file is over the limit of %d values", maxEntries)
	}
	r.entries = append(r.entries, entry{name, r.number(value), r.stream.Line})
}

// addLast takes the value from so many fields before the end of the line, and all before it for the name.
func (r *reader) addLast(fields int) {
	if at := len(r.fields) - fields; r.need(fields + 1) {
		r.add(strings.Join(r.fields[:at], " "), r.fields[at])
	}
}
