// Package timetable decides whether a route to one destination has a schedule, in constant time for each stop added.
//
// Everyone aboard leaves the vehicle at the destination. Each has a window for their pickup, a window for the
// arrival, and limits on the metres and seconds of their ride. The vehicle may wait, and that counts as riding.
// For a given arrival, it is best for everyone to be picked up as late as they can be. So the end of a route is
// summed up by a [Tail], and its start by a [Head], in the manner of Vidal, Crainic, Gendreau and Prins,
// "Timing problems and algorithms: Time decisions for sequences of activities".
package timetable

import "github.com/carona/carona/internal/tolerance"

// NoLimit stands for a limit that is absent. It is finite, so that a leg of infinite length exceeds it.
const NoLimit = 1e18

// Head sums up the start of a route, as far as one of its pickups. The limits of one person are a Head too.
// LatestArrival, MaxMetres and MaxSeconds are compared as they are, so they should include any tolerance.
type Head struct {
	// EarliestPickup and LatestPickup are the window of that pickup.
	EarliestPickup, LatestPickup float64
	// EarliestArrival and LatestArrival are the window of the arrival.
	EarliestArrival, LatestArrival float64
	// MaxMetres and MaxSeconds are the most that the rest of the route may take.
	MaxMetres, MaxSeconds float64
}

// Tail sums up the end of a route, from one of its pickups on.
type Tail struct {
	// Metres and Seconds are what it takes without waiting.
	Metres, Seconds float64
	// LatestPickup is the last time of that pickup which keeps the windows of the later ones.
	LatestPickup float64
	// EarliestArrival and LatestArrival enclose the arrivals for which it has a schedule.
	EarliestArrival, LatestArrival float64
}

// AtDestination is the tail that has no pickups.
var AtDestination = Tail{LatestPickup: NoLimit, EarliestArrival: -NoLimit, LatestArrival: NoLimit}

// Join makes t the tail that begins with a head and goes on by a leg to rest, which may be t itself. It reports
// whether that has a schedule. The leg's seconds include the stop at its start. With heads and tails kept for each
// place in a route, two calls test an insertion. Join works in place, as returning a tail costs more than finding it.
func (t *Tail) Join(h *Head, metres, seconds float64, rest *Tail) bool {
	t.LatestPickup = min(h.LatestPickup, rest.LatestPickup-seconds)
	t.Metres = rest.Metres + metres
	t.Seconds = rest.Seconds + seconds
	if t.Metres > h.MaxMetres || t.Seconds > h.MaxSeconds || t.LatestPickup < h.EarliestPickup-tolerance.Feasibility {
		return false
	}
	t.EarliestArrival = max(rest.EarliestArrival, h.EarliestArrival, h.EarliestPickup+t.Seconds)
	// With an arrival after LatestPickup + MaxSeconds, the head would wait aboard for too long.
	t.LatestArrival = min(rest.LatestArrival, h.LatestArrival, t.LatestPickup+h.MaxSeconds)
	return t.EarliestArrival <= t.LatestArrival
}

// Pickup returns the time of the tail's first pickup for an arrival within its window: as late as it can be.
func (t *Tail) Pickup(arrival float64) float64 { return min(t.LatestPickup, arrival-t.Seconds) }

// DominatesInTime reports whether no time rules out a head for t that is allowed for another tail from the same place.
// It is valid because each test in Join gets no harder as Seconds and EarliestArrival fall, and as LatestPickup and
// LatestArrival rise.
func (t *Tail) DominatesInTime(other *Tail) bool {
	return t.Seconds <= other.Seconds && t.LatestPickup >= other.LatestPickup &&
		t.EarliestArrival <= other.EarliestArrival && t.LatestArrival >= other.LatestArrival
}

// Extend makes h the head that goes on from start, by a leg, to one more person.
// They must be part of a route that has a schedule.
func (h *Head) Extend(start *Head, metres, seconds float64, person *Head) {
	h.LatestArrival = min(person.LatestArrival, start.LatestArrival, start.LatestPickup+start.MaxSeconds)
	h.EarliestArrival = max(person.EarliestArrival, start.EarliestArrival)
	h.EarliestPickup = max(person.EarliestPickup, start.EarliestPickup+seconds)
	h.LatestPickup = person.LatestPickup
	h.MaxMetres = min(person.MaxMetres, start.MaxMetres-metres)
	h.MaxSeconds = min(person.MaxSeconds, start.MaxSeconds-seconds)
}
