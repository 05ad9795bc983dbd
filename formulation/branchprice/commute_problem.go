package branchprice

import (
	"math"

	"github.com/carona/carona/formulation/internal/backward"
	"github.com/carona/carona/formulation/setpack"
	"github.com/carona/carona/instances/commute"
	"github.com/carona/carona/instances/commute/pruning"
	"github.com/carona/carona/internal/tolerance"
)

// shuttleProblem has an item for each group of riders, a group of columns for each vehicle type,
// and a row for the total margin.
func shuttleProblem(p *pruning.Pruned, groups [][]int32, graph *backward.Graph, threads int) *setpack.Problem {
	riders, objective := p.Riders(), p.Objective()
	byOrder := setpack.BranchOnArcs()
	if graph.IsSymmetric() {
		byOrder = setpack.BranchOnEdges()
	}
	problem := &setpack.Problem{
		MaxCost:  p.MaxRouteCost(),
		Batch:    max(10, len(groups)/6),
		Identity: setpack.BySequence(),
		Branching: []setpack.BranchingRule{
			setpack.BranchOnFleet(), setpack.BranchOnItems(), setpack.BranchOnAssignments(), byOrder,
		},
		NewPricer: func() setpack.Pricer { return backward.NewPricer(graph, threads) },
	}
	if objective.Bonus > 0 {
		problem.CountFirst = true
		problem.Tolerance = commute.Tolerance
	} else if len(groups) == len(riders) {
		problem.Tolerance = 0.99 * float64(shuttleStep(p))
	}
	margin := setpack.Row{Items: map[int]float64{}, Cost: 1}
	var seats []int
	for g, members := range groups {
		r := riders[members[0]]
		item := setpack.Item{Prize: objective.Bonus + r.Fare, Required: r.Required, Copies: len(members)}
		problem.Items = append(problem.Items, item)
		margin.Items[g] = -objective.TotalShare * r.Fare
		seats = append(seats, r.Seats)
	}
	if objective.TotalShare < pruning.NoLimit {
		problem.Rows = append(problem.Rows, margin)
	}
	mostSeats := 0
	for _, v := range p.Vehicles() {
		problem.Fleet = append(problem.Fleet, min(v.Count, len(riders)))
		mostSeats = max(mostSeats, v.Seats)
	}
	if len(problem.Fleet) == 1 {
		problem.Batch = max(30, len(groups)/2)
	}
	problem.Cuts = []setpack.Separator{setpack.SeparateCapacity(seats, mostSeats), setpack.SeparateSubsetRows()}
	return problem
}

// shuttleStep returns a number of which the value of every plan is a multiple, or 0. A plan that beats another then
// does so by that much, as in the benchmarks of vehicle routing, whose lengths are rounded.
func shuttleStep(p *pruning.Pruned) tolerance.Step {
	var finder tolerance.StepFinder
	legs, vehicles := p.Legs(), p.Vehicles()
	hasStep := func(cost float64) bool { return math.IsInf(cost, 1) || finder.Add(cost) }
	for i, r := range p.Riders() {
		for _, v := range vehicles {
			if !finder.Add(r.Fare) || !hasStep(v.Cost(legs.Approach(v.Garage, int32(i)))) {
				return 0
			}
			for j := range legs.Hub() + 1 {
				if !hasStep(v.Cost(legs.Leg(int32(i), j).Metres)) {
					return 0
				}
			}
		}
	}
	return finder.Step()
}
