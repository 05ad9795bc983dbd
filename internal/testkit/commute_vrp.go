package testkit

import (
	"math"
	"math/rand/v2"

	"pgregory.net/rapid"

	"github.com/carona/carona/instances/commute"
)

// TinyVRP makes instances of the kind that can be labelled from both ends: one type of vehicle, and no limits but its
// seats and, in some, the windows of the pickups and one deadline. Some are symmetric, and some have optional
// passengers.
func TinyVRP(passengers int) *rapid.Generator[*commute.Instance] {
	return Seeded(func(random *rand.Rand) *commute.Instance {
		d := dice{random}
		vehicle := commute.Vehicle{Name: "van", Seats: 5 + d.IntN(6), CostPerKM: 1}
		if d.chance(0.7) {
			vehicle.Origin = new(0)
		}
		if d.chance(0.3) {
			vehicle.Count = new(2 + d.IntN(3))
		}
		in := &commute.Instance{Name: "tiny", SpeedKMH: 36, Goal: commute.Cost, Vehicles: []commute.Vehicle{vehicle}}
		in.Distance = d.scatter(passengers+1, d.of(0, 0, 300))
		required := d.of(1, 1, 0.3)
		if required < 1 {
			in.Goal = commute.Profit
			in.FarePerKM = 1.5
		}
		timed := d.chance(0.5)
		var arrival *commute.Window
		if timed {
			in.StopSeconds = d.of(0, 50, 150)
			arrival = &commute.Window{From: math.Inf(-1), To: d.of(1000, 1200, math.Inf(1))}
		}
		for i := range passengers {
			p := commute.Passenger{Origin: i + 1, Seats: new(1 + d.IntN(3)), Required: d.chance(required), Arrival: arrival}
			if timed {
				from := 50 * float64(d.IntN(12))
				p.Pickup = &commute.Window{From: from, To: from + d.of(50, 200, 400, 600)}
			}
			in.Passengers = append(in.Passengers, p)
		}
		return in
	})
}

// scatter returns the distances between random points, in hundreds of metres, each with up to so many metres more.
func (d dice) scatter(places int, noise float64) [][]float64 {
	x, y := make([]float64, places), make([]float64, places)
	for i := range places {
		x[i] = 20 * d.Float64()
		y[i] = 20 * d.Float64()
	}
	return table(places, func(i, j int) float64 {
		return 100*math.Round(math.Hypot(x[i]-x[j], y[i]-y[j])) + math.Round(noise*d.Float64())
	})
}

// AlikeCommute makes instances of [TinyCommute] whose passengers are copies of two or three.
func AlikeCommute(passengers int) *rapid.Generator[*commute.Instance] {
	return rapid.Custom(func(t *rapid.T) *commute.Instance {
		in := TinyCommute(3).Draw(t, "instance")
		kinds := rapid.SampledFrom(in.Passengers)
		in.Passengers = append(in.Passengers, rapid.SliceOfN(kinds, 2, passengers-3).Draw(t, "copies")...)
		return in
	})
}
