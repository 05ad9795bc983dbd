package results

import (
	"fmt"
	"io"
	"math"
	"slices"

	"github.com/carona/carona/instances/model"
	"github.com/carona/carona/internal/words"
)

// Model returns the solution if it is one of an LP or MPS file, or else nil.
func (r *Record) Model() *model.Solution {
	s, _ := r.Solution.(*model.Solution)
	return s
}

func (r *Record) checkModel(in *model.Instance) {
	r.Instance = in.Name
	if r.Model() == nil {
		r.Violations = noSolution(in.Kind())
		return
	}
	report := model.Check(in, r.Model())
	r.Violations = report.Violations
	r.Objective = &report.Objective
	if in.Model.Check(report.Point) != nil {
		r.warn("the values are rounded to %d digits, and are feasible only to that precision", r.Model().Digits)
	}
}

// mostValues is how many of a model's values a summary shows.
const mostValues = 50

func writeValues(w io.Writer, s *model.Solution) {
	nonzero := slices.DeleteFunc(slices.Clone(s.Values), func(v model.Value) bool { return math.Abs(v.Value) < 1e-9 })
	fmt.Fprintf(w, "\n%d of %d variables are not 0\n", len(nonzero), len(s.Values))
	for _, v := range nonzero[:min(len(nonzero), mostValues)] {
		fmt.Fprintf(w, "  %s\t%s\n", words.Printable(v.Name), plain(v.Value))
	}
	if len(nonzero) > mostValues {
		fmt.Fprintf(w, "  and %d more, which the JSON record has\n", len(nonzero)-mostValues)
	}
}

// writeConflict writes nothing for nil.
func writeConflict(w io.Writer, c *model.Conflict) {
	switch {
	case c == nil:
		return
	case c.Minimal:
		fmt.Fprintln(w, "\nthese can't all hold, and would if any one went")
	default:
		fmt.Fprintln(w, "\nthese can't all hold, though a limit stopped the search for fewer")
	}
	list := func(kind string, names []string) {
		for _, name := range names[:min(len(names), mostValues)] {
			fmt.Fprintf(w, "  %s\t%s\n", kind, words.Printable(name))
		}
		if len(names) > mostValues {
			fmt.Fprintf(w, "  and %d more, which the JSON record has\n", len(names)-mostValues)
		}
	}
	list("the row", c.Rows)
	list("the bounds of", c.Bounds)
}
