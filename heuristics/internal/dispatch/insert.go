package dispatch

import (
	"slices"

	"github.com/carona/carona/instances/commute/pruning"
)

// Insertion is a place for a rider. Its cost is +Inf if there is none.
type Insertion struct {
	// Route is NewRoute for one of their own.
	Route, At int
	Cost      float64
}

// NewRoute stands for a route that is yet to be opened.
const NewRoute = -1

// Nowhere is the insertion that any other beats.
var Nowhere = Insertion{Cost: inf}

// Alone returns the insertion that opens a route.
func (s *State) Alone(rider int32) Insertion {
	seats := s.Riders[rider].Seats
	tail := pruning.AtHub
	fits := s.Prepend(rider, s.Hub(), &tail)
	vehicle := s.vehicleFor(seats, -1)
	if !fits || vehicle < 0 || s.fine(seats, vehicle) == inf {
		return Nowhere
	}
	return Insertion{Route: NewRoute, Cost: s.Vehicles[vehicle].Rate*tail.Metres + s.fine(seats, vehicle)}
}

// Cheapest returns the best insertion of all, a route of their own included.
func (s *State) Cheapest(rider int32) Insertion {
	best := s.Alone(rider)
	for r := range s.routes {
		s.Into(r, rider, &best)
	}
	return best
}

// CheapestAmong tries only a route of their own, and those of some other riders. It is quickest if the likeliest come first.
func (s *State) CheapestAmong(rider int32, others []int32) Insertion {
	best := s.Alone(rider)
	s.visit++
	for _, i := range others {
		if r := s.routeOf[i]; r >= 0 && s.routes[r].visited != s.visit {
			s.routes[r].visited = s.visit
			s.Into(int(r), rider, &best)
		}
	}
	return best
}

// Into replaces best by any cheaper insertion into one route. Each place takes constant time.
func (s *State) Into(index int, rider int32, best *Insertion) {
	r, x := &s.routes[index], &s.Riders[rider]
	if len(r.riders) == 0 || s.Limited && (r.tails[0].Opens > x.Closes || r.tails[0].Closes < x.Opens) {
		return
	}
	rate, base := s.Vehicles[r.vehicle].Rate, 0.0
	if load := r.Load + x.Seats; load > s.Vehicles[r.vehicle].Seats {
		larger := s.vehicleFor(load, r.vehicle)
		base = s.UpgradeShare*(s.Vehicles[larger].Rate-rate)*r.metres + s.fine(load, larger) - s.fine(r.Load, r.vehicle)
		if rate = s.Vehicles[larger].Rate; base >= best.Cost {
			return
		}
	}
	rate += 1e-300 // a free vehicle still has no use for a leg that can't be driven
	side := len(s.Riders) + 1
	near, limit := s.near[int(rider)*side:][:side], float32((best.Cost-base)/rate)
	for at, extra := r.nextPlace(near, 0, limit); at >= 0; at, extra = r.nextPlace(near, at+1, limit) {
		if s.fits(r, at, rider) && (s.Blink == nil || !s.Blink()) {
			limit, *best = extra, Insertion{index, at, base + rate*float64(extra)}
		}
	}
}

// nextPlace returns the first place from one on where a rider adds less than so many metres, or -1. It calls nothing, and so stays in registers.
func (r *route) nextPlace(near []pair, at int, limit float32) (place int, extra float32) {
	riders, legs, before := r.riders, r.legs[:len(r.riders)], float32(0)
	if at > len(riders) {
		return -1, 0
	}
	if at > 0 {
		before = near[riders[at-1]].from - float32(legs[at-1])
	}
	for ; at < len(riders); at++ {
		next := near[riders[at]]
		if before+next.to < limit {
			return at, before + next.to
		}
		before = next.from - float32(legs[at])
	}
	if extra = before + near[len(near)-1].to; extra < limit {
		return at, extra
	}
	return -1, 0
}

func (s *State) fits(r *route, at int, rider int32) bool {
	if !s.Limited {
		return true
	}
	next, tail := s.tailAt(r, at)
	var longer pruning.Tail
	leg := s.Leg(rider, next)
	return longer.Join(&s.Riders[rider].Head, leg.Metres, leg.Seconds, tail) && s.leadsTo(r, at, rider, &longer)
}

// Insert carries out an insertion that is up to date, and returns its route.
func (s *State) Insert(rider int32, where Insertion) int {
	if where.Route == NewRoute {
		if where.Route = slices.IndexFunc(s.routes, func(r route) bool { return len(r.riders) == 0 }); where.Route < 0 {
			where.Route, s.routes = len(s.routes), append(s.routes, route{})
		}
		r := s.touch(where.Route)
		r.vehicle = s.vehicleFor(s.Riders[rider].Seats, -1)
		s.spare[r.vehicle]--
	}
	r := s.touch(where.Route)
	r.riders = slices.Insert(r.riders, where.At, rider)
	s.updateAt(where.Route, where.At)
	return where.Route
}

// Fill retries every rider who is left out, for as long as any is worth their place and all margins hold.
func (s *State) Fill(stop func() bool) {
	for filled := true; filled; {
		filled = false
		for i := range s.Hub() {
			if s.routeOf[i] >= 0 || stop() {
				continue
			}
			for r := NewRoute; r < len(s.routes) && s.routeOf[i] < 0; r++ {
				filled = s.tryInto(r, i) || filled
			}
		}
	}
}

func (s *State) tryInto(index int, rider int32) bool {
	where := Nowhere
	if index == NewRoute {
		where = s.Alone(rider)
	} else {
		s.Into(index, rider, &where)
	}
	if where.Cost >= s.Worth[rider] {
		return false
	}
	r := &s.routes[s.Insert(rider, where)]
	if total, _ := s.Sums(); !s.Pays(r.Fares, r.Cost) || s.Surplus(total) < 0 || s.Gain() <= 1e-9 {
		s.Undo()
		return false
	}
	s.Commit()
	return true
}
