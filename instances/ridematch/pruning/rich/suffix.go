package rich

import (
	"math"
	"slices"

	"github.com/carona/carona/internal/timetable"
	"github.com/carona/carona/internal/tolerance"
)

// Suffix is the end of one driver's trip: some pickups in their order, and then the destination. Trips grow
// backwards, because a passenger's limits depend only on what comes after their pickup. A suffix that breaks one
// can't be mended by any earlier stop. The pickup points are left open. A Suffix reuses its memory.
type Suffix struct {
	trip *Trip
	// labels has the ways on from the first pickup that keep every limit so far, and are not dominated.
	labels []label
	// relaxed is set if only costs are followed. There are then no labels, and a detour is a lower bound.
	relaxed bool
	// cheapest has the ways on that are not dominated in cost alone. It is filled when it is first needed.
	cheapest []costLabel
	bound    suffixBound
	// least is scratch memory for Thin, and openings and ways for extending the suffix.
	least    []float64
	openings []opening
	ways     [][]way
}

// label is one choice of points for a suffix.
type label struct {
	leg
	tail  timetable.Tail
	point int32
	// next is the index of the label of the next pickup, in the suffix that this one was made from.
	next int32
}

// costLabel is a point of the first pickup, and the least cost from there on.
type costLabel struct {
	point int32
	cost  int64
}

// suffixBound holds for every choice of points of a suffix. Its measures are excesses: what the
// suffix takes, less the least that any way from the point of its first pickup to the destination takes.
type suffixBound struct {
	driver, stops int
	// first is the passenger of the first pickup. If there is none, it indexes the destination's row of minExcess.
	first int32
	cost  int64
	tail  timetable.Tail
}

func (t *Trip) emptyBound(driver int, tail timetable.Tail) suffixBound {
	return suffixBound{driver: driver, first: int32(len(t.points)), tail: tail}
}

// passengerTail is the excess of a suffix that has only one passenger's stop, with their window.
func (t *Trip) passengerTail(passenger int32) timetable.Tail {
	tail := timetable.AtDestination
	t.joinPickup(&tail, passenger, leg{}, &tail)
	return tail
}

// prependBound puts a passenger j in front of a bound, in constant time. It returns a lower bound on the detour of
// any trip that has j anywhere before the suffix, or Unreachable if none can keep the limits. In each measure,
//
//	the ride of j >= minRides[j] + minExcess[first][j] + the excess of the suffix
//	the trip      >= minTrips[driver][j] + minExcess[first][j] + the excess of the suffix.
//
// Each term is a minimum over all points and all roads, so more stops on the way can only add to it.
func (t *Trip) prependBound(b *suffixBound, j int32, excess estimate) int64 {
	trip, ride := t.minTrips[b.driver][j].leg(), t.minRides[j]
	b.cost += int64(excess.cost)
	b.first = j
	b.stops++
	detour := trip.cost + b.cost - t.directCosts[b.driver]
	if detour > t.maxDetours[b.driver] {
		return Unreachable
	}
	onward := leg{ride.cost + int64(excess.cost), ride.other + float64(excess.other)}
	lead := leg{trip.cost - ride.cost, trip.other - ride.other}
	if !t.joinPickup(&b.tail, j, onward, &b.tail) || !t.driverCanLead(b.driver, lead, &b.tail, b.stops) {
		return Unreachable
	}
	metres, seconds := t.measures(ride)
	b.tail.Metres -= metres
	b.tail.Seconds -= seconds
	return detour
}

// Reset makes s the end of a driver's trip that has no pickups yet.
func (s *Suffix) Reset(t *Trip, driver int) { s.reset(t, driver, false) }

func (s *Suffix) reset(t *Trip, driver int, relaxed bool) {
	// Any arrival will be at least this late, so labels that differ only in allowing an earlier one are alike.
	tail := t.emptyTail(driver)
	tail.EarliestArrival = max(tail.EarliestArrival, t.safeArrivals[driver])
	s.trip = t
	s.relaxed = relaxed
	s.labels = append(s.labels[:0], label{tail: tail})
	s.cheapest = append(s.cheapest[:0], costLabel{})
	s.bound = t.emptyBound(driver, tail)
}

// QuickBound returns, in constant time, a lower bound on the detour of any trip that has a passenger
// somewhere before the suffix. It is [Unreachable] if no such trip can keep the limits.
func (s *Suffix) QuickBound(passenger int32) int64 {
	bound := s.bound
	return s.trip.prependBound(&bound, passenger, s.trip.minExcess[bound.first][passenger])
}

