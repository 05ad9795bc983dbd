package solfile

import (
	"encoding/xml"
	"errors"
	"io"
	"math"
	"slices"
	"strings"
)

// highs reads the default style, and the sparse one, which has a negative count and an index after each value.
func (r *reader) highs() {
	r.skipTo("# Primal solution values")
	r.Empty = r.skipTo("# Columns", "None") == 1
	if r.Empty || !r.need(3) {
		return
	}
	count, after := r.number(r.fields[2]), 1
	if count < 0 {
		after = 2
		r.omitsZeros = true
	}
	for float64(len(r.entries)) < math.Abs(count) && r.err == nil {
		if !r.nextFilled() {
			r.failf("the file is cut off after %d of its %v columns", len(r.entries), math.Abs(count))
		}
		r.addLast(after)
	}
}

// highsPretty refuses the style that HiGHS writes for people to read.
func (r *reader) highsPretty() {
	r.failf("write the solution in HiGHS's default style, which has all its digits")
}

// xpress reads an .slx file, in which a line has a letter, a name and a value. The letter C marks a column.
func (r *reader) xpress() {
	r.nextFilled()
	for r.nextFilled() && r.line != "ENDATA" {
		if r.fields[0] == "C" {
			r.fields = r.fields[1:]
			r.addLast(1)
		}
	}
	if r.line != "ENDATA" {
		r.failf("the file is cut off: it ends without ENDATA")
	}
}

// headings begin the lines that hold no variable in a file of pairs.
var headings = []string{"#", "=obj=", "solution status:", "objective value:"}

// pairs reads a name and a value a line, as Gurobi, SCIP and MIPLIB write.
func (r *reader) pairs() {
	headed := false
	for r.nextFilled() {
		if slices.ContainsFunc(headings, func(s string) bool { return strings.HasPrefix(r.line, s) }) {
			headed = true
			continue
		}
		r.Empty = r.line == "no solution available" || r.line == "=infeas="
		if r.Empty {
			return
		}
		if last := len(r.fields) - 1; strings.HasPrefix(r.fields[last], "(obj:") {
			r.fields = r.fields[:last]
		}
		if len(r.fields) != 2 && len(r.entries) == 0 {
			break
		}
		r.addLast(1)
	}
	if len(r.entries) == 0 && (!headed || r.line != "") {
		r.failf("this is not a result record, nor a solution file of " +
			"HiGHS, Gurobi, CPLEX, Xpress, SCIP, CBC, GLPK or lp_solve")
	}
}

// cbc reads an index, a name, a value and a price a line. If the rows are printed, they come first.
func (r *reader) cbc() {
	r.nextFilled()
	r.Empty = strings.Contains(r.line, "nfeasible") || strings.Contains(r.line, "no integer solution")
	for last := -1.0; r.nextFilled(); {
		r.fields = strings.Fields(strings.TrimPrefix(r.line, "**"))
		if !r.need(4) {
			return
		}
		index := r.number(r.fields[0])
		if index <= last {
			r.entries = nil
		}
		last, r.fields = index, r.fields[1:]
		r.addLast(2)
	}
}

// glpkPlain reads what glpsol -w writes, which has numbers in place of names.
func (r *reader) glpkPlain() {
	r.numbered = true
	valueField := 2
	for r.nextFilled() && r.line != "e o f" {
		switch {
		case r.fields[0] == "s" && r.need(5):
			r.Empty = r.fields[4] == "n" || r.fields[4] == "u"
			if r.fields[1] == "bas" {
				valueField = 3
			}
		case r.fields[0] == "j" && r.need(valueField+1):
			r.add("", r.fields[valueField])
			if r.number(r.fields[1]) != float64(len(r.entries)) {
				r.failf("expected column %d", len(r.entries))
			}
		}
	}
	if r.line != "e o f" {
		r.failf(`the file is cut off: it ends without "e o f"`)
	}
}

// glpkReport reads what glpsol -o writes. A long name has a line to itself.
func (r *reader) glpkReport() {
	r.skipTo("Status:")
	r.Empty = strings.Contains(r.line, "UNDEFINED") || strings.Contains(r.line, "EMPTY")
	r.skipTo("Column name")
	for r.next(); r.next() && r.line != "" && r.need(2); {
		name := r.fields[1]
		r.fields = r.fields[2:]
		if len(r.fields) == 0 {
			r.next()
		}
		if len(r.fields) > 0 && slices.Contains([]string{"*", "B", "NL", "NU", "NF", "NS"}, r.fields[0]) {
			r.fields = r.fields[1:]
		}
		if r.need(1) {
			r.add(name, r.fields[0])
		}
	}
	r.skipTo("End of output")
}

// lpsolve reads what lp_solve -S3 prints.
func (r *reader) lpsolve() {
	r.Empty = r.skipTo("Actual values of the variables", "This problem is") == 1
	if r.Empty {
		return
	}
	for r.next() && r.line != "" {
		r.addLast(1)
	}
}

// cplex reads the first solution in an XML file.
func (r *reader) cplex() {
	text, err := r.stream.XML()
	r.err = err
	if err != nil {
		return
	}
	for decoder := xml.NewDecoder(text); r.err == nil; {
		token, err := decoder.Token()
		if errors.Is(err, io.EOF) {
			r.failf("this XML is not a solution file of CPLEX: it has no <variables>")
		} else if err != nil {
			r.err = r.stream.XMLError(err)
		}
		if end, ok := token.(xml.EndElement); ok && end.Name.Local == "variables" {
			return
		}
		if start, ok := token.(xml.StartElement); ok && start.Name.Local == "variable" {
			attributes := map[string]string{}
			for _, a := range start.Attr {
				attributes[a.Name.Local] = a.Value
			}
			r.add(attributes["name"], attributes["value"])
		}
	}
}
