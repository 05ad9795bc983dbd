package stopflow

import (
	"math"
	"slices"

	"github.com/carona/carona/instances/ridematch"
	"github.com/carona/carona/internal/tolerance"
)

// rules answers who may ride with whom, whatever the roads.
type rules struct {
	*ridematch.Instance
	apart map[[2]int]bool
}

func newRules(in *ridematch.Instance) *rules {
	r := &rules{Instance: in, apart: map[[2]int]bool{}}
	for _, pair := range in.Apart {
		r.apart[pair] = true
		r.apart[[2]int{pair[1], pair[0]}] = true
	}
	return r
}

func (r *rules) mayTake(driver, passenger int) bool {
	d, p := &r.Drivers[driver], &r.Passengers[passenger]
	isOwnCar := p.Driver != nil && *p.Driver == driver
	isAllowed := p.Drivers == nil || slices.Contains(p.Drivers, driver)
	return !isOwnCar && isAllowed && p.Party() <= d.Seats &&
		overlap(d.Arrival, p.Arrival) && (!r.RoundTrip || overlap(d.Leaving, p.Leaving))
}

// conflict reports whether two passengers can never share a car. Windows on a line share a moment exactly when each
// two of them do (Helly's theorem), so to forbid such pairs is to require a shared moment of the whole car.
func (r *rules) conflict(i, j int) bool {
	a, b := &r.Passengers[i], &r.Passengers[j]
	return r.apart[[2]int{i, j}] || !overlap(a.Arrival, b.Arrival) || r.RoundTrip && !overlap(a.Leaving, b.Leaving)
}

func (r *rules) mayShare(driver, i, j int) bool {
	return i != j && r.Passengers[i].Party()+r.Passengers[j].Party() <= r.Drivers[driver].Seats && !r.conflict(i, j)
}

func overlap(a, b *ridematch.Window) bool {
	fromA, toA := a.Span()
	fromB, toB := b.Span()
	return max(fromA, fromB) <= min(toA, toB)+tolerance.Feasibility
}

// orInf returns a limit with its tolerance, or +Inf if there is none.
func orInf(limit *float64) float64 {
	if limit == nil {
		return math.Inf(1)
	}
	return *limit + tolerance.Feasibility
}

// timeLeft returns the most seconds that may pass between someone's boarding and the car's arrival, if they are not
// ready before earliest and the car must arrive within a window. It is +Inf if either sets no limit.
func timeLeft(earliest *float64, arrival *ridematch.Window) float64 {
	if earliest == nil {
		return math.Inf(1)
	}
	_, latest := arrival.Span()
	return latest - *earliest + tolerance.Feasibility
}

// longestRide is the limit on a passenger's ride with a driver. Other passengers' windows may lower it.
func (r *rules) longestRide(home bool, driver, passenger int) float64 {
	p := &r.Passengers[passenger]
	if home {
		return orInf(p.MaxSeconds)
	}
	return min(orInf(p.MaxSeconds), timeLeft(p.Earliest, p.Arrival), timeLeft(p.Earliest, r.Drivers[driver].Arrival))
}

// tripLimits are what a driver accepts on one trip, with the tolerance. One that is absent is +Inf.
type tripLimits struct {
	metres float64
	// driving leaves out the stops, and duration counts them.
	driving  float64
	duration float64
}

func (r *rules) limits(home bool, driver int) tripLimits {
	d := &r.Drivers[driver]
	if home {
		return tripLimits{metres: orInf(d.MaxLengthHome), driving: orInf(d.MaxSecondsHome), duration: math.Inf(1)}
	}
	return tripLimits{metres: orInf(&d.MaxLength), driving: orInf(d.MaxSeconds), duration: timeLeft(d.Earliest, d.Arrival)}
}
