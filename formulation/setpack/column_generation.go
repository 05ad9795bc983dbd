package setpack

import (
	"context"
	"math"
	"slices"
	"time"

	"github.com/carona/carona/lp"
)

const (
	// firstEffort is what pricing tries first. It is multiplied by effortGrowth while the pricers find nothing.
	firstEffort  = 500
	effortGrowth = 20
	// maxEffort is where that stops, far beyond what a pricer could spend.
	maxEffort = math.MaxInt / effortGrowth
)

// generateColumns solves the loaded master, and adds columns until none helps or the node is cut off.
func (w *worker) generateColumns(ctx context.Context, effort nodeEffort) error {
	n := w.node
	w.leastEffort = firstEffort
	for round := 0; ; round++ {
		w.finishedRound = nil
		if effort.interiorPoint {
			w.nextSolve = lp.Options{Algorithm: lp.InteriorPoint}
		}
		if err := w.solve(ctx); err != nil {
			return err
		}
		if !effort.exact && round >= effort.pricingRounds || w.isSettled(effort) {
			return nil
		}
		w.endsBox = round%roundsPerBox == roundsPerBox-1 && w.heldBack() != nil
		priced, err := w.price(ctx, effort)
		switch {
		case err != nil:
			return err
		case w.isSettled(effort):
			return nil
		case lp.Stopped(ctx) != "":
			return errStopped
		case slices.ContainsFunc(priced.columns, w.isNew):
			w.addPriced(priced.columns)
			if w.endsBox {
				w.raiseDualCaps()
			}
			w.trimIfLarge()
		case w.heldBack() != nil:
			w.raiseDualCaps()
		case effort.exact && (priced.gaveUp || len(priced.open) > 0):
			return errStopped
		case effort.exact && w.usesArtificials():
			n.isUnresolvable = !n.raiseArtificialCost()
			if n.isUnresolvable {
				return nil
			}
			w.load(n)
		default:
			return nil
		}
	}
}

// isSettled reports whether more columns could not change what becomes of the node.
func (w *worker) isSettled(effort nodeEffort) bool {
	n := w.node
	if n.bound < w.cutoff {
		return true
	}
	isTight := n.bound <= n.value+1e-7+effort.relativeGap*math.Abs(n.value)
	return (isTight || w.isTailingOff()) && !w.usesArtificials() && w.heldBack() == nil
}

// isTailingOff reports whether a node must be cut or divided anyway, and the last pricing left little of its gap to
// gain. Sequences take many rounds to gain that. With copies, a fractional node may have nothing to branch on.
func (w *worker) isTailingOff() bool {
	const share = 0.05
	n, r := w.node, w.finishedRound
	if r == nil || !w.in.Identity.ordered || w.in.hasCopies() || w.target <= w.in.worstValue() {
		return false
	}
	return n.isFractional() && r.bound()-n.value < share*(n.value-w.cutoff)
}

// price prices the LP's duals with rising effort, until it has new columns or a proof that there are none. It tightens
// the node's bound on the way.
func (w *worker) price(ctx context.Context, effort nodeEffort) (*pricingRound, error) {
	defer addElapsed(&w.stats.pricingTime, time.Now())
	r := newPricingRound(&w.master, w.result.Duals)
	for level := w.leastEffort; ; level *= effortGrowth {
		w.stats.pricingRounds++
		if err := r.price(ctx, w.activePricers(), level); err != nil {
			return nil, err
		}
		w.tightenBound(r)
		if len(r.open) == 0 {
			w.finishedRound = r
			return r, nil
		}
		if w.isFirstEffortSpent(r) {
			w.leastEffort = firstEffort * effortGrowth
		}
		hasEnough := slices.ContainsFunc(r.columns, w.isNew) && !w.isNearlyDone(r) && level >= w.leastEffort
		if w.endsBox && level <= firstEffort*effortGrowth {
			hasEnough = false
		}
		if !effort.exact || hasEnough || w.isSettled(effort) || ctx.Err() != nil || r.gaveUp || level > maxEffort {
			return r, nil
		}
	}
}

// isFirstEffortSpent reports whether the least effort finds too few sequences to be worth a solve of their LP.
func (w *worker) isFirstEffortSpent(r *pricingRound) bool {
	return w.in.Identity.ordered && r.effort == firstEffort && 4*len(r.columns) < w.in.Batch
}

// isNearlyDone reports whether the columns found can do so little that a full search would now lower the bound a lot.
func (w *worker) isNearlyDone(r *pricingRound) bool {
	const worthwhile = 40
	return worthwhile*r.jointEstimate < w.node.bound-w.node.value
}

func (w *worker) tightenBound(r *pricingRound) {
	bound := w.in.roundDown(r.bound())
	if bound < w.node.bound {
		w.node.bound = bound
		w.node.multipliers = r.multipliers()
		if w.onBound != nil {
			w.onBound()
		}
	}
}
