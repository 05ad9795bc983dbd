package setpack

import (
	"context"
	"slices"
	"time"

	"github.com/carona/carona/lp"
)

// maxIntegerNodes limits the solver's own tree.
const maxIntegerNodes = 2000

// solveRestrictedMaster looks for a solution among a node's columns, by giving them to the solver as an integer
// program. It is for a node whose LP is fractional although no rule can branch on it, as happens when items have
// copies. Only the solution is taken, and not the solver's bound.
func (w *worker) solveRestrictedMaster(ctx context.Context, n *node) ([]*Column, error) {
	defer addElapsed(&w.stats.masterTime, time.Now())
	restricted := n.child()
	if n.enumerated != nil {
		restricted.columns = slices.Concat(n.enumerated.byGroup...)
	}
	restricted.dropColumns(func(c *Column) bool { return c.overcovers })
	w.load(restricted)

	vars := make([]lp.Variable, w.model.NumVars())
	for v := range vars {
		vars[v] = w.model.Variable(lp.Var(v))
		if v >= w.firstColumn {
			vars[v].Kind = lp.Integer
		}
	}
	rows := make([]lp.Constraint, w.model.NumRows())
	for row := range rows {
		rows[row] = w.model.Constraint(lp.Row(row))
	}
	program := lp.Assemble("restricted master", lp.Maximize, vars, rows)
	result, err := lp.Solve(ctx, w.solver, program, lp.Options{MaxNodes: maxIntegerNodes})
	if err != nil || !result.HasSolution() {
		return nil, err
	}
	w.result = result
	w.updateNode()
	return restricted.rounded(), nil
}

// isFractional reports whether the node's LP uses a part of some column.
func (n *node) isFractional() bool {
	return slices.ContainsFunc(n.support, func(c weighted) bool { return fractionality(c.weight) > 10*epsilon })
}
