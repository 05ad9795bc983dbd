package planner

import (
	"cmp"
	"context"
	"errors"
	"math"
	"slices"

	"github.com/carona/carona/instances/ridematch"
	"github.com/carona/carona/instances/ridematch/pruning"
	"github.com/carona/carona/instances/roads"
	"github.com/carona/carona/internal/parallel"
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
		if i, rides := index[words.Identity(before.Name)]; rides && before.Pickup != nil {
			p.passengers[i].boarded = &roads.Node{Lat: before.Pickup.Lat, Lon: before.Pickup.Lon}
		}
	}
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

// keep returns routes with as many of each driver's wanted passengers as fit, and drops the others from wanted.
func (p *planner) keep(ctx context.Context, town *pruning.Network, wanted [][]int32) (*ridematch.Solution, error) {
	measuring, stop := context.WithCancel(context.WithoutCancel(ctx))
	defer stop()
	n, err := parallel.Await(ctx, func() (*pruning.Pruned, error) { return town.Prune(measuring, pruning.Options{Threads: p.Solving.Threads}) })
	switch stop(); {
	case err == nil:
		return p.refit(n, wanted), nil
	case errors.Is(err, ctx.Err()): // even with no time left, people's pairings must not be lost
		return p.retrace(town.Alone(), wanted), nil
	}
	return nil, err
}

// retrace needs no table of distances, as it tries only the earlier order and the earlier stops.
func (p *planner) retrace(s *ridematch.Solution, wanted [][]int32) *ridematch.Solution {
	for k, driver := range p.instance.Drivers {
		order := slices.DeleteFunc(wanted[k], func(i int32) bool { return len(p.instance.Passengers[i].Points) == 0 })
		for order = order[:min(len(order), driver.Seats)]; len(order) > 0; order = order[:len(order)-1] {
			if route := p.throughEarlierStops(k, order); route.Length <= driver.MaxLength && !p.tooSlow(route) {
				s.Routes[k] = route
				break
			}
		}
		wanted[k] = order
	}
	return s
}

// refit tries other orders and stops too.
func (p *planner) refit(n *pruning.Pruned, wanted [][]int32) *ridematch.Solution {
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
		before := own(p.passengers[i].boarded, p.passengers[i].Home)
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
