package setpack

import (
	"context"
	"time"

	"github.com/carona/carona/internal/tolerance"
)

// Arcs are fixed again, and enumeration is tried again, once the gap has shrunk to these shares of what it was.
const (
	refixingShare      = 0.8
	reenumerationShare = 0.7
)

// eliminateColumns rules out columns by their reduced profit, after pricing has finished. It reports whether the
// node's columns have just been enumerated, in which case it has solved the node again.
//
// A solution that uses a column is worth at most the Lagrangian bound plus that column's reduced profit, since the
// bound already allows for the best that the other columns can do. With gap = bound - target, a column whose reduced
// profit is under -gap is therefore in no solution that beats the incumbent.
func (w *worker) eliminateColumns(ctx context.Context, effort nodeEffort) (enumerated bool, err error) {
	r := w.finishedRound
	if r == nil || !effort.exact || w.target <= w.in.worstValue() {
		return false, nil
	}
	w.finishedRound = nil
	bound := r.bound()
	gap := bound - w.target + tolerance.Gap(bound) + w.in.proofMargin()
	columns, err := w.eliminateWithin(ctx, r, gap)
	if err != nil || columns == nil {
		return false, err
	}
	w.node.recordElimination(r)
	w.trim(true)
	w.node.restrictTo(columns)
	return true, w.reoptimise(ctx, w.node, effort)
}

// eliminateWithin returns the columns within a gap, if it has managed to enumerate them.
func (w *worker) eliminateWithin(ctx context.Context, r *pricingRound, gap float64) (*enumeratedColumns, error) {
	defer addElapsed(&w.stats.eliminationTime, time.Now())
	n := w.node
	if n.enumerated != nil {
		n.enumerated = n.enumerated.within(r, gap)
		n.recordElimination(r)
		return nil, nil
	}
	pricer := w.pricers.pricers[0]
	if fixer, ok := pricer.(ArcFixer); ok && w.in.Identity.ordered && gap < refixingShare*n.gapAtFixing {
		n.gapAtFixing = gap
		if err := w.fixArcs(ctx, fixer, r.jointProblems(r.groups, -gap)); err != nil {
			return nil, err
		}
		r.lagrangian.arcPenalties = r.lagrangian.cutTables.arcs.penalties(len(w.in.Items), n.fixedArcs)
	}
	enumerator, ok := pricer.(Enumerator)
	if !ok || gap >= reenumerationShare*n.gapAtEnumeration || !n.canEnumerate() {
		return nil, nil
	}
	n.gapAtEnumeration = gap
	return w.enumerate(ctx, enumerator, r.jointProblems(r.groups, -gap))
}
