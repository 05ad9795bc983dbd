package pruning

import "github.com/carona/carona/instances/commute"

// Open stands for a limit that there is not. It is finite, so that a leg that can't be driven exceeds it.
const Open = 1e18

// Head sums up the start of a route, as far as one of its pickups. A lone rider is one.
// Its limits include the tolerance of the comparisons.
type Head struct {
	// Ready and Leaves are the window of that pickup, and Opens and Closes that of the arrival.
	Ready, Leaves, Opens, Closes float64
	// Metres and Seconds are the most that the rest of the route may take.
	Metres, Seconds float64
}

// Tail sums up the end of a route, from one of its pickups on.
type Tail struct {
	// Metres and Seconds are what it takes without waiting.
	Metres, Seconds float64
	// Leaves is the latest time of that pickup, and Opens and Closes the window of the arrival.
	Leaves, Opens, Closes float64
}

// AtHub is the tail that has no pickups.
var AtHub = Tail{Leaves: Open, Opens: -Open, Closes: Open}

// Join makes t the tail that begins with a head and goes on to rest by a leg, and reports whether it has a schedule. With heads
// and tails kept for each place in a route, two calls test an insertion. It works in place, as returning a tail costs more than finding it.
func (t *Tail) Join(h *Head, metres, seconds float64, rest *Tail) bool {
	leaves := min(h.Leaves, rest.Leaves-seconds)
	metres, seconds = rest.Metres+metres, rest.Seconds+seconds
	if t.Metres, t.Seconds, t.Leaves = metres, seconds, leaves; metres > h.Metres || seconds > h.Seconds || leaves < h.Ready-commute.Tolerance {
		return false
	}
	t.Opens = max(max(rest.Opens, h.Opens), h.Ready+seconds)
	t.Closes = min(min(rest.Closes, h.Closes), leaves+h.Seconds) // or those aboard would wait too long
	return t.Opens <= t.Closes
}

// Extend makes h the head that goes on from start to a rider by a leg. They must be part of a route that has a schedule.
func (h *Head) Extend(start *Head, metres, seconds float64, rider *Head) {
	h.Ready, h.Leaves = max(rider.Ready, start.Ready+seconds), rider.Leaves
	h.Opens, h.Closes = max(rider.Opens, start.Opens), min(min(rider.Closes, start.Closes), start.Leaves+start.Seconds)
	h.Metres, h.Seconds = min(rider.Metres, start.Metres-metres), min(rider.Seconds, start.Seconds-seconds)
}
