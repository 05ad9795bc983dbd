package commute

import (
	"math"
	"slices"
)

// schedule arrives as early as it can, and picks each passenger up as late as it can. If that breaks
// a window or a limit, so does every other schedule of the order.
func (c *checker) schedule(route *Route, stops []stop) {
	route.Arrival = earliestArrival(stops)
	route.Pickups = make([]Pickup, len(stops))
	at := route.Arrival
	ride := 0.0
	for n, s := range slices.Backward(stops) {
		at -= s.next.Seconds
		ride += s.next.Seconds
		if latest := orOpen(s.Pickup).To; at > latest {
			at = latest
			ride = route.Arrival - latest
		}
		route.Pickups[n] = Pickup{
			Passenger:   route.Passengers[n],
			Time:        at,
			RideMetres:  s.onward.Metres,
			RideSeconds: ride,
			Fare:        c.in.FarePerKM * s.direct.Metres / 1000,
		}
		route.Revenue += route.Pickups[n].Fare
		c.checkWindows(s, route.Pickups[n], route.Arrival)
		c.checkRide(s, route.Pickups[n])
	}
}

// earliestArrival is the first that the windows allow. If nothing holds it back, the
// route starts at 0, or as much sooner as its windows need.
func earliestArrival(stops []stop) float64 {
	earliest := math.Inf(-1)
	unhindered := stops[0].onward.Seconds
	for _, s := range stops {
		pickup, arrival := orOpen(s.Pickup), orOpen(s.Arrival)
		earliest = max(earliest, arrival.From, pickup.From+s.onward.Seconds)
		unhindered = min(unhindered, arrival.To, pickup.To+s.onward.Seconds)
	}
	if math.IsInf(earliest, -1) {
		return unhindered
	}
	return earliest
}

func orOpen(w *Window) Window {
	if w == nil {
		return Window{From: math.Inf(-1), To: math.Inf(1)}
	}
	return *w
}

// checkWindows tests the two ends that the schedule does not keep by construction.
func (c *checker) checkWindows(s stop, p Pickup, arrival float64) {
	if earliest := orOpen(s.Pickup).From; p.Time < earliest-Tolerance {
		c.fail("pickup", s.place, "passenger %d must board by %s, for the sake of later pickups, but is not ready until %s",
			p.Passenger, number(p.Time), number(earliest))
	}
	if latest := orOpen(s.Arrival).To; arrival > latest+Tolerance {
		c.fail("arrival", s.place, "passenger %d must arrive by %s, but the route can't before %s",
			p.Passenger, number(latest), number(arrival))
	}
}

// checkRide is equations (7) and (8).
func (c *checker) checkRide(s stop, p Pickup) {
	metres := slices.Min(rideLimits(s.direct.Metres, s.MaxMetres, c.in.DistanceTolerance, c.in.ExtraMetres))
	if p.RideMetres > metres+Tolerance {
		c.fail("distance", s.place, "passenger %d rides %s m, over their limit of %s m",
			p.Passenger, number(p.RideMetres), number(metres))
	}
	seconds := slices.Min(rideLimits(s.direct.Seconds, s.MaxSeconds, c.in.TimeTolerance, c.in.ExtraSeconds))
	if p.RideSeconds > seconds+Tolerance {
		c.fail("time", s.place, "passenger %d rides %s s, over their limit of %s s",
			p.Passenger, number(p.RideSeconds), number(seconds))
	}
}

// rideLimits lists the limits on one measure of a ride. A passenger's own limit replaces those of the instance.
func rideLimits(direct float64, own, multiple, extra *float64) []float64 {
	if own != nil {
		return []float64{*own}
	}
	limits := []float64{math.Inf(1)}
	if multiple != nil {
		limits = append(limits, *multiple*direct)
	}
	if extra != nil {
		limits = append(limits, direct+*extra)
	}
	return limits
}
