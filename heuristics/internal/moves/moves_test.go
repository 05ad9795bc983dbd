package moves_test

import (
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/carona/carona/heuristics/internal/moves"
	"github.com/carona/carona/instances/ridematch/pruning"
	"github.com/carona/carona/internal/testkit"
)

func measure(p *pruning.Pruned, driver int, stops []pruning.Stop) int64 {
	at, length := p.Origin(driver), int64(0)
	for _, stop := range stops {
		at, length = stop.Point, length+p.From(at).To(stop.Point)
	}
	return length + p.ToDestination(at)
}

func shortestWith(p *pruning.Pruned, driver int, stops []pruning.Stop, passenger int32) int64 {
	least := int64(pruning.Unreachable)
	for position := range len(stops) + 1 {
		for _, point := range p.EntryPoints(passenger) {
			stop := pruning.Stop{Passenger: passenger, Point: point}
			least = min(least, measure(p, driver, slices.Insert(slices.Clone(stops), position, stop)))
		}
	}
	return least
}

func TestMovesPredictTheLengthsThatTheyGive(t *testing.T) {
	testkit.ForAll(t, 40, rapid.Uint64(), func(t *rapid.T, seed uint64) {
		p := testkit.Must(pruning.Prune(t.Context(), testkit.Town(200, 5, 30, seed), pruning.Options{Threads: 1}))
		plan := p.EmptyPlan()
		moves.Fill(t.Context(), p, plan)
		for k, full := range plan {
			for _, stop := range full.Stops {
				route := moves.Remove(p, k, full, stop.Passenger)
				if full.Length != measure(p, k, full.Stops) || route.Length != measure(p, k, route.Stops) {
					t.Fatalf("driver %d: the length of %v or of %v is wrong", k, full, route)
				}
				for _, i := range p.CandidatePassengers(k) {
					in, ok := moves.Cheapest(p, k, route, i)
					want := shortestWith(p, k, route.Stops, i)
					exact := in.Length == want && measure(p, k, moves.Insert(route, in).Stops) == want
					if ok != (want <= p.Limit(k)) || ok && !exact {
						t.Errorf("driver %d, passenger %d: got %+v, %v; the shortest is %d", k, i, in, ok, want)
					}
				}
			}
		}
	})
}
