package pruning

import (
	"cmp"
	"math"
	"slices"
)

// Vehicle is a type of vehicle.
type Vehicle struct {
	// Type is its index in the instance.
	Type  int
	Seats int
	// Count is Unlimited if the riders can't use them all.
	Count int
	// Rate is the cost of a metre.
	Rate float64
	// Garage numbers the place where it starts, for [Legs.Approach]. It is NoGarage if there is none.
	Garage int
}

const (
	// Unlimited is a count that never runs out.
	Unlimited = math.MaxInt32
	// NoGarage is the garage of a vehicle whose route starts at its first pickup.
	NoGarage = 0
)

// Cost returns that of a route of some length, its approach included. It is +Inf if the length is, even at no rate.
func (v Vehicle) Cost(metres float64) float64 {
	if metres > NoLimit {
		return metres
	}
	return v.Rate * metres
}

// replaces reports whether v can take over any route of another type that carries up to some load, at no more cost.
// That holds if v is unlimited, has the seats, has no higher rate, and has no longer a way to any first pickup.
func (v Vehicle) replaces(other Vehicle, load int) bool {
	return v.Count == Unlimited && v.Seats >= min(other.Seats, load) && v.Rate <= other.Rate &&
		(v.Garage == other.Garage || v.Garage == NoGarage)
}

// chooseVehicles lists the vehicle types by rate, without those that an earlier one replaces.
// It returns the nodes of their garages, of which the first is garage 1.
func (t *tables) chooseVehicles(keepAll bool) (garages []int) {
	load := 0
	for _, r := range t.riders {
		load += r.Seats
	}
	var all []Vehicle
	for k, given := range t.instance.Vehicles {
		v := Vehicle{Type: k, Seats: given.Seats, Count: Unlimited, Rate: given.CostPerKM / 1000}
		if given.Count != nil && *given.Count == 0 {
			continue
		}
		if given.Count != nil && *given.Count < len(t.riders) {
			v.Count = *given.Count
		}
		if given.Origin != nil {
			if !slices.Contains(garages, *given.Origin) {
				garages = append(garages, *given.Origin)
			}
			v.Garage = 1 + slices.Index(garages, *given.Origin)
		}
		all = append(all, v)
	}
	slices.SortStableFunc(all, func(a, b Vehicle) int { return cmp.Compare(a.Rate, b.Rate) })
	for _, v := range all {
		if keepAll || !slices.ContainsFunc(t.vehicles, func(kept Vehicle) bool { return kept.replaces(v, load) }) {
			t.vehicles = append(t.vehicles, v)
		}
	}
	return garages
}

// mostSeats returns those of the largest vehicle.
func (t *tables) mostSeats() (most int) {
	for _, v := range t.vehicles {
		most = max(most, v.Seats)
	}
	return most
}
