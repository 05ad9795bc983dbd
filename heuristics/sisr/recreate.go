package sisr

import (
	"cmp"
	"slices"

	"github.com/carona/carona/heuristics/internal/dispatch"
)

const (
	// newRouteChance is that of a step whose first rider opens a route, whatever that costs.
	newRouteChance = 0.05
	// payingOnlyChance is that of a step that seats only the riders who pay their own way.
	payingOnlyChance = 0.15
	// discountChance is that of a step that charges less than in full for a larger vehicle.
	discountChance = 0.5
	// A rider is tried in the routes of triedNeighbours others or, with everywhereChance, in all.
	triedNeighbours, everywhereChance = 20, 0.05
)

// recreate seats the unassigned one by one, each where they cost least. Mostly it does so
// whether they pay or not, since a route that is not worth one rider may be worth several.
func (c *chain) recreate() {
	c.sortUnassigned()
	c.UpgradeShare = 1
	if len(c.Vehicles) > 1 && c.chance(discountChance) {
		c.UpgradeShare = c.random.Float64() * c.random.Float64()
	}
	newRoute := c.chance(newRouteChance)
	payingOnly := c.chance(payingOnlyChance)
	everywhere := c.chance(everywhereChance)
	for n, i := range c.unassigned {
		where := dispatch.Nowhere
		if newRoute && n == 0 {
			where = c.Alone(i)
		}
		if where == dispatch.Nowhere && !everywhere {
			near := c.neighbours[i]
			where = c.CheapestAmong(i, near[:min(len(near), triedNeighbours)])
		}
		if where == dispatch.Nowhere {
			where = c.Cheapest(i)
		}
		if where != dispatch.Nowhere && (!payingOnly || where.Cost < c.Prize[i]) {
			c.Insert(i, where)
		}
	}
}

// sortUnassigned puts them at random, the largest first, the farthest first or the nearest first,
// with odds of 4, 3, 3 and 1.
func (c *chain) sortUnassigned() {
	order := c.random.IntN(11)
	for _, i := range c.unassigned {
		rider := &c.Riders[i]
		switch {
		case order < 4:
			c.sortKeys[i] = c.random.Float64()
		case order < 7:
			c.sortKeys[i] = c.random.Float64() - float64(rider.Seats)
		case order < 10:
			c.sortKeys[i] = -rider.BestTail.Metres
		default:
			c.sortKeys[i] = rider.BestTail.Metres
		}
	}
	slices.SortFunc(c.unassigned, func(a, b int32) int { return cmp.Compare(c.sortKeys[a], c.sortKeys[b]) })
}
