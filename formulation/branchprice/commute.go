package branchprice

import (
	"context"
	"math"

	"github.com/carona/carona/formulation"
	"github.com/carona/carona/formulation/internal/backward"
	"github.com/carona/carona/formulation/internal/servedgoal"
	"github.com/carona/carona/formulation/setpack"
	"github.com/carona/carona/instances/commute"
	"github.com/carona/carona/instances/commute/pruning"
	"github.com/carona/carona/internal/parallel"
	"github.com/carona/carona/internal/tolerance"
	"github.com/carona/carona/lp"
)

// Commute searches from start, which may be nil, until it has a proof, reaches the gap, or ctx ends. The solution is
// never worse than the start, even with an error, and is nil if there is no start and none was found.
//
// The bounds can be compared with the objective that [commute.Check] gives. For the goal of serving the most, that is
// the profit: the outcome's MostServed is the most that any plan serves, and its Bound is on the profit of those
// plans, or +Inf until the solution is one of them.
func Commute(
	ctx context.Context, p *pruning.Pruned, start *commute.Solution, opts formulation.Options,
) (*commute.Solution, formulation.Outcome, error) {
	plan, err := p.Plan(start)
	if err != nil {
		return nil, formulation.Outcome{}, err
	}
	objective := p.Objective()
	plan, outcome, err := solveShuttles(ctx, p, plan, servedgoal.Options(objective, opts))
	outcome.StartTaken = start != nil
	var solution *commute.Solution
	if objective.Complete(p.Total(plan)) {
		solution = p.Solution(plan)
	}
	return solution, servedgoal.Outcome(objective, solution, outcome), err
}

// solveShuttles returns the best plan, which may lack required riders. Its bounds have the bonuses in them.
func solveShuttles(
	ctx context.Context, p *pruning.Pruned, start pruning.Plan, opts formulation.Options,
) (pruning.Plan, formulation.Outcome, error) {
	sign := p.Objective().Sign
	bound := p.Bound()
	if p.Infeasible() || len(p.Riders()) == 0 {
		return nil, formulation.Outcome{Bound: sign * bound, LPBound: sign * bound}, nil
	}
	s := &shuttleSolver{pruned: p, opts: opts, plan: start}
	s.outcome = formulation.Outcome{Bound: bound, LPBound: math.NaN()}
	alike, apart := backward.Alike(p), backward.Apart(p)
	var err error
	if len(alike) < len(apart) {
		err = s.solve(ctx, alike)
	}
	if err == nil && !s.isFinished && ctx.Err() == nil {
		err = s.solve(ctx, apart)
	}
	if !s.isFinished && s.outcome.Limit == "" {
		s.outcome.Limit = lp.Stopped(ctx)
	}
	s.outcome.Bound *= sign
	s.outcome.LPBound *= sign
	return s.plan, s.outcome, err
}

// shuttleSolver keeps the best plan and the best bound on the value, over one or two searches.
//
// The first takes alike riders as one with a count. That is a relaxation, and its branches can't always tell the copies
// apart. If it ends without a proof, the second takes each rider apart, from what the first has found.
type shuttleSolver struct {
	pruned  *pruning.Pruned
	opts    formulation.Options
	plan    pruning.Plan
	outcome formulation.Outcome
	// isFinished is set once another search could do no more.
	isFinished bool
}

// solve searches with an item for each of some groups of riders.
func (s *shuttleSolver) solve(ctx context.Context, groups [][]int32) error {
	graph, err := backward.NewGraph(s.pruned, groups)
	if err != nil {
		return err
	}
	objective := s.pruned.Objective()
	isRelaxed := len(groups) < len(s.pruned.Riders())
	solving := setpack.Options{
		Solver:  s.opts.Solver,
		Start:   s.columns(groups),
		Bound:   new(s.outcome.Bound),
		Gap:     s.opts.Gap,
		Threads: s.opts.Threads,
	}
	if s.opts.Progress != nil {
		known := s.value(s.plan)
		solving.Progress = func(value, bound float64) {
			if isRelaxed { // its routes have yet to be tried on the real legs
				value = known
			}
			s.opts.Progress(objective.Sign*value, objective.Sign*bound)
		}
	}
	r, err := setpack.Solve(ctx, shuttleProblem(s.pruned, groups, graph, parallel.Threads(s.opts.Threads)), solving)
	plan := planOf(r.Columns, groups)
	value := s.value(plan)
	if value > s.value(s.plan) {
		s.plan = plan
	}
	isReal := value == r.Value || value >= r.Value-tolerance.Absolute/2 || !isRelaxed
	s.isFinished = !isRelaxed || isReal && r.Limit != lp.PrecisionLimit || r.Limit == lp.IterationLimit
	s.outcome.Bound = min(s.outcome.Bound, r.Bound)
	s.outcome.LPBound = r.RootBound
	s.outcome.Limit = r.Limit
	s.outcome.Nodes += int64(r.Nodes)
	s.outcome.Cuts += r.Cuts
	return err
}

// value is -Inf for a plan that breaks a rule.
func (s *shuttleSolver) value(plan pruning.Plan) float64 {
	objective := s.pruned.Objective()
	var total pruning.Account
	for _, route := range plan {
		account, feasible := s.pruned.Evaluate(route)
		if !feasible {
			return math.Inf(-1)
		}
		total.Add(account)
	}
	if !objective.Complete(total) || objective.Surplus(total) < 0 {
		return math.Inf(-1)
	}
	return objective.Value(total)
}

// columns returns the routes of the best plan.
func (s *shuttleSolver) columns(groups [][]int32) (columns []setpack.Column) {
	groupOf := map[int32]int32{}
	for g, members := range groups {
		for _, i := range members {
			groupOf[i] = int32(g)
		}
	}
	for _, route := range s.plan {
		account, _ := s.pruned.Evaluate(route)
		c := setpack.Column{Group: route.Vehicle, Cost: account.Cost}
		for _, i := range route.Riders {
			c.Items = append(c.Items, groupOf[i])
		}
		columns = append(columns, c)
	}
	return columns
}

// planOf gives each copy of an item to the next member of its group.
func planOf(columns []*setpack.Column, groups [][]int32) (plan pruning.Plan) {
	seated := make([]int, len(groups))
	for _, c := range columns {
		route := pruning.Route{Vehicle: c.Group}
		for _, g := range c.Items {
			route.Riders = append(route.Riders, groups[g][seated[g]])
			seated[g]++
		}
		plan = append(plan, route)
	}
	return plan
}
