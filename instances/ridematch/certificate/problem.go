package certificate

import (
	"errors"
	"math"
	"slices"

	"github.com/carona/carona/instances/ridematch"
)

// This file converts an instance to integers. Each rounding widens a limit or shortens a time,
// so every route that passes Check is a route here too, at the same cost.

// A leg has two measures: millimetres and nanoseconds.
const (
	length = iota
	duration
)

type leg [2]int64

func (a leg) plus(b leg) leg { return leg{a[length] + b[length], a[duration] + b[duration]} }

func (a leg) within(limit leg) bool {
	return a[length] <= limit[length] && a[duration] <= limit[duration]
}

// unlimited is more than any route measures. Three numbers of its size can be added without overflow.
const unlimited = 1 << 61

// slack is twice the tolerance of Check. The second half covers the rounding of Check's own sums.
const slack = 2e-6

// Each measure has so many of its units to a metre, or to a second.
var unitsPer = [2]float64{length: 1e3, duration: 1e9}

func roundDown(x float64, measure int) int64 {
	return int64(max(-unlimited, min(math.Floor(x*unitsPer[measure]), unlimited)))
}

func upperLimit(limit *float64, measure int) int64 {
	if limit == nil {
		return unlimited
	}
	return roundDown(*limit+slack, measure)
}

func thousandths(x float64) int64 { return int64(math.Round(1000 * x)) }

// windows holds when someone may arrive, and when they may leave for home. The ends include the slack.
type windows struct{ arrival, leaving [2]int64 }

func newWindows(in *ridematch.Instance, arrival, leaving *ridematch.Window) windows {
	convert := func(w *ridematch.Window) [2]int64 {
		from, to := w.Span()
		return [2]int64{roundDown(from, duration), upperLimit(&to, duration)}
	}
	if !in.RoundTrip {
		leaving = nil
	}
	return windows{convert(arrival), convert(leaving)}
}

// intersect also reports whether both windows still hold a moment.
func (w windows) intersect(other windows) (windows, bool) {
	w.arrival = [2]int64{max(w.arrival[0], other.arrival[0]), min(w.arrival[1], other.arrival[1])}
	w.leaving = [2]int64{max(w.leaving[0], other.leaving[0]), min(w.leaving[1], other.leaving[1])}
	return w, w.arrival[0] <= w.arrival[1] && w.leaving[0] <= w.leaving[1]
}

// timeSince returns how long someone can be on the way to an arrival, if they are ready at earliest.
func timeSince(earliest *float64, arrival int64) int64 {
	if earliest == nil || arrival == unlimited {
		return unlimited
	}
	return arrival - roundDown(*earliest, duration)
}

type driver struct {
	ridematch.Driver
	windows
	// alone is the cost of their trips with no passengers, the car's cost included.
	alone int64
	// passenger is who they are if they have a free role, or else -1.
	passenger int
}

type passenger struct {
	ridematch.Passenger
	windows
	// served is how many of their seats earn the prize. profit is that prize, or the driving that they save.
	served, profit  int64
	together, apart []int
}

// problem is an instance in integers.
type problem struct {
	drivers    []driver
	passengers []passenger
	// trips holds the trip out and, if there is one, the trip home.
	trips []*trip
	// costMeasure is the one that the objective counts, and unitsPerCost converts it to thousandths.
	costMeasure  int
	unitsPerCost int64
	// isTimed is set if a car must take the best leg between its stops, so that the other measure counts too.
	isTimed  bool
	stopTime int64
	// step divides the gain of every plan, and maxCost is more than any route costs.
	step, maxCost int64
}

