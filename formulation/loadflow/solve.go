package loadflow

import (
	"context"
	"fmt"
	"slices"

	"github.com/carona/carona/formulation"
	"github.com/carona/carona/formulation/internal/milp"
	"github.com/carona/carona/instances/tour"
	"github.com/carona/carona/instances/tour/pruning"
)

// Solve solves the model from start, which may be nil. The solution is never worse
// than the start, and is nil if there is no start and none was found in time.
func (m *Model) Solve(ctx context.Context, start *tour.Solution, opts formulation.Options) (*tour.Solution, formulation.Outcome, error) {
	if m.subtour == formulation.DFJ {
		return milp.Solve(ctx, m, m.path.Cuts, start, opts)
	}
	return milp.Solve(ctx, m, nil, start, opts)
}

// Encode returns the value of each variable in a solution.
func (m *Model) Encode(s *tour.Solution) ([]float64, error) {
	plan, err := m.pruned.Plan(s)
	if err != nil {
		return nil, err
	}
	point := make([]float64, m.lp.NumVars())
	links, err := m.path.Encode(plan.Path, point)
	if err != nil {
		return nil, err
	}
	var aboard []int32
	for _, l := range links {
		link := m.path.Links[l]
		aboard = slices.DeleteFunc(aboard, func(rider int32) bool {
			_, destination, _ := m.pruned.Ride(rider)
			return destination == link.From
		})
		for _, rider := range m.pruned.Departing(link.From) {
			if slices.Contains(plan.Passengers, rider) {
				aboard, point[m.y[rider]] = append(aboard, rider), 1
			}
		}
		k := slices.IndexFunc(m.copies[l], func(c arcCopy) bool { return c.aboard == len(aboard) })
		if k < 0 {
			return nil, fmt.Errorf("the model has no arc from %d to %d with %d aboard", link.From, link.To, len(aboard))
		}
		point[m.copies[l][k].x] = 1
		for _, r := range m.copies[l][k].rides {
			if slices.Contains(aboard, r.rider) {
				point[r.f] = 1
			}
		}
	}
	return point, nil
}

// Decode returns the solution that a feasible point stands for.
func (m *Model) Decode(point []float64) (*tour.Solution, error) {
	path, err := m.path.Decode(point)
	if err != nil {
		return nil, err
	}
	plan := pruning.Plan{Path: path}
	for rider, y := range m.y {
		if point[y] > 0.5 {
			plan.Passengers = append(plan.Passengers, rider)
		}
	}
	return plan.Solution(), nil
}
