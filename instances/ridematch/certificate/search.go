package certificate

import (
	"cmp"
	"context"
	"encoding/binary"
	"slices"
)

// route is a driver with a sorted set of passengers, and the least that they add to the cost of the trips.
type route struct {
	driver     int
	passengers []int
	detour     int64
}

func (r route) key() string {
	key := binary.AppendUvarint(nil, uint64(r.driver))
	for _, i := range r.passengers {
		key = binary.AppendUvarint(key, uint64(i))
	}
	return string(key)
}

// candidate is a passenger who may yet join a partial route.
type candidate struct {
	passenger int
	// detour is a lower bound for any route that extends the partial one and has them. home is their part of it.
	detour, home int64
	// labels holds, by network, the ways to take them next.
	labels [2][]label
}

// routeSearch finds the routes of one driver that are worth more than a threshold.
//
// It goes depth first through the orders of the trip out, with each measure on its own and only entries for points.
// That is a relaxation, in which one more passenger never makes a trip shorter. It is exact for one trip with no
// times. Otherwise, each set that passes it is measured exactly.
type routeSearch struct {
	*problem
	ctx       context.Context
	prices    *prices
	driver    int
	threshold int64
	// found is told of each route, perhaps more than once, and not always with its least detour first.
	// The search goes on while it returns true.
	found func(route) bool
	// exactDetours is shared among searches, and is keyed by route.
	exactDetours map[string]int64

	aboard []int
	// labels is a stack, on which each level of the search keeps its own.
	labels []label
}

// run reports whether the search got to its end.
func (s *routeSearch) run(passengers []int) bool {
	var candidates []candidate
	for _, i := range passengers {
		if !s.mayTake(s.driver, i) || !s.prices.allows(s.driver, i) {
			continue
		}
		if home := s.leastHomeDetour(i); home < unlimited {
			candidates = append(candidates, candidate{passenger: i, home: home})
		}
	}
	start := candidate{labels: [2][]label{{{}}, {{}}}}
	d := &s.drivers[s.driver]
	return s.extend(start, d.windows, min(d.Seats, len(passengers)*maxParty), candidates)
}

// maxParty is the most seats that a passenger of a valid instance takes.
const maxParty = 100

func (s *routeSearch) leastHomeDetour(i int) int64 {
	if len(s.trips) == 1 {
		return 0
	}
	home := s.trips[1]
	_, least := home.extendRelaxed(nil, []label{{}}, home.networks[0], s.driver, i)
	if least == unlimited {
		return unlimited
	}
	return (least - home.direct[s.driver]) / s.unitsPerCost
}

// extend tries each candidate after the passenger who was taken last.
func (s *routeSearch) extend(last candidate, shared windows, seats int, inherited []candidate) bool {
	defer func(height int) { s.labels = s.labels[:height] }(len(s.labels))
	candidates := make([]candidate, 0, len(inherited))
	for _, c := range inherited {
		if s.mayJoin(c.passenger, shared, seats) {
			c.detour = max(c.detour, last.detour)
			candidates = append(candidates, c)
		}
	}
	// Bounding twice spares most candidates from being measured.
	candidates = s.promising(candidates, seats)
	for at := range candidates {
		s.measure(&candidates[at], last)
	}
	candidates = slices.DeleteFunc(candidates, func(c candidate) bool { return c.detour > s.prices.maxDetour[s.driver] })
	slices.SortFunc(candidates, func(a, b candidate) int { return cmp.Compare(a.detour, b.detour) })
	candidates = s.promising(candidates, seats)
	for _, c := range candidates {
		rider := &s.passengers[c.passenger]
		narrowed, _ := shared.intersect(rider.windows)
		s.aboard = append(s.aboard, c.passenger)
		goesOn := s.consider(c.detour, narrowed) &&
			(seats == rider.Party() || s.extend(c, narrowed, seats-rider.Party(), candidates))
		s.aboard = s.aboard[:len(s.aboard)-1]
		if !goesOn {
			return false
		}
	}
	return s.ctx.Err() == nil
}

func (s *routeSearch) mayJoin(i int, shared windows, seats int) bool {
	rider := &s.passengers[i]
	_, sharesAMoment := shared.intersect(rider.windows)
	excludes := func(other int) bool { return other == i || slices.Contains(rider.apart, other) }
	return rider.Party() <= seats && sharesAMoment && !slices.ContainsFunc(s.aboard, excludes)
}

// measure takes a candidate next. Their detour becomes unlimited if that breaks one of the driver's limits.
func (s *routeSearch) measure(c *candidate, last candidate) {
	out := s.trips[0]
	c.home = max(c.home, last.home)
	for index, n := range out.networks {
		height := len(s.labels)
		var least int64
		s.labels, least = out.extendRelaxed(s.labels, last.labels[index], n, s.driver, c.passenger)
		c.labels[index] = s.labels[height:]
		if least == unlimited {
			c.detour = unlimited
			return
		}
		if index == 0 {
			c.detour = (least-out.direct[s.driver])/s.unitsPerCost + c.home
		}
	}
}

// promising filters candidates that are sorted by detour. A route's detour is at least that of the last of its
// candidates in this order, m. So a route that has candidate j is worth at most the value so far, plus the most,
// over m ≥ j, of (the best profits among the first m) - (the charge for the detour of m). Cuts only lower it.
func (s *routeSearch) promising(candidates []candidate, seats int) []candidate {
	// withAll counts a profit for each free seat, and withOthers leaves one seat for j.
	withAll := make([]int64, len(candidates))
	withOthers := make([]int64, len(candidates))
	var best []int64 // This holds the largest positive profits, the largest first.
	for m, c := range candidates {
		if profit := s.prices.profits[c.passenger]; profit > 0 {
			at, _ := slices.BinarySearchFunc(best, profit, func(a, b int64) int { return cmp.Compare(b, a) })
			best = slices.Insert(best, at, profit)
			best = best[:min(len(best), seats)]
		}
		charge := s.prices.charge(s.driver, c.detour)
		withAll[m] = sum(best) - charge
		withOthers[m] = sum(best[:min(len(best), seats-1)]) - charge
	}
	for m := len(candidates) - 2; m >= 0; m-- {
		withAll[m] = max(withAll[m], withAll[m+1])
		withOthers[m] = max(withOthers[m], withOthers[m+1])
	}
	soFar := s.prices.profit(s.aboard) - s.prices.penalty(s.driver, s.aboard)
	kept := candidates[:0]
	for j, c := range candidates {
		if soFar+min(withAll[j], s.prices.profits[c.passenger]+withOthers[j]) > s.threshold {
			kept = append(kept, c)
		}
	}
	return kept
}

func sum(terms []int64) (total int64) {
	for _, term := range terms {
		total += term
	}
	return total
}

// consider reports those aboard, if they make a route that is worth more than the threshold.
func (s *routeSearch) consider(leastDetour int64, shared windows) (goOn bool) {
	if !s.prices.exceeds(route{s.driver, s.aboard, leastDetour}, s.threshold) {
		return true
	}
	for _, i := range s.aboard {
		for _, partner := range s.passengers[i].together {
			if !slices.Contains(s.aboard, partner) {
				return true
			}
		}
	}
	r := route{s.driver, slices.Sorted(slices.Values(s.aboard)), leastDetour}
	if s.isTimed || len(s.trips) > 1 {
		key := r.key()
		if _, known := s.exactDetours[key]; !known {
			s.exactDetours[key] = s.exactDetour(s.driver, r.passengers, shared)
		}
		r.detour = s.exactDetours[key]
	}
	return !s.prices.exceeds(r, s.threshold) || s.found(r)
}
