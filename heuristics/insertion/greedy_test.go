package insertion_test

import (
	"testing"

	"github.com/carona/carona/heuristics/insertion"
	"github.com/carona/carona/instances/ridematch"
	"github.com/carona/carona/instances/ridematch/pruning"
	"github.com/carona/carona/internal/testkit"
)

// In the village, passenger 1 is free for driver 0, whose one seat passenger 0 then can't have.
func TestGreedyTakesTheCheapestInsertionFirst(t *testing.T) {
	in := testkit.Village()
	pruned := testkit.Must(pruning.Prune(t.Context(), in, pruning.Options{}))
	s := testkit.Must(insertion.Greedy(t.Context(), pruned, nil))
	report := ridematch.Check(in, s)
	if report.Objective != 500 || s.Routes[0].Pickups[0].Passenger != 1 {
		t.Errorf("got %+v, of objective %v", s, report.Objective)
	}
}
