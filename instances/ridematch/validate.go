package ridematch

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"github.com/carona/carona/instances/roads"
	"github.com/carona/carona/internal/input"
	"github.com/carona/carona/internal/number"
	"github.com/carona/carona/internal/tolerance"
)

// The limits on an instance.
const (
	maxDrivers    = 20_000
	maxPassengers = 50_000
	maxPoints     = 100_000 // of one passenger
	maxParty      = 100
	maxPairs      = 1_000_000 // in Apart
	maxPrize      = 1e9
	// maxClock keeps the rounding error of a time of day well below the tolerance.
	maxClock = 1e8
)

// Validate returns the first mistake in the instance, naming its place. In a
// valid instance every driver can make their own trips alone within their limits.
func (in *Instance) Validate() error {
	switch {
	case in == nil || in.Roads == nil:
		return input.At("roads", `the instance needs "roads" or a "distance" matrix`)
	case len(in.Drivers) > maxDrivers:
		return input.At("drivers", "%d drivers are over the limit of %d", len(in.Drivers), maxDrivers)
	case len(in.Passengers) > maxPassengers:
		return input.At("passengers", "%d passengers are over the limit of %d", len(in.Passengers), maxPassengers)
	case len(in.Apart) > maxPairs:
		return input.At("apart", "%d pairs are over the limit of %d", len(in.Apart), maxPairs)
	case in.Prize < 0:
		return input.At("prize", "the prize %v is negative", in.Prize)
	case !(in.Prize <= maxPrize):
		return input.At("prize", "the prize %v is not within the limit of %.0f", in.Prize, float64(maxPrize))
	case !in.hasNode(in.Destination):
		return in.outOfRange("destination", in.Destination)
	case in.Legs != Shortest && in.Legs != Quickest:
		return input.At("legs", `legs are "shortest" or "quickest", not %.40q`, string(in.Legs))
	}
	err := cmp.Or(
		validateRange("speed_kmh", new(in.speed()), 0.001, 1e6),
		validateRange("stop_seconds", &in.StopSeconds, 0, maxClock),
		validateRange("car_cost", &in.CarCost, 0, maxPrize),
	)
	if err != nil {
		return err
	}
	return cmp.Or(in.validateDrivers(), in.validatePassengers(), in.validateTogether(), in.validateApart())
}

func (in *Instance) validateDrivers() error {
	graph := in.timedRoads()
	outward := in.router(graph, false)
	var homeward *roads.Router
	if in.RoundTrip {
		homeward = in.router(graph, true)
	}
	for k, d := range in.Drivers {
		place := fmt.Sprintf("drivers[%d]", k)
		err := cmp.Or(in.validateDriver(place, d), in.validateTripOut(place, k, outward.ToGoal(d.Origin)))
		if err == nil && in.RoundTrip {
			err = in.validateTripHome(place, k, homeward.ToGoal(d.Origin))
		}
		if err != nil {
			return err
		}
	}
	return nil
}

func (in *Instance) validateDriver(place string, d Driver) error {
	switch {
	case !in.hasNode(d.Origin):
		return in.outOfRange(place+".origin", d.Origin)
	case d.Seats < 0:
		return input.At(place+".seats", "the number of seats, %d, is negative", d.Seats)
	case d.MaxLength < 0:
		return input.At(place+".max_length", "the length %v is negative", d.MaxLength)
	case math.IsNaN(d.MaxLength) || math.IsInf(d.MaxLength, 1) && d.MaxSeconds == nil:
		return input.At(place+".max_length", "the length %v is not a finite number", d.MaxLength)
	}
	return cmp.Or(
		validateLimit(place+".max_seconds", d.MaxSeconds),
		validateLimit(place+".max_length_home", d.MaxLengthHome),
		validateLimit(place+".max_seconds_home", d.MaxSecondsHome),
		validateTimes(place, d.Arrival, d.Leaving, d.Earliest),
	)
}

func (in *Instance) validateTripOut(place string, k int, direct roads.Leg) error {
	d, route := in.Drivers[k], cmp.Or(string(in.Legs), "shortest")
	_, latest := d.Arrival.Span()
	switch {
	case !direct.Exists():
		return input.At(place, "driver %d can't reach the destination: no road leads from node %d to node %d",
			k, d.Origin, in.Destination)
	case exceeds(direct.Metres, &d.MaxLength):
		return input.At(place+".max_length", "driver %d can't reach the destination within %s m: the %s route is %s m",
			k, number.Plain(d.MaxLength), route, number.Plain(direct.Metres))
	case exceeds(direct.Seconds, d.MaxSeconds):
		return input.At(place+".max_seconds",
			"driver %d can't reach the destination within %s s: the %s route takes %s s",
			k, number.Plain(*d.MaxSeconds), route, plainSeconds(direct.Seconds))
	case d.Earliest != nil && exceeds(*d.Earliest+direct.Seconds, &latest):
		return input.At(place+".earliest",
			"driver %d can't arrive in time alone: they set out at %s or later, drive for %s s, and are due by %s",
			k, number.Plain(*d.Earliest), plainSeconds(direct.Seconds), number.Plain(latest))
	}
	return nil
}

