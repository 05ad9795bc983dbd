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
	graph, err := backward.NewGraph(p)
	if err != nil {
		return start, formulation.Outcome{Bound: sign * bound, LPBound: math.NaN()}, err
	}
	solving := setpack.Options{Solver: opts.Solver, Gap: opts.Gap, Threads: opts.Threads, Bound: &bound}
	for _, route := range start {
		account, _ := p.Evaluate(route)
		solving.Start = append(solving.Start, setpack.Column{Group: route.Vehicle, Items: route.Riders, Cost: account.Cost})
	}
	if opts.Progress != nil {
		solving.Progress = func(value, bound float64) { opts.Progress(sign*value, sign*bound) }
	}
	r, err := setpack.Solve(ctx, shuttleProblem(p, graph, parallel.Threads(opts.Threads)), solving)
	outcome := formulation.Outcome{
		Bound:   sign * r.Bound,
		LPBound: sign * r.RootBound,
		Limit:   r.Limit,
		Nodes:   int64(r.Nodes),
		Cuts:    r.Cuts,
	}
	if len(r.Columns) == 0 && err != nil {
		return start, outcome, err
	}
	var plan pruning.Plan
	for _, c := range r.Columns {
		plan = append(plan, pruning.Route{Vehicle: c.Group, Riders: c.Items})
	}
	return plan, outcome, err
}

// shuttleProblem has an item for each rider, a group for each vehicle type, and a row for the total margin.
func shuttleProblem(p *pruning.Pruned, graph *backward.Graph, threads int) *setpack.Problem {
	riders, objective := p.Riders(), p.Objective()
	problem := &setpack.Problem{
		MaxCost:  p.MaxRouteCost(),
		Batch:    max(10, len(riders)/6),
		Identity: setpack.BySequence(),
		Cuts:     []setpack.Separator{setpack.SeparateSubsetRows()},
		Branching: []setpack.BranchingRule{
			setpack.BranchOnFleet(), setpack.BranchOnItems(), setpack.BranchOnAssignments(), setpack.BranchOnArcs(),
		},
		NewPricer: func() setpack.Pricer { return backward.NewPricer(graph, threads) },
	}
	if objective.Bonus > 0 {
		problem.CountFirst = true
		problem.Tolerance = commute.Tolerance
	}
	for _, r := range riders {
		problem.Items = append(problem.Items, setpack.Item{Prize: objective.Bonus + r.Fare, Required: r.Required})
	}
	for _, v := range p.Vehicles() {
		problem.Fleet = append(problem.Fleet, min(v.Count, len(riders)))
	}
	if objective.TotalShare < pruning.NoLimit {
		margin := setpack.Row{Items: map[int]float64{}, Cost: 1}
		for i, r := range riders {
			margin.Items[i] = -objective.TotalShare * r.Fare
		}
		problem.Rows = append(problem.Rows, margin)
	}
	return problem
}
