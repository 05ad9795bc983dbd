package setpack

import (
	"slices"

	"github.com/carona/carona/lp"
)

// poolSize is about how many columns a node keeps.
func (m *master) poolSize() int { return m.in.Identity.columnsPerRow() * (m.firstCut() + 10) }

// trim leaves in the node's column pool those with the best reduced profits, and with dropSlackCuts only the cuts that
// bind. It must follow a solve, and the node must be loaded again before the next.
func (m *master) trim(dropSlackCuts bool) {
	n := m.node
	keepsColumn := m.columnsToKeep()
	keepsCut := make([]bool, len(n.cuts))
	for k, c := range n.cuts {
		row := m.firstCut() + k
		isSlack := m.result.Duals[row] == 0 && (n.basis == nil || n.basis.Rows[row] == lp.Basic)
		keepsCut[k] = !dropSlackCuts || !isSlack || c.isBranch
	}
	if n.basis != nil {
		// The columns that were added since the solve are not in its basis.
		added := len(n.columns) - (len(n.basis.Vars) - m.firstColumn)
		positions := slices.Concat(n.basis.Vars[m.firstColumn:], slices.Repeat([]lp.Position{lp.AtLower}, added))
		n.basis = &lp.Basis{
			Vars: slices.Concat(n.basis.Vars[:m.firstColumn], kept(positions, keepsColumn)),
			Rows: slices.Concat(n.basis.Rows[:m.firstCut()], kept(n.basis.Rows[m.firstCut():], keepsCut)),
		}
	}
	n.columns = kept(n.columns, keepsColumn)
	n.cuts = kept(n.cuts, keepsCut)
}

// columnsToKeep marks the best columns, those that the LP or its basis uses, and those added since the solve.
func (m *master) columnsToKeep() []bool {
	n := m.node
	reducedProfits := m.result.ReducedCosts[m.firstColumn:]
	least := -lp.Inf
	if surplus := len(reducedProfits) - m.poolSize(); surplus > 0 {
		least = slices.Sorted(slices.Values(reducedProfits))[surplus]
	}
	keeps := slices.Repeat([]bool{true}, len(n.columns))
	for j, reducedProfit := range reducedProfits {
		isBasic := n.basis != nil && n.basis.Vars[m.firstColumn+j] == lp.Basic
		keeps[j] = isBasic || reducedProfit >= least || m.result.Values[m.firstColumn+j] > epsilon
	}
	return keeps
}

func kept[T any](list []T, keeps []bool) []T {
	var result []T
	for k, x := range list {
		if keeps[k] {
			result = append(result, x)
		}
	}
	return result
}

// trimIfLarge trims the pool in the middle of column generation, once it has twice its size.
func (m *master) trimIfLarge() {
	if len(m.result.ReducedCosts) > 2*m.poolSize() {
		m.trim(false)
		m.load(m.node)
		m.nextSolve.Algorithm = lp.PrimalSimplex
	}
}

// dropColumns removes columns from the pool of a trimmed node. Its basis may have needed them, so that goes too.
func (n *node) dropColumns(drops func(*Column) bool) {
	n.columns = slices.DeleteFunc(slices.Clone(n.columns), drops)
	n.basis = nil
}