func (in *Instance) validateTripHome(place string, k int, direct roads.Leg) error {
	d, route := in.Drivers[k], cmp.Or(string(in.Legs), "shortest")
	switch {
	case !direct.Exists():
		return input.At(place, "driver %d can't get home: no road leads from node %d to node %d",
			k, in.Destination, d.Origin)
	case exceeds(direct.Metres, d.MaxLengthHome):
		return input.At(place+".max_length_home", "driver %d can't get home within %s m: the %s route is %s m",
			k, number.Plain(*d.MaxLengthHome), route, number.Plain(direct.Metres))
	case exceeds(direct.Seconds, d.MaxSecondsHome):
		return input.At(place+".max_seconds_home", "driver %d can't get home within %s s: the %s route takes %s s",
			k, number.Plain(*d.MaxSecondsHome), route, plainSeconds(direct.Seconds))
	}
	return nil
}

func (in *Instance) validatePassengers() error {
	passengerOf := map[int]int{} // by driver, for free roles
	for i, p := range in.Passengers {
		place := fmt.Sprintf("passengers[%d]", i)
		if err := in.validatePassenger(place, p); err != nil {
			return err
		}
		if p.Driver == nil {
			continue
		}
		if other, taken := passengerOf[*p.Driver]; taken {
			return input.At(place+".driver", "driver %d is already passenger %d", *p.Driver, other)
		}
		passengerOf[*p.Driver] = i
	}
	return nil
}

func (in *Instance) validatePassenger(place string, p Passenger) error {
	switch {
	case !in.hasNode(p.Origin):
		return in.outOfRange(place+".origin", p.Origin)
	case p.Seats < 0 || p.Seats > maxParty:
		return input.At(place+".seats", "a party takes 1 to %d seats, not %d", maxParty, p.Seats)
	case p.Driver != nil && !in.hasDriver(*p.Driver):
		return input.At(place+".driver", "there is no driver %d among the %d", *p.Driver, len(in.Drivers))
	}
	for n, point := range p.Points {
		if !in.hasNode(point) {
			return in.outOfRange(fmt.Sprintf("%s.points[%d]", place, n), point)
		}
	}
	for n, k := range p.Drivers {
		if !in.hasDriver(k) {
			return input.At(fmt.Sprintf("%s.drivers[%d]", place, n), "there is no driver %d among the %d",
				k, len(in.Drivers))
		}
	}
	return cmp.Or(
		validateLimit(place+".max_seconds", p.MaxSeconds),
		validateTimes(place, p.Arrival, p.Leaving, p.Earliest),
	)
}

func (in *Instance) validateTogether() error {
	largestCar := 0
	for _, d := range in.Drivers {
		largestCar = max(largestCar, d.Seats)
	}
	for n, list := range in.Together {
		place := fmt.Sprintf("together[%d]", n)
		if err := in.validateMembers(place, list); err != nil {
			return err
		}
		seats := 0
		for _, i := range list {
			seats += in.Passengers[i].Party()
		}
		if len(list) > 1 && seats > largestCar {
			return input.At(place, "the group needs %d seats, but the largest car has %d", seats, largestCar)
		}
	}
	return nil
}

func (in *Instance) validateApart() error {
	for n, pair := range in.Apart {
		if err := in.validateMembers(fmt.Sprintf("apart[%d]", n), pair[:]); err != nil {
			return err
		}
	}
	return nil
}

func (in *Instance) validateMembers(place string, passengers []int) error {
	for n, i := range passengers {
		switch {
		case !in.hasPassenger(i):
			return input.At(fmt.Sprintf("%s[%d]", place, n), "there is no passenger %d among the %d",
				i, len(in.Passengers))
		case slices.Contains(passengers[:n], i):
			return input.At(fmt.Sprintf("%s[%d]", place, n), "passenger %d is named twice", i)
		}
	}
	return nil
}

func validateTimes(place string, arrival, leaving *Window, earliest *float64) error {
	return cmp.Or(
		validateWindow(place+".arrival", arrival),
		validateWindow(place+".leaving", leaving),
		validateRange(place+".earliest", earliest, -maxClock, maxClock),
	)
}

func validateWindow(place string, w *Window) error {
	from, to := w.Span()
	if to < from {
		return input.At(place, "the window ends, at %v, before it starts, at %v", to, from)
	}
	if math.IsInf(from, -1) {
		from = 0
	}
	if math.IsInf(to, 1) {
		to = 0
	}
	return cmp.Or(validateRange(place, &from, -maxClock, maxClock), validateRange(place, &to, -maxClock, maxClock))
}

func validateLimit(place string, limit *float64) error {
	if limit != nil && !(*limit >= 0 && *limit < math.Inf(1)) {
		return input.At(place, "the limit %v is negative or not finite", *limit)
	}
	return nil
}

func validateRange(place string, x *float64, least, most float64) error {
	if x != nil && !(*x >= least && *x <= most) {
		return input.At(place, "expected a number from %s to %s, found %v", number.Plain(least), number.Plain(most), *x)
	}
	return nil
}

// exceeds reports whether a figure is over a limit, which may be absent.
func exceeds(figure float64, limit *float64) bool {
	return limit != nil && figure > *limit+tolerance.Feasibility
}

// plainSeconds shows a time to the microsecond, which is as fine as the tolerance.
func plainSeconds(seconds float64) string { return number.Plain(math.Round(seconds*1e6) / 1e6) }

func (in *Instance) hasNode(node int) bool   { return node >= 0 && node < in.Roads.NumNodes() }
func (in *Instance) hasDriver(k int) bool    { return k >= 0 && k < len(in.Drivers) }
func (in *Instance) hasPassenger(i int) bool { return i >= 0 && i < len(in.Passengers) }

func (in *Instance) outOfRange(place string, node int) error {
	return input.At(place, "node %d is out of range: the nodes are 0 to %d", node, in.Roads.NumNodes()-1)
}
