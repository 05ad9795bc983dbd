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
	network  *pruning.Pruned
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

func newSwapper(n *pruning.Pruned, plan pruning.Plan) *swapper {
	return &swapper{
		network: n, plan: slices.Clone(plan), driverOf: n.Drivers(plan),
		replacements: make([][]replacement, n.Town().Passengers()), stale: slices.Repeat([]bool{true}, len(plan)),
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

// refresh reports false if ctx ended.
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
	rest, list := moves.Remove(s.network, driver, route, leaving), s.replacements[leaving][:0]
	for _, i := range s.network.CandidatesOf(driver) {
		if int(s.driverOf[i]) == driver {
			continue
		}
		if in, ok := moves.Cheapest(s.network, driver, rest, i); ok {
			list = append(list, replacement{i, int32(in.Length - route.Length)})
		}
	}
	s.replacements[leaving] = list
}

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
				at, ok := slices.BinarySearchFunc(back, leaving, func(r replacement, i int) int { return int(r.passenger) - i })
				if !ok {
					continue
				}
				total += int64(back[at].added)
			}
			if total < added {
				a, b, added = int32(leaving), r.passenger, total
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
	rest := moves.Remove(s.network, driver, s.plan[driver], leaving)
	in, ok := moves.Cheapest(s.network, driver, rest, joining)
	return moves.Insert(rest, in), ok
}

func (s *swapper) set(driver int32, route pruning.Route) {
	if driver >= 0 {
		s.plan[driver], s.stale[driver] = route, true
	}
}

// perturb makes the feasible swaps among three different random passengers.
func (s *swapper) perturb(random *rand.Rand) {
	var trio []int32
	for len(trio) < min(3, len(s.driverOf)) {
		if i := random.Int32N(int32(len(s.driverOf))); !slices.Contains(trio, i) {
			trio = append(trio, i)
		}
	}
	for n, i := range trio {
		s.swap(i, trio[(n+1)%len(trio)])
	}
}

func (s *swapper) restore(plan pruning.Plan) {
	for k, route := range plan {
		if !slices.Equal(route.Stops, s.plan[k].Stops) {
			s.set(int32(k), route)
		}
	}
	s.driverOf = s.network.Drivers(plan)
}
