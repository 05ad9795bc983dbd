package stpath

import (
	"context"

	"github.com/carona/carona/formulation"
	"github.com/carona/carona/formulation/internal/milp"
	"github.com/carona/carona/instances/social"
)

// Solve solves the model from start, which may be nil. The solution is never worse
// than the start, and is nil if there is no start and none was found.
func (m *Model) Solve(ctx context.Context, start *social.Solution, opts formulation.Options) (*social.Solution, formulation.Outcome, error) {
	if m.subtour == formulation.DFJ {
		return milp.Solve(ctx, m, m.path.Cuts, start, opts)
	}
	return milp.Solve(ctx, m, nil, start, opts)
}

// Encode returns the value of each variable in a solution.
func (m *Model) Encode(s *social.Solution) ([]float64, error) {
	if _, err := m.pruned.Objective(s); err != nil {
		return nil, err
	}
	point := make([]float64, m.lp.NumVars())
	links, err := m.path.Encode(s.Path, point)
	for _, l := range links {
		point[m.path.Links[l].Vars[0]] = 1
		if y, holds := m.y[m.path.Links[l].To]; holds {
			point[y] = 1
		}
	}
	return point, err
}

// Decode returns the solution that a feasible point stands for.
func (m *Model) Decode(point []float64) (*social.Solution, error) {
	path, err := m.path.Decode(point)
	if err != nil {
		return nil, err
	}
	return &social.Solution{Path: path}, nil
}
