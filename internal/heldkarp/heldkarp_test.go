package heldkarp_test

import (
	"math"
	"testing"

	"github.com/carona/carona/internal/heldkarp"
)

// City 0 is the hub of a star: 1 from each of the others, which are 10 apart. The star is the cheapest tree,
// at 3, but the cheapest path costs 1 + 1 + 10.
func TestAscentRaisesTheBoundFromTheTreeToThePath(t *testing.T) {
	cost := func(from, to int) float64 {
		if from == 0 || to == 0 {
			return 1
		}
		return 10
	}
	for _, symmetric := range []bool{true, false} {
		weights := heldkarp.NewWeights(4, cost, symmetric, 12)
		ascent := heldkarp.NewAscent(weights, nil)
		segment := &heldkarp.Segment{Cities: []int16{0, 1, 2, 3}, Entry: make([]int64, 4), Exit: make([]int64, 4)}
		multipliers := make([]heldkarp.Multiplier, 4)
		if _, bound := ascent.Evaluate(segment, multipliers); weights.Cost(bound) != 3 {
			t.Errorf("with no multipliers, the bound is %v", weights.Cost(bound))
		}
		ascent.Run(segment, multipliers, 12, heldkarp.RootSchedule(4))
		_, bound := ascent.Evaluate(segment, multipliers)
		if got := weights.Cost(bound); got > 12 || math.Abs(got-12) > 0.1 {
			t.Errorf("symmetric %v: the bound is %v; want just under 12", symmetric, got)
		}
	}
}
