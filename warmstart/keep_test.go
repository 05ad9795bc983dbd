package warmstart_test

import (
	"math/rand/v2"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/carona/carona/instances/ridematch"
	"github.com/carona/carona/instances/roads"
	"github.com/carona/carona/internal/testkit"
	"github.com/carona/carona/lp"
	"github.com/carona/carona/warmstart"
)

// bestKeeping tries every way to seat the passengers who are free, and lets exhaustive search route each car.
func bestKeeping(in *ridematch.Instance, kept map[int]int) float64 {
	driverOf, best := make([]int, len(in.Passengers)), -lp.Inf
	var seat func(i int)
	seat = func(i int) {
		if i == len(driverOf) {
			best = max(best, worthOf(in, driverOf))
			return
		}
		for k := -1; k < len(in.Drivers); k++ {
			if driver, bound := kept[i]; !bound || driver == k {
				driverOf[i] = k
				seat(i + 1)
			}
		}
	}
	seat(0)
	return best
}

func worthOf(in *ridematch.Instance, driverOf []int) (worth float64) {
	const irresistible = 1e7
	for k, d := range in.Drivers {
		car := ridematch.Instance{
			Roads: in.Roads, Destination: in.Destination, Prize: irresistible, Drivers: []ridematch.Driver{d},
		}
		for i, driver := range driverOf {
			if driver == k {
				car.Passengers = append(car.Passengers, in.Passengers[i])
			}
		}
		length := irresistible*float64(len(car.Passengers)) - testkit.Exhaustive(&car)
		if length > irresistible/2 {
			return -lp.Inf
		}
		worth += in.Prize*float64(len(car.Passengers)) - length
	}
	return worth
}

func TestKeptPairingsStandAndTheRestIsOptimal(t *testing.T) {
	t.Parallel()
	solver := testkit.HiGHS(t)
	town := testkit.Must(roads.Town(16, 1))
	instances := testkit.Seeded(func(r *rand.Rand) *ridematch.Instance {
		recipe := ridematch.Recipe{Drivers: 3, Passengers: 5, Seats: 2, Detour: 2.5, Prize: 2000, Seed: r.Uint64()}
		in := testkit.Must(ridematch.Generate(town, recipe))
		in.Drivers[1] = in.Drivers[r.IntN(2)] // twins must not be swapped
		return in
	})
	testkit.ForAll(t, 40, instances, func(t *rapid.T, in *ridematch.Instance) {
		// A start that was made without the first driver and the last passengers is seldom the best.
		early := *in
		early.Passengers, early.Drivers = in.Passengers[:3], slices.Clone(in.Drivers)
		early.Drivers[0].Seats = 0
		start := solve(t, &early, warmstart.Options{Method: "greedy"})
		opts := warmstart.Options{Solver: solver, Start: start, Keep: []int{}}
		kept := map[int]int{}
		for _, route := range opts.Start.Ridematch().Routes {
			for _, pickup := range route.Pickups {
				kept[pickup.Passenger] = route.Driver
				opts.Keep = append(opts.Keep, pickup.Passenger)
			}
		}
		wantOptimum(t, in, opts, bestKeeping(in, kept))
		opts.Method = "search"
		for _, route := range solve(t, in, opts).Ridematch().Routes {
			for _, pickup := range route.Pickups {
				if kept[pickup.Passenger] == route.Driver {
					delete(kept, pickup.Passenger)
				}
			}
		}
		if len(kept) > 0 {
			t.Errorf("search lost %v", kept)
		}
	})
}
