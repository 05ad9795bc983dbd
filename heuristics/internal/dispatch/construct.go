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
	slices.SortStableFunc(left, func(a, b int32) int { return cmp.Compare(s.Leg(b, s.Hub()).Metres, s.Leg(a, s.Hub()).Metres) })
	for len(left) > 0 && ctx.Err() == nil {
		first := left[0]
		left = left[1:]
		where := s.Alone(first)
		if where.Cost == inf {
			continue
		}
		index := s.Insert(first, where)
		for s.appendNearest(index, left) {
		}
		r := &s.routes[index]
		if total, _ := s.Sums(); s.Gain() <= 0 || !s.Pays(r.Fares, r.Cost) || s.Surplus(total) < 0 {
			s.Undo()
			continue
		}
		s.Commit()
		left = slices.DeleteFunc(left, func(i int32) bool { return s.routeOf[i] >= 0 })
	}
	s.Fill(func() bool { return ctx.Err() != nil })
}

// appendNearest reports whether there was anyone to add to the end of a route.
func (s *State) appendNearest(index int, candidates []int32) bool {
	r := &s.routes[index]
	end := len(r.riders)
	from, free := s.From(r.riders[end-1]), s.Vehicles[s.vehicleFor(pruning.Unlimited, r.vehicle)].Seats-r.Load
	nearest, metres := int32(-1), inf
	for _, i := range candidates {
		if from[i].Metres < metres && s.routeOf[i] < 0 && s.Riders[i].Seats <= free && s.fits(r, end, i) {
			nearest, metres = i, from[i].Metres
		}
	}
	if nearest >= 0 {
		s.Insert(nearest, Insertion{Route: index, At: end})
	}
	return nearest >= 0 && s.routeOf[nearest] >= 0
}
