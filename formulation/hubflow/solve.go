package hubflow

import (
	"cmp"
	"context"
	"math"

	"github.com/carona/carona/formulation"
	"github.com/carona/carona/formulation/compact"
	"github.com/carona/carona/formulation/internal/servedgoal"
	"github.com/carona/carona/instances/commute"
	"github.com/carona/carona/internal/tolerance"
	"github.com/carona/carona/lp"
)

// Solve solves the model from start, which may be nil, as [compact.Solve] describes. For the goal
// of serving the most, the outcome's MostServed is the most that any plan serves, and its Bound is on
// the profit of those plans, or +Inf until the solution is one of them.
func (m *Model) Solve(
	ctx context.Context, start *commute.Solution, opts formulation.Options,
) (*commute.Solution, formulation.Outcome, error) {
	solution, outcome, err := compact.Solve(ctx, m, m.cutInfeasibleRoutes, start, servedgoal.Options(m.objective, opts))
	valueGap := tolerance.Gap(outcome.Bound)
	outcome = servedgoal.Outcome(m.objective, solution, outcome)
	if m.objective.Bonus == 0 || math.IsInf(outcome.Bound, 0) || valueGap <= 2*tolerance.Gap(outcome.Bound) {
		return solution, outcome, err
	}
	// A proof is to within a share of the objective, and with the bonuses in it that is too coarse for the profit.
	outcome.Bound += valueGap
	if err != nil || outcome.Limit != "" && outcome.Limit != lp.PrecisionLimit {
		return solution, outcome, err
	}
	return m.solveForProfit(ctx, solution, outcome, opts)
}

// solveForProfit goes on from a solution that serves the most, with that number fixed and no bonuses.
func (m *Model) solveForProfit(
	ctx context.Context, start *commute.Solution, outcome formulation.Outcome, opts formulation.Options,
) (*commute.Solution, formulation.Outcome, error) {
	var served lp.Expr
	for _, s := range m.stops {
		served = served.Plus(1, s.rides...)
	}
	row := m.lp.Equal("served", served, float64(*outcome.MostServed))
	m.setBonus(0)
	defer m.lp.SetRowBounds(row, -lp.Inf, lp.Inf)
	defer m.setBonus(m.objective.Bonus)

	opts.Gap, opts.Progress = 0, nil
	solution, second, err := compact.Solve(ctx, m, m.cutInfeasibleRoutes, start, opts)
	if solution == nil {
		outcome.Limit = cmp.Or(second.Limit, lp.PrecisionLimit)
		return start, outcome, err
	}
	outcome.Bound = min(outcome.Bound, second.Bound)
	outcome.Limit = second.Limit
	outcome.Nodes += second.Nodes
	outcome.Cuts += second.Cuts
	return solution, outcome, err
}

func (m *Model) setBonus(bonus float64) {
	for i, s := range m.stops {
		for _, rides := range s.rides {
			m.lp.SetCost(rides, bonus+m.riders[i].Fare)
		}
	}
}

// cutInfeasibleRoutes cuts off routes that pass only because a solver's tolerance was multiplied by a big M.
// Each cut says that not all the variables of such a route are 1.
func (m *Model) cutInfeasibleRoutes(_ context.Context, point []float64) (cuts []lp.Constraint, _ error) {
	plan, err := m.plan(point)
	if err != nil {
		return nil, nil //nolint:nilerr // A fractional point has no routes.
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
		for _, s := range m.stops { // More routes may make up for these.
			all = all.Plus(-1, s.first...)
		}
		cuts = append(cuts, all.AtMost(count-float64(len(plan))-1))
	}
	return cuts, nil
}
