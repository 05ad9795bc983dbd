package planner

import (
	"cmp"
	"math"
	"slices"

	"github.com/carona/carona/instances/ridematch"
	"github.com/carona/carona/instances/roads"
	"github.com/carona/carona/internal/carpool"
	"github.com/carona/carona/internal/words"
)

// earlierPassengers returns, by driver, those whom they took before, in that order, and who still need a ride. It is nil for a fresh plan.
func (p *planner) earlierPassengers() (wanted [][]int32) {
	if p.Previous == nil || p.Afresh {
		return nil
	}
	driverOf, index := map[string]int{}, map[string]int32{}
	for k, who := range p.drivers {
		driverOf[words.Identity(who.Name)] = k
	}
	for i, who := range p.passengers {
		index[words.Identity(who.Name)] = int32(i)
	}
	wanted = make([][]int32, len(p.drivers))
	for _, before := range p.Previous.People {
		k, drives := driverOf[words.Identity(before.Name)]
		if !drives || before.Trip == nil {
			continue
		}
		for _, name := range before.Trip.Passengers {
			if i, rides := index[words.Identity(name)]; rides {
				wanted[k] = append(wanted[k], i)
				delete(index, words.Identity(name))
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
	for k, route := range fitted.Routes {
		if !p.tooSlow(route) {
			continue
		}
		// Other stops, on a route as short as the earlier one, may be too slow where the earlier ones were not.
		earlier := p.throughEarlierStops(k, wanted[k])
		if earlier.Length <= p.instance.Drivers[k].MaxLength && !p.tooSlow(earlier) {
			fitted.Routes[k] = earlier
		}
	}
	return fitted
}

// throughEarlierStops picks up each passenger at the point of theirs that is nearest to where they boarded before.
func (p *planner) throughEarlierStops(driver int, order []int32) ridematch.Route {
	route, stops := ridematch.Route{Driver: driver}, []int{p.drivers[driver].node}
	for _, i := range order {
		who := p.passengers[i]
		before := who.Home
		for _, person := range p.Previous.People {
			if person.Pickup != nil && sameName(person.Name, who.Name) {
				before = roads.Node{Lat: person.Pickup.Lat, Lon: person.Pickup.Lon}
			}
		}
		point := slices.MinFunc(p.instance.Passengers[i].Points, func(a, b int) int {
			return cmp.Compare(before.MetresTo(p.town.Node(a)), before.MetresTo(p.town.Node(b)))
		})
		if point == p.instance.Destination {
			return ridematch.Route{Length: math.Inf(1)}
		}
		stops, route.Pickups = append(stops, point), append(route.Pickups, ridematch.Pickup{Passenger: int(i), Point: point})
	}
	route.Path, route.Length = p.town.Through(append(stops, p.instance.Destination))
	route.Detour = route.Length - p.drivers[driver].direct
	sortPickups(route)
	return route
}
