package dispatch

import (
	"slices"

	"github.com/carona/carona/internal/timetable"
)

// Insertion is a place for a rider.
type Insertion struct {
	// Route is NewRoute for one of their own.
	Route, At int
	// Cost is about what it adds to the costs and penalties.
	Cost float64
}

// NewRoute stands for a route that is yet to be opened.
const NewRoute = -1

// Nowhere is the insertion that any other beats.
var Nowhere = Insertion{Cost: inf}

// Alone returns the insertion that opens a route, or Nowhere.
func (s *State) Alone(rider int32) Insertion {
	r := &s.Riders[rider]
	leg := s.Leg(rider, s.Hub())
	var tail timetable.Tail
	if !tail.Join(&r.Head, leg.Metres, leg.Seconds, &timetable.AtDestination) {
		return Nowhere
	}
	vehicle := s.vehicleFor(r.Seats, noVehicle, rider, leg.Metres)
	if vehicle == noVehicle {
		return Nowhere
	}
	cost := s.cost(vehicle, rider, leg.Metres) + s.penalty(r.Seats, vehicle)
	if cost == inf {
		return Nowhere
	}
	return Insertion{Route: NewRoute, Cost: cost}
}

// CheapestIn returns the best insertion into one route, which may be NewRoute.
func (s *State) CheapestIn(route int, rider int32) Insertion {
	if route == NewRoute {
		return s.Alone(rider)
	}
	best := Nowhere
	s.improve(&best, route, rider)
	return best
}

// Cheapest returns the best insertion of all, a route of their own included.
func (s *State) Cheapest(rider int32) Insertion {
	best := s.Alone(rider)
	for r := range s.routes {
		s.improve(&best, r, rider)
	}
	return best
}

// CheapestAmong tries only a route of their own, and those of some other riders.
// It is quickest if the likeliest come first.
func (s *State) CheapestAmong(rider int32, others []int32) Insertion {
	best := s.Alone(rider)
	s.visit++
	for _, i := range others {
		if r := s.routeOf[i]; r >= 0 && s.routes[r].visited != s.visit {
			s.routes[r].visited = s.visit
			s.improve(&best, int(r), rider)
		}
	}
	return best
}

// improve replaces best by any cheaper insertion into one route. Each place takes constant time.
func (s *State) improve(best *Insertion, index int, rider int32) {
	r := &s.routes[index]
	added := &s.Riders[rider]
	if len(r.riders) == 0 {
		return
	}
	// One more rider only narrows the window of the arrival, unless they are a shortcut.
	if s.limited && (r.tails[0].EarliestArrival > added.LatestArrival ||
		r.tails[0].LatestArrival < added.EarliestArrival) {
		return
	}
	first := r.riders[0]
	vehicle := &s.Vehicles[r.vehicle]
	upgradeCost := 0.0
	if load := r.Load + added.Seats; load > vehicle.Seats {
		larger := s.vehicleFor(load, r.vehicle, first, r.metres)
		vehicle = &s.Vehicles[larger]
		upgradeCost = s.UpgradeShare * (vehicle.Rate*(s.Approach(vehicle.Garage, first)+r.metres) - r.Cost)
		upgradeCost += s.penalty(load, larger) - s.penalty(r.Load, r.vehicle)
		if upgradeCost >= best.Cost {
			return
		}
	}
	rate := vehicle.Rate + 1e-300 // a free vehicle still has no use for a leg that can't be driven
	longerApproach := float32(s.Approach(vehicle.Garage, rider) - s.Approach(vehicle.Garage, first))
	distances := s.distancesOf(rider)
	limit := float32((best.Cost - upgradeCost) / rate)
	at, detour := r.nextPlace(distances, 0, longerApproach, limit)
	for at >= 0 {
		if s.fits(r, at, rider) && (s.Blink == nil || !s.Blink()) {
			limit = detour
			*best = Insertion{Route: index, At: at, Cost: upgradeCost + rate*float64(detour)}
		}
		at, detour = r.nextPlace(distances, at+1, longerApproach, limit)
	}
}

// nextPlace returns the first place, from one on, where a rider's detour is under a limit, or else -1.
// It calls nothing, and so stays in registers.
func (r *route) nextPlace(distances []distancePair, at int, longerApproach, limit float32) (place int, detour float32) {
	riders := r.riders
	legs := r.legs[:len(riders)]
	if at > len(riders) {
		return -1, 0
	}
	// arriving is the metres to the rider, less those of the leg that is given up.
	arriving := longerApproach
	if at > 0 {
		arriving = distances[riders[at-1]].from - float32(legs[at-1])
	}
	for ; at < len(riders); at++ {
		next := distances[riders[at]]
		if arriving+next.to < limit {
			return at, arriving + next.to
		}
		arriving = next.from - float32(legs[at])
	}
	detour = arriving + distances[len(distances)-1].to
	if detour < limit {
		return at, detour
	}
	return -1, 0
}

// fits reports whether a route still has a schedule with a rider at a place.
func (s *State) fits(r *route, at int, rider int32) bool {
	if !s.limited {
		return true
	}
	next, tail := s.tailAt(r, at)
	leg := s.Leg(rider, next)
	var longer timetable.Tail
	return longer.Join(&s.Riders[rider].Head, leg.Metres, leg.Seconds, tail) && s.leadsTo(r, at, rider, &longer)
}

// Insert carries out an insertion that is up to date, and returns its route.
func (s *State) Insert(rider int32, where Insertion) int {
	index := where.Route
	if index == NewRoute {
		index = s.open(rider)
	}
	r := s.touch(index)
	r.riders = slices.Insert(r.riders, where.At, rider)
	s.updateAt(index, where.At)
	return index
}

// open returns an empty route, which holds a vehicle for a first rider.
func (s *State) open(first int32) int {
	index := slices.IndexFunc(s.routes, func(r route) bool { return len(r.riders) == 0 })
	if index < 0 {
		index = len(s.routes)
		s.routes = append(s.routes, route{})
	}
	r := s.touch(index)
	r.vehicle = s.vehicleFor(s.Riders[first].Seats, noVehicle, first, s.Leg(first, s.Hub()).Metres)
	s.spare[r.vehicle]--
	return index
}
