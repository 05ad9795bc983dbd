package model

import (
	"fmt"

	"github.com/carona/carona/lp"
)

// Conflict is an [lp.Conflict] by name: rows, and variables whose bounds take part, that can't all hold.
type Conflict struct {
	Rows   []string `json:"rows"`
	Bounds []string `json:"bounds"`
	// Minimal reports that the rest would hold if any one of them went.
	Minimal bool `json:"minimal"`
}

// Conflict names the parts of a conflict of the instance's model.
func (in *Instance) Conflict(c lp.Conflict) *Conflict {
	named := &Conflict{Rows: []string{}, Bounds: []string{}, Minimal: c.Minimal}
	rowNames := in.rowNames()
	for _, r := range c.Rows {
		named.Rows = append(named.Rows, rowNames[r])
	}
	for _, v := range c.Bounds {
		named.Bounds = append(named.Bounds, in.Model.Variable(v).Name)
	}
	return named
}

// SolutionWithDuals is like [Instance.Solution] for the result of a solve, and names its duals too if it has any.
func (in *Instance) SolutionWithDuals(r lp.Result) *Solution {
	s := in.Solution(r.Values)
	if r.Status != lp.Optimal || r.Duals == nil {
		return s
	}
	s.ReducedCosts = in.Solution(r.ReducedCosts).Values
	for row, name := range in.rowNames() {
		s.Duals = append(s.Duals, Value{Name: name, Value: r.Duals[row] + 0})
	}
	return s
}

// rowNames returns a distinct name for each row. One that has none, or that of an earlier
// row, is called "row N". Rows count from 0, as in the violations of [Check].
func (in *Instance) rowNames() []string {
	if in.Model == nil {
		return nil
	}
	names := make([]string, in.Model.NumRows())
	taken := make(map[string]bool, len(names))
	for r := range names {
		name := in.Model.Constraint(lp.Row(r)).Name
		if name == "" || taken[name] {
			name = fmt.Sprintf("row %d", r)
		}
		for taken[name] {
			name += "'"
		}
		names[r] = name
		taken[name] = true
	}
	return names
}
