package dispatch

import (
	"math"
	"slices"

	"github.com/carona/carona/instances/commute/pruning"
)

var inf = math.Inf(1)

// update works a route out from its riders, and gives it the cheapest vehicle. It must hold one already. Without
// the triangle inequality, taking a rider out can cost those before them their schedule; they are then dropped.
func (s *State) update(index int) {
	r := &s.routes[index]
	for {
		size := len(r.riders)
		if r.legs = slices.Grow(r.legs[:0], size)[:size]; s.Limited {
			r.tails = slices.Grow(r.tails[:0], size)[:size]
		}
		lost := s.followBack(r, size-1)
		if lost == 0 {
			break
		}
		for _, i := range r.riders[:lost] {
			s.routeOf[i] = -1
		}
		r.riders = slices.Delete(r.riders, 0, lost)
	}
	r.Account = pruning.Account{}
	for _, i := range r.riders {
		s.board(index, i)
	}
	s.settle(r, 0)
}

// updateAt is update for a route that has gained one rider. It keeps the tails after them and the heads before.
func (s *State) updateAt(index, at int) {
	r := &s.routes[index]
	if r.legs = slices.Insert(r.legs, at, 0); s.Limited {
		r.tails = slices.Insert(r.tails, at, pruning.Tail{})
	}
	if s.followBack(r, at) > 0 { // the test of the insertion rounded the other way
		s.update(index)
		return
	}
	s.board(index, r.riders[at])
	s.settle(r, at)
}

func (s *State) board(index int, i int32) {
	r, rider := &s.routes[index], &s.Riders[i]
	if s.routeOf[i], r.Served, r.Load, r.Fares = int32(index), r.Served+1, r.Load+rider.Seats, r.Fares+rider.Fare; rider.Required {
		r.Required++
	}
}

// settle finds a route's length, vehicle and cost, and its heads from a place on.
func (s *State) settle(r *route, from int) {
	if s.spare[r.vehicle]++; len(r.riders) == 0 {
		return
	}
	r.vehicle, r.metres = s.vehicleFor(r.Load, -1), 0
	for _, metres := range r.legs {
		r.metres += metres
	}
	s.spare[r.vehicle]--
	if r.Cost = s.Vehicles[r.vehicle].Rate * r.metres; !s.Limited {
		return
	}
	if r.heads = slices.Grow(r.heads[:from], len(r.riders)-from)[:len(r.riders)]; from == 0 {
		r.heads[0] = s.Riders[r.riders[0]].Head
	}
	for at := max(from, 1); at < len(r.riders); at++ {
		r.heads[at].Extend(&r.heads[at-1], r.legs[at-1], s.Leg(r.riders[at-1], r.riders[at]).Seconds, &s.Riders[r.riders[at]].Head)
	}
}

// followBack finds the legs and tails from a place back, and returns how many of the first riders have no schedule.
func (s *State) followBack(r *route, from int) (lost int) {
	next, tail := s.tailAt(r, from+1)
	for at := from; at >= 0; at-- {
		i := r.riders[at]
		leg := s.Leg(i, next)
		fits := leg.Metres < inf
		if s.Limited {
			fits = r.tails[at].Join(&s.Riders[i].Head, leg.Metres, leg.Seconds, tail)
			tail = &r.tails[at]
		}
		if !fits {
			return at + 1
		}
		r.legs[at], next = leg.Metres, i
	}
	return 0
}

// vehicleFor returns the cheapest that is spare or is own, and takes a load. Failing that it returns the largest, or -1.
func (s *State) vehicleFor(load, own int) int {
	largest := -1
	for k := range s.Vehicles {
		switch seats := s.Vehicles[k].Seats; {
		case s.spare[k] == 0 && k != own:
		case seats >= load:
			return k
		case largest < 0 || seats > s.Vehicles[largest].Seats:
			largest = k
		}
	}
	return largest
}

// tailAt returns the start and the tail of a route from a place on.
func (s *State) tailAt(r *route, at int) (int32, *pruning.Tail) {
	switch {
	case at == len(r.riders):
		return s.Hub(), &pruning.AtHub
	case !s.Limited:
		return r.riders[at], &pruning.AtHub
	}
	return r.riders[at], &r.tails[at]
}

// leadsTo reports whether the riders before a place can go on to a tail, which starts at next.
func (s *State) leadsTo(r *route, at int, next int32, tail *pruning.Tail) bool {
	if at == 0 || !s.Limited {
		return true
	}
	leg := s.Leg(r.riders[at-1], next)
	return new(pruning.Tail).Join(&r.heads[at-1], leg.Metres, leg.Seconds, tail)
}

// Remove takes out of a route the riders whose places are chosen, and appends to removed all who leave it.
func (s *State) Remove(removed []int32, index int, chosen func(at int) bool) []int32 {
	r := s.touch(index)
	kept := r.riders[:0]
	for at, i := range r.riders {
		if chosen(at) {
			s.routeOf[i], removed = -1, append(removed, i)
		} else {
			kept = append(kept, i)
		}
	}
	r.riders = kept
	s.update(index)
	return removed
}

// tradeVehicles lets a route swap with another, or take a vehicle that has come free.
func (s *State) tradeVehicles(index int) {
	for other := range s.routes {
		a, b := &s.routes[index], &s.routes[other]
		if len(a.riders) == 0 || len(b.riders) == 0 {
			continue
		}
		if s.vehicleFor(b.Load, b.vehicle) != b.vehicle {
			s.touch(other)
			s.update(other)
		}
		mine, theirs := s.Vehicles[a.vehicle], s.Vehicles[b.vehicle]
		if a.Load <= theirs.Seats && b.Load <= mine.Seats && (mine.Rate-theirs.Rate)*(a.metres-b.metres) > 0 {
			s.touch(other)
			a.vehicle, b.vehicle = b.vehicle, a.vehicle
			s.update(index)
			s.update(other)
		}
	}
}
