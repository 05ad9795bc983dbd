package stopflow

import (
	"fmt"
	"math"

	"github.com/carona/carona/formulation/internal/milp"
	"github.com/carona/carona/lp"
)

// addRouteRows adds the rows that make each car's legs a way through its passengers' stops, within its limits.
func (m *Model) addRouteRows(t *trip) {
	for k := range m.cars {
		m.conserveFlow(t, k)
		m.keepToLimits(t, k)
		m.forbidTwoCycles(t, k)
	}
}

// conserveFlow is (6): a car that runs leaves its origin once; (7): it comes to one stop of each passenger whom it
// takes; and (8): it leaves each stop that it comes to.
func (m *Model) conserveFlow(t *trip, k int) {
	c := m.cars[k]
	var stops []stop
	balance := map[stop]lp.Expr{} // legs out less legs in
	arrivals := map[int]lp.Expr{} // by passenger
	count := func(s stop, sign float64, v lp.Var) {
		if balance[s] == nil && !s.isEnd() {
			stops = append(stops, s)
		}
		balance[s] = balance[s].Plus(sign, v)
	}
	for _, l := range t.legs[k] {
		count(l.from, 1, l.driven)
		if l.to != destination {
			count(l.to, -1, l.driven)
			arrivals[l.to.passenger] = arrivals[l.to.passenger].Plus(1, l.driven)
		}
	}
	m.lp.Equal(milp.Name(t.name()+"_start", k), balance[origin].Plus(-1, c.runs), 0)
	for _, i := range c.riders {
		m.lp.Equal(milp.Name(t.name()+"_visit", k, i), arrivals[i].Plus(-1, c.takes[i]), 0)
	}
	for _, s := range stops {
		m.lp.Equal(fmt.Sprintf("%s_flow_%d_%v", t.name(), k, s), balance[s], 0)
	}
}

// keepToLimits is (9) and (10): the metres, and the seconds, of a car's legs are at most its limit times runsₖ.
// A limit that no route can reach gets no row, since a huge coefficient would only harm the solver.
func (m *Model) keepToLimits(t *trip, k int) {
	var metres, seconds lp.Expr
	for _, l := range t.legs[k] {
		metres = metres.Plus(l.Metres, l.driven)
		seconds = seconds.Plus(l.Seconds, l.driven)
	}
	limits := m.rules.limits(t.home, k)
	if limits.metres < m.largestSum(k, metres) {
		// Lengths are whole millimetres, so this admits the same routes, and none by a solver's tolerance.
		limit := (math.Floor(limits.metres*1000) + 0.5) / 1000
		m.lp.AtMost(milp.Name(t.name()+"_length", k), metres.Plus(-limit, m.cars[k].runs), 0)
	}
	if limits.driving < m.largestSum(k, seconds) {
		m.lp.AtMost(milp.Name(t.name()+"_driving", k), seconds.Plus(-limits.driving, m.cars[k].runs), 0)
	}
}

// mostStops bounds the number of stops on one trip of a car.
func (m *Model) mostStops(k int) int { return min(m.in.Drivers[k].Seats, len(m.cars[k].riders)) }

// largestSum bounds a sum over a car's legs, of which a trip has one more than it has stops.
func (m *Model) largestSum(k int, overLegs lp.Expr) float64 {
	largest := 0.0
	for _, term := range overLegs {
		largest = max(largest, term.Coef)
	}
	return largest * float64(m.mostStops(k)+1)
}

// forbidTwoCycles is (11): the legs of car k between i and j, either way, sum to at most takesₖᵢ, and to at most
// takesₖⱼ. A route has at most one such leg, and only if it takes both. The labels of order imply this for whole
// numbers, but these rows tighten the relaxation.
func (m *Model) forbidTwoCycles(t *trip, k int) {
	listed, legs := successions(t.legs[k])
	for _, s := range listed {
		if back := legs[s.reversed()]; back != nil {
			either := plusLegs(plusLegs(nil, 1, legs[s]), 1, back)
			m.lp.AtMost(milp.Name(t.name()+"_pair", k, s.first, s.second), either.Plus(-1, m.cars[k].takes[s.first]), 0)
		}
	}
}

// addOrderRows forbids cycles of stops by (12): orderᵢ - orderⱼ + S·Xᵢⱼ + (S-2)·Xⱼᵢ ≤ S - 1. Here Xᵢⱼ sums all cars'
// legs from i to j, and S is the most stops of any car. It holds when each label is the stop's position, from 1 to S:
// the labels then differ by exactly 1 if either X is 1. The term in Xⱼᵢ is the lifting of Desrochers and Laporte,
// "Improvements and extensions to the Miller-Tucker-Zemlin subtour elimination constraints".
func (m *Model) addOrderRows(t *trip) {
	most := 0.0
	for k := range m.cars {
		most = max(most, float64(m.mostStops(k)))
	}
	t.order = map[int]lp.Var{}
	label := func(i int) lp.Var {
		if _, exists := t.order[i]; !exists {
			t.order[i] = m.lp.Continuous(milp.Name(t.name()+"_order", i), 1, most)
		}
		return t.order[i]
	}
	listed, legs := successions(t.legs...)
	for _, s := range listed {
		row := lp.Sum(label(s.first)).Plus(-1, label(s.second))
		row = plusLegs(row, most, legs[s])
		row = plusLegs(row, most-2, legs[s.reversed()])
		m.lp.AtMost(milp.Name(t.name()+"_mtz", s.first, s.second), row, most-1)
	}
}
