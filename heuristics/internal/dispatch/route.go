package dispatch

import (
	"slices"

	"github.com/carona/carona/instances/commute/pruning"
	"github.com/carona/carona/internal/timetable"
)

// route is a route with all that is needed to test an insertion in constant time.
type route struct {
	pruning.Account
	riders  []int32
	vehicle int
	touched bool
	visited uint64
	// metres is the length from the first pickup on, without the approach from a garage.
	metres float64
	// legs, heads and tails are by place. The last two are empty if nothing is limited.
	legs  []float64
	heads []timetable.Head
	tails []timetable.Tail
}

// copyFrom reuses the memory of r.
func (r *route) copyFrom(other *route) {
	r.Account = other.Account
	r.vehicle = other.vehicle
	r.touched = other.touched
	r.metres = other.metres
	r.riders = append(r.riders[:0], other.riders...)
	r.legs = append(r.legs[:0], other.legs...)
	r.heads = append(r.heads[:0], other.heads...)
	r.tails = append(r.tails[:0], other.tails...)
}

// update works a route out from its riders. It must hold a vehicle already. Without the triangle inequality,
// taking a rider out can cost those before them their schedule; they are then dropped.
func (s *State) update(index int) {
	r := &s.routes[index]
	for {
		size := len(r.riders)
		r.legs = slices.Grow(r.legs[:0], size)[:size]
		if s.limited {
			r.tails = slices.Grow(r.tails[:0], size)[:size]
		}
		lost := s.findTails(r, size-1)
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
		s.routeOf[i] = int32(index)
		r.Board(&s.Riders[i])
	}
	s.assignVehicle(r)
	s.findHeads(r, 0)
}

// updateAt is update for a route that has gained one rider. It keeps the tails after them and the heads before.
func (s *State) updateAt(index, at int) {
	r := &s.routes[index]
	r.legs = slices.Insert(r.legs, at, 0)
	if s.limited {
		r.tails = slices.Insert(r.tails, at, timetable.Tail{})
	}
	if s.findTails(r, at) > 0 { // the test of the insertion rounded the other way
		s.update(index)
		return
	}
	s.routeOf[r.riders[at]] = int32(index)
	r.Board(&s.Riders[r.riders[at]])
	s.assignVehicle(r)
	s.findHeads(r, at)
}

// findTails finds the legs and tails from a place back to the start. It returns how many of the
// first riders must go, because they have no schedule or no vehicle can get to them.
func (s *State) findTails(r *route, from int) (lost int) {
	next, tail := s.tailAt(r, from+1)
	for at := from; at >= 0; at-- {
		i := r.riders[at]
		leg := s.Leg(i, next)
		fits := leg.Metres < inf
		if s.limited {
			fits = r.tails[at].Join(&s.Riders[i].Head, leg.Metres, leg.Seconds, tail)
			tail = &r.tails[at]
		}
		if !fits {
			return at + 1
		}
		r.legs[at] = leg.Metres
		next = i
	}
	if len(r.riders) > 0 && !s.canStartAt(r.riders[0], r.vehicle) {
		return 1
	}
	return 0
}

// findHeads finds the heads from a place on.
func (s *State) findHeads(r *route, from int) {
	if !s.limited || len(r.riders) == 0 {
		return
	}
	r.heads = slices.Grow(r.heads[:from], len(r.riders)-from)[:len(r.riders)]
	if from == 0 {
		r.heads[0] = s.Riders[r.riders[0]].Head
	}
	for at := max(from, 1); at < len(r.riders); at++ {
		leg := s.Leg(r.riders[at-1], r.riders[at])
		r.heads[at].Extend(&r.heads[at-1], leg.Metres, leg.Seconds, &s.Riders[r.riders[at]].Head)
	}
}

// tailAt returns the start and the tail of a route from a place on.
func (s *State) tailAt(r *route, at int) (int32, *timetable.Tail) {
	switch {
	case at == len(r.riders):
		return s.Hub(), &timetable.AtDestination
	case !s.limited:
		return r.riders[at], &timetable.AtDestination
	}
	return r.riders[at], &r.tails[at]
}

// leadsTo reports whether the riders before a place can go on to a tail, which starts at next.
func (s *State) leadsTo(r *route, at int, next int32, tail *timetable.Tail) bool {
	if at == 0 || !s.limited {
		return true
	}
	leg := s.Leg(r.riders[at-1], next)
	var whole timetable.Tail
	return whole.Join(&r.heads[at-1], leg.Metres, leg.Seconds, tail)
}
