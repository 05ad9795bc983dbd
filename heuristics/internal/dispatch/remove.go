package dispatch

// Remove takes out of a route the riders whose places are chosen, and appends them to removed.
func (s *State) Remove(removed []int32, index int, chosen func(at int) bool) []int32 {
	r := s.touch(index)
	kept := r.riders[:0]
	for at, i := range r.riders {
		if chosen(at) {
			s.routeOf[i] = -1
			removed = append(removed, i)
		} else {
			kept = append(kept, i)
		}
	}
	r.riders = kept
	s.update(index)
	return removed
}

// DropUnprofitable makes the touched routes meet their margins, and drops the riders who cost more than their prizes.
// Insertions may ignore both, which is how a route gets past its first riders, who never pay for it.
func (s *State) DropUnprofitable() {
	if s.scarce {
		for n := range len(s.touched) { // not the routes that the trades themselves touch
			s.tradeVehicles(s.touched[n])
		}
	}
	var dropped [16]int32
	for _, index := range s.touched {
		r := &s.routes[index]
		for len(r.riders) > 0 {
			pays := s.Pays(r.Fares, r.Cost)
			if pays && r.Required == len(r.riders) {
				break
			}
			best := s.bestRemoval(r, pays)
			if pays && best.gain <= 0 {
				break
			}
			s.Remove(dropped[:0], index, func(at int) bool { return at >= best.from && at < best.to })
		}
	}
}

// removal is the riders in a span of places, and what dropping them adds to the penalised value.
type removal struct {
	from, to int
	gain     float64
}

// saving is what a removal takes off a route.
type saving struct {
	prizes, fares, metres float64
	load                  int
}

// bestRemoval tries the whole route, each start of it, and each rider alone.
func (s *State) bestRemoval(r *route, pays bool) removal {
	best := removal{to: len(r.riders), gain: -s.penalisedValue(r)}
	var start saving
	for at, i := range r.riders {
		rider := &s.Riders[i]
		start.prizes += s.Prize[i]
		start.fares += rider.Fare
		start.metres += r.legs[at]
		start.load += rider.Seats
		if at+1 < len(r.riders) && s.mightGain(r, start, best.gain) {
			if gain := s.removalGain(r, start, r.riders[at+1], pays); gain > best.gain {
				best = removal{from: 0, to: at + 1, gain: gain}
			}
		}
		if at == 0 {
			continue
		}
		next, tail := s.tailAt(r, at+1)
		detour := r.legs[at-1] + r.legs[at] - s.Leg(r.riders[at-1], next).Metres
		alone := saving{prizes: s.Prize[i], fares: rider.Fare, metres: detour, load: rider.Seats}
		if !s.mightGain(r, alone, best.gain) {
			continue
		}
		if gain := s.removalGain(r, alone, r.riders[0], pays); gain > best.gain && s.leadsTo(r, at, next, tail) {
			best = removal{from: at, to: at + 1, gain: gain}
		}
	}
	return best
}

// mightGain is a quick test that a removal gains more than so much. What is left costs at least the lowest rate
// times its metres.
func (s *State) mightGain(r *route, saved saving, gain float64) bool {
	leastCost := s.Vehicles[0].Rate * (r.metres - saved.metres)
	return r.Cost+s.penalty(r.Load, r.vehicle)-leastCost-saved.prizes > gain
}

// removalGain is for a removal that leaves a given first rider. It is -Inf for one that makes
// a route that pays miss its margin, or brings one that does not pay no nearer to it.
func (s *State) removalGain(r *route, saved saving, first int32, pays bool) float64 {
	load := r.Load - saved.load
	metres := r.metres - saved.metres
	vehicle := s.vehicleFor(load, r.vehicle, first, metres)
	if vehicle == noVehicle {
		return -inf
	}
	cost := s.cost(vehicle, first, metres)
	if pays && !s.Pays(r.Fares-saved.fares, cost) || !pays && r.Cost-cost <= s.RouteShare*saved.fares {
		return -inf
	}
	return r.Cost - cost + s.penalty(r.Load, r.vehicle) - s.penalty(load, vehicle) - saved.prizes
}
