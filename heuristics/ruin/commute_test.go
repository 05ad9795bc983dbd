package ruin

import (
	"math"
	"testing"

	"github.com/carona/carona/heuristics/internal/dispatch"
	"github.com/carona/carona/instances/commute"
	"github.com/carona/carona/instances/commute/pruning"
	"github.com/carona/carona/internal/testkit"
)

func TestCommuteWithZeroOptionsBeatsItsConstruction(t *testing.T) {
	in := testkit.Crescent()
	pruned := testkit.Must(pruning.Prune(t.Context(), in, pruning.Options{}))
	solution, iterations, err := Commute(t.Context(), pruned, CommuteOptions{})
	report := commute.Check(in, solution)
	if err != nil || iterations != defaultCommuteIterations || math.Abs(report.Objective-testkit.CrescentOptimum) > 1e-9 {
		t.Errorf("after %d iterations: %+v, %v", iterations, report, err)
	}
}

func TestRegretSeatsFirstWhoHasMostToLose(t *testing.T) {
	// Passengers 0 and 3 have a car each. Passenger 1 is 1 km from the first and 1.5 from the second. Passenger 2
	// is 1.5 km from the first and 4 from the second, and so should have the first, though 1 costs less there.
	in := testkit.Crescent()
	pruned := testkit.Must(pruning.Prune(t.Context(), in, pruning.Options{}))
	start := pruning.Plan{{Riders: []int32{0}}, {Riders: []int32{3}}}
	c := newThresholdChain(dispatch.NewState(testkit.Must(dispatch.NewNetwork(pruned)), start), CommuteOptions{})
	c.unassigned = []int32{1, 2}
	c.insertByRegret()
	if c.RouteOf(2) != c.RouteOf(0) || c.RouteOf(1) != c.RouteOf(3) {
		t.Errorf("the plan is %v", c.Snapshot())
	}
}

func TestTheThresholdHalvesInItsShareOfTheIterations(t *testing.T) {
	c := thresholdChain{firstThreshold: 8, opts: CommuteOptions{ThresholdAlpha: 0.25}}
	if c.threshold(0) != 8 || c.threshold(0.5) != 2 {
		t.Errorf("the threshold goes from %v to %v", c.threshold(0), c.threshold(0.5))
	}
}
