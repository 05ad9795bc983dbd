package ridematch

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"slices"
)

// The times of a generated day, in seconds.
const (
	minute      = 60
	day         = 24 * 60 * minute
	firstShift  = 6 * 60 * minute
	shiftLength = 8 * 60 * minute
	// People may arrive so much before their time, and leave so much after it.
	mostEarly, mostLate = 25 * minute, 30 * minute
	// Someone with an earliest time has between these to spare on their own way.
	leastSpare, mostSpare = 5 * minute, 20 * minute
	maxShifts             = 24 * 12
)

func (r Recipe) validateRich() error {
	switch {
	case r.Shifts < 0 || r.Shifts > maxShifts:
		return fmt.Errorf("the number of shifts must be 0 to %d, not %d", maxShifts, r.Shifts)
	case r.Earliest > 0 && r.Shifts == 0:
		return errors.New("earliest times need shifts to count back from")
	case !(r.DetourSeconds >= 0 && r.DetourSeconds <= maxClock && r.RideSeconds >= 0 && r.RideSeconds <= maxClock):
		return fmt.Errorf("a detour in time must be from 0 to %.0f s", float64(maxClock))
	case r.Together > 0 && r.Seats < 2:
		return errors.New("pairs who ride together need cars of at least 2 seats")
	}
	return cmp.Or(
		validateShare("people with an earliest time", r.Earliest),
		validateShare("parties", r.Parties),
		validateShare("passengers who ride together", r.Together),
		validateShare("passengers who ride apart", r.Apart),
		validateShare("free roles", r.FreeRoles),
	)
}

func validateShare(of string, share float64) error {
	if !(share >= 0 && share <= 1) {
		return fmt.Errorf("the share of %s must be from 0 to 1, not %v", of, share)
	}
	return nil
}

// enrich comes after everyone has a home, so a seed gives the same homes whichever of these options are set.
func (g *generator) enrich() error {
	in := g.in
	for k := range in.Drivers {
		d := &in.Drivers[k]
		d.Arrival, d.Leaving, d.Earliest = g.drawTimes(d.Origin)
	}
	for i := range in.Passengers {
		p := &in.Passengers[i]
		p.Arrival, p.Leaving, p.Earliest = g.drawTimes(p.Origin)
		p.MaxSeconds = g.rideLimit(p.Origin)
		if g.random.Float64() < g.Parties {
			p.Seats = 2
		}
	}
	for _, pair := range g.drawPairs(g.Together) {
		in.Passengers[pair[0]].Seats = 0
		in.Passengers[pair[1]] = in.Passengers[pair[0]]
		in.Passengers[pair[1]].Points = slices.Clone(in.Passengers[pair[0]].Points)
		in.Together = append(in.Together, pair[:])
	}
	in.Apart = g.drawPairs(g.Apart)
	return g.freeRoles()
}

func (g *generator) drawTimes(origin int) (arrival, leaving *Window, earliest *float64) {
	if g.Shifts == 0 {
		return nil, nil, nil
	}
	due := float64(firstShift + g.random.IntN(g.Shifts)*day/g.Shifts)
	arrival = &Window{due - mostEarly, due}
	if g.RoundTrip {
		leaving = &Window{due + shiftLength, due + shiftLength + mostLate}
	}
	spare := leastSpare + g.random.IntN(mostSpare-leastSpare+1)
	if g.random.Float64() < g.Earliest {
		earliest = new(math.Floor(due-g.outward.ToGoal(origin).Seconds) - float64(spare))
	}
	return arrival, leaving, earliest
}

// rideLimit allows for the slower of the two directions, and for the passenger's own stop.
func (g *generator) rideLimit(origin int) *float64 {
	if g.RideSeconds == 0 {
		return nil
	}
	direct := g.outward.ToGoal(origin).Seconds
	if g.RoundTrip {
		direct = max(direct, g.homeward.ToGoal(origin).Seconds)
	}
	return new(math.Ceil(direct + g.StopSeconds + g.RideSeconds))
}

func (g *generator) drawPairs(share float64) (pairs [][2]int) {
	order := g.random.Perm(len(g.in.Passengers))
	for n := range int(share*float64(len(order))) / 2 {
		pairs = append(pairs, [2]int{order[2*n], order[2*n+1]})
	}
	return pairs
}

// freeRoles gives the first drivers a passenger who is the same person.
func (g *generator) freeRoles() error {
	for k, d := range g.in.Drivers[:int(math.Round(g.FreeRoles*float64(g.Drivers)))] {
		p, err := g.passengerAt(d.Origin)
		if err != nil {
			return err
		}
		p.Driver = new(k)
		p.Arrival = d.Arrival
		p.Leaving = d.Leaving
		p.Earliest = d.Earliest
		p.MaxSeconds = g.rideLimit(d.Origin)
		g.in.Passengers = append(g.in.Passengers, p)
	}
	return nil
}
