package moves

import (
	"cmp"
	"context"
	"slices"

	"github.com/carona/carona/instances/ridematch/pruning"
)

// Fill inserts the cheapest (driver, unserved passenger) pair until none fits,
// none is worth its prize, or ctx ends.
func Fill(ctx context.Context, n *pruning.Pruned, plan pruning.Plan) {
	driverOf := n.Drivers(plan)
	offers := make([][]Insertion, len(plan))
	for k := 0; k < len(plan) && ctx.Err() == nil; k++ {
		offers[k] = offersOf(n, k, plan[k], driverOf)
	}
	for ctx.Err() == nil {
		best, least := -1, n.Town().Prize()+1
		for k := range offers {
			for len(offers[k]) > 0 && driverOf[offers[k][0].Stop.Passenger] >= 0 {
				offers[k] = offers[k][1:]
			}
			if len(offers[k]) > 0 && offers[k][0].Length-plan[k].Length < least {
				best, least = k, offers[k][0].Length-plan[k].Length
			}
		}
		if best < 0 {
			return
		}
		plan[best] = Insert(plan[best], offers[best][0])
		driverOf[offers[best][0].Stop.Passenger] = int32(best)
		offers[best] = offersOf(n, best, plan[best], driverOf)
	}
}

// offersOf lists the unserved passengers who fit a route, cheapest first.
func offersOf(n *pruning.Pruned, driver int, route pruning.Route, driverOf []int32) []Insertion {
	if len(route.Stops) >= n.Town().Seats(driver) {
		return nil
	}
	var offers []Insertion
	for _, i := range n.CandidatesOf(driver) {
		if driverOf[i] >= 0 {
			continue
		}
		if offer, ok := Cheapest(n, driver, route, i); ok {
			offers = append(offers, offer)
		}
	}
	slices.SortFunc(offers, func(a, b Insertion) int {
		return cmp.Or(cmp.Compare(a.Length, b.Length), cmp.Compare(a.Stop.Passenger, b.Stop.Passenger))
	})
	return offers
}
