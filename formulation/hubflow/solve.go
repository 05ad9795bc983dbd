package hubflow

import (
	"context"

	"github.com/carona/carona/formulation"
	"github.com/carona/carona/formulation/compact"
	"github.com/carona/carona/formulation/internal/servedgoal"
	"github.com/carona/carona/instances/commute"
	"github.com/carona/carona/lp"
)

// Solve solves the model from start, which may be nil. The solution is never worse than the start, and is nil if there
// is no start and none was found. For the goal of serving the most, the outcome's MostServed is the most that any plan
// serves, and its Bound is on the profit of those plans, or +Inf until the solution is one of them.
func (m *Model) Solve(
	ctx context.Context, start *commute.Solution, opts formulation.Options,
) (*commute.Solution, formulation.Outcome, error) {
	if err := m.err(); err != nil {
		return nil, formulation.Outcome{}, err
	}
	solution, outcome, err := compact.Solve(ctx, m, m.cutInfeasibleRoutes, start, servedgoal.Options(m.objective, opts))
	return solution, servedgoal.Outcome(m.objective, solution, outcome), err
}

// cutInfeasibleRoutes cuts off routes that pass only because a solver's tolerance was multiplied by a big M.
// Each cut says that not all the variables of such a route are 1.
func (m *Model) cutInfeasibleRoutes(_ context.Context, point []float64) (cuts []lp.Constraint, _ error) {
	plan, err := m.plan(point)
	if err != nil {
		return nil, nil //nolint:nilerr // a fractional point has no routes
	}
	var all lp.Expr
	for _, route := range plan {
		used := lp.Sum(m.variables(route)...)
		if _, feasible := m.pruned.Evaluate(route); !feasible {
			cuts = append(cuts, used.AtMost(float64(len(used)-1)))
		}
		all = append(all, used...)
	}
	if cuts == nil && m.objective.Surplus(m.pruned.Total(plan)) < 0 {
		count := float64(len(all))
		for _, s := range m.stops { // more routes may make up for these
			all = all.Plus(-1, s.first...)
		}
		cuts = append(cuts, all.AtMost(count-float64(len(plan))-1))
	}
	return cuts, nil
}
