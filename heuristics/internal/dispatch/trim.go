package dispatch

// Trim makes the touched routes meet their margins, and drops the riders who cost more than they are worth.
// Insertions may ignore both, which is how a route gets past its first riders, who never pay for it.
func (s *State) Trim() {
	if s.scarce {
		for n, count := 0, len(s.touched); n < count; n++ {
			s.tradeVehicles(s.touched[n])
		}
	}
	var dropped [16]int32
	for _, index := range s.touched {
		for r := &s.routes[index]; len(r.riders) > 0; {
			short := !s.Pays(r.Fares, r.Cost)
			if !short && r.Required == len(r.riders) {
				break
			}
			best := s.bestCut(r, short)
			if best.gain <= 0 && !short {
				break
			}
			s.Remove(dropped[:0], index, func(at int) bool { return at >= best.from && at < best.to })
		}
	}
}

// cut is the riders in a span of places.
type cut struct {
	from, to int
	gain     float64
}

// trimming is the search for what is best cut from a route.
type trimming struct {
	*State
	route *route
	// short is set if the route misses its margin. Some cut must then be made, and it must help.
	short bool
	best  cut
}

// bestCut tries each rider alone, and each start of the route.
func (s *State) bestCut(r *route, short bool) cut {
	t := trimming{s, r, short, cut{to: len(r.riders), gain: -s.merit(r)}}
	var worth, fares, metres float64
	load := 0
	for at, i := range r.riders {
		rider := &s.Riders[i]
		worth, fares, metres, load = worth+s.Worth[i], fares+rider.Fare, metres+r.legs[at], load+rider.Seats
		if at+1 < len(r.riders) {
			if gain := t.gain(worth, fares, metres, load); gain > t.best.gain {
				t.best = cut{0, at + 1, gain}
			}
		}
		if at == 0 {
			continue
		}
		next, tail := s.tailAt(r, at+1)
		saved := r.legs[at-1] + r.legs[at] - s.Leg(r.riders[at-1], next).Metres
		if gain := t.gain(s.Worth[i], rider.Fare, saved, rider.Seats); gain > t.best.gain && s.leadsTo(r, at, next, tail) {
			t.best = cut{at, at + 1, gain}
		}
	}
	return t.best
}

// gain is that of a cut which takes so much off the route.
func (t *trimming) gain(worth, fares, metres float64, load int) float64 {
	r := t.route
	fine := t.fine(r.Load, r.vehicle)
	if r.Cost+fine-t.Vehicles[0].Rate*(r.metres-metres)-worth <= t.best.gain {
		return -inf
	}
	vehicle := t.vehicleFor(r.Load-load, r.vehicle)
	cost := t.Vehicles[vehicle].Rate * (r.metres - metres)
	if t.short && r.Cost-cost <= t.RouteShare*fares || !t.short && !t.Pays(r.Fares-fares, cost) {
		return -inf
	}
	return r.Cost - cost + fine - t.fine(r.Load-load, vehicle) - worth
}
