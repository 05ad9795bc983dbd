package hubflow

import (
	"github.com/carona/carona/formulation/internal/milp"
	"github.com/carona/carona/instances/commute/pruning"
	"github.com/carona/carona/lp"
)

// chooseLegs declares a rider's binaries, with the objective (12) turned round.
func (m *Model) chooseLegs(i int32) {
	s := &m.stops[i]
	binary := func(name string, value float64) lp.Var {
		return m.lp.AddVar(lp.Variable{Name: name, Kind: lp.Integer, Upper: 1, Cost: m.objective.Sign*value + 0})
	}
	for k := range m.vehicles {
		s.rides = append(s.rides, binary(m.typedName("rides", k, i), m.objective.Bonus+m.riders[i].Fare))
		cost, drivable := m.approachCost(k, i)
		s.first = append(s.first, binary(m.typedName("first", k, i), -cost))
		if !drivable {
			m.lp.SetBounds(s.first[k], 0, 0)
		}
	}
	for j := range m.legs.Hub() + 1 {
		a := &arc{Leg: m.legs.Leg(i, j), from: i, to: j}
		if !a.Exists() {
			continue
		}
		for k, v := range m.vehicles {
			a.x = append(a.x, binary(m.typedName("x", k, i, j), -v.Cost(a.Metres)))
		}
		s.out = append(s.out, a)
		if j != m.legs.Hub() {
			m.stops[j].in = append(m.stops[j].in, a)
		}
	}
}

func (m *Model) conserveFlow(i int32) {
	s := &m.stops[i]
	for k := range m.vehicles {
		leaving := lp.Expr{}.Plus(-1, s.rides[k])
		for _, a := range s.out {
			leaving = leaving.Plus(1, a.x[k])
		}
		entering := lp.Sum(s.first[k]).Plus(-1, s.rides[k])
		for _, a := range s.in {
			entering = entering.Plus(1, a.x[k])
		}
		m.lp.Equal(m.typedName("leave", k, i), leaving, 0)
		m.lp.Equal(m.typedName("enter", k, i), entering, 0)
	}
}

func (m *Model) rideOnce(i int32) {
	rides := lp.Sum(m.stops[i].rides...)
	if m.riders[i].Required {
		m.lp.Equal(m.name("required", i), rides, 1)
	} else {
		m.lp.AtMost(m.name("once", i), rides, 1)
	}
}

// forbidTurningBack is x(i, j) + x(j, i) ≤ rides(i). The labels imply it, but only in whole solutions.
func (m *Model) forbidTurningBack(i int32) {
	for _, there := range m.stops[i].out {
		if there.to == m.legs.Hub() {
			continue
		}
		if back := m.arc(there.to, i); back != nil {
			both := lp.Sum(there.x...).Plus(1, back.x...)
			m.lp.AtMost(m.name("no_return", i, there.to), both.Plus(-1, m.stops[i].rides...), 0)
		}
	}
}

// keepFleet limits each type's routes. It adds what is true of each route, but lost on the labels of a
// fractional solution: it has seats for its riders, and is as long as their mean way to the hub.
func (m *Model) keepFleet() {
	if len(m.stops) == 0 {
		return
	}
	for k, v := range m.vehicles {
		var routes, seats, metres lp.Expr
		for i, s := range m.stops {
			r := &m.riders[i]
			routes = routes.Plus(1, s.first[k])
			seats = seats.Plus(float64(r.Seats), s.rides[k]).Plus(-float64(v.Seats), s.first[k])
			share := r.BestTail.Metres * float64(r.Seats) / float64(v.Seats)
			metres = metres.Plus(-milp.RoundDown(share*(1-1e-12)), s.rides[k])
			for _, a := range s.out {
				metres = metres.Plus(a.Metres, a.x[k])
			}
		}
		if v.Count != pruning.Unlimited {
			m.lp.AtMost(m.typedName("count", k), routes, float64(v.Count))
		}
		m.lp.AtMost(m.typedName("all_seats", k), seats, 0)
		m.lp.AtLeast(m.typedName("all_metres", k), metres, 0)
	}
}

// keepTotalMargin is (6): the plan costs no more than its share of all the fares.
func (m *Model) keepTotalMargin() {
	share := m.objective.TotalShare
	if share > pruning.NoLimit || len(m.stops) == 0 {
		return
	}
	var surplus lp.Expr
	for i, s := range m.stops {
		surplus = surplus.Plus(share*m.riders[i].Fare, s.rides...)
		for _, a := range s.out {
			for k, v := range m.vehicles {
				surplus = surplus.Plus(-v.Cost(a.Metres), a.x[k])
			}
		}
		for k := range m.vehicles {
			if cost, _ := m.approachCost(k, int32(i)); cost > 0 {
				surplus = surplus.Plus(-cost, s.first[k])
			}
		}
	}
	m.lp.AtLeast("eq6_total_margin", surplus, 0)
}

// requireExcluded makes the program infeasible if a required passenger has no variables.
func (m *Model) requireExcluded() {
	for i, p := range m.pruned.Instance().Passengers {
		if _, excluded := m.pruned.Excluded(i); excluded && p.Required {
			m.lp.Equal(milp.Name("required", i), lp.Sum(m.lp.Continuous(milp.Name("barred", i), 0, 0)), 1)
		}
	}
}