// CostBound is like [Suffix.QuickBound], but is exact for the cost and ignores all else. It is the cheapest way from
// the origin by an entry point of the passenger to the suffix. By the triangle inequality, other stops only add to it.
func (s *Suffix) CostBound(passenger int32) int64 {
	t, driver := s.trip, s.bound.driver
	fromOrigin := t.fromOrigins[driver]
	best := int64(Unreachable)
	for _, l := range s.costLabels() {
		into := &t.into[l.point]
		for _, point := range t.entries[passenger] {
			best = min(best, int64(fromOrigin[point].cost)+into.cost(point)+l.cost)
		}
	}
	return t.detourOf(driver, best)
}

func (t *Trip) detourOf(driver int, cost int64) int64 {
	if detour := cost - t.directCosts[driver]; detour <= t.maxDetours[driver] {
		return detour
	}
	return Unreachable
}

// Detour returns the least detour of a trip that has no other pickups, or [Unreachable] if that breaks a limit.
func (s *Suffix) Detour() int64 {
	if s.trip == nil {
		return Unreachable
	}
	if !s.relaxed {
		detour, _ := s.bestLabel()
		return detour
	}
	best := int64(Unreachable)
	for _, l := range s.cheapest {
		best = min(best, int64(s.trip.fromOrigins[s.bound.driver][l.point].cost)+l.cost)
	}
	return s.trip.detourOf(s.bound.driver, best)
}

func (s *Suffix) bestLabel() (detour int64, index int) {
	t, driver := s.trip, s.bound.driver
	best := int64(Unreachable)
	for n := range s.labels {
		l := &s.labels[n]
		first := t.fromOrigins[driver][l.point]
		lead := leg{int64(first.cost), first.other}
		if lead.cost+l.cost < best && t.driverCanLead(driver, lead, &l.tail, s.bound.stops) {
			best, index = lead.cost+l.cost, n
		}
	}
	return t.detourOf(driver, best), index
}

// Prepend makes s the pickup of a passenger and then rest. It leaves out the choices of points that can't be part of
// a trip within maxDetour and everyone's limits, and reports whether any is left. It does not count seats.
// Two passengers may share a car only if [Suffix.QuickBound] allowed the earlier when the later was first.
func (s *Suffix) Prepend(passenger int32, rest *Suffix, maxDetour int64) bool {
	t, driver := rest.trip, rest.bound.driver
	maxDetour = min(maxDetour, t.maxDetours[driver])
	if s.estimate(passenger, rest) > maxDetour {
		return false
	}
	maxCost := t.directCosts[driver] + maxDetour
	if !s.relaxed {
		s.extendLabels(rest, maxCost)
		s.tightenBound()
		return len(s.labels) > 0
	}
	for _, point := range t.points[passenger] {
		maxOnward := maxCost - int64(t.fromOrigins[driver][point].cost)
		if t.minToDestination[point].cost+s.bound.cost <= maxOnward {
			s.extendCost(point, rest, maxOnward)
		}
	}
	return len(s.cheapest) > 0
}

// Summary is what [Suffix.QuickBound] and [Suffix.CostBound] need of a suffix. It is far smaller than its labels.
type Summary struct {
	trip     *Trip
	bound    suffixBound
	cheapest []costLabel
}

// Summary returns that of the suffix. It shares no memory with it.
func (s *Suffix) Summary() *Summary { return &Summary{s.trip, s.bound, slices.Clone(s.costLabels())} }

// Recall gives s the bounds of the suffix that a summary came from, but none of its labels.
func (s *Suffix) Recall(summary *Summary) {
	if summary == nil {
		return
	}
	s.trip = summary.trip
	s.relaxed = false
	s.labels = s.labels[:0]
	s.bound = summary.bound
	s.cheapest = append(s.cheapest[:0], summary.cheapest...)
}

// Estimate is like [Suffix.Prepend] in constant time. It makes no labels, so s is fit only for [Suffix.QuickBound].
func (s *Suffix) Estimate(passenger int32, rest *Suffix) bool {
	return s.estimate(passenger, rest) < Unreachable
}

func (s *Suffix) estimate(passenger int32, rest *Suffix) (minDetour int64) {
	s.trip = rest.trip
	s.relaxed = rest.relaxed
	s.labels = s.labels[:0]
	s.cheapest = s.cheapest[:0]
	s.bound = rest.bound
	return s.trip.prependBound(&s.bound, passenger, s.trip.minExcess[rest.bound.first][passenger])
}

func (s *Suffix) extendCost(point int32, rest *Suffix, maxOnward int64) {
	best := int64(Unreachable)
	for _, l := range rest.cheapest {
		best = min(best, s.trip.into[l.point].cost(point)+l.cost)
	}
	if best <= maxOnward {
		s.insertCostLabel(costLabel{point, best})
	}
}

