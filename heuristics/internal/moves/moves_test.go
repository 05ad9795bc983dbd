package moves_test

import (
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/carona/carona/heuristics/internal/moves"
	"github.com/carona/carona/instances/ridematch/pruning"
	"github.com/carona/carona/internal/testkit"
)

func measure(n *pruning.Pruned, driver int, stops []pruning.Stop) int64 {
	at, length := n.Origin(driver), int64(0)
	for _, stop := range stops {
		at, length = stop.Point, length+n.From(at).To(stop.Point)
	}
	return length + n.ToEnd(at)
}

func shortestWith(n *pruning.Pruned, driver int, stops []pruning.Stop, passenger int32) int64 {
	least := int64(pruning.Far)
	for position := range len(stops) + 1 {
		for _, p := range n.Entries(passenger) {
			least = min(least, measure(n, driver, slices.Insert(slices.Clone(stops), position, pruning.Stop{Passenger: passenger, Point: p})))
		}
	}
	return least
}

func TestMovesPredictTheLengthsThatTheyGive(t *testing.T) {
	testkit.ForAll(t, 40, rapid.Uint64(), func(t *testing.T, seed uint64) {
		n := testkit.Must(pruning.NewNetwork(t.Context(), testkit.Must(pruning.NewTown(testkit.Town(200, 5, 30, seed))), true, 1))
		plan := n.EmptyPlan()
		moves.Fill(t.Context(), n, plan)
		for k, full := range plan {
			for _, stop := range full.Stops {
				route := moves.Remove(n, k, full, stop.Passenger)
				if full.Length != measure(n, k, full.Stops) || route.Length != measure(n, k, route.Stops) {
					t.Fatalf("driver %d: the length of %v or of %v is wrong", k, full, route)
				}
				for _, i := range n.CandidatesOf(k) {
					in, ok := moves.Cheapest(n, k, route, i)
					want := shortestWith(n, k, route.Stops, i)
					if ok != (want <= n.Limit(k)) || ok && (in.Length != want || measure(n, k, moves.Insert(route, in).Stops) != want) {
						t.Errorf("driver %d, passenger %d: got %+v, %v; the shortest is %d", k, i, in, ok, want)
					}
				}
			}
		}
	})
}
