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
type Start struct {
	Model  *lp.Model
	Values []float64
	// Fixed is set if the model's file is fixed MPS, where names are shorter.
	Fixed bool
}

// WriteHiGHS writes what `highs --read_solution_file` reads. Values that break the model are an error.
func (s *Start) WriteHiGHS(w io.Writer) error {
	return s.write(w, func(objective string, count int) string {
		return fmt.Sprintf("Model status\nUnknown\n\n# Primal solution values\nFeasible\nObjective %s\n# Columns %d", objective, count)
	})
}

// WriteGurobi writes a MIP start, for a file that ends in .mst. Values that break the model are an error.
func (s *Start) WriteGurobi(w io.Writer) error {
	return s.write(w, func(objective string, _ int) string { return "# MIP start\n# Objective value = " + objective })
}

func (s *Start) write(w io.Writer, heading func(objective string, count int) string) error {
	if err := s.Model.Err(); err != nil {
		return err
	}
	if err := s.Model.Check(s.Values); err != nil {
		return fmt.Errorf("the start is not a solution: %w", err)
	}
	names, values := slices.Clip(modeltext.NewNames(s.Model).Vars), slices.Clip(s.Values)
	if modeltext.NeedsConstant(s.Model) {
		names, values = append(names, modeltext.ConstantName), append(values, 1)
	}
	out := modeltext.NewWriter(w)
	out.Line(heading(modeltext.Number(s.Model.Objective(s.Values)), len(names)))
	for v, name := range names {
		if s.Fixed {
			name = modeltext.Short(name, v)
		}
		out.Line(name, " ", modeltext.Number(values[v]))
	}
	return out.Flush()
}
