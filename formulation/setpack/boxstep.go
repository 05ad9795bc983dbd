package setpack

import "github.com/carona/carona/lp"

// Where prizes dwarf costs, the first duals are as large as the prizes. Pricing can then rule out no column by its
// cost, and finds only useless ones. So the root's LP caps each prize, which caps the item's dual, as in the method of
// Marsten, Hogan and Blankenship, "The boxstep method for large-scale optimization". The rest of the prize is added
// as a constant. The LP's value is therefore true whenever it covers all the capped items, and until then the caps of
// the others grow. The Lagrangian bound knows nothing of caps, and is valid throughout.

const (
	// capGrowth is the factor by which caps rise, once in roundsPerBox rounds or when there are no new columns.
	capGrowth    = 2
	roundsPerBox = 4
	// coverTolerance is wide enough for an interior-point method.
	coverTolerance = 1e-4
)

func firstDualCaps(in *instance) []float64 {
	caps := make([]float64, len(in.Items))
	for i, item := range in.Items {
		caps[i] = item.Prize
		if item.DualCap > 0 && !item.Required {
			caps[i] = min(item.DualCap, item.Prize)
		}
	}
	return caps
}

// withheldPrize returns the part of an item's prize that is over its cap.
func (n *node) withheldPrize(item int) float64 {
	if n.dualCaps == nil || n.decision != nil {
		return 0
	}
	return n.in.Items[item].Prize - n.dualCaps[item]
}

// heldBack lists the capped items that the LP does not cover. Its value is too high unless there are none.
func (m *master) heldBack() (items []int) {
	for i, copies := range m.in.copies {
		if m.node.withheldPrize(i) > 0 && m.result.Values[i] < float64(copies)-coverTolerance {
			items = append(items, i)
		}
	}
	return items
}

func (m *master) raiseDualCaps() {
	caps := m.node.dualCaps
	for _, i := range m.heldBack() {
		before := caps[i]
		caps[i] = min(capGrowth*before, m.in.Items[i].Prize)
		m.model.SetCost(lp.Var(i), caps[i]*m.scaling.objective)
		m.model.SetConstant(m.model.Constant() - (caps[i]-before)*float64(m.in.copies[i])*m.scaling.objective)
	}
}

// lowerSurplusProfits cuts the profit of each item that is not covered down to its prize. Any higher profit is as
// good a dual, and an interior-point method returns one that is far higher.
func (m *master) lowerSurplusProfits() {
	for i := range m.in.Items {
		m.result.Duals[i] -= min(m.result.ReducedCosts[i], 0) / m.scaling.objective
	}
}
