package ils

import (
	"context"
	"math/rand/v2"
	"slices"

	"github.com/carona/carona/heuristics/internal/moves"
	"github.com/carona/carona/instances/ridematch/pruning"
)

// swapper searches the swaps of two passengers: both served, in different cars,
// or one served and one not.
type swapper struct {
	pruned   *pruning.Pruned
	plan     pruning.Plan
	driverOf []int32
	// replacements lists, per served passenger and in passenger order, who could
	// take their seat. It is rebuilt only for the routes marked stale.
	replacements [][]replacement
	stale        []bool
}

type replacement struct {
	passenger int32
	added     int32 // to the length of the route
}

func (r replacement) compare(passenger int) int { return int(r.passenger) - passenger }

func newSwapper(p *pruning.Pruned, plan pruning.Plan) *swapper {
	return &swapper{
		pruned:       p,
		plan:         slices.Clone(plan),
		driverOf:     moves.DriversOf(p, plan),
		replacements: make([][]replacement, p.Network().NumPassengers()),
		stale:        slices.Repeat([]bool{true}, len(plan)),
	}
}

// descend makes the best swap until none shortens the plan.
func (s *swapper) descend(ctx context.Context) {
	for s.refresh(ctx) {
		a, b, added := s.bestSwap()
		if added >= 0 {
			return
		}
		s.swap(a, b)
	}
}

// refresh lists the replacements of every stale route afresh. It reports false if ctx ended.
func (s *swapper) refresh(ctx context.Context) bool {
	for k, route := range s.plan {
		if !s.stale[k] {
			continue
		}
		for _, stop := range route.Stops {
			if ctx.Err() != nil {
				return false
			}
			s.listReplacements(k, stop.Passenger)
		}
		s.stale[k] = false
	}
	return ctx.Err() == nil
}

func (s *swapper) listReplacements(driver int, leaving int32) {
	route := s.plan[driver]
	rest := moves.Remove(s.pruned, driver, route, leaving)
	list := s.replacements[leaving][:0]
	for _, i := range s.pruned.CandidatePassengers(driver) {
		if int(s.driverOf[i]) == driver {
			continue
		}
		if in, ok := moves.Cheapest(s.pruned, driver, rest, i); ok {
			list = append(list, replacement{i, int32(in.Length - route.Length)})
		}
	}
	s.replacements[leaving] = list
}

// bestSwap returns the swap that shortens the plan most. added is 0 if none shortens it.
func (s *swapper) bestSwap() (a, b int32, added int64) {
	for leaving, list := range s.replacements {
		if s.driverOf[leaving] < 0 {
			continue
		}
		for _, r := range list {
			if r.added >= 0 {
				continue // an improving swap shortens one of its routes, and is found from that side
			}
			total := int64(r.added)
			if s.driverOf[r.passenger] >= 0 {
				back := s.replacements[r.passenger]
				at, ok := slices.BinarySearchFunc(back, leaving, replacement.compare)
				if !ok {
					continue
				}
				total += int64(back[at].added)
			}
			if total < added {
				a, b = int32(leaving), r.passenger
				added = total
			}
		}
	}
	return a, b, added
}

// swap exchanges two passengers if that is feasible.
func (s *swapper) swap(a, b int32) {
	driverA, driverB := s.driverOf[a], s.driverOf[b]
	if driverA == driverB {
		return
	}
	routeA, okA := s.replaced(a, b)
	routeB, okB := s.replaced(b, a)
	if okA && okB {
		s.driverOf[a], s.driverOf[b] = driverB, driverA
		s.set(driverA, routeA)
		s.set(driverB, routeB)
	}
}

// replaced returns the route of leaving, if they have one, with joining in their seat.
func (s *swapper) replaced(leaving, joining int32) (pruning.Route, bool) {
	driver := int(s.driverOf[leaving])
	if driver < 0 {
		return pruning.Route{}, true
	}
	rest := moves.Remove(s.pruned, driver, s.plan[driver], leaving)
	in, ok := moves.Cheapest(s.pruned, driver, rest, joining)
	return moves.Insert(rest, in), ok
}

func (s *swapper) set(driver int32, route pruning.Route) {
	if driver >= 0 {
		s.plan[driver] = route
		s.stale[driver] = true
	}
}

// perturb makes the feasible swaps among three different random passengers.
func (s *swapper) perturb(random *rand.Rand) {
	var trio []int32
	for len(trio) < min(3, len(s.driverOf)) {
		i := random.Int32N(int32(len(s.driverOf)))
		if !slices.Contains(trio, i) {
			trio = append(trio, i)
		}
	}
	for at, i := range trio {
		s.swap(i, trio[(at+1)%len(trio)])
	}
}

func (s *swapper) restore(plan pruning.Plan) {
	for k, route := range plan {
		if !slices.Equal(route.Stops, s.plan[k].Stops) {
			s.set(int32(k), route)
		}
	}
	s.driverOf = moves.DriversOf(s.pruned, plan)
}
