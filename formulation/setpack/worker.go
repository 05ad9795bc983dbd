package setpack

import (
	"context"
	"fmt"
	"math"
	"slices"

	"github.com/carona/carona/lp"
)

const (
	// simplexRows is the size past which a column-generation round takes the
	// simplex method longer than it takes an interior-point method to start afresh.
	simplexRows = 900
	// columnsPerRow sizes the LP that is kept. The duals are highly degenerate,
	// and with fewer columns to pin them down, pricing takes twice the rounds.
	columnsPerRow = 8
	// firstEffort is what pricing tries first; it multiplies while it finds nothing.
	firstEffort, effortGrowth = 500, 20
	// A round of cuts stalls if it closes less than stallShare of the gap, and mostStalls end the rounds.
	stallShare, mostStalls = 0.02, 3
	// maxShortfallPrice is where fines stop rising, as the LP would lose its precision.
	maxShortfallPrice = 1e16
)

// worker solves nodes. Workers share nothing that changes, so they can run at once.
type worker struct {
	master
	crew *crew
	// cutoff is the value that a solution must reach to be of use.
	cutoff float64
	// onBound, if set, is called when the node's bound falls.
	onBound   func()
	cutsAdded int
}

// care says how thoroughly to solve a node.
type care struct {
	// exact prices until the bound meets the LP value, within the relative tolerance.
	exact     bool
	tolerance float64
	// rounds limits pricing that is not exact.
	rounds    int
	cutRounds int
	// interior solves by an interior-point method.
	interior bool
}

func (w *worker) workingSet() int {
	if w.problem.paths() { // their columns are long, and the LP soon takes more time than pricing
		return columnsPerRow / 2 * (w.firstCut() + 10)
	}
	return columnsPerRow * (w.firstCut() + 10)
}

// process solves a node. Its bound is valid even after an error.
func (w *worker) process(ctx context.Context, n *node, how care) error {
	w.interior = how.interior
	w.load(n)
	if err := w.generate(ctx, how); err != nil {
		return err
	}
	if err := w.strengthen(ctx, how); err != nil {
		return err
	}
	// Until pricing is done, a cut may be slack only for want of the columns that it holds back.
	w.trim(w.workingSet(), how.exact)
	return nil
}

// strengthen adds rounds of cuts until they stop paying.
func (w *worker) strengthen(ctx context.Context, how care) error {
	n := w.node
	for round, stalls := 0, 0; round < how.cutRounds && stalls < mostStalls && n.bound >= w.cutoff; round++ {
		if _, fractional := countSplit(n); fractional {
			break // branching on the count gains far more
		}
		var cuts []*cut
		for _, family := range w.problem.Cuts {
			cuts = append(cuts, family.separate(w.problem, n.support)...)
		}
		if len(cuts) == 0 {
			break
		}
		before := n.value
		if w.trim(w.workingSet(), true); w.problem.paths() {
			cuts = cuts[:min(len(cuts), mostParities-len(n.cuts))]
		}
		n.addCuts(cuts)
		w.cutsAdded += len(cuts)
		w.load(n)
		if err := w.generate(ctx, how); err != nil {
			return err
		}
		if before-n.value < stallShare*min(before-w.cutoff, w.problem.MaxCost/10) {
			stalls++
		}
	}
	return nil
}

// generate adds columns until none helps or the node is cut off.
func (w *worker) generate(ctx context.Context, how care) error {
	n := w.node
	for rounds := 0; ; rounds++ {
		if err := w.solve(ctx); err != nil {
			return err
		}
		if !how.exact && rounds >= how.rounds || w.settled(how) {
			return nil
		}
		columns, gaveUp := w.findColumns(ctx, how)
		switch {
		case w.settled(how):
			return nil
		case lp.Stopped(ctx) != "":
			return errStopped
		case w.add(columns) > 0:
			if len(w.result.ReducedCosts) > 2*w.workingSet() {
				w.trim(w.workingSet(), false)
				w.load(n)
				w.next.Algorithm = lp.PrimalSimplex
			}
		case how.exact && gaveUp:
			return errStopped
		case how.exact && w.lacking():
			if n.shortfallPrice *= 30; n.shortfallPrice > maxShortfallPrice {
				return fmt.Errorf("%w: the master LP can't tell whether a branch is feasible", lp.ErrFailed)
			}
			w.load(n)
		default:
			return nil
		}
	}
}

// settled reports whether more columns could not change the node's fate.
func (w *worker) settled(how care) bool {
	n := w.node
	return n.bound < w.cutoff || n.bound <= n.value+1e-7+how.tolerance*math.Abs(n.value) && !w.lacking()
}

// findColumns prices with rising effort, and tightens the node's bound.
func (w *worker) findColumns(ctx context.Context, how care) (columns []*Column, gaveUp bool) {
	r := newRound(&w.master)
	for effort := firstEffort; ; effort *= effortGrowth {
		r.price(ctx, w.crew, effort)
		if bound := w.problem.roundDown(r.bound()); bound < w.node.bound {
			if w.node.bound = bound; w.onBound != nil {
				w.onBound()
			}
		}
		enough := slices.ContainsFunc(r.columns, w.isNew) && !r.nearlyDone()
		if !how.exact || len(r.open) == 0 || enough || w.settled(how) || ctx.Err() != nil || r.gaveUp {
			return r.columns, r.gaveUp
		}
	}
}
