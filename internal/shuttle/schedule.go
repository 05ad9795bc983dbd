package shuttle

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

// Join returns the tail that begins with a head and goes on to t by a leg, and whether it has a
// schedule. With heads and tails kept for each place in a route, two calls test an insertion.
func Join(h *Head, metres, seconds float64, t *Tail) (Tail, bool) {
	j := Tail{Metres: t.Metres + metres, Seconds: t.Seconds + seconds, Leaves: min(h.Leaves, t.Leaves-seconds)}
	if j.Metres > h.Metres || j.Seconds > h.Seconds || j.Leaves < h.Ready-commute.Tolerance {
		return j, false
	}
	j.Opens = max(max(t.Opens, h.Opens), h.Ready+j.Seconds)
	j.Closes = min(min(t.Closes, h.Closes), j.Leaves+h.Seconds) // or those aboard would wait too long
	return j, j.Opens <= j.Closes
}

// Then returns the head that goes on from h to a rider by a leg. They must be part of a route that has a schedule.
func (h *Head) Then(metres, seconds float64, rider *Head) Head {
	return Head{
		Ready: max(rider.Ready, h.Ready+seconds), Leaves: rider.Leaves,
		Opens: max(rider.Opens, h.Opens), Closes: min(min(rider.Closes, h.Closes), h.Leaves+h.Seconds),
		Metres: min(rider.Metres, h.Metres-metres), Seconds: min(rider.Seconds, h.Seconds-seconds),
	}
}
