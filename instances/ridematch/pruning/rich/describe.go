package rich

import (
	"math"
	"slices"

	"github.com/carona/carona/instances/ridematch"
	"github.com/carona/carona/internal/number"
)

// Describe returns a solution with the same paths and stops as s, which passes [ridematch.Check], and with all else
// derived afresh. Without the tables it can tell only some causes of being left out, and calls the rest not tried.
func (n *Network) Describe(s *ridematch.Solution) *ridematch.Solution {
	return n.describe(s, n.explain)
}

// Describe is like [Network.Describe], and tells every cause.
func (p *Pruned) Describe(s *ridematch.Solution) *ridematch.Solution { return p.describe(s, p.explain) }

func (n *Network) describe(s *ridematch.Solution, explain func(int32) ridematch.Unserved) *ridematch.Solution {
	described := &ridematch.Solution{Routes: []ridematch.Route{}, Unserved: []ridematch.Unserved{}}
	if n.in == nil || s == nil {
		return described
	}
	withTimes := n.in.Timed() || n.in.Legs == ridematch.Quickest
	rides := make([]bool, len(n.in.Passengers))
	for _, route := range s.Routes {
		described.Routes = append(described.Routes, n.describeRoute(route, withTimes))
		for _, pickup := range route.Pickups {
			rides[pickup.Passenger] = true
		}
	}
	slices.SortFunc(described.Routes, func(a, b ridematch.Route) int { return a.Driver - b.Driver })
	for i, p := range n.in.Passengers {
		if !rides[i] && p.Driver == nil {
			described.Unserved = append(described.Unserved, explain(int32(i)))
		}
	}
	return described
}

func (n *Network) describeRoute(given ridematch.Route, withTimes bool) ridematch.Route {
	times := n.in.Timetable(given)
	// shown rounds a time for the reader. It is nil for a time of day that no window fixes.
	shown := func(seconds float64) *float64 {
		if !withTimes {
			return nil
		}
		return number.OrNil(math.Round(seconds*1000) / 1000)
	}
	// stopTimes dates each ride from the end of the trip at which the destination is.
	stopTimes := func(rides []float64, atDestination, sign float64) []float64 {
		if shown(atDestination) == nil {
			return nil
		}
		var times []float64
		for _, ride := range rides {
			times = append(times, *shown(atDestination + sign*ride))
		}
		return times
	}
	route := ridematch.Route{
		Driver:    given.Driver,
		Path:      slices.Clone(given.Path),
		Pickups:   append([]ridematch.Pickup{}, given.Pickups...),
		Length:    times.Out.Metres,
		Detour:    n.directions[0].detourMetres(given.Driver, times.Out.Metres),
		Seconds:   shown(times.Out.Driving),
		Departure: shown(times.Arrival - times.Out.Total),
		Arrival:   shown(times.Arrival),
		Times:     stopTimes(times.Out.Rides, times.Arrival, -1),
	}
	if given.Home != nil {
		route.Home = &ridematch.HomeTrip{
			Path:      slices.Clone(given.Home.Path),
			Dropoffs:  append([]ridematch.Pickup{}, given.Home.Dropoffs...),
			Length:    times.Home.Metres,
			Detour:    n.directions[1].detourMetres(given.Driver, times.Home.Metres),
			Seconds:   shown(times.Home.Driving),
			Departure: shown(times.Leaving),
			Times:     stopTimes(times.Home.Rides, times.Leaving, 1),
		}
	}
	return route
}

// detourMetres can be negative where legs are quickest, since a slower way may be shorter.
func (d *direction) detourMetres(driver int, metres float64) float64 {
	direct, _ := d.measures(d.direct(driver))
	return number.ToMillimetre(metres - direct)
}
