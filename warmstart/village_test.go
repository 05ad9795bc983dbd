package warmstart_test

import (
	"testing"

	"github.com/carona/carona/instances/ridematch"
	"github.com/carona/carona/instances/roads"
	"github.com/carona/carona/internal/testkit"
	"github.com/carona/carona/warmstart"
)

func TestEveryMethodOnTheVillage(t *testing.T) {
	// Greedy gives passenger 1 the one seat of driver 0, which leaves passenger 0 behind: 1000 - 300 - 200.
	// A swap can't mend that, as it would only lengthen the route.
	want := map[string]float64{"greedy": 500, "ils": 500}
	for _, method := range warmstart.Methods(ridematch.Kind) {
		expected, ok := want[method]
		if !ok {
			expected = testkit.VillageOptimum
		}
		r := solve(t, testkit.Village(), warmstart.Options{Method: method, Solver: testkit.HiGHS(t)})
		if *r.Objective != expected {
			t.Errorf("%s gives %v, want %v", method, *r.Objective, expected)
		}
	}
}

func TestAHugePrizeHidesNoMetres(t *testing.T) {
	for seed := range uint64(20) {
		in := testkit.Town(49, 4, 10, seed)
		in.Prize = 1e9
		wantOptimum(t, in, warmstart.Options{NoWarmStart: true}, testkit.Exhaustive(in))
	}
}

// With its default presolve, HiGHS 1.15.1 calls -19 the optimum of this flow model.
func TestPresolveCutsOffNoOptimum(t *testing.T) {
	var arcs []roads.Arc
	for _, a := range [][3]int{
		{0, 1, 3}, {0, 3, 8}, {1, 0, 3}, {1, 6, 2}, {2, 3, 0}, {3, 0, 8},
		{3, 6, 3}, {4, 6, 3}, {6, 1, 2}, {6, 3, 3}, {6, 4, 3},
	} {
		arcs = append(arcs, roads.Arc{From: a[0], To: a[1], Metres: float64(a[2])})
	}
	in := &ridematch.Instance{
		Roads: testkit.Must(roads.New("", make([]roads.Node, 7), arcs)), Destination: 6, Prize: 4,
		Drivers: []ridematch.Driver{
			{Origin: 3, MaxLength: 13}, {Origin: 3, Seats: 2, MaxLength: 6.5}, {Origin: 3, Seats: 2, MaxLength: 13},
		},
		Passengers: []ridematch.Passenger{{Points: []int{6}}, {Points: []int{0}}, {Points: []int{0}}, {Points: []int{5}}},
	}
	wantOptimum(t, in, warmstart.Options{Method: "flow", NoWarmStart: true}, -9)
}
