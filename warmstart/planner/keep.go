package planner

import (
	"github.com/carona/carona/instances/people"
	"github.com/carona/carona/instances/ridematch"
	"github.com/carona/carona/internal/carpool"
)

// earlierPassengers returns, by driver, those whom they took before, in that order, and who still need a ride. It is nil for a fresh plan.
func (p *planner) earlierPassengers() (wanted [][]int32) {
	if p.Previous == nil || p.Afresh {
		return nil
	}
	driverOf, index := map[string]int{}, map[string]int32{}
	for k, who := range p.drivers {
		driverOf[people.Identity(who.Name)] = k
	}
	for i, who := range p.passengers {
		index[people.Identity(who.Name)] = int32(i)
	}
	wanted = make([][]int32, len(p.drivers))
	for _, before := range p.Previous.People {
		k, drives := driverOf[people.Identity(before.Name)]
		if !drives || before.Trip == nil {
			continue
		}
		for _, name := range before.Trip.Passengers {
			if i, rides := index[people.Identity(name)]; rides {
				wanted[k] = append(wanted[k], i)
				delete(index, people.Identity(name))
			}
		}
	}
	return wanted
}

// refit returns routes with as many of each driver's wanted passengers as fit, and drops the others from wanted.
func (p *planner) refit(n *carpool.Network, wanted [][]int32) *ridematch.Solution {
	plan := n.EmptyPlan()
	for k := range plan {
		plan[k] = n.Refit(k, wanted[k])
		wanted[k] = plan[k].Order()
	}
	fitted := n.Solution(plan)
	p.quicken(fitted)
	return fitted
}
