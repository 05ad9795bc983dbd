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
	columns, outcome, err := richCarpool(p).solve(ctx, columns, opts)
	outcome.StartTaken = start != nil
	plan := make(rich.Plan, len(startPlan))
	for _, c := range columns {
		plan[c.Group] = richRouteOf(p, c, startPlan[c.Group])
	}
	return p.Solution(plan), outcome, err
}

// richCarpool keeps someone with a free role in one part, as a driver and as a passenger.
func richCarpool(p *rich.Pruned) carpool {
	c := carpool{passengers: len(p.Instance().Passengers)}
	c.newMaster = func(part *part) *master { return richMaster(p, part) }
	for k := range p.Instance().Drivers {
		linked := p.CandidatePassengers(k)
		if own := p.OwnPassenger(k); own >= 0 {
			linked = append(slices.Clip(linked), own)
		}
		c.linked = append(c.linked, linked)
	}
	return c
}

// richMaster costs a column by its detour, so that driving alone needs no column.
//
// Someone with a free role is an item whose prize is the cost of their driving alone.
// A side constraint says that they can't both ride and have a column.
func richMaster(p *rich.Pruned, part *part) *master {
	in := p.Instance()
	memos := newRichMemos(len(in.Drivers))
	m := newMaster(part, p.Objective, func() setpack.Pricer { return newRichPricer(p, part, memos) })
	m.capsDuals = true
	livingAt := map[int][]int{}
	for group, k := range part.drivers {
		d := &in.Drivers[k]
		livingAt[d.Origin] = append(livingAt[d.Origin], k)
		neighbours := livingAt[d.Origin]
		class := neighbours[slices.IndexFunc(neighbours, func(other int) bool { return alike(p, k, other) })]
		m.addDriver(class, p.Alone(k), p.MaxDetour(k))
		if own := p.OwnPassenger(k); own >= 0 {
			m.maxSavings += p.Alone(k)
			item := int(part.itemOf[own])
			ridesOrDrives := setpack.Row{Items: map[int]float64{item: 1}, Groups: map[int]float64{group: 1}, Upper: 1}
			m.Rows = append(m.Rows, ridesOrDrives)
		}
	}
	m.setPrize(p.Prize())
	for _, i := range part.passengers {
		seats, saving := p.Gain(int32(i))
		m.addPassenger(seats, saving, in.Passengers[i].Required)
	}
	return m
}

// alike reports whether two drivers could swap their passengers in any solution.
func alike(p *rich.Pruned, a, b int) bool {
	drivers := p.Instance().Drivers
	return a == b || p.OwnPassenger(a) < 0 && p.OwnPassenger(b) < 0 && reflect.DeepEqual(drivers[a], drivers[b]) &&
		slices.Equal(p.CandidatePassengers(a), p.CandidatePassengers(b))
}

// richRouteOf finds the order of a column's trip home again. Knowing its cost, the search takes no longer than the
// pricer's did. If it finds none, the column is that of the start, in a bus whose orders are too many to search.
func richRouteOf(p *rich.Pruned, c setpack.Column, start rich.Route) rich.Route {
	route := rich.Route{Out: c.Items}
	if p.Home() == nil {
		return route
	}
	var evaluator rich.Evaluator
	maxDetour := int64(c.Cost) - evaluator.Detour(p.Out(), c.Group, route.Out, rich.Unreachable)
	route.Home, _, _ = evaluator.BestOrder(p.Home(), c.Group, route.Out, maxDetour)
	if route.Home == nil {
		return start
	}
	return route
}
