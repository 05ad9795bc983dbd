package moves

import (
	"cmp"
	"context"
	"slices"

	"github.com/carona/carona/instances/ridematch/pruning"
)

// Fill inserts the cheapest (driver, unserved passenger) pair until none fits,
// none is worth its prize, or ctx ends.
func Fill(ctx context.Context, p *pruning.Pruned, plan pruning.Plan) {
	driverOf := DriversOf(p, plan)
	insertions := make([][]Insertion, len(plan))
	for k := 0; k < len(plan) && ctx.Err() == nil; k++ {
		insertions[k] = insertionsInto(p, k, plan[k], driverOf)
	}
	for ctx.Err() == nil {
		best, least := -1, p.Network().Prize()+1
		for k := range insertions {
			for len(insertions[k]) > 0 && driverOf[insertions[k][0].Stop.Passenger] >= 0 {
				insertions[k] = insertions[k][1:]
			}
			if len(insertions[k]) > 0 && insertions[k][0].Length-plan[k].Length < least {
				best, least = k, insertions[k][0].Length-plan[k].Length
			}
		}
		if best < 0 {
			return
		}
		plan[best] = Insert(plan[best], insertions[best][0])
		driverOf[insertions[best][0].Stop.Passenger] = int32(best)
		insertions[best] = insertionsInto(p, best, plan[best], driverOf)
	}
}

// insertionsInto lists the unserved passengers who fit a route, cheapest first.
func insertionsInto(p *pruning.Pruned, driver int, route pruning.Route, driverOf []int32) []Insertion {
	if len(route.Stops) >= p.Network().Seats(driver) {
		return nil
	}
	var insertions []Insertion
	for _, i := range p.CandidatePassengers(driver) {
		if driverOf[i] >= 0 {
			continue
		}
		if insertion, ok := Cheapest(p, driver, route, i); ok {
			insertions = append(insertions, insertion)
		}
	}
	slices.SortFunc(insertions, func(a, b Insertion) int {
		return cmp.Or(cmp.Compare(a.Length, b.Length), cmp.Compare(a.Stop.Passenger, b.Stop.Passenger))
	})
	return insertions
}
