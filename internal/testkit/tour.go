package testkit

import (
	"math"
	"math/rand/v2"
	"slices"

	"pgregory.net/rapid"

	"github.com/carona/carona/instances/tour"
)

// SquareOptimum is the best objective of Square. The tour 0 1 2 3 costs 60 / 2 with
// passenger 0, 60 x 0.5 / 3 with both in the lane, 60 / 2 with passenger 1, and 60 alone.
const SquareOptimum = 130

// Square returns a tour small enough to check on paper: four cities with sides of 60,
// diagonals of 90, and a half-price lane from 1 to 2. Passengers 0 and 1 each pay
// just their budget, and only with the discount. Passenger 2 could ride home for 30, but has 29.
func Square() *tour.Instance {
	return &tour.Instance{
		Name: "square", Capacity: 3, Lanes: []tour.Lane{{From: 2, To: 1, Discount: 0.5}},
		Costs: [][]float64{{0, 60, 90, 60}, {60, 0, 60, 90}, {90, 60, 0, 60}, {60, 90, 60, 0}},
		Passengers: []tour.Passenger{
			{Origin: 0, Destination: 2, Budget: 40},
			{Origin: 1, Destination: 3, Budget: 40},
			{Origin: 3, Destination: 0, Budget: 29},
		},
	}
}

// Seeded makes values from a plain random source, whose draws are even where rapid's favour the small.
func Seeded[T any](draw func(*rand.Rand) T) *rapid.Generator[T] {
	return rapid.Custom(func(t *rapid.T) T {
		return draw(rand.New(rand.NewPCG(rapid.Uint64().Draw(t, "seed"), rapid.Uint64().Draw(t, "stream"))))
	})
}

// Tours makes instances of so many cities and up to so many passengers, with one-way
// costs, ties, free arcs, fractions, shared cities, tight budgets and cars that can't be filled.
func Tours(fewest, most, passengers int) *rapid.Generator[*tour.Instance] {
	return Seeded(func(r *rand.Rand) *tour.Instance {
		cities := fewest + r.IntN(most-fewest+1)
		symmetric := r.IntN(2) == 0
		cost := []func() float64{
			func() float64 { return float64(50 + r.IntN(60)) },
			func() float64 { return float64(30 * r.IntN(5)) },
			func() float64 { return 10 + 100*r.Float64() },
		}[r.IntN(3)]
		in := &tour.Instance{Name: "random", Capacity: 1 + r.IntN(4) + r.IntN(2), Costs: make([][]float64, cities)}
		for i := range cities {
			in.Costs[i] = make([]float64, cities)
			for j := range i {
				in.Costs[i][j] = cost()
				in.Costs[j][i] = cost()
				if symmetric {
					in.Costs[j][i] = in.Costs[i][j]
				}
				if r.IntN(4) == 0 {
					in.Lanes = append(in.Lanes, tour.Lane{From: i, To: j, Discount: float64(1+r.IntN(4)) / 4})
				}
			}
		}
		for range min(cities-1, 1) * max(r.IntN(passengers+1), r.IntN(passengers+1)) {
			origin := r.IntN(cities)
			in.Passengers = append(in.Passengers, tour.Passenger{
				Origin:      origin,
				Destination: (origin + 1 + r.IntN(cities-1)) % cities,
				Budget:      float64(5 * r.IntN(4*cities+4)),
			})
		}
		return in
	})
}

// ExhaustiveTour tries every tour with every set of passengers, and lets Check judge each.
func ExhaustiveTour(in *tour.Instance) float64 {
	best := math.Inf(1)
	var extend func(cities []int)
	extend = func(cities []int) {
		for city := range in.Costs {
			if !slices.Contains(cities, city) {
				extend(append(cities, city))
			}
		}
		if len(cities) == len(in.Costs) {
			best = min(best, bestLoading(in, cities))
		}
	}
	extend([]int{0})
	return best
}

func bestLoading(in *tour.Instance, cities []int) float64 {
	sets := [][]int{nil}
	for p, rider := range in.Passengers {
		if rider.Destination == 0 || slices.Index(cities, rider.Origin) < slices.Index(cities, rider.Destination) {
			for _, set := range sets {
				sets = append(sets, append(slices.Clip(set), p))
			}
		}
	}
	best := math.Inf(1)
	for _, set := range sets {
		if report := tour.Check(in, &tour.Solution{Tour: cities, Passengers: set}); len(report.Violations) == 0 {
			best = min(best, report.Objective)
		}
	}
	return best
}
