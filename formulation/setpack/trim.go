package setpack

import (
	"slices"

	"github.com/carona/carona/lp"
)

// trim leaves in the node about the given number of columns, the most promising,
// and with dropSlack only the cuts that bind. It must follow a solve, and the node
// must be loaded again before the next.
func (m *master) trim(columns int, dropSlack bool) {
	n, first := m.node, m.firstColumn()
	reduced := m.result.ReducedCosts[first:]
	threshold := -lp.Inf
	if len(reduced) > columns {
		threshold = slices.Sorted(slices.Values(reduced))[len(reduced)-columns]
	}
	old := *n
	n.columns, n.cuts = nil, nil
	if old.basis != nil {
		n.basis = &lp.Basis{Vars: slices.Clone(old.basis.Vars[:first]), Rows: slices.Clone(old.basis.Rows[:m.firstCut()])}
	}
	for j, c := range old.columns {
		fresh, position := j >= len(reduced), lp.AtLower
		if !fresh && old.basis != nil {
			position = old.basis.Vars[first+j]
		}
		if fresh || position == lp.Basic || reduced[j] >= threshold || m.result.Values[first+j] > epsilon {
			n.columns = append(n.columns, c)
			if n.basis != nil {
				n.basis.Vars = append(n.basis.Vars, position)
			}
		}
	}
	for k, c := range old.cuts {
		row := m.firstCut() + k
		slack := m.result.Duals[row] == 0 && (old.basis == nil || old.basis.Rows[row] == lp.Basic)
		if dropSlack && slack {
			continue
		}
		n.cuts = append(n.cuts, c)
		if n.basis != nil {
			n.basis.Rows = append(n.basis.Rows, old.basis.Rows[row])
		}
	}
}

// addCuts adds rows to a trimmed node.
func (n *node) addCuts(cuts []*cut) {
	n.cuts = slices.Concat(n.cuts, cuts)
	if n.basis != nil {
		n.basis = &lp.Basis{Vars: n.basis.Vars, Rows: slices.Concat(n.basis.Rows, slices.Repeat([]lp.Position{lp.Basic}, len(cuts)))}
	}
}
