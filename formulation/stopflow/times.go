package stopflow

import (
	"github.com/carona/carona/formulation/internal/milp"
	"github.com/carona/carona/internal/tolerance"
	"github.com/carona/carona/lp"
)

// A car arrives when the first of its windows ends, and never waits. So each "earliest" is a limit on a duration,
// which depends only on who is aboard, and no time of day appears in the model.

// addTimeRows adds the labels of time, if some limit on the trip needs them.
func (m *Model) addTimeRows(t *trip) {
	horizons := make([]float64, len(m.cars))
	t.duration = map[int]lp.Var{}
	for k := range m.cars {
		horizons[k] = m.horizon(t, k)
		if !t.home && m.in.Drivers[k].Earliest != nil {
			m.leaveLateEnough(t, k, horizons[k])
		}
	}
	if !m.limitsRides(t) {
		return
	}
	longest := m.limitRides(t, horizons)
	m.countOwnLeg(t)
	m.chainRides(t, longest)
	if !t.home {
		for k := range m.cars {
			m.boardLateEnough(t, k, longest)
		}
	}
}

func (m *Model) limitsRides(t *trip) bool {
	for _, p := range m.in.Passengers {
		if p.MaxSeconds != nil || !t.home && p.Earliest != nil {
			return true
		}
	}
	return false
}

// durationOf is the time of a car's trip, with its stops.
func (m *Model) durationOf(t *trip, k int) lp.Expr {
	var duration lp.Expr
	for _, l := range t.legs[k] {
		duration = duration.Plus(m.elapsed(&l), l.driven)
	}
	return duration
}

// elapsed is the time of a leg, and of the stop from which it starts.
func (m *Model) elapsed(l *leg) float64 {
	if l.from == origin {
		return l.Seconds
	}
	return m.in.StopSeconds + l.Seconds
}

// horizon is a finite upper bound on the duration of a car's trip.
func (m *Model) horizon(t *trip, k int) float64 {
	limits := m.rules.limits(t.home, k)
	standing := m.in.StopSeconds * float64(m.mostStops(k))
	return min(limits.duration, limits.driving+standing, m.largestSum(k, m.durationOf(t, k))+tolerance.Feasibility)
}

// leaveLateEnough is (13): durationₖ is the time of the car's legs and stops, and at most the horizon Hₖ; and
// (14): durationₖ + (Hₖ - Tₖⱼ) · takesₖⱼ ≤ Hₖ, where Tₖⱼ is the end of j's window less the driver's earliest start.
func (m *Model) leaveLateEnough(t *trip, k int, horizon float64) {
	c := m.cars[k]
	duration := m.lp.Continuous(milp.Name("out_duration", k), 0, max(horizon, 0))
	t.duration[k] = duration
	m.lp.Equal(milp.Name("out_lasts", k), m.durationOf(t, k).Plus(-1, duration), 0)
	for _, j := range c.riders {
		if left := timeLeft(m.in.Drivers[k].Earliest, m.in.Passengers[j].Arrival); left < horizon {
			m.lp.AtMost(milp.Name("out_leave", k, j), lp.Sum(duration).Plus(horizon-left, c.takes[j]), horizon)
		}
	}
}

// limitRides adds the label rideᵢ, which is at least the time from the start of i's stop to the destination, and
// (15): rideᵢ ≤ Σₖ Rₖᵢ · takesₖᵢ, where Rₖᵢ is the longest ride that i may have with k. It returns each Rᵢ = maxₖ Rₖᵢ.
func (m *Model) limitRides(t *trip, horizons []float64) []float64 {
	longest := make([]float64, len(m.in.Passengers))
	limits := make([]lp.Expr, len(m.in.Passengers))
	for k, c := range m.cars {
		for _, i := range c.riders {
			// Any negative limit forbids the ride, and one of -1 does so without a large coefficient.
			limit := max(min(m.rules.longestRide(t.home, k, i), horizons[k]), -1)
			limits[i] = limits[i].Plus(-limit, c.takes[i])
			longest[i] = max(longest[i], limit)
		}
	}
	t.ride = map[int]lp.Var{}
	for i, limit := range limits {
		if limit != nil {
			t.ride[i] = m.lp.Continuous(milp.Name(t.name()+"_ride", i), 0, longest[i])
			m.lp.AtMost(milp.Name(t.name()+"_longest", i), limit.Plus(1, t.ride[i]), 0)
		}
	}
	return longest
}

// countOwnLeg is (16): rideᵢ is at least i's stop, the leg that leaves it, and the least that can follow that leg.
// For the last passenger of a trip, that is their whole ride.
func (m *Model) countOwnLeg(t *trip) {
	least := make([]lp.Expr, len(m.in.Passengers))
	for _, legs := range t.legs {
		for _, l := range legs {
			if l.from == origin {
				continue
			}
			seconds := m.elapsed(&l)
			if l.to != destination {
				seconds += m.in.StopSeconds + l.leastOnward
			}
			least[l.from.passenger] = least[l.from.passenger].Plus(seconds, l.driven)
		}
	}
	for i := range least {
		if least[i] != nil {
			m.lp.AtMost(milp.Name(t.name()+"_least", i), least[i].Plus(-1, t.ride[i]), 0)
		}
	}
}

// chainRides is (17): rideᵢ ≥ rideⱼ + Σ (stop + seconds + Rⱼ) · leg - Rⱼ, over all cars' legs from i to j. At most one
// of those legs is driven. If none is, the row holds because rideⱼ ≤ Rⱼ.
func (m *Model) chainRides(t *trip, longest []float64) {
	listed, legs := successions(t.legs...)
	for _, s := range listed {
		bigM := longest[s.second]
		row := lp.Sum(t.ride[s.second]).Plus(-1, t.ride[s.first])
		for _, l := range legs[s] {
			row = row.Plus(m.elapsed(l)+bigM, l.driven)
		}
		m.lp.AtMost(milp.Name(t.name()+"_chain", s.first, s.second), row, bigM)
	}
}

// boardLateEnough is (18): rideᵢ ≤ Tᵢⱼ + (Rᵢ - Tᵢⱼ) · (2 - takesₖᵢ - takesₖⱼ), where Tᵢⱼ is the end of j's window less
// i's earliest pickup. It is needed only if j's window makes the car arrive sooner than i's and the driver's do.
func (m *Model) boardLateEnough(t *trip, k int, longest []float64) {
	c := m.cars[k]
	for _, i := range c.riders {
		alone := min(m.rules.longestRide(false, k, i), longest[i])
		for _, j := range c.riders {
			left := timeLeft(m.in.Passengers[i].Earliest, m.in.Passengers[j].Arrival)
			if left >= alone || m.rules.conflict(i, j) {
				continue
			}
			left = max(left, -1) // as in limitRides
			bigM := longest[i] - left
			row := lp.Sum(t.ride[i]).Plus(bigM, c.takes[i], c.takes[j])
			m.lp.AtMost(milp.Name("out_ready", k, i, j), row, left+2*bigM)
		}
	}
}
