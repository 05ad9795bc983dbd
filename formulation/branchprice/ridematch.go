// Package branchprice solves ridematch and commute exactly, by branch-cut-and-price.
//
// For ridematch, there is one column per driver and set of passengers, at the cost of its
// best route. Each driver has one route at most beyond driving alone, and
// each passenger rides once at most. Columns are priced for all drivers in
// parallel, and every bound is a Lagrangian one, recomputed from the duals.
// People who can share no car, such as those of different shifts, are solved apart.
package branchprice

import (
	"context"

	"github.com/carona/carona/formulation"
	"github.com/carona/carona/formulation/setpack"
	"github.com/carona/carona/instances/ridematch"
	"github.com/carona/carona/instances/ridematch/pruning"
)

// Ridematch searches from start, which may be nil, until it has a proof, reaches the gap, or ctx ends. The solution
// is never worse than the start, and comes with the error if the solver fails. A nil solver means HiGHS.
// The solution is nil only if none was found that serves every required passenger.
func Ridematch(
	ctx context.Context, p *pruning.Pruned, start *ridematch.Solution, opts formulation.Options,
) (*ridematch.Solution, formulation.Outcome, error) {
	if rich := p.Rich(); rich != nil {
		return solveRich(ctx, rich, start, opts)
	}
	plan, err := p.Plan(start)
	if err != nil {
		return nil, formulation.Outcome{}, err
	}
	var columns []setpack.Column
	for k, route := range plan {
		if len(route.Stops) > 0 {
			detour := route.Length - p.Network().Direct(k)
			columns = append(columns, setpack.Column{Group: k, Items: route.Order(), Cost: float64(detour)})
		}
	}
	columns, outcome, err := basicCarpool(p).solve(ctx, columns, opts)
	outcome.StartTaken = start != nil
	plan = p.EmptyPlan()
	for _, c := range columns {
		plan[c.Group], _ = p.Route(c.Group, c.Items) // the pricer found this order feasible
	}
	return p.Solution(plan), outcome, err
}

func basicCarpool(p *pruning.Pruned) carpool {
	c := carpool{passengers: p.Network().NumPassengers()}
	c.newMaster = func(part *part) *master { return basicMaster(p, part) }
	for k := range p.Network().NumDrivers() {
		c.linked = append(c.linked, p.CandidatePassengers(k))
	}
	return c
}

// basicMaster costs a column by its detour, so that driving alone needs no column.
func basicMaster(p *pruning.Pruned, part *part) *master {
	network := p.Network()
	m := newMaster(part, network.Metres, func() setpack.Pricer { return newPricer(p, part) })
	firstAlike := map[ridematch.Driver]int{}
	for _, k := range part.drivers {
		d := network.Instance().Drivers[k]
		if _, seen := firstAlike[d]; !seen {
			firstAlike[d] = k
		}
		m.addDriver(firstAlike[d], network.Direct(k), p.Limit(k)-network.Direct(k))
	}
	m.setPrize(network.Prize())
	for range part.passengers {
		m.addPassenger(1, 0, false)
	}
	return m
}
