package dispatch

import (
	"cmp"
	"context"
	"slices"

	"github.com/carona/carona/instances/commute/pruning"
)

// Construct is the first heuristic of Lima and Saúde, section 2.5. A route starts at the farthest rider
// left, and goes on to the nearest who fits. If it does not pay, that first rider is given up.
func (s *State) Construct(ctx context.Context) {
	var left []int32
	for i := range s.Hub() {
		if s.routeOf[i] < 0 {
			left = append(left, i)
		}
	}
	slices.SortStableFunc(left, func(a, b int32) int {
		return cmp.Compare(s.Leg(b, s.Hub()).Metres, s.Leg(a, s.Hub()).Metres)
	})
	for len(left) > 0 && ctx.Err() == nil {
		first := left[0]
		left = left[1:]
		where := s.Alone(first)
		if where == Nowhere {
			continue
		}
		index := s.Insert(first, where)
		for grew := true; grew; {
			grew = s.appendNearest(index, left)
		}
		if s.commitIfBetter(index, 0) {
			left = slices.DeleteFunc(left, func(i int32) bool { return s.routeOf[i] >= 0 })
		}
	}
	s.Fill(ctx)
}

// appendNearest reports whether there was anyone to add to the end of a route.
func (s *State) appendNearest(index int, candidates []int32) bool {
	r := &s.routes[index]
	end := len(r.riders)
	if end == 0 {
		return false
	}
	largest := s.vehicleFor(pruning.Unlimited, r.vehicle, r.riders[0], r.metres)
	freeSeats := s.Vehicles[largest].Seats - r.Load
	nearest, least := int32(-1), inf
	for _, i := range candidates {
		metres := s.Leg(r.riders[end-1], i).Metres
		if metres < least && s.routeOf[i] < 0 && s.Riders[i].Seats <= freeSeats && s.fits(r, end, i) {
			nearest, least = i, metres
		}
	}
	if nearest < 0 {
		return false
	}
	s.Insert(nearest, Insertion{Route: index, At: end})
	return len(r.riders) > end
}

// Fill retries every rider who is left out, for as long as any is worth their place and all margins hold.
func (s *State) Fill(ctx context.Context) {
	for filled := true; filled; {
		filled = false
		for i := range s.Hub() {
			if s.routeOf[i] < 0 && ctx.Err() == nil && s.seat(i) {
				filled = true
			}
		}
	}
}

// seat puts a rider in the first route where they add to the value, and reports whether there is one.
func (s *State) seat(rider int32) bool {
	for route := NewRoute; route < len(s.routes); route++ {
		where := s.CheapestIn(route, rider)
		if where.Cost >= s.Prize[rider] {
			continue
		}
		index := s.Insert(rider, where)
		if s.commitIfBetter(index, 1e-9) {
			return true
		}
	}
	return false
}

// commitIfBetter keeps the changes to one route if they gain more than so much and both margins hold.
// Otherwise it undoes them.
func (s *State) commitIfBetter(index int, minGain float64) bool {
	r := &s.routes[index]
	total, _ := s.Total()
	if s.Gain() > minGain && s.Pays(r.Fares, r.Cost) && s.Surplus(total) >= 0 {
		s.Commit()
		return true
	}
	s.Undo()
	return false
}

// Filled returns a plan with everyone added who is worth their place in it.
func Filled(n *Network, plan pruning.Plan) pruning.Plan {
	s := NewState(n, plan)
	s.Fill(context.Background()) // a search that ran out of time still ends with this short step
	return s.Snapshot()
}
