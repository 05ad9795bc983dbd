package branchprice

import (
	"context"
	"slices"

	"github.com/carona/carona/formulation"
	"github.com/carona/carona/formulation/internal/backward"
	"github.com/carona/carona/formulation/internal/setpack"
	"github.com/carona/carona/instances/commute"
	"github.com/carona/carona/instances/commute/pruning"
	"github.com/carona/carona/internal/parallel"
	"github.com/carona/carona/internal/shuttle"
)

// Commute searches from start, which may be nil, until it has a proof, reaches the gap, or ctx ends. The
// solution is never worse than the start, and is nil if there is none and none was found. For the goal of
// serving the most, the bounds have a bonus per passenger in them, as does the objective of package hubflow.
func Commute(ctx context.Context, p *pruning.Pruned, start *commute.Solution, opts formulation.Options) (*commute.Solution, formulation.Outcome, error) {
	n := (*shuttle.Network)(p)
	plan, err := n.Plan(start)
	if err != nil {
		return nil, formulation.Outcome{}, err
	}
	if n.Hopeless() != "" || len(n.Riders) == 0 {
		return settled(n)
	}
	fleets, sign := backward.Fleets(n), n.Sign()
	solving := setpack.Options{Solver: opts.Solver, Threads: opts.Threads}
	if n.Bonus == 0 { // or a small gap could hide a whole passenger
		solving.Gap = opts.Gap
	}
	for _, route := range plan {
		solving.Start = append(solving.Start, column(n, fleets, route))
	}
	if opts.Progress != nil {
		solving.Progress = func(value, bound float64) { opts.Progress(sign*value, sign*bound) }
	}
	r, err := setpack.Solve(ctx, shuttleProblem(n, fleets, parallel.Threads(opts.Threads)), solving)
	if err != nil {
		return nil, formulation.Outcome{}, err
	}
	outcome := formulation.Outcome{Bound: sign * r.Bound, LPBound: sign * r.RootBound, Limit: r.Limit, StartTaken: start != nil, Nodes: int64(r.Nodes), Cuts: r.Cuts}
	plan = nil
	for _, c := range r.Columns {
		plan = append(plan, fleets[c.Group].Route(n, c.Items))
	}
	if !n.Complete(n.Total(plan)) {
		return nil, outcome, nil
	}
	return n.Solution(plan), outcome, nil
}

// settled answers for an instance that leaves nothing to choose.
func settled(n *shuttle.Network) (*commute.Solution, formulation.Outcome, error) {
	outcome := formulation.Outcome{Bound: n.Sign() * n.Bound(), LPBound: n.Sign() * n.Bound()}
	if n.Hopeless() != "" {
		return nil, outcome, nil
	}
	return n.Solution(nil), outcome, nil
}

func column(n *shuttle.Network, fleets []backward.Fleet, route shuttle.Route) setpack.Column {
	group := slices.IndexFunc(fleets, func(f backward.Fleet) bool { return slices.Contains(f.Vehicles, route.Vehicle) })
	account, _ := n.Follow(fleets[group].Route(n, route.Riders))
	return setpack.Column{Group: group, Items: route.Riders, Cost: account.Cost}
}

func shuttleProblem(n *shuttle.Network, fleets []backward.Fleet, threads int) *setpack.Problem {
	graph := backward.NewGraph(n, fleets)
	p := &setpack.Problem{
		MaxCost: n.TopRate() * n.LongestRoute(), Paths: true, Budgeted: n.TotalShare < shuttle.Open, Batch: max(20, len(n.Riders)/2),
		NewPricer: func() setpack.Pricer { return backward.NewPricer(graph, max(threads/len(fleets), 1)) },
	}
	if n.Bonus > 0 {
		p.CountFirst, p.Tolerance = true, commute.Tolerance
	}
	for _, r := range n.Riders {
		item := setpack.Item{Prize: n.Bonus + r.Fare, Required: r.Required}
		if p.Budgeted {
			item.Allowance = n.TotalShare * r.Fare
		}
		p.Items = append(p.Items, item)
	}
	for _, f := range fleets {
		p.Fleet = append(p.Fleet, f.Count)
	}
	return p
}
