package planner

import (
	"math"

	"github.com/carona/carona/instances/commute"
)

// demand is all that an instance says of a passenger, but for their seats.
type demand struct {
	origin                int
	pickup, arrival       commute.Window
	required              bool
	maxMetres, maxSeconds float64
}

func demandOf(rider commute.Passenger) demand {
	d := demand{
		origin: rider.Origin, required: rider.Required,
		maxMetres: own(rider.MaxMetres, math.Inf(1)), maxSeconds: own(rider.MaxSeconds, math.Inf(1)),
	}
	d.pickup.From, d.pickup.To = rider.Pickup.Span()
	d.arrival.From, d.arrival.To = rider.Arrival.Span()
	return d
}

// mergeStops returns the direction in which those with the same demand are one passenger, who takes all their seats.
// If the largest vehicle would not hold them, they are several.
func (d *direction) mergeStops() direction {
	largest := 0
	for _, v := range d.instance.Vehicles {
		if own(v.Count, 1) > 0 {
			largest = max(largest, v.Seats)
		}
	}
	in := *d.instance
	in.Passengers = nil
	merged := direction{homeward: d.homeward, instance: &in, merged: true}
	latest := map[demand]int{}
	for i, rider := range d.instance.Passengers {
		key := demandOf(rider)
		n, met := latest[key]
		if !met || in.Passengers[n].Load()+rider.Load() > largest {
			latest[key] = len(in.Passengers)
			merged.add(d.riders[i][0], rider)
			continue
		}
		in.Passengers[n].Seats = new(in.Passengers[n].Load() + rider.Load())
		merged.riders[n] = append(merged.riders[n], d.riders[i][0])
	}
	return merged
}

// unmerged returns a solution of the merged direction as one of d, in which each person is a passenger.
func (d *direction) unmerged(merged direction, s *commute.Solution) *commute.Solution {
	index := d.passengerIndex()
	unmerged := &commute.Solution{}
	for _, route := range s.Routes {
		var passengers []int
		for _, who := range merged.aboard(route) {
			passengers = append(passengers, index[who])
		}
		unmerged.Routes = append(unmerged.Routes, commute.Route{Vehicle: route.Vehicle, Passengers: passengers})
	}
	return unmerged
}
