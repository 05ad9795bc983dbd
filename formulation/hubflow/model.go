// Package hubflow is a compact integer program for shuttle routes.
//
// x_v_i_j says that a vehicle of type v goes from passenger i to passenger j, or to the hub, which is
// numbered after the last passenger. first_v_i says that one starts at i, after the drive from its garage if it has
// one. Each passenger has labels for the rest of their route: its load, its metres, its fares, and the times of their
// pickup and arrival. Rows that are an equation of Lima and Saúde begin with its number.
package hubflow

import (
	"context"
	"slices"

	"github.com/carona/carona/formulation"
	"github.com/carona/carona/formulation/internal/milp"
	"github.com/carona/carona/instances/commute/pruning"
	"github.com/carona/carona/instances/roads"
	"github.com/carona/carona/lp"
)

// Model is the program of one instance. Its objective is that of the instance or, for the goal
// of serving the most, the profit and a bonus per passenger that outweighs it.
type Model struct {
	lp        *lp.Model
	pruned    *pruning.Pruned
	objective pruning.Objective
	legs      pruning.Legs
	riders    []pruning.Rider
	vehicles  []pruning.Vehicle
	stops     []stop // by rider
}

// stop is the variables of one rider.
type stop struct {
	out, in []*arc
	// first and rides are by vehicle.
	first, rides []lp.Var
	// A label that no limit needs is absent.
	load, metres, fares, pickup, arrival, rank lp.Var
}

const absent lp.Var = -1

// arc is a leg, and its variable for each vehicle.
type arc struct {
	roads.Leg
	from, to int32
	x        []lp.Var
}

// Build writes the program. Past 20 million nonzeros, the error wraps [formulation.ErrTooLarge].
func Build(ctx context.Context, p *pruning.Pruned) (*Model, error) {
	if err := Vet(p); err != nil {
		return nil, err
	}
	m := &Model{pruned: p, objective: p.Objective(), legs: p.Legs(), riders: p.Riders(), vehicles: p.Vehicles()}
	sense := lp.Maximize
	if m.objective.Sign < 0 {
		sense = lp.Minimize
	}
	m.lp = lp.NewModel(p.Instance().Name, sense)
	m.stops = make([]stop, len(m.riders))
	labels := newLabelling(m)
	for _, family := range []func(int32){
		m.chooseLegs, labels.declare, m.conserveFlow, m.rideOnce, m.forbidTurningBack,
		labels.keepSeats, labels.keepDistances, labels.keepTimes, labels.keepRouteMargin, labels.keepOrder,
	} {
		for i := range m.legs.Hub() {
			if ctx.Err() != nil {
				return nil, ctx.Err()
			}
			family(i)
		}
	}
	m.keepFleet()
	m.keepTotalMargin()
	m.requireExcluded()
	return m, m.lp.Err()
}

// Vet refuses an instance whose program would be too large.
func Vet(p *pruning.Pruned) error {
	const rowsPerVariable = 10
	if err := p.Err(); err != nil {
		return err
	}
	arcs := p.Pairs() + len(p.Riders())
	return milp.CheckSize(formulation.Size{Nonzeros: arcs * (len(p.Vehicles()) + 1) * rowsPerVariable})
}

// LP returns the program. Rows may be added to it; the instance should then be pruned
// with KeepAll, since such a row might call for a vehicle that pruning finds needless.
func (m *Model) LP() *lp.Model { return m.lp }

// Takes returns an expression that is 1 if a vehicle of a type carries a passenger, and otherwise 0. It is empty
// if the model rules that out. For a type or a passenger that the instance lacks, it makes the model invalid.
func (m *Model) Takes(vehicle, passenger int) lp.Expr {
	return m.lookUp(vehicle, passenger, func(s *stop) []lp.Var { return s.rides })
}

// Starts is like [Model.Takes] for a route beginning at the passenger. Their sum counts the routes of a type.
func (m *Model) Starts(vehicle, passenger int) lp.Expr {
	return m.lookUp(vehicle, passenger, func(s *stop) []lp.Var { return s.first })
}

// Drives is like [Model.Takes] for going straight from one passenger to another.
// For the hub, let to be the number of passengers.
func (m *Model) Drives(vehicle, from, to int) lp.Expr {
	if m.lp == nil || !milp.InRange(len(m.pruned.Instance().Passengers)+1, to) {
		return milp.Unknown()
	}
	return m.lookUp(vehicle, from, func(s *stop) []lp.Var {
		for _, a := range s.out {
			if m.passenger(a.to) == to {
				return a.x
			}
		}
		return nil
	})
}

// lookUp returns a type's variable among those, one for each vehicle, that pick finds at a passenger's stop.
func (m *Model) lookUp(vehicle, passenger int, pick func(*stop) []lp.Var) lp.Expr {
	if m.lp == nil {
		return milp.Unknown()
	}
	in := m.pruned.Instance()
	if !milp.InRange(len(in.Vehicles), vehicle) || !milp.InRange(len(in.Passengers), passenger) {
		return milp.Unknown()
	}
	k := slices.IndexFunc(m.vehicles, func(v pruning.Vehicle) bool { return v.Type == vehicle })
	i := slices.IndexFunc(m.riders, func(r pruning.Rider) bool { return r.Passenger == passenger })
	if k < 0 || i < 0 {
		return nil
	}
	vars := pick(&m.stops[i])
	if vars == nil {
		return nil
	}
	return lp.Sum(vars[k])
}

// passenger returns the instance's number for a rider or the hub.
func (m *Model) passenger(rider int32) int {
	if rider == m.legs.Hub() {
		return len(m.pruned.Instance().Passengers)
	}
	return m.riders[rider].Passenger
}

// name numbers riders as the instance does.
func (m *Model) name(prefix string, riders ...int32) string {
	var passengers []int
	for _, i := range riders {
		passengers = append(passengers, m.passenger(i))
	}
	return milp.Name(prefix, passengers...)
}

func (m *Model) typedName(prefix string, vehicle int, riders ...int32) string {
	return m.name(milp.Name(prefix, m.vehicles[vehicle].Type), riders...)
}

// approachCost is that of a vehicle's drive from its garage to a rider. It is 0 if there is no such drive.
func (m *Model) approachCost(vehicle int, rider int32) (cost float64, drivable bool) {
	v := m.vehicles[vehicle]
	metres := m.legs.Approach(v.Garage, rider)
	if metres > pruning.NoLimit {
		return 0, false
	}
	return v.Cost(metres), true
}

func (m *Model) arc(from, to int32) *arc {
	for _, a := range m.stops[from].out {
		if a.to == to {
			return a
		}
	}
	return nil
}
