// Package hubflow is a compact integer program for shuttle routes.
//
// x_v_i_j says that a vehicle of type v goes from passenger i to passenger j, or to the hub, which is
// numbered after the last passenger. first_v_i says that one starts at i. Each passenger has labels for
// the rest of their route: its load, its metres, its fares, and the times of their pickup and arrival.
// Rows that are an equation of Lima and Saúde begin with its number.
package hubflow

import (
	"context"

	"github.com/carona/carona/formulation"
	"github.com/carona/carona/formulation/internal/milp"
	"github.com/carona/carona/instances/commute/pruning"
	"github.com/carona/carona/instances/roads"
	"github.com/carona/carona/lp"
)

// Model is the program of one instance. Its objective is that of the instance or, for the goal
// of serving the most, the profit and a bonus per passenger that outweighs it.
type Model struct {
	lp      *lp.Model
	network *pruning.Pruned
	stops   []stop // by rider
}

// stop is the variables of one rider.
type stop struct {
	out, in []*link
	// first and rides are by vehicle.
	first, rides []lp.Var
	// A label that no limit needs is absent.
	load, metres, fares, pickup, arrival, rank lp.Var
}

const absent lp.Var = -1

// link is a leg, and its variable for each vehicle.
type link struct {
	roads.Leg
	from, to int32
	x        []lp.Var
}

// Build writes the program. Past 20 million nonzeros, the error wraps [formulation.ErrTooLarge].
func Build(ctx context.Context, p *pruning.Pruned) (*Model, error) {
	if err := Vet(p); err != nil {
		return nil, err
	}
	n, sense := p, lp.Maximize
	if n.Sign() < 0 {
		sense = lp.Minimize
	}
	m := &Model{lp: lp.NewModel(n.Instance.Name, sense), network: n, stops: make([]stop, len(n.Riders))}
	labels := newLabelling(m)
	for _, family := range []func(int32){
		m.chooseLegs, labels.declare, m.conserveFlow, m.rideOnce, m.forbidTurningBack,
		labels.keepSeats, labels.keepDistances, labels.keepTimes, labels.keepRouteMargin, labels.keepOrder,
	} {
		for i := range n.Hub() {
			if family(i); ctx.Err() != nil {
				return nil, ctx.Err()
			}
		}
	}
	m.keepFleet()
	m.keepTotalMargin()
	m.refuseTheBarred()
	return m, m.lp.Err()
}

// Vet refuses an instance whose program would be too large.
func Vet(p *pruning.Pruned) error {
	const rowsPerVariable = 10
	n := p
	return milp.Vet(formulation.Size{Nonzeros: (n.Legs + len(n.Riders)) * (len(n.Vehicles) + 1) * rowsPerVariable})
}

// LP returns the program.
func (m *Model) LP() *lp.Model { return m.lp }

// name numbers riders as the instance does.
func (m *Model) name(prefix string, riders ...int32) string {
	var passengers []int
	for _, i := range riders {
		if i == m.network.Hub() {
			passengers = append(passengers, len(m.network.Instance.Passengers))
		} else {
			passengers = append(passengers, m.network.Riders[i].Passenger)
		}
	}
	return milp.Name(prefix, passengers...)
}

func (m *Model) typed(prefix string, vehicle int, riders ...int32) string {
	return m.name(milp.Name(prefix, m.network.Vehicles[vehicle].Type), riders...)
}

// chooseLegs has the objective (12), turned round.
func (m *Model) chooseLegs(i int32) {
	n, s := m.network, &m.stops[i]
	for k := range n.Vehicles {
		s.rides = append(s.rides, m.lp.AddVar(lp.Variable{Name: m.typed("rides", k, i), Kind: lp.Integer, Upper: 1, Cost: n.Sign() * (n.Bonus + n.Riders[i].Fare)}))
		s.first = append(s.first, m.lp.Binary(m.typed("first", k, i)))
	}
	for j, leg := range n.From(i) {
		if leg.Metres > pruning.Open {
			continue
		}
		l := &link{Leg: leg, from: i, to: int32(j)}
		for k, v := range n.Vehicles {
			l.x = append(l.x, m.lp.AddVar(lp.Variable{Name: m.typed("x", k, i, l.to), Kind: lp.Integer, Upper: 1, Cost: -n.Sign() * v.Rate * leg.Metres}))
		}
		if s.out = append(s.out, l); l.to != n.Hub() {
			m.stops[j].in = append(m.stops[j].in, l)
		}
	}
}

