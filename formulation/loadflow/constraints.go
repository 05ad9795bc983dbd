package loadflow

import (
	"slices"

	"github.com/carona/carona/formulation/internal/milp"
	"github.com/carona/carona/lp"
)

// visitOnce leaves a city once, and enters the next in number once.
func (m *Model) visitOnce(city int) {
	m.lp.Equal(milp.Name("leave", city), m.path.Plus(nil, 1, m.path.Out[city]), 1)
	m.lp.Equal(milp.Name("enter", city+1), m.path.Plus(nil, 1, m.path.In[city+1]), 1)
}

// neverTurnBack forbids the subtours of two cities, which would otherwise cost many rounds of cuts.
func (m *Model) neverTurnBack(city int) {
	in := m.path.In[city]
	for _, out := range m.path.Out[city] {
		other := m.path.Links[out].To
		if k, found := slices.BinarySearchFunc(in, other, func(l, from int) int { return m.path.Links[l].From - from }); found && city < other {
			m.lp.AtMost(milp.Name("pair", city, other), m.path.Plus(nil, 1, []int{out, in[k]}), 1)
		}
	}
}

// changeLoadGradually only tightens the relaxation: at a city, the load rises by no
// more than wait there, and falls by no more than are bound for it.
func (m *Model) changeLoadGradually(city int) {
	if city == 0 {
		return
	}
	in, out := m.path.In[city], m.path.Out[city]
	limit := func(name string, fuller, emptier []int, step int) {
		for aboard := step + 1; aboard <= m.pruned.Seats(); aboard++ {
			m.lp.AtMost(milp.Name(name, city, aboard), m.plusLoaded(m.plusLoaded(nil, 1, fuller, aboard), -1, emptier, aboard-step), 0)
		}
	}
	limit("rise", out, in, len(m.pruned.Departing(city)))
	limit("fall", in, out, len(m.pruned.Arriving(city)))
}

// plusLoaded adds to e, times coef, the copies of some links with at least so many aboard.
func (m *Model) plusLoaded(e lp.Expr, coef float64, links []int, aboard int) lp.Expr {
	for _, l := range links {
		for _, c := range m.copies[l] {
			if c.aboard >= aboard {
				e = e.Plus(coef, c.x)
			}
		}
	}
	return e
}

// carry sends a passenger who is taken from their origin to their destination, within their budget.
func (m *Model) carry(rider int32) {
	p := m.pruned
	origin, destination, budget := p.Ride(rider)
	y := m.lp.Binary(milp.Name("y", int(rider)))
	m.y[rider] = y
	balance, fare := make([]lp.Expr, p.Cities()+1), lp.Expr{}
	balance[origin], balance[destination] = lp.Sum().Plus(-1, y), lp.Sum(y)
	for l, link := range m.path.Links {
		if link.From == destination || link.To == origin || link.From == 0 && origin != 0 || link.To == p.Cities() && destination != p.Cities() {
			continue
		}
		for k := range m.copies[l] {
			c := &m.copies[l][k]
			share := p.Share(c.aboard, link.From, link.To)
			if c.aboard == 0 || !p.KeepsAll() && p.LeastFare(origin, link.From)+share+p.LeastFare(link.To, destination) > budget {
				continue
			}
			f := m.lp.Continuous(milp.Name("f", int(rider), link.From, link.To, c.aboard), 0, 1)
			c.rides, fare = append(c.rides, ride{rider, f}), fare.Plus(share, f)
			balance[link.From], balance[link.To] = balance[link.From].Plus(1, f), balance[link.To].Plus(-1, f)
		}
	}
	for city, flow := range balance {
		if len(flow) > 0 {
			m.lp.Equal(milp.Name("flow", int(rider), city), flow, 0)
		}
	}
	m.lp.AtMost(milp.Name("budget", int(rider)), fare.Plus(-m.budget(rider), y), 0)
}

// budget is no more than the dearest tour, as a budget that stands for "any" would upset a solver.
func (m *Model) budget(rider int32) float64 {
	return min(m.pruned.Instance().Passengers[rider].Budget, m.dearestTour)
}

// countAboard puts on each copy of a link as many passengers as it is for. Rows f <= x
// would tighten the relaxation, but slow it by more than they gain.
func (m *Model) countAboard(link int) {
	from, to := m.path.Links[link].From, m.path.Links[link].To
	for _, c := range m.copies[link] {
		if c.aboard == 0 {
			continue
		}
		riding := lp.Sum().Plus(-float64(c.aboard), c.x)
		for _, r := range c.rides {
			riding = riding.Plus(1, r.f)
		}
		m.lp.Equal(milp.Name("aboard", from, to, c.aboard), riding, 0)
	}
}
