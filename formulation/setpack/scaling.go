package setpack

import (
	"math"

	"github.com/carona/carona/lp"
)

const (
	// A solver's tolerances are absolute, so the LP's largest cost is kept between these two.
	minLargestCost = 0x1p4
	maxLargestCost = 0x1p30
	// maxLargestCoefficient is the same for a side constraint.
	maxLargestCoefficient = 0x1p20

	// artificialCostGrowth is the factor by which the artificial cost rises while the LP prefers to pay it.
	artificialCostGrowth = 30
	// maxArtificialRatio is how far it may rise over the range of the objective. Past that, the costs are lost in it.
	maxArtificialRatio = 1e9
)

// scaling has the factors by which the LP's objective and side constraints are multiplied. They are powers of two, so
// they add no rounding error.
type scaling struct {
	objective float64
	sideRows  []float64
}

// newScaling takes the artificial cost for the size of the LP's costs. It is more than any prize, and a column far
// dearer than that is never profitable, so it never enters the LP.
func newScaling(n *node) scaling {
	s := scaling{objective: scaleInto(n.artificialCost, minLargestCost, maxLargestCost)}
	dearest := min(n.in.MaxCost, n.artificialCost)
	for k := range n.in.Rows {
		s.sideRows = append(s.sideRows, scaleInto(n.in.largestInSideRow(k, dearest), 1, maxLargestCoefficient))
	}
	return s
}

// scaleInto returns the power of two nearest to 1 that brings a size into a range.
func scaleInto(size, least, most float64) float64 {
	switch {
	case size > most:
		return math.Exp2(math.Floor(math.Log2(most / size)))
	case size > 0 && size < least:
		return math.Exp2(min(math.Ceil(math.Log2(least/size)), 60))
	}
	return 1
}

// unscaled converts the objective and the duals of a result to the problem's own units.
func (m *master) unscaled(result lp.Result) lp.Result {
	result.Objective /= m.scaling.objective
	for row := range result.Duals {
		result.Duals[row] /= m.scaling.objective
	}
	for k, scale := range m.scaling.sideRows {
		result.Duals[m.sideRow(k)] *= scale
	}
	return result
}

// firstArtificialCost is enough to make any item worth a column of its own, unless MaxCost is out of all proportion to
// the prizes and the start. A group so dear that it is only a last resort would then drown the other costs in rounding
// error, so the artificial cost begins lower, and rises only if that group is needed.
//
// Sequences are long, so new cuts often leave their pool short of a solution. The duals are then as large as the
// artificial cost, and the columns that they lead to are of no use. So it begins just above the start's dearest column.
func firstArtificialCost(in *instance, start []*Column) float64 {
	maxProportion := 1000.0
	if in.Identity.ordered && len(start) > 0 {
		maxProportion = 0.4
	}
	var prize, cost float64
	for _, item := range in.Items {
		prize = max(prize, math.Abs(item.Prize))
	}
	for _, c := range start {
		cost = max(cost, c.Cost)
	}
	return 3 * min(1+prize+in.MaxCost, maxProportion*(1+prize+cost))
}

// raiseArtificialCost reports whether the artificial cost could still rise.
func (n *node) raiseArtificialCost() bool {
	if n.artificialCost > maxArtificialRatio*n.in.objectiveRange() {
		return false
	}
	n.artificialCost *= artificialCostGrowth
	return true
}
