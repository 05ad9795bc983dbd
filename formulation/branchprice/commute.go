package branchprice

import (
	"context"

	"github.com/carona/carona/formulation"
	"github.com/carona/carona/formulation/internal/backward"
	"github.com/carona/carona/formulation/setpack"
	"github.com/carona/carona/instances/commute"
	"github.com/carona/carona/instances/commute/pruning"
	"github.com/carona/carona/internal/parallel"
)

// Commute searches from start, which may be nil, until it has a proof, reaches the gap, or ctx ends. The
// solution is never worse than the start, and is nil if there is none and none was found. For the goal of
// serving the most, the bounds have a bonus per passenger in them, as does the objective of package hubflow.
func Commute(ctx context.Context, p *pruning.Pruned, start *commute.Solution, opts formulation.Options) (*commute.Solution, formulation.Outcome, error) {
	n := p
	plan, err := n.Plan(start)
	if err != nil {
		return nil, formulation.Outcome{}, err
	}
	if n.Hopeless() != "" || len(n.Riders) == 0 {
		return settled(n)
	}
	sign := n.Sign()
	solving := setpack.Options{Solver: opts.Solver, Threads: opts.Threads, Bound: new(n.Bound())}
	if n.Bonus == 0 { // or a small gap could hide a whole passenger
		solving.Gap = opts.Gap
	}
	for _, route := range plan {
		account, _ := n.Follow(route)
		solving.Start = append(solving.Start, setpack.Column{Group: route.Vehicle, Items: route.Riders, Cost: account.Cost})
	}
	if opts.Progress != nil {
		solving.Progress = func(value, bound float64) { opts.Progress(sign*value, sign*bound) }
	}
	r, err := setpack.Solve(ctx, shuttleProblem(n, parallel.Threads(opts.Threads)), solving)
	outcome := formulation.Outcome{Bound: sign * r.Bound, LPBound: sign * r.RootBound, Limit: r.Limit, StartTaken: start != nil, Nodes: int64(r.Nodes), Cuts: r.Cuts}
	plan = nil
	for _, c := range r.Columns {
		plan = append(plan, pruning.Route{Vehicle: c.Group, Riders: c.Items})
	}
	if !n.Complete(n.Total(plan)) {
		return nil, outcome, err
	}
	return n.Solution(plan), outcome, err
}

// settled answers for an instance that leaves nothing to choose.
func settled(n *pruning.Pruned) (*commute.Solution, formulation.Outcome, error) {
	outcome := formulation.Outcome{Bound: n.Sign() * n.Bound(), LPBound: n.Sign() * n.Bound()}
	if n.Hopeless() != "" {
		return nil, outcome, nil
	}
	return n.Solution(nil), outcome, nil
}

func shuttleProblem(n *pruning.Pruned, threads int) *setpack.Problem {
	graph := backward.NewGraph(n)
	p := &setpack.Problem{
		MaxCost: n.TopRate() * n.LongestRoute(), Batch: max(10, len(n.Riders)/6),
		Identity: setpack.BySequence(),
		Cuts:     []setpack.Separator{setpack.SeparateSubsetRows()},
		Branching: []setpack.BranchingRule{
			setpack.BranchOnFleet(), setpack.BranchOnItems(), setpack.BranchOnAssignments(), setpack.BranchOnArcs(),
		},
		NewPricer: func() setpack.Pricer { return backward.NewPricer(graph, threads) },
	}
	if n.Bonus > 0 {
		p.CountFirst, p.Tolerance = true, commute.Tolerance
	}
	for _, r := range n.Riders {
		p.Items = append(p.Items, setpack.Item{Prize: n.Bonus + r.Fare, Required: r.Required})
	}
	if n.TotalShare < pruning.Open {
		budget := setpack.Row{Items: map[int]float64{}, Cost: 1}
		for i, r := range n.Riders {
			budget.Items[i] = -n.TotalShare * r.Fare
		}
		p.Rows = append(p.Rows, budget)
	}
	for _, v := range n.Vehicles {
		p.Fleet = append(p.Fleet, min(v.Count, len(n.Riders)))
	}
	return p
}
