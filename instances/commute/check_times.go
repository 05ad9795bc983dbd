package commute

import (
	"fmt"
	"math"
	"slices"

	"github.com/carona/carona/instances/roads"
)

// stop is a passenger's place in a route.
type stop struct {
	*Passenger
	place string
	// next is to the following pickup and onward to the hub, both with the stops but with no waiting.
	next, onward, direct roads.Leg
}

func (c *checker) leg(from, to int) roads.Leg {
	switch {
	case from == to:
		return roads.Leg{}
	case c.finder != nil && to == c.Hub:
		return c.toHub[from]
	case c.finder != nil:
		return c.finder.Between(from, to)
	case c.Time == nil:
		return roads.Leg{Metres: c.Distance[from][to], Seconds: c.Distance[from][to] * 3.6 / c.Speed()}
	}
	return roads.Leg{Metres: c.Distance[from][to], Seconds: c.Time[from][to]}
}

// measure returns nil if a road is missing.
func (c *checker) measure(route string, passengers []int) []stop {
	stops, following, onward := make([]stop, len(passengers)), c.Hub, roads.Leg{}
	for n, i := range slices.Backward(passengers) {
		s := stop{Passenger: &c.Passengers[i], place: fmt.Sprintf("%s.passengers[%d]", route, n)}
		s.direct, s.next = c.leg(s.Origin, c.Hub), c.leg(s.Origin, following)
		if math.IsInf(s.direct.Metres+s.direct.Seconds, 1) {
			following, s.next = c.Hub, s.direct
		}
		if math.IsInf(s.next.Metres+s.next.Seconds, 1) {
			c.fail("road", s.place, "no road leads from passenger %d, at node %d, to node %d", i, s.Origin, following)
			return nil
		}
		s.next.Seconds += c.StopSeconds
		s.onward = roads.Leg{Metres: onward.Metres + s.next.Metres, Seconds: onward.Seconds + s.next.Seconds}
		stops[n], following, onward = s, s.Origin, s.onward
	}
	return stops
}

// earliestArrival is the first that the windows allow. If nothing holds it back, the
// route starts at 0, or as much sooner as its windows need.
func earliestArrival(stops []stop) float64 {
	earliest, unhindered := math.Inf(-1), stops[0].onward.Seconds
	for _, s := range stops {
		ready, leaves := s.Pickup.Span()
		opens, closes := s.Arrival.Span()
		earliest, unhindered = max(earliest, opens, ready+s.onward.Seconds), min(unhindered, closes, leaves+s.onward.Seconds)
	}
	if math.IsInf(earliest, -1) {
		return unhindered
	}
	return earliest
}

// schedule arrives as early as it can, and picks each passenger up as late as it can. If
// that breaks a window or a limit, so does every other schedule of the order.
func (c *checker) schedule(route Route, stops []stop) Route {
	route.Arrival, route.Pickups = earliestArrival(stops), make([]Pickup, len(stops))
	at, ride := route.Arrival, 0.0
	for n, s := range slices.Backward(stops) {
		i := route.Passengers[n]
		ready, leaves := s.Pickup.Span()
		if at, ride = at-s.next.Seconds, ride+s.next.Seconds; at > leaves {
			at, ride = leaves, route.Arrival-leaves
		}
		if at < ready-Tolerance {
			c.fail("pickup", s.place, "passenger %d must board by %s, for the sake of later pickups, but is not ready until %s", i, number(at), number(ready))
		}
		if _, closes := s.Arrival.Span(); route.Arrival > closes+Tolerance {
			c.fail("arrival", s.place, "passenger %d must arrive by %s, but the route can't before %s", i, number(closes), number(route.Arrival))
		}
		metres, seconds := c.LongestRide(s.Passenger, s.direct.Metres, s.direct.Seconds)
		if s.onward.Metres > metres+Tolerance {
			c.fail("distance", s.place, "passenger %d rides %s m, over their limit of %s m", i, number(s.onward.Metres), number(metres))
		}
		if ride > seconds+Tolerance {
			c.fail("time", s.place, "passenger %d rides %s s, over their limit of %s s", i, number(ride), number(seconds))
		}
		route.Pickups[n] = Pickup{Passenger: i, Time: at, RideMetres: s.onward.Metres, RideSeconds: ride, Fare: c.FarePerKM * s.direct.Metres / 1000}
		route.Revenue += route.Pickups[n].Fare
	}
	return route
}