// dominates compares two labels at one point of one suffix. They have the same stops and the same latest arrival,
// so every test of an earlier pickup or of the driver that b passes is passed by a, and at no more cost.
func (a *label) dominates(b *label) bool {
	return a.cost <= b.cost && a.other <= b.other && a.tail.EarliestArrival <= b.tail.EarliestArrival
}

func (s *Suffix) dominated(l *label, base int) bool {
	for n := base; n < len(s.labels); n++ {
		if s.labels[n].dominates(l) {
			return true
		}
	}
	return false
}

// insertLabel drops those of labels[base:] that the new one dominates.
func (s *Suffix) insertLabel(l *label, base int) {
	kept := base
	for n := base; n < len(s.labels); n++ {
		if !l.dominates(&s.labels[n]) {
			s.labels[kept] = s.labels[n]
			kept++
		}
	}
	s.labels = append(s.labels[:kept], *l)
}

// tightenBound replaces the estimates by the least that the labels have.
func (s *Suffix) tightenBound() {
	b := &s.bound
	for n := range s.labels {
		l := &s.labels[n]
		least := s.trip.minToDestination[l.point]
		metres, seconds := s.trip.measures(least)
		if n == 0 || l.cost-least.cost < b.cost {
			b.cost = l.cost - least.cost
		}
		if n == 0 || l.tail.Metres-metres < b.tail.Metres {
			b.tail.Metres = l.tail.Metres - metres
		}
		if n == 0 || l.tail.Seconds-seconds < b.tail.Seconds {
			b.tail.Seconds = l.tail.Seconds - seconds
		}
		if n == 0 || l.tail.EarliestArrival < b.tail.EarliestArrival {
			b.tail.EarliestArrival = l.tail.EarliestArrival
		}
	}
}

func (s *Suffix) costLabels() []costLabel {
	if len(s.cheapest) == 0 {
		for n := range s.labels {
			s.insertCostLabel(costLabel{s.labels[n].point, s.labels[n].cost})
		}
	}
	return s.cheapest
}

// insertCostLabel adds a label unless it is dominated, and drops those that it dominates. Label a dominates
// label b if cost(b, a) + a.cost <= b.cost. By the triangle inequality, no way to b then beats going to a.
func (s *Suffix) insertCostLabel(added costLabel) {
	dominates := func(a, b costLabel) bool {
		return a.cost <= b.cost && s.trip.into[a.point].cost(b.point)+a.cost <= b.cost
	}
	for _, l := range s.cheapest {
		if dominates(l, added) {
			return
		}
	}
	kept := s.cheapest[:0]
	for _, l := range s.cheapest {
		if !dominates(added, l) {
			kept = append(kept, l)
		}
	}
	kept = append(kept, added)
	s.cheapest = kept
}

// Thin keeps only the most promising labels, and reports whether it dropped any. The suffix and those made from
// it then lack some choices of points: their detours can still be driven, but their bounds no longer hold.
//
// It keeps those that are not dominated in cost, and so many others with the least of the other measure from the
// origin on. Labels on one and the same road tie in that, so only the first of a tie is kept. If others is 0, it keeps
// all.
func (s *Suffix) Thin(others int) bool {
	if others <= 0 || len(s.labels) <= 2*others {
		return false
	}
	fromOrigin := s.trip.fromOrigins[s.bound.driver]
	total := func(l *label) float64 { return fromOrigin[l.point].other + l.other }
	s.least = s.least[:0]
	for n := range s.labels {
		s.least = insertAmongLeast(s.least, total(&s.labels[n]), others)
	}
	cheapest := s.costLabels()
	kept := s.labels[:0]
	for n := range s.labels {
		l := &s.labels[n]
		rank := slices.Index(s.least, total(l))
		if rank >= 0 {
			s.least[rank] = math.NaN() // so that no other label takes this place
		}
		if rank >= 0 || slices.Contains(cheapest, costLabel{l.point, l.cost}) {
			kept = append(kept, *l)
		}
	}
	dropped := len(kept) < len(s.labels)
	s.labels = kept
	return dropped
}

// insertAmongLeast keeps, in increasing order, the least so many values that differ by more than rounding.
func insertAmongLeast(least []float64, value float64, count int) []float64 {
	at := len(least)
	for at > 0 && least[at-1] > value-tolerance.Feasibility {
		at--
	}
	if at == count || at < len(least) && least[at] < value+tolerance.Feasibility {
		return least
	}
	return slices.Insert(least[:min(len(least), count-1)], at, value)
}
