package sisr

import "slices"

const (
	// meanRemoved is about how many riders a ruin takes, in strings of up to longestString.
	meanRemoved, longestString = 8.0, 15.0
	// wholeRouteChance is that of a ruin whose first string is a whole route.
	wholeRouteChance = 0.02
	// mostRetried is how many of those who were already left out a step tries to seat.
	mostRetried = 12
)

// ruin takes strings of riders out of the routes near a seed rider. They are then unassigned,
// together with some who were already left out: first the required, and then those near the seed.
func (c *chain) ruin() {
	c.unassigned = c.unassigned[:0]
	seed := c.random.Int32N(c.Hub())
	for _, i := range c.required {
		if c.RouteOf(i) < 0 && len(c.unassigned) < mostRetried {
			c.unassigned = append(c.unassigned, i)
		}
	}
	if len(c.unassigned) > 0 && c.chance(0.5) {
		seed = c.unassigned[c.random.IntN(len(c.unassigned))]
	}
	meanRoute := float64(len(c.Riders)) / float64(max(c.Routes(), 1))
	longest := min(longestString, max(meanRoute, 3))
	strings := 1 + int(c.random.Float64()*(4*meanRemoved/(1+longest)-1))
	retried := len(c.unassigned)
	wholeRoute := c.chance(wholeRouteChance)
	for n, i := range c.neighbours[seed] {
		r := c.RouteOf(i)
		enough := len(c.Touched()) == strings
		switch {
		case enough && n > int(meanRemoved):
			return
		case r < 0 && retried < mostRetried && !slices.Contains(c.unassigned, i):
			c.unassigned = append(c.unassigned, i)
			retried++
		case r < 0 || enough || slices.Contains(c.Touched(), r):
		case wholeRoute:
			c.unassigned = c.Remove(c.unassigned, r, func(int) bool { return true })
			wholeRoute = false
		default:
			c.removeString(r, i, longest)
		}
	}
}

// removeString takes a run of riders round one of them. Half the time it is a split string,
// which spares some in the middle.
func (c *chain) removeString(r int, rider int32, longest float64) {
	route, _ := c.Route(r)
	size := len(route.Riders)
	length := 1 + int(c.random.Float64()*min(float64(size), longest))
	spared := 0
	if length > 1 && length < size && c.chance(0.5) {
		spared = 1
		for length+spared < size && !c.chance(0.1) {
			spared++
		}
	}
	span := length + spared
	place := slices.Index(route.Riders, rider)
	lowest := max(0, place-span+1)
	highest := min(place, size-span)
	from := lowest + c.random.IntN(highest-lowest+1)
	gap := from + 1 + c.random.IntN(max(length-1, 1))
	c.unassigned = c.Remove(c.unassigned, r, func(at int) bool {
		return at >= from && at < from+span && (at < gap || at >= gap+spared)
	})
}
