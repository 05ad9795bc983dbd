package stpath

import (
	"context"
	"fmt"

	"github.com/carona/carona/formulation"
	"github.com/carona/carona/formulation/compact"
	"github.com/carona/carona/formulation/internal/milp"
	"github.com/carona/carona/instances/social"
)

// Solve solves the model from start, which may be nil, as [compact.Solve] describes.
func (m *Model) Solve(
	ctx context.Context, start *social.Solution, opts formulation.Options,
) (*social.Solution, formulation.Outcome, error) {
	if m.subtours == formulation.DFJ {
		return compact.Solve(ctx, m, m.path.Cuts, start, opts)
	}
	return compact.Solve(ctx, m, nil, start, opts)
}

// Encode returns the value of each variable in a solution.
func (m *Model) Encode(s *social.Solution) ([]float64, error) {
	if m.lp == nil {
		return nil, milp.ErrNotBuilt
	}
	if s == nil {
		return nil, milp.ErrNoSolution
	}
	if _, err := m.pruned.Objective(s); err != nil {
		return nil, err
	}
	point := make([]float64, m.lp.NumVars())
	for k, to := range s.Path[1:] {
		x := m.path.Uses(s.Path[k], to)
		if len(x) == 0 {
			return nil, fmt.Errorf("the model has no arc from %d to %d", s.Path[k], to)
		}
		point[x[0].Var] = 1
		if y, isCandidate := m.y[to]; isCandidate {
			point[y] = 1
		}
	}
	m.path.SetLabels(s.Path, point)
	return point, nil
}

// Decode returns the solution that a feasible point stands for.
func (m *Model) Decode(point []float64) (*social.Solution, error) {
	if err := milp.CheckPoint(m.lp, point); err != nil {
		return nil, err
	}
	path, err := m.path.Decode(point)
	if err != nil {
		return nil, err
	}
	return &social.Solution{Path: path}, nil
}
