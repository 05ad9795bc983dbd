// Package solfile writes starts for other solvers, and reads the solution files that they write.
package solfile

import (
	"fmt"
	"io"
	"slices"

	"github.com/carona/carona/lp"
	"github.com/carona/carona/lp/internal/modeltext"
)

// Start is a solution, to be written beside a file of its model and under the same names.
// For each of its writers, values that break the model are an error.
type Start struct {
	Model  *lp.Model
	Values []float64
	// MPS is set if the model's file is MPS, which has an extra variable for each
	// semi-integer. Fixed is set if it is fixed MPS, where names are shorter too.
	MPS, Fixed bool
}

// startFormat is the text around the values in one solver's start file.
type startFormat struct {
	heading func(objective string, count int) string
	// before, between and after surround the name and the value on a line.
	before, between, after string
	ending                 string
}

// WriteHiGHS writes what `highs --read_solution_file` reads.
func (s *Start) WriteHiGHS(w io.Writer) error {
	heading := func(objective string, count int) string {
		const text = "Model status\nUnknown\n\n# Primal solution values\nFeasible\nObjective %s\n# Columns %d"
		return fmt.Sprintf(text, objective, count)
	}
	return s.write(w, startFormat{heading: heading, between: " "})
}

// WriteGurobi writes a MIP start for Gurobi, whose file must end in .mst. SCIP reads it too.
func (s *Start) WriteGurobi(w io.Writer) error {
	heading := func(objective string, _ int) string { return "# MIP start\n# Objective value = " + objective }
	return s.write(w, startFormat{heading: heading, between: " "})
}

// WriteCPLEX writes a MIP start in CPLEX's XML. The names need no escaping.
func (s *Start) WriteCPLEX(w io.Writer) error {
	heading := func(string, int) string {
		return `<?xml version="1.0" encoding="UTF-8" standalone="yes"?>
<CPLEXSolutions version="1.2">
 <CPLEXSolution version="1.2">
  <header problemName="model" solutionName="start" solutionIndex="0" MIPStartEffortLevel="0" writeLevel="1"/>
  <variables>`
	}
	return s.write(w, startFormat{
		heading: heading,
		before:  `   <variable name="`, between: `" value="`, after: `"/>`,
		ending: "  </variables>\n </CPLEXSolution>\n</CPLEXSolutions>",
	})
}

// WriteXpress writes a solution for Xpress, whose file must end in .slx.
func (s *Start) WriteXpress(w io.Writer) error {
	heading := func(string, int) string { return "NAME start" }
	return s.write(w, startFormat{heading: heading, before: " C ", between: " ", ending: "ENDATA"})
}

func (s *Start) write(w io.Writer, f startFormat) error {
	if err := s.Model.Err(); err != nil {
		return err
	}
	if err := s.Model.Check(s.Values); err != nil {
		return fmt.Errorf("the start is not a solution: %w", err)
	}
	names, values := s.columns()
	out := modeltext.NewWriter(w)
	out.Line(f.heading(modeltext.Number(s.Model.Objective(s.Values)), len(names)))
	for v, name := range names {
		if s.Fixed {
			name = modeltext.Short(name, v)
		}
		out.Line(f.before, name, f.between, modeltext.Number(values[v]), f.after)
	}
	if f.ending != "" {
		out.Line(f.ending)
	}
	return out.Flush()
}

// columns returns the name and the value of each variable in the model's file.
func (s *Start) columns() (names []string, values []float64) {
	m := s.Model
	values = slices.Clone(s.Values)
	if s.MPS || s.Fixed {
		var copied []lp.Var
		m, copied = modeltext.WithIntegerCopies(m)
		for _, v := range copied {
			values = append(values, values[v])
		}
	}
	names = slices.Clip(modeltext.NewNames(m).Vars)
	if modeltext.NeedsConstant(m) {
		names = append(names, modeltext.ConstantName)
		values = append(values, 1)
	}
	return names, values
}
