package dispatch

// noVehicle is the vehicle of a route that is yet to be opened, and the answer when none is left.
const noVehicle = -1

// cost returns that of a route in a vehicle, given its first rider and its metres from there on.
func (n *Network) cost(vehicle int, first int32, metres float64) float64 {
	v := &n.Vehicles[vehicle]
	return v.Cost(n.Approach(v.Garage, first) + metres)
}

// canStartAt reports whether a route's own vehicle, or a spare one, can get to a rider.
func (s *State) canStartAt(first int32, own int) bool {
	if s.Approach(s.Vehicles[own].Garage, first) < inf {
		return true
	}
	return s.mixedGarages && s.vehicleFor(0, own, first, 0) != noVehicle
}

// vehicleFor returns the cheapest vehicle that takes a route's load, of its own and those that are spare.
// If none does, it returns the largest of them, or noVehicle.
func (s *State) vehicleFor(load, own int, first int32, metres float64) int {
	cheapest, largest := noVehicle, noVehicle
	least := inf
	for k := range s.Vehicles {
		if s.spare[k] == 0 && k != own {
			continue
		}
		seats := s.Vehicles[k].Seats
		if !s.mixedGarages && seats >= load {
			return k // they are in the order of their rates
		}
		if s.mixedGarages {
			cost := s.cost(k, first, metres)
			if cost == inf {
				continue
			}
			if seats >= load && cost < least {
				cheapest, least = k, cost
			}
		}
		if largest == noVehicle || seats > s.Vehicles[largest].Seats {
			largest = k
		}
	}
	if cheapest == noVehicle {
		return largest
	}
	return cheapest
}

// assignVehicle gives back the vehicle that a route holds and, unless it is empty, takes the cheapest.
func (s *State) assignVehicle(r *route) {
	s.spare[r.vehicle]++
	if len(r.riders) == 0 {
		return
	}
	r.metres = 0
	for _, metres := range r.legs {
		r.metres += metres
	}
	r.vehicle = s.vehicleFor(r.Load, noVehicle, r.riders[0], r.metres)
	s.spare[r.vehicle]--
	r.Cost = s.cost(r.vehicle, r.riders[0], r.metres)
}

// tradeVehicles lets the other routes take a vehicle that has come free, or swap with this one.
func (s *State) tradeVehicles(index int) {
	for other := range s.routes {
		a, b := &s.routes[index], &s.routes[other]
		if len(a.riders) == 0 || len(b.riders) == 0 {
			continue
		}
		if s.vehicleFor(b.Load, b.vehicle, b.riders[0], b.metres) != b.vehicle {
			s.touch(other)
			s.update(other)
		}
		if a.vehicle == b.vehicle || a.Load > s.Vehicles[b.vehicle].Seats || b.Load > s.Vehicles[a.vehicle].Seats {
			continue
		}
		swapped := s.cost(b.vehicle, a.riders[0], a.metres) + s.cost(a.vehicle, b.riders[0], b.metres)
		if swapped < a.Cost+b.Cost {
			s.touch(other)
			a.vehicle, b.vehicle = b.vehicle, a.vehicle
			s.update(index)
			s.update(other)
		}
	}
}
