package loadflow

import (
	"context"
	"fmt"
	"slices"

	"github.com/carona/carona/formulation"
	"github.com/carona/carona/formulation/compact"
	"github.com/carona/carona/formulation/internal/milp"
	"github.com/carona/carona/instances/tour"
	"github.com/carona/carona/instances/tour/pruning"
	"github.com/carona/carona/lp"
)

// Solve solves the model from start, which may be nil, as [compact.Solve] describes.
func (m *Model) Solve(
	ctx context.Context, start *tour.Solution, opts formulation.Options,
) (*tour.Solution, formulation.Outcome, error) {
	return compact.Solve(ctx, m, m.separate, start, opts)
}

func (m *Model) separate(ctx context.Context, point []float64) ([]lp.Constraint, error) {
	if m.subtours == formulation.DFJ {
		cuts, err := m.path.Cuts(ctx, point)
		if len(cuts) > 0 || err != nil {
			return cuts, err
		}
	}
	return m.noGoodCuts(point), nil
}

// noGoodCuts removes a solution that breaks a budget, but by so little that a solver's tolerance lets it through.
// Its arcs and its passengers fix every fare, so no solution has all n of them and no other passenger:
//
//	x(its arcs) + y(its passengers) - y(the others) ≤ n - 1.
func (m *Model) noGoodCuts(point []float64) []lp.Constraint {
	s, err := m.Decode(point)
	if err != nil || len(s.Tour) != m.pruned.Cities() || len(tour.Check(m.pruned.Instance(), s).Violations) == 0 {
		return nil
	}
	var agreement lp.Expr
	for k, from := range s.Tour {
		agreement = agreement.PlusExpr(1, m.Drives(from, s.Tour[(k+1)%len(s.Tour)]))
	}
	for passenger := range m.pruned.Passengers() {
		sign := -1.0
		if slices.Contains(s.Passengers, passenger) {
			sign = 1
		}
		agreement = agreement.PlusExpr(sign, m.Takes(passenger))
	}
	return []lp.Constraint{agreement.AtMost(float64(len(s.Tour) + len(s.Passengers) - 1))}
}

// Encode returns the value of each variable in a solution.
func (m *Model) Encode(s *tour.Solution) ([]float64, error) {
	if m.lp == nil {
		return nil, milp.ErrNotBuilt
	}
	plan, err := m.pruned.Plan(s)
	if err != nil {
		return nil, err
	}
	point := make([]float64, m.lp.NumVars())
	var aboard []int32
	for k, to := range plan.Path[1:] {
		from := plan.Path[k]
		aboard = slices.DeleteFunc(aboard, func(passenger int32) bool {
			_, destination, _ := m.pruned.Ride(passenger)
			return destination == from
		})
		for _, passenger := range m.pruned.Departing(from) {
			if slices.Contains(plan.Passengers, passenger) {
				aboard = append(aboard, passenger)
				point[m.y[passenger]] = 1
			}
		}
		if !m.arc(from, to).encode(aboard, point) {
			return nil, fmt.Errorf("the model has no arc from %d to %d with %d aboard", from, to, len(aboard))
		}
	}
	m.path.SetLabels(plan.Path, point)
	return point, nil
}

// encode drives the arc, which may be nil, with some passengers aboard. It reports whether there is such a copy.
func (a *arc) encode(aboard []int32, point []float64) bool {
	if a == nil {
		return false
	}
	k := slices.IndexFunc(a.copies, func(c arcCopy) bool { return c.aboard == len(aboard) })
	if k < 0 {
		return false
	}
	point[a.copies[k].x] = 1
	for _, r := range a.copies[k].rides {
		if slices.Contains(aboard, r.passenger) {
			point[r.f] = 1
		}
	}
	return true
}

// Decode returns the solution that a feasible point stands for.
func (m *Model) Decode(point []float64) (*tour.Solution, error) {
	if err := milp.CheckPoint(m.lp, point); err != nil {
		return nil, err
	}
	path, err := m.path.Decode(point)
	if err != nil {
		return nil, err
	}
	plan := pruning.Plan{Path: path}
	for passenger, y := range m.y {
		if point[y] > 0.5 {
			plan.Passengers = append(plan.Passengers, passenger)
		}
	}
	return plan.Solution(), nil
}
