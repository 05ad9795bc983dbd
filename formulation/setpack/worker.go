package setpack

import (
	"context"
)

// worker solves nodes. Workers share nothing that changes, so they can run at once.
type worker struct {
	master
	pricers *pricerPool
	// target is the least value that beats the incumbent, and cutoff the least bound that is worth exploring.
	target, cutoff float64
	// onBound, if set, is called when the node's bound falls.
	onBound func()
	// leastEffort is what the next round of pricing begins with.
	leastEffort int
	// finishedRound is the last round of pricing, if it searched every group to the end.
	finishedRound *pricingRound
}

// nodeEffort says how thoroughly to solve a node.
type nodeEffort struct {
	// exact prices until the bound is within relativeGap of the LP's value. Otherwise pricingRounds limits the pricing.
	exact         bool
	relativeGap   float64
	pricingRounds int
	cuts          cutEffort
	interiorPoint bool
}

// solveNode solves a node. Its bound is valid even after an error.
func (w *worker) solveNode(ctx context.Context, n *node, effort nodeEffort) error {
	if err := w.reoptimise(ctx, n, effort); err != nil {
		return err
	}
	if err := w.addCutRounds(ctx, effort); err != nil {
		return err
	}
	// Until pricing is done, a cut may be slack only for want of the columns that it holds back.
	w.trim(effort.exact)
	return nil
}

func (w *worker) reoptimise(ctx context.Context, n *node, effort nodeEffort) error {
	w.load(n)
	return w.generateColumns(ctx, effort)
}

// isOpen reports whether the node is still worth working on.
func (w *worker) isOpen() bool { return w.node.bound >= w.cutoff && !w.node.isUnresolvable }
