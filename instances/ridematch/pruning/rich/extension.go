package rich

import (
	"github.com/carona/carona/internal/timetable"
	"github.com/carona/carona/internal/tolerance"
)

// This file has the inner loops of the search and of pricing, which try each point of a passenger in front of each
// label of a suffix. Two comparisons rule out nearly all those pairs, so only the rest get a timetable.

// opening is a point at which a pickup may fit in front of a suffix.
type opening struct {
	point int32
	// lead is the way there from the origin, and most is what the trip may then take on to the destination.
	lead, most leg
}

// way is a leg from an opening to a label, with the two measures from the opening on.
type way struct {
	leg
	next            int32
	earliestArrival float64
}

// appendOpenings lists those of the first pickup of a bound. If isFirst is set, the car comes straight from its origin.
// Otherwise it may come by any road.
func (t *Trip) appendOpenings(openings []opening, b *suffixBound, maxCost int64, isFirst bool) []opening {
	driver, passenger := &t.drivers[b.driver], &t.passengers[b.first]
	stopping := float64(b.stops) * t.stopSeconds
	maxRide := min(passenger.MaxSeconds, b.tail.LatestArrival-passenger.EarliestPickup) - stopping
	maxDrive := min(driver.MaxSeconds, b.tail.LatestArrival-driver.EarliestPickup-stopping)
	// The timetable has the last word, so these limits are loose enough for any rounding.
	_, maxOnward := t.split(passenger.MaxMetres, maxRide+tolerance.Feasibility)
	_, maxWhole := t.split(driver.MaxMetres+tolerance.Feasibility, maxDrive+tolerance.Feasibility)
	_, excess := t.split(b.tail.Metres, b.tail.Seconds-stopping)
	for _, point := range t.points[b.first] {
		first := &t.fromOrigins[b.driver][point]
		lead := leg{int64(first.cost), float64(first.minOther)}
		if isFirst {
			lead.other = first.other
		}
		most := leg{maxCost - lead.cost, min(maxOnward, maxWhole-lead.other)}
		least := t.minToDestination[point]
		if least.cost+b.cost <= most.cost && least.other+excess <= most.other {
			openings = append(openings, opening{point, lead, most})
		}
	}
	return openings
}

// extendLabels fills the labels of s, whose bound has its first pickup in front of rest.
func (s *Suffix) extendLabels(rest *Suffix, maxCost int64) {
	t := s.trip
	s.openings = t.appendOpenings(s.openings[:0], &s.bound, maxCost, false)
	s.findWays(rest)
	for n := range s.openings {
		o, base := &s.openings[n], len(s.labels)
		for _, w := range s.ways[n] {
			next := &rest.labels[w.next]
			extended := label{leg: w.leg, point: o.point, next: w.next}
			if t.joinPickup(&extended.tail, s.bound.first, t.into[next.point].leg(o.point), &next.tail) &&
				!s.dominated(&extended, base) && t.driverCanLead(s.bound.driver, o.lead, &extended.tail, s.bound.stops) {
				s.insertLabel(&extended, base)
			}
		}
	}
}

// findWays keeps, for each opening, the ways that are within its limits and are not dominated.
func (s *Suffix) findWays(rest *Suffix) {
	for len(s.ways) < len(s.openings) {
		s.ways = append(s.ways, nil)
	}
	for n := range s.openings {
		s.ways[n] = s.ways[n][:0]
	}
	for index := range rest.labels {
		next := &rest.labels[index]
		into := &s.trip.into[next.point]
		for n := range s.openings {
			o := &s.openings[n]
			l := into.leg(o.point)
			onward := leg{l.cost + next.cost, l.other + next.other}
			if onward.cost <= o.most.cost && onward.other <= o.most.other {
				s.ways[n] = insertWay(s.ways[n], way{onward, int32(index), next.tail.EarliestArrival})
			}
		}
	}
}

// insertWay adds a way unless it is dominated, and drops those that it dominates. If one way dominates another,
// so does its label, as [label.dominates] compares nothing else.
func insertWay(ways []way, added way) []way {
	kept := 0
	for n := range ways {
		w := &ways[n]
		if w.cost <= added.cost && w.other <= added.other && w.earliestArrival <= added.earliestArrival {
			return ways // Dominance is transitive, so it has dropped none before now.
		}
		if added.cost > w.cost || added.other > w.other || added.earliestArrival > w.earliestArrival {
			ways[kept] = *w
			kept++
		}
	}
	return append(ways[:kept], added)
}

// DetourAfter returns the least detour of a trip that has one pickup before the suffix and no other.
// It is [Unreachable] if none keeps the limits within maxDetour. It is far quicker than [Suffix.Prepend].
func (s *Suffix) DetourAfter(passenger int32, maxDetour int64) int64 {
	t, bound := s.trip, s.bound
	if t == nil {
		return Unreachable
	}
	maxDetour = min(maxDetour, t.maxDetours[bound.driver])
	if t.prependBound(&bound, passenger, t.minExcess[bound.first][passenger]) > maxDetour {
		return Unreachable
	}
	tooDear := t.directCosts[bound.driver] + maxDetour + 1
	s.openings = t.appendOpenings(s.openings[:0], &bound, tooDear-1, true)
	best := tooDear
	for index := 0; index < len(s.labels) && len(s.openings) > 0; index++ {
		next := &s.labels[index]
		into := &t.into[next.point]
		for n := range s.openings {
			o := &s.openings[n]
			cost := o.lead.cost + into.cost(o.point) + next.cost
			if cost >= best {
				continue
			}
			l := into.leg(o.point)
			if l.other+next.other > o.most.other {
				continue
			}
			var tail timetable.Tail
			if t.joinPickup(&tail, passenger, l, &next.tail) && t.driverCanLead(bound.driver, o.lead, &tail, bound.stops) {
				best = cost
			}
		}
	}
	if best == tooDear {
		return Unreachable
	}
	return best - t.directCosts[bound.driver]
}
