package branchprice

import (
	"context"
	"reflect"
	"slices"

	"github.com/carona/carona/formulation"
	"github.com/carona/carona/formulation/setpack"
	"github.com/carona/carona/instances/ridematch"
	"github.com/carona/carona/instances/ridematch/pruning/rich"
)

func solveRich(
	ctx context.Context, p *rich.Pruned, start *ridematch.Solution, opts formulation.Options,
) (*ridematch.Solution, formulation.Outcome, error) {
	startPlan, err := p.Plan(start)
	if err != nil {
		return nil, formulation.Outcome{}, err
	}
	var columns []setpack.Column
	for k, route := range startPlan {
		if len(route.Out) > 0 {
			columns = append(columns, setpack.Column{Group: k, Items: route.Out, Cost: float64(p.Detour(k, route))})
		}
	}
	result, outcome, err := richMaster(p).solve(ctx, columns, opts)
	outcome.StartTaken = start != nil
	if err != nil && len(result.Columns) == 0 {
		return p.Solution(startPlan), outcome, err
	}
	plan := make(rich.Plan, len(startPlan))
	for _, c := range result.Columns {
		plan[c.Group] = richRouteOf(p, c, startPlan[c.Group])
	}
	return p.Solution(plan), outcome, err
}

// richMaster costs a column by its detour, so that driving alone needs no column.
//
// Someone with a free role is an item whose prize is the cost of their driving alone.
// A side constraint says that they can't both ride and have a column.
func richMaster(p *rich.Pruned) *master {
	in := p.Instance()
	m := newMaster(p.Objective, func() setpack.Pricer { return newRichPricer(p) })
	livingAt := map[int][]int{}
	for k, d := range in.Drivers {
		livingAt[d.Origin] = append(livingAt[d.Origin], k)
		neighbours := livingAt[d.Origin]
		class := neighbours[slices.IndexFunc(neighbours, func(other int) bool { return alike(p, k, other) })]
		m.addDriver(class, p.Alone(k), p.MaxDetour(k))
		if own := p.OwnPassenger(k); own >= 0 {
			m.maxSavings += p.Alone(k)
			ridesOrDrives := setpack.Row{Items: map[int]float64{int(own): 1}, Groups: map[int]float64{k: 1}, Upper: 1}
			m.Rows = append(m.Rows, ridesOrDrives)
		}
	}
	m.setPrize(p.Prize())
	for i, passenger := range in.Passengers {
		seats, saving := p.Gain(int32(i))
		m.addPassenger(seats, saving, passenger.Required)
	}
	return m
}

// alike reports whether two drivers could swap their passengers in any solution.
func alike(p *rich.Pruned, a, b int) bool {
	drivers := p.Instance().Drivers
	return a == b || p.OwnPassenger(a) < 0 && p.OwnPassenger(b) < 0 && reflect.DeepEqual(drivers[a], drivers[b]) &&
		slices.Equal(p.CandidatePassengers(a), p.CandidatePassengers(b))
}

// richRouteOf finds the order of a column's trip home again. In a bus, the start may have had a better one.
func richRouteOf(p *rich.Pruned, c *setpack.Column, start rich.Route) rich.Route {
	route := rich.Route{Out: c.Items}
	if p.Home() == nil {
		return route
	}
	var evaluator rich.Evaluator
	order, detour, _ := evaluator.BestOrder(p.Home(), c.Group, route.Out)
	route.Home = order
	sameSet := slices.Equal(slices.Sorted(slices.Values(start.Out)), slices.Sorted(slices.Values(route.Out)))
	if sameSet && evaluator.Detour(p.Home(), c.Group, start.Home, rich.Unreachable) < detour {
		route.Home = start.Home
	}
	return route
}