// newProblem takes a valid instance.
func newProblem(in *ridematch.Instance) (*problem, error) {
	p := &problem{
		unitsPerCost: 1,
		isTimed:      in.Timed() || in.Legs == ridematch.Quickest,
		stopTime:     roundDown(in.StopSeconds, duration),
		step:         gcd(thousandths(in.Prize), thousandths(in.CarCost)),
	}
	if in.Legs == ridematch.Quickest {
		p.costMeasure = duration
		p.unitsPerCost = 1e6
	}
	arcs, err := p.convertArcs(in)
	if err != nil {
		return nil, err
	}
	for _, d := range in.Drivers {
		p.drivers = append(p.drivers, driver{Driver: d, windows: newWindows(in, d.Arrival, d.Leaving), passenger: -1})
	}
	p.trips = []*trip{p.newTrip(in, arcs, false)}
	if in.RoundTrip {
		p.trips = append(p.trips, p.newTrip(in, arcs, true))
	}
	for k := range p.drivers {
		p.drivers[k].alone = thousandths(in.CarCost)
		for _, t := range p.trips {
			p.drivers[k].alone += t.direct[k] / p.unitsPerCost
		}
	}
	p.convertPassengers(in)
	return p, nil
}

// convertArcs refuses a map on which the measure of a route could overflow.
func (p *problem) convertArcs(in *ridematch.Instance) ([]arc, error) {
	arcs := make([]arc, in.Roads.NumArcs())
	var largest leg
	var total [2]float64
	for index := range arcs {
		a := in.Roads.Arc(index)
		l := leg{length: thousandths(a.Metres)}
		if in.Legs == ridematch.Quickest {
			l[duration] = p.unitsPerCost * min(thousandths(in.ArcSeconds(a)), unlimited/p.unitsPerCost)
		} else if p.isTimed {
			l[duration] = roundDown(in.ArcSeconds(a), duration)
		}
		arcs[index] = arc{a.From, a.To, l}
		p.step = gcd(p.step, l[p.costMeasure]/p.unitsPerCost)
		for measure, x := range l {
			largest[measure] = max(largest[measure], x)
			total[measure] += float64(x)
		}
	}
	p.step = max(p.step, 1)
	stops := 0
	for _, d := range in.Drivers {
		stops = max(stops, min(d.Seats, len(in.Passengers)))
	}
	for measure := range total {
		// A leg repeats no node, and a route has two trips at most.
		longestLeg := min(total[measure], float64(largest[measure])*float64(in.Roads.NumNodes()))
		longestRoute := 2 * float64(stops+2) * (longestLeg + float64(p.stopTime)*float64(measure))
		if longestRoute > unlimited/4 {
			return nil, errors.New("the instance's lengths or times are too large for a certificate")
		}
		if measure == p.costMeasure {
			p.maxCost = int64(longestRoute)/p.unitsPerCost + 1
		}
	}
	return arcs, nil
}

func (p *problem) convertPassengers(in *ridematch.Instance) {
	for i, original := range in.Passengers {
		rider := passenger{Passenger: original, windows: newWindows(in, original.Arrival, original.Leaving)}
		if k := original.Driver; k != nil {
			p.drivers[*k].passenger = i
			rider.profit = p.drivers[*k].alone
		} else {
			rider.served = int64(original.Party())
			rider.profit = rider.served * thousandths(in.Prize)
		}
		p.passengers = append(p.passengers, rider)
	}
	for _, list := range in.Together {
		for _, i := range list {
			p.passengers[i].together = append(p.passengers[i].together, list...)
		}
	}
	for _, pair := range in.Apart {
		p.passengers[pair[0]].apart = append(p.passengers[pair[0]].apart, pair[1])
		p.passengers[pair[1]].apart = append(p.passengers[pair[1]].apart, pair[0])
	}
}

// mayTake tests the rules that concern only a driver and one passenger.
func (p *problem) mayTake(k, i int) bool {
	if own := p.drivers[k].passenger; own == i || own >= 0 && p.passengers[own].Required {
		return false // Nobody both drives and rides.
	}
	allowed := p.passengers[i].Drivers
	return allowed == nil || slices.Contains(allowed, k)
}

func gcd(a, b int64) int64 {
	for b != 0 {
		a, b = b, a%b
	}
	return a
}
