package planner

import (
	"math"

	"github.com/carona/carona/instances/ridematch"
	"github.com/carona/carona/instances/roads"
)

const (
	// prizeStep is the prize of Balardino and Santos. That of a plan is a multiple of it.
	prizeStep = 100_000
	// mostPrize is the problem's limit.
	mostPrize = 1e9
)

// dominantPrize returns a prize with which one more passenger outweighs any driving.
func (c *carpool) dominantPrize() float64 {
	return prizeStep * math.Floor(c.costRange()/prizeStep+1)
}

// costRange returns the most by which the driving and the cars of two solutions can differ, in the objective's unit.
// It is Σ (most - least) over the drivers. The most is that of their limits. The least is that of their own trips,
// or nothing if their car may stay at home.
func (c *carpool) costRange() (total float64) {
	in := c.instance
	convert := newConversion(in)
	mayStay := map[int]bool{}
	for _, rider := range in.Passengers {
		if rider.Driver != nil {
			mayStay[*rider.Driver] = true
		}
	}
	for k, d := range in.Drivers {
		most := convert.most(roads.Leg{Metres: d.MaxLength, Seconds: own(d.MaxSeconds, math.Inf(1))}, d.Seats)
		least := convert.cost(c.drivers[k].direct)
		if in.RoundTrip {
			limit := roads.Leg{Metres: own(d.MaxLengthHome, math.Inf(1)), Seconds: own(d.MaxSecondsHome, math.Inf(1))}
			most += convert.most(limit, d.Seats)
			least += convert.cost(c.drivers[k].directHome)
		}
		if mayStay[k] {
			total += most + in.CarCost
		} else {
			total += most - least
		}
	}
	return total
}

// conversion bounds a trip's cost, in the objective's measure, by a limit in the other measure.
//
// Each arc has cost <= rate x other + its excess. A leg passes no arc twice, so its cost is at most
// rate x its other measure + the sum of all excesses. That holds for any rate. The highest of the long arcs
// keeps the sum small, and is not thrown off by the rounding of short ones.
type conversion struct {
	quickest     bool
	rate, excess float64
}

func newConversion(in *ridematch.Instance) conversion {
	const longArcMetres = 50
	v := conversion{quickest: in.Legs == ridematch.Quickest}
	legOf := func(a int) roads.Leg {
		arc := in.Roads.Arc(a)
		return roads.Leg{Metres: arc.Metres, Seconds: in.ArcSeconds(arc)}
	}
	for a := range in.Roads.NumArcs() {
		if leg := legOf(a); leg.Metres >= longArcMetres && leg.Seconds > 0 {
			v.rate = max(v.rate, v.cost(leg)/v.other(leg))
		}
	}
	for a := range in.Roads.NumArcs() {
		leg := legOf(a)
		v.excess += max(v.cost(leg)-v.rate*v.other(leg), 0)
	}
	return v
}

func (v conversion) cost(leg roads.Leg) float64 {
	if v.quickest {
		return leg.Seconds
	}
	return leg.Metres
}

func (v conversion) other(leg roads.Leg) float64 {
	if v.quickest {
		return leg.Metres
	}
	return leg.Seconds
}

// most returns the highest cost of a trip that keeps to a limit, and has at most so many stops.
func (v conversion) most(limit roads.Leg, stops int) float64 {
	if math.IsInf(v.other(limit), 1) {
		return v.cost(limit)
	}
	return min(v.cost(limit), v.rate*v.other(limit)+float64(stops+1)*v.excess)
}
