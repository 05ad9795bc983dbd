package main

import (
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/carona/carona/internal/testkit"
	"github.com/carona/carona/lp"
	"github.com/carona/carona/lp/cutloop"
)

// heldKarp returns the length of the shortest tour.
func heldKarp(cities []city) float64 {
	n := len(cities)
	shortest := slices.Repeat([]float64{lp.Inf}, n<<n) // by set visited, then last city
	shortest[1*n] = 0
	for state, length := range shortest {
		for next := range cities {
			if set, last := state/n, state%n; set>>next&1 == 0 {
				at := (set|1<<next)*n + next
				shortest[at] = min(shortest[at], length+cities[last].to(cities[next]))
			}
		}
	}
	best := lp.Inf
	for last, length := range shortest[len(shortest)-n:] {
		best = min(best, length+cities[last].to(cities[0]))
	}
	return best
}

func TestToursAreShortest(t *testing.T) {
	testkit.EachSolver(t, func(t *testing.T, solver lp.Solver) {
		cuts := 0
		testkit.ForAll(t, 40, rapid.Uint64(), func(t *rapid.T, seed uint64) {
			cities := randomCities(13, seed)
			tour := newTour(cities)
			r := testkit.Must(cutloop.Solve(t.Context(), solver, tour.model, tour.forbidSubtours, lp.Options{}))
			if want := heldKarp(cities); r.Status != lp.Optimal || r.Objective != want || r.LPBound > want+1e-6 {
				t.Errorf("%s at %v, with the LP bound %v; want %v", r.Status, r.Objective, r.LPBound, want)
			}
			cuts += r.Cuts
		})
		if cuts == 0 {
			t.Error("no tour needed a cut")
		}
	})
}
