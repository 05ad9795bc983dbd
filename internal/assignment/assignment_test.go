package assignment_test

import (
	"math"
	"testing"

	"pgregory.net/rapid"

	"github.com/carona/carona/instances/tour"
	"github.com/carona/carona/internal/assignment"
	"github.com/carona/carona/internal/testkit"
)

// cheapest tries every way to give the cities from one on the successors that are not taken.
func cheapest(costs [][]float64, from int, taken []bool) float64 {
	if from == len(costs) {
		return 0
	}
	best := math.Inf(1)
	for to := range costs {
		if to != from && !taken[to] {
			taken[to] = true
			best = min(best, costs[from][to]+cheapest(costs, from+1, taken))
			taken[to] = false
		}
	}
	return best
}

func TestSolveAgreesWithEnumeration(t *testing.T) {
	testkit.ForAll(t, 300, testkit.Tours(2, 7, 0), func(t *rapid.T, in *tour.Instance) {
		cities := len(in.Costs)
		s := testkit.Must(assignment.Solve(t.Context(), cities, func(from, to int) float64 { return in.Costs[from][to] }))
		total := 0.0
		entered := map[int]bool{}
		for from, to := range s.Successor {
			total += in.Costs[from][to]
			entered[to] = true
		}
		want := cheapest(in.Costs, 0, make([]bool, cities))
		if len(entered) != cities || math.Abs(total-want) > 1e-9 || s.Bound > want || s.Bound < want-1e-9 {
			t.Errorf("%+v costs %v; want %v", s, total, want)
		}
	})
}
