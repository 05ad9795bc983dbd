package loadflow

import (
	"cmp"
	"slices"

	"github.com/carona/carona/formulation/internal/milp"
	"github.com/carona/carona/internal/tolerance"
	"github.com/carona/carona/lp"
)

// visitOnce makes the tour leave a city once, and enter the next in number once.
func (m *Model) visitOnce(city int) {
	m.lp.Equal(milp.Name("leave", city), m.path.Leaving(city), 1)
	m.lp.Equal(milp.Name("enter", city+1), m.path.Entering(city+1), 1)
}

// forbidTwoCycles adds x(i, j) + x(j, i) ≤ 1, the subtour cuts for two cities, which would otherwise take many rounds.
func (m *Model) forbidTwoCycles(city int) {
	for _, there := range m.leaving[city] {
		back := m.arc(there.to, city)
		if back != nil && city < there.to {
			m.lp.AtMost(milp.Name("pair", city, there.to), drivenWith([]*arc{there, back}, 0), 1)
		}
	}
}

// arc returns the arc between two cities, or nil.
func (m *Model) arc(from, to int) *arc {
	k, found := slices.BinarySearchFunc(m.leaving[from], to, func(a *arc, to int) int { return cmp.Compare(a.to, to) })
	if !found {
		return nil
	}
	return m.leaving[from][k]
}

// limitLoadChange only tightens the relaxation. If w passengers wait at a city, a car that leaves it with
// k aboard came with at least k - w, so x(leaving with ≥ k) ≤ x(entering with ≥ k - w). The same holds
// in reverse for the passengers who are bound for it.
func (m *Model) limitLoadChange(city int) {
	if city == 0 {
		return
	}
	limit := func(name string, fuller, emptier []*arc, change int) {
		for aboard := change + 1; aboard <= m.pruned.Seats(); aboard++ {
			excess := drivenWith(fuller, aboard).PlusExpr(-1, drivenWith(emptier, aboard-change))
			m.lp.AtMost(milp.Name(name, city, aboard), excess, 0)
		}
	}
	limit("rise", m.leaving[city], m.entering[city], len(m.pruned.Departing(city)))
	limit("fall", m.entering[city], m.leaving[city], len(m.pruned.Arriving(city)))
}

// drivenWith sums the x of the copies of some arcs that have at least so many aboard.
func drivenWith(arcs []*arc, aboard int) lp.Expr {
	var e lp.Expr
	for _, a := range arcs {
		for _, c := range a.copies {
			if c.aboard >= aboard {
				e = e.Plus(1, c.x)
			}
		}
	}
	return e
}

// carry sends a unit of flow from the origin of a passenger who is taken to their destination, within their budget.
func (m *Model) carry(passenger int32) {
	p := m.pruned
	origin, destination, budget := p.Ride(passenger)
	y := m.lp.Binary(milp.Name("y", int(passenger)))
	m.y[passenger] = y
	balance := make([]lp.Expr, p.Cities()+1)
	balance[origin] = lp.Expr{}.Plus(-1, y)
	balance[destination] = lp.Sum(y)
	var fare lp.Expr
	for _, arcs := range m.leaving {
		for _, a := range arcs {
			for k := range a.copies {
				c := &a.copies[k]
				if !m.mayRide(passenger, a, c.aboard) {
					continue
				}
				f := m.lp.Continuous(milp.Name("f", int(passenger), a.from, a.to, c.aboard), 0, 1)
				c.rides = append(c.rides, ride{passenger, f})
				fare = fare.Plus(p.Share(c.aboard, a.from, a.to), f)
				balance[a.from] = balance[a.from].Plus(1, f)
				balance[a.to] = balance[a.to].Plus(-1, f)
			}
		}
	}
	for city, flow := range balance {
		if len(flow) > 0 {
			m.lp.Equal(milp.Name("flow", int(passenger), city), flow, 0)
		}
	}
	// A budget that stands for "any" would be a big M, so it is capped.
	budget = milp.RoundUp(min(budget, m.dearestTour+tolerance.Feasibility))
	m.lp.AtMost(milp.Name("budget", int(passenger)), fare.Plus(-budget, y), 0)
}

// mayRide reports whether a copy of an arc can be on a passenger's way, at a fare that they can afford.
func (m *Model) mayRide(passenger int32, a *arc, aboard int) bool {
	p := m.pruned
	origin, destination, budget := p.Ride(passenger)
	isBeforeOrigin := a.to == origin || a.from == 0 && origin != 0
	isAfterDestination := a.from == destination || a.to == p.Cities() && destination != p.Cities()
	if aboard == 0 || isBeforeOrigin || isAfterDestination {
		return false
	}
	return p.KeepsAll() ||
		p.LeastFare(origin, a.from)+p.Share(aboard, a.from, a.to)+p.LeastFare(a.to, destination) <= budget
}

// countAboard puts on each copy of the arcs out of a city as many passengers as it is for.
// The rows f ≤ x would tighten the relaxation, but slow it by more than they gain.
func (m *Model) countAboard(city int) {
	for _, a := range m.leaving[city] {
		for _, c := range a.copies {
			if c.aboard == 0 {
				continue
			}
			riding := lp.Expr{}.Plus(-float64(c.aboard), c.x)
			for _, r := range c.rides {
				riding = riding.Plus(1, r.f)
			}
			m.lp.Equal(milp.Name("aboard", a.from, a.to, c.aboard), riding, 0)
		}
	}
}
