package sisr

import (
	"cmp"
	"slices"

	"github.com/carona/carona/heuristics/internal/dispatch"
)

const (
	// meanRemoved is about how many riders a ruin takes, in strings of up to longestString.
	meanRemoved, longestString = 8.0, 15.0
	// The chances that a step empties a whole route, opens one, takes only riders who
	// pay their way, and charges less than in full for a larger vehicle.
	emptying, opening, thrifty, upgrading = 0.02, 0.05, 0.15, 0.5
	// A rider is tried in the routes of triedNeighbours others or, in a step that is thorough, in all.
	triedNeighbours, thorough = 20, 0.05
	// mostRetried is how many of those who were already left out a step tries to seat.
	mostRetried = 12
)

// ruin takes strings of riders out of the routes near a random rider. They wait with those nearby who were already out.
func (c *chain) ruin() {
	c.waiting = c.waiting[:0]
	first := c.random.Int32N(c.Hub())
	for _, i := range c.required {
		if c.RouteOf(i) < 0 && len(c.waiting) < mostRetried {
			c.waiting = append(c.waiting, i)
		}
	}
	if len(c.waiting) > 0 && c.chance(0.5) {
		first = c.waiting[c.random.IntN(len(c.waiting))]
	}
	longest := min(longestString, max(float64(len(c.Riders))/float64(max(c.Routes(), 1)), 3))
	strings := 1 + int(c.random.Float64()*(4*meanRemoved/(1+longest)-1))
	retried, whole := len(c.waiting), c.chance(emptying)
	for n, i := range c.neighbours[first] {
		switch r := c.RouteOf(i); {
		case len(c.Touched()) == strings && n > int(meanRemoved):
			return
		case r < 0 && retried < mostRetried && !slices.Contains(c.waiting, i):
			c.waiting, retried = append(c.waiting, i), retried+1
		case r < 0 || len(c.Touched()) == strings || c.isTouched(r):
		case whole:
			c.waiting, whole = c.Remove(c.waiting, r, func(int) bool { return true }), false
		default:
			c.removeString(r, i, longest)
		}
	}
}

// removeString takes a run of riders round one of them. Half the time it spares some in the middle.
func (c *chain) removeString(r int, rider int32, longest float64) {
	route, _ := c.Route(r)
	size := len(route.Riders)
	length, spared := 1+int(c.random.Float64()*min(float64(size), longest)), 0
	if length > 1 && length < size && c.chance(0.5) {
		for spared = 1; length+spared < size && !c.chance(0.1); {
			spared++
		}
	}
	span, at := length+spared, slices.Index(route.Riders, rider)
	lowest, highest := max(0, at-span+1), min(at, size-span)
	from := lowest + c.random.IntN(highest-lowest+1)
	gap := from + 1 + c.random.IntN(max(length-1, 1))
	c.waiting = c.Remove(c.waiting, r, func(at int) bool { return at >= from && at < from+span && (at < gap || at >= gap+spared) })
}

// recreate seats the waiting one by one, each where they cost least. Mostly it does so
// whether they pay or not, since a route that is not worth one rider may be worth several.
func (c *chain) recreate() {
	c.sortWaiting()
	if c.UpgradeShare = 1; len(c.Vehicles) > 1 && c.chance(upgrading) {
		c.UpgradeShare = c.random.Float64() * c.random.Float64()
	}
	open, bold, everywhere := c.chance(opening), !c.chance(thrifty), c.chance(thorough)
	for _, i := range c.waiting {
		where := dispatch.Nowhere
		if open {
			where = c.Alone(i)
		}
		if where == dispatch.Nowhere {
			where = c.cheapest(i, everywhere)
		}
		if open = false; where != dispatch.Nowhere && (bold || where.Cost < c.Worth[i]) {
			c.Insert(i, where)
		}
	}
}

// cheapest mostly tries only the routes of a rider's nearest neighbours.
func (c *chain) cheapest(rider int32, everywhere bool) dispatch.Insertion {
	if near := c.neighbours[rider]; !everywhere {
		if where := c.CheapestAmong(rider, near[:min(len(near), triedNeighbours)]); where != dispatch.Nowhere {
			return where
		}
	}
	return c.Cheapest(rider)
}

// sortWaiting puts them at random, by seats, or the farthest or nearest first.
func (c *chain) sortWaiting() {
	order := c.random.IntN(11)
	for _, i := range c.waiting {
		switch rider := &c.Riders[i]; {
		case order < 4:
			c.keys[i] = c.random.Float64()
		case order < 7:
			c.keys[i] = c.random.Float64() - float64(rider.Seats)
		case order < 10:
			c.keys[i] = -rider.Least.Metres
		default:
			c.keys[i] = rider.Least.Metres
		}
	}
	slices.SortFunc(c.waiting, func(a, b int32) int { return cmp.Compare(c.keys[a], c.keys[b]) })
}
