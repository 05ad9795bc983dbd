package dispatch

import (
	"slices"

	"github.com/carona/carona/instances/commute/pruning"
)

// State is a plan whose routes all have schedules. Changes last until [State.Undo], or for good
// after [State.Commit]. It serves one goroutine.
type State struct {
	*Network
	// Prize is, by rider, what serving them counts for. It starts as [Network.Prizes] gives it.
	Prize []float64
	// OverloadPenalty is charged for each seat that a vehicle lacks. At +Inf, no vehicle is overloaded.
	OverloadPenalty float64
	// UpgradeShare is how much of the cost of a larger vehicle an insertion is charged with.
	UpgradeShare float64
	// Blink, if set, says when to overlook a place for an insertion.
	Blink func() bool

	routes  []route // some are empty
	routeOf []int32 // by rider, or -1
	spare   []int   // by vehicle
	// scarce is set if there is a choice of vehicles, and some of them can run out.
	scarce bool
	// visit numbers the searches that must meet no route twice.
	visit uint64

	// touched lists the routes that have changed, and saved[n] is what touched[n] was at the last commit.
	touched []int
	saved   []route
}

// NewState returns the state of a plan.
func NewState(n *Network, plan pruning.Plan) *State {
	isLimited := func(v pruning.Vehicle) bool { return v.Count != pruning.Unlimited }
	s := &State{
		Network:         n,
		Prize:           n.Prizes(),
		OverloadPenalty: inf,
		UpgradeShare:    1,
		routeOf:         slices.Repeat([]int32{-1}, len(n.Riders)),
		scarce:          len(n.Vehicles) > 1 && slices.ContainsFunc(n.Vehicles, isLimited),
	}
	for _, v := range n.Vehicles {
		s.spare = append(s.spare, v.Count)
	}
	for _, given := range plan {
		s.routes = append(s.routes, route{riders: slices.Clone(given.Riders), vehicle: given.Vehicle})
		s.spare[given.Vehicle]--
	}
	for r := range plan { // only now is it known which vehicles are spare
		s.update(r)
	}
	return s
}

// Routes returns how many routes there are, some of which may be empty.
func (s *State) Routes() int { return len(s.routes) }

// Route returns a route, whose riders last until it changes, and its account.
func (s *State) Route(r int) (pruning.Route, pruning.Account) {
	return pruning.Route{Vehicle: s.routes[r].vehicle, Riders: s.routes[r].riders}, s.routes[r].Account
}

// RouteOf returns the route of a rider, or -1.
func (s *State) RouteOf(rider int32) int { return int(s.routeOf[rider]) }

// Touched lists the routes that have changed since the last commit.
func (s *State) Touched() []int { return s.touched }

// Snapshot returns a copy of the plan.
func (s *State) Snapshot() (plan pruning.Plan) {
	riders := make([]int32, 0, len(s.Riders))
	for r := range s.routes {
		route := &s.routes[r]
		if len(route.riders) == 0 {
			continue
		}
		start := len(riders)
		riders = append(riders, route.riders...)
		plan = append(plan, pruning.Route{Vehicle: route.vehicle, Riders: slices.Clip(riders[start:])})
	}
	return plan
}

// Total returns the account of the plan, and how many seats it lacks.
func (s *State) Total() (total pruning.Account, overload int) {
	for k := range s.routes {
		r := &s.routes[k]
		if len(r.riders) > 0 {
			total.Add(r.Account)
			overload += max(r.Load-s.Vehicles[r.vehicle].Seats, 0)
		}
	}
	return total, overload
}

// penalty is what a route is charged for a load in a vehicle.
func (s *State) penalty(load, vehicle int) float64 {
	if overload := load - s.Vehicles[vehicle].Seats; overload > 0 {
		return s.OverloadPenalty * float64(overload)
	}
	return 0
}

// penalisedValue is the prizes of a route's riders, less its cost and its penalty.
func (s *State) penalisedValue(r *route) float64 {
	if len(r.riders) == 0 {
		return 0
	}
	value := -r.Cost - s.penalty(r.Load, r.vehicle)
	for _, i := range r.riders {
		value += s.Prize[i]
	}
	return value
}

// Gain returns the change in the penalised value since the last commit.
func (s *State) Gain() (gain float64) {
	for n, r := range s.touched {
		gain += s.penalisedValue(&s.routes[r]) - s.penalisedValue(&s.saved[n])
	}
	return gain
}

// touch must come before any change to a route.
func (s *State) touch(index int) *route {
	r := &s.routes[index]
	if r.touched {
		return r
	}
	if len(s.saved) == len(s.touched) {
		s.saved = append(s.saved, route{})
	}
	s.saved[len(s.touched)].copyFrom(r)
	r.touched = true
	s.touched = append(s.touched, index)
	return r
}

// Commit keeps the changes.
func (s *State) Commit() {
	for _, r := range s.touched {
		s.routes[r].touched = false
	}
	s.touched = s.touched[:0]
}

// Undo goes back to the last commit.
func (s *State) Undo() {
	for _, r := range s.touched {
		s.register(&s.routes[r], -1, +1)
	}
	for n, r := range s.touched {
		s.routes[r], s.saved[n] = s.saved[n], s.routes[r]
		s.register(&s.routes[r], int32(r), -1)
	}
	s.touched = s.touched[:0]
}

// register gives the riders of a route an index, and changes the number of spare vehicles of its type.
func (s *State) register(r *route, index int32, spareChange int) {
	for _, i := range r.riders {
		s.routeOf[i] = index
	}
	if len(r.riders) > 0 {
		s.spare[r.vehicle] += spareChange
	}
}
