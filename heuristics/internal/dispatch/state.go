// Package dispatch is a shuttle plan that its heuristics can change and change back.
package dispatch

import (
	"slices"

	"github.com/carona/carona/instances/commute/pruning"
)

// State is a plan whose routes all have schedules. It serves one goroutine.
type State struct {
	*pruning.Pruned
	// Worth is what serving each rider counts for. It starts as [Worths] gives it.
	Worth []float64
	// SeatPrice is the fine for each rider too many in a vehicle; at +Inf there are none.
	SeatPrice float64
	// UpgradeShare is how much of the cost of a dearer vehicle an insertion is charged with.
	UpgradeShare float64
	// Blink, if set, says when to overlook a place for an insertion.
	Blink func() bool

	routes  []route // some are empty
	routeOf []int32 // by rider, or -1
	spare   []int   // by vehicle
	scarce  bool    // whether there is a choice of vehicles, some of them limited
	// near has the metres between each rider and each other, in a form that fills few cache lines.
	near []pair

	// visit numbers the searches that must meet no route twice.
	visit uint64

	// saved[n] is what the route touched[n] was at the last commit.
	touched []int
	saved   []route
}

type pair struct{ from, to float32 }

type route struct {
	pruning.Account
	riders  []int32
	vehicle int
	touched bool
	visited uint64
	metres  float64
	// legs, heads and tails are by place. The last two are empty if nothing is limited.
	legs  []float64
	heads []pruning.Head
	tails []pruning.Tail
}

// New returns the state of a plan.
func New(n *pruning.Pruned, plan pruning.Plan) *State {
	side := len(n.Riders) + 1
	s := &State{
		Pruned: n, Worth: Worths(n), SeatPrice: inf, UpgradeShare: 1,
		routeOf: make([]int32, len(n.Riders)), spare: make([]int, len(n.Vehicles)), near: make([]pair, side*side),
		scarce: len(n.Vehicles) > 1 && slices.ContainsFunc(n.Vehicles, func(v pruning.Vehicle) bool { return v.Count != pruning.Unlimited }),
	}
	const block = 16 // the table is written both ways round, which misses the cache unless rows go in blocks
	for first := 0; first < len(n.Riders); first += block {
		for j := range side {
			for i := first; i < min(first+block, len(n.Riders)); i++ {
				metres := float32(n.Leg(int32(i), int32(j)).Metres)
				s.near[i*side+j].to, s.near[j*side+i].from = metres, metres
			}
		}
	}
	s.Load(plan)
	return s
}

// Worths returns the fares and bonuses. A required rider is worth more than all the others can make up for.
func Worths(n *pruning.Pruned) []float64 {
	worths, stake := make([]float64, len(n.Riders)), 0.0
	for i, r := range n.Riders {
		if worths[i] = r.Fare + n.Bonus; r.Required {
			if stake == 0 {
				stake = n.Stake() + n.Bonus*float64(len(n.Riders))
			}
			worths[i] += stake
		}
	}
	return worths
}

// Load replaces the plan.
func (s *State) Load(plan pruning.Plan) {
	s.routes, s.touched = make([]route, len(plan)), s.touched[:0]
	for i := range s.routeOf {
		s.routeOf[i] = -1
	}
	for k, v := range s.Vehicles {
		s.spare[k] = v.Count
	}
	for r, given := range plan {
		s.routes[r] = route{riders: slices.Clone(given.Riders), vehicle: given.Vehicle}
		s.spare[given.Vehicle]--
	}
	for r := range plan { // only now is it known which vehicles are spare
		s.update(r)
	}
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
		if route := &s.routes[r]; len(route.riders) > 0 {
			riders = append(riders, route.riders...)
			plan = append(plan, pruning.Route{Vehicle: route.vehicle, Riders: slices.Clip(riders[len(riders)-len(route.riders):])})
		}
	}
	return plan
}

// Sums returns the account of the plan, and how many seats it lacks.
func (s *State) Sums() (total pruning.Account, overload int) {
	for r := range s.routes {
		total.Add(s.routes[r].Account)
		overload += s.overload(&s.routes[r])
	}
	return total, overload
}

func (s *State) overload(r *route) int {
	if len(r.riders) == 0 {
		return 0
	}
	return max(r.Load-s.Vehicles[r.vehicle].Seats, 0)
}

// fine is what a route pays for a load in a vehicle.
func (s *State) fine(load, vehicle int) float64 {
	if over := load - s.Vehicles[vehicle].Seats; over > 0 {
		return s.SeatPrice * float64(over)
	}
	return 0
}

// merit is the worth of a route's riders, less its cost and fine.
func (s *State) merit(r *route) float64 {
	if len(r.riders) == 0 {
		return 0
	}
	merit := -r.Cost - s.fine(r.Load, r.vehicle)
	for _, i := range r.riders {
		merit += s.Worth[i]
	}
	return merit
}

// Gain returns the change in merit since the last commit.
func (s *State) Gain() (gain float64) {
	for n, r := range s.touched {
		gain += s.merit(&s.routes[r]) - s.merit(&s.saved[n])
	}
	return gain
}

// touch must come before any change to a route.
func (s *State) touch(r int) *route {
	now := &s.routes[r]
	if now.touched {
		return now
	}
	if len(s.saved) == len(s.touched) {
		s.saved = append(s.saved, route{})
	}
	old := &s.saved[len(s.touched)]
	old.Account, old.vehicle, old.metres, old.touched = now.Account, now.vehicle, now.metres, false
	old.riders, old.legs = append(old.riders[:0], now.riders...), append(old.legs[:0], now.legs...)
	old.heads, old.tails = append(old.heads[:0], now.heads...), append(old.tails[:0], now.tails...)
	now.touched, s.touched = true, append(s.touched, r)
	return now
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
		s.assign(&s.routes[r], -1, 1)
	}
	for n, r := range s.touched {
		s.routes[r], s.saved[n] = s.saved[n], s.routes[r]
		s.assign(&s.routes[r], int32(r), -1)
	}
	s.touched = s.touched[:0]
}

func (s *State) assign(r *route, index int32, vehicles int) {
	for _, i := range r.riders {
		s.routeOf[i] = index
	}
	if len(r.riders) > 0 {
		s.spare[r.vehicle] += vehicles
	}
}
