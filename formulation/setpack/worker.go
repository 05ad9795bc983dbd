package setpack

import (
	"context"
	"slices"
	"time"
)

// worker solves nodes. Workers share nothing that changes, so they can run at once.
type worker struct {
	master
	pricers *pricerPool
	// target is the least value that beats the incumbent, and cutoff the least bound that is worth exploring.
	target, cutoff float64
	// onBound, if set, is called when the node's bound falls.
	onBound func()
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
	if effort.cuts == rootCuts {
		if err := w.tightenRelaxation(ctx, effort); err != nil {
			return err
		}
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

// addCutRounds adds rounds of cuts until they stop paying. Each smaller gap may rule out more columns.
func (w *worker) addCutRounds(ctx context.Context, effort nodeEffort) error {
	n := w.node
	rounds := newCutRounds(n.separators(), effort.cuts)
	for effort.cuts != noCuts && w.isOpen() {
		if _, applies := countBranching(n); applies {
			break // Branching on the count gains far more.
		}
		enumerated, err := w.eliminateColumns(ctx, effort)
		if err != nil {
			return err
		}
		if enumerated {
			rounds = newCutRounds(n.separators(), rootCuts)
			continue
		}
		cuts := w.separate(rounds)
		if len(cuts) == 0 {
			break
		}
		before := n.value
		w.trim(true)
		n.addCuts(cuts...)
		if err := w.reoptimise(ctx, n, effort); err != nil {
			return err
		}
		rounds.record(before-n.value, min(before-w.cutoff, w.in.MaxCost/10))
	}
	return nil
}

func (w *worker) separate(rounds *cutRounds) []*cut {
	defer addElapsed(&w.stats.separationTime, time.Now())
	cuts := rounds.next(w.node)
	w.stats.cuts += len(cuts)
	return cuts
}

// Tightener is a Pricer that searches a relaxation, such as ng-routes, and can make that relaxation tighter.
type Tightener interface {
	Pricer
	// Tighten is given the columns that the LP uses. It may rule out columns that list an item more often than it has
	// copies, for all the problem's pricers; no other is running during the call. It returns a function that tells
	// whether a column is still allowed, or nil if nothing has changed.
	Tighten(support []*Column) (allows func(*Column) bool)
}

// tightenRelaxation lets a Tightener rule out columns of the LP, until it has nothing more to change.
func (w *worker) tightenRelaxation(ctx context.Context, effort nodeEffort) error {
	const maxRounds = 10
	n := w.node
	tightener, ok := w.activePricers().pricers[0].(Tightener)
	for round := 0; ok && round < maxRounds && w.isOpen(); round++ {
		support := make([]*Column, len(n.support))
		for k, c := range n.support {
			support[k] = c.Column
		}
		allows := tightener.Tighten(support)
		if allows == nil {
			break
		}
		w.trim(true)
		n.dropColumns(func(c *Column) bool { return c.overcovers && !allows(c) })
		if err := w.reoptimise(ctx, n, effort); err != nil {
			return err
		}
	}
	return nil
}

// separators returns the families of cuts for a node. Once its columns are enumerated, no cut makes pricing harder.
func (n *node) separators() []Separator {
	if n.enumerated == nil {
		return n.in.Cuts
	}
	robust := slices.DeleteFunc(slices.Clone(n.in.Cuts), func(family Separator) bool {
		return family == SeparateSubsetRows() || family == SeparateRankOne()
	})
	return append(robust, SeparateRankOne())
}