func (m *Model) conserveFlow(i int32) {
	s := &m.stops[i]
	for k := range m.network.Vehicles {
		leaving, entering := lp.Expr{}.Plus(-1, s.rides[k]), lp.Sum(s.first[k]).Plus(-1, s.rides[k])
		for _, l := range s.out {
			leaving = leaving.Plus(1, l.x[k])
		}
		for _, l := range s.in {
			entering = entering.Plus(1, l.x[k])
		}
		m.lp.Equal(m.typed("leave", k, i), leaving, 0)
		m.lp.Equal(m.typed("enter", k, i), entering, 0)
	}
}

func (m *Model) rideOnce(i int32) {
	if rides := lp.Sum(m.stops[i].rides...); m.network.Riders[i].Required {
		m.lp.Equal(m.name("required", i), rides, 1)
	} else {
		m.lp.AtMost(m.name("once", i), rides, 1)
	}
}

// forbidTurningBack is implied by the labels, but only in whole solutions.
func (m *Model) forbidTurningBack(i int32) {
	for _, there := range m.stops[i].out {
		if there.to == m.network.Hub() {
			continue
		}
		if back := m.link(there.to, i); back != nil {
			m.lp.AtMost(m.name("no_return", i, there.to), lp.Sum(there.x...).Plus(1, back.x...).Plus(-1, m.stops[i].rides...), 0)
		}
	}
}

func (m *Model) link(from, to int32) *link {
	for _, l := range m.stops[from].out {
		if l.to == to {
			return l
		}
	}
	return nil
}

// keepFleet limits each type's routes. It adds what is true of each route, but lost on the labels of a
// fractional solution: it has seats for its riders, and is as long as their mean way to the hub.
func (m *Model) keepFleet() {
	for k, v := range m.network.Vehicles {
		var routes, seats, metres lp.Expr
		for i, s := range m.stops {
			r := &m.network.Riders[i]
			routes, seats = routes.Plus(1, s.first[k]), seats.Plus(float64(r.Seats), s.rides[k]).Plus(-float64(v.Seats), s.first[k])
			metres = metres.Plus(-r.Least.Metres*float64(r.Seats)/float64(v.Seats), s.rides[k])
			for _, l := range s.out {
				metres = metres.Plus(l.Metres, l.x[k])
			}
		}
		if len(routes) == 0 {
			return
		}
		if v.Count != pruning.Unlimited {
			m.lp.AtMost(m.typed("count", k), routes, float64(v.Count))
		}
		m.lp.AtMost(m.typed("all_seats", k), seats, 0)
		m.lp.AtLeast(m.typed("all_metres", k), metres, 0)
	}
}

// keepTotalMargin is (6).
func (m *Model) keepTotalMargin() {
	n := m.network
	if n.TotalShare > pruning.Open || len(m.stops) == 0 {
		return
	}
	var surplus lp.Expr
	for i, s := range m.stops {
		surplus = surplus.Plus(n.TotalShare*n.Riders[i].Fare, s.rides...)
		for _, l := range s.out {
			for k, v := range n.Vehicles {
				surplus = surplus.Plus(-v.Rate*l.Metres, l.x[k])
			}
		}
	}
	m.lp.AtLeast("eq6_total_margin", surplus, 0)
}

// refuseTheBarred makes the program infeasible if a required passenger has no variables.
func (m *Model) refuseTheBarred() {
	for i, p := range m.network.Instance.Passengers {
		if p.Required && m.network.Barred(i) != "" {
			m.lp.Equal(milp.Name("required", i), lp.Sum(m.lp.Continuous(milp.Name("barred", i), 0, 0)), 1)
		}
	}
}
