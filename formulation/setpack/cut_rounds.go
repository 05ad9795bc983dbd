package setpack

import (
	"context"
	"slices"
	"time"
)

// hardEffort is the pricing effort past which a node takes no more of the cuts that make labelling harder.
const hardEffort = firstEffort * effortGrowth * effortGrowth

// addCutRounds strengthens a solved node until that stops paying, by the cheapest means first: robust cuts, then a
// tighter relaxation in the pricer, then the elimination of columns, and last the cuts that make pricing harder.
func (w *worker) addCutRounds(ctx context.Context, effort nodeEffort) error {
	n := w.node
	rounds := newCutRounds(n.separators(), effort.cuts)
	tightenings := 0
	for effort.cuts != noCuts && w.isWorthCutting() {
		if err := w.addRobustCuts(ctx, rounds, effort); err != nil || !w.isWorthCutting() {
			return err
		}
		if effort.cuts == rootCuts && tightenings < maxTightenings && w.tightenRelaxation() {
			tightenings++
			if err := w.reoptimise(ctx, n, effort); err != nil {
				return err
			}
			continue
		}
		isHard := w.in.Identity.ordered && w.finishedRound != nil && w.finishedRound.effort > hardEffort
		enumerated, err := w.eliminateColumns(ctx, effort)
		if err != nil {
			return err
		}
		if enumerated {
			rounds = newCutRounds(n.separators(), rootCuts)
			continue
		}
		if isHard {
			return nil
		}
		cuts := w.separate(rounds, false)
		if len(cuts) == 0 {
			return nil
		}
		w.trim(true)
		if err := w.solveWithCuts(ctx, cuts, rounds, effort); err != nil {
			return err
		}
	}
	return nil
}

// isWorthCutting is false while the count is fractional, as branching on that gains far more.
func (w *worker) isWorthCutting() bool {
	_, countApplies := countBranching(w.node)
	return w.isOpen() && !countApplies
}

// addRobustCuts prices only a little between its rounds, and with the node's effort after the last.
func (w *worker) addRobustCuts(ctx context.Context, rounds *cutRounds, effort nodeEffort) error {
	const quickRounds = 3
	cuts := w.separate(rounds, true)
	if len(cuts) == 0 {
		return nil
	}
	// Until pricing is done, a cut may be slack only for want of the columns that it holds back.
	for isPriced := true; len(cuts) > 0; isPriced = false {
		w.trim(isPriced)
		if err := w.solveWithCuts(ctx, cuts, rounds, nodeEffort{pricingRounds: quickRounds}); err != nil {
			return err
		}
		if w.node.value < w.cutoff {
			break
		}
		cuts = w.separate(rounds, true)
	}
	return w.generateColumns(ctx, effort)
}

// separate looks among the families that are robust, or among those that are not.
func (w *worker) separate(rounds *cutRounds, robust bool) []*cut {
	defer addElapsed(&w.stats.separationTime, time.Now())
	cuts := rounds.next(w.node, robust)
	w.stats.cuts += len(cuts)
	return cuts
}

// solveWithCuts adds a round of cuts to a trimmed node, and records what they gained.
func (w *worker) solveWithCuts(ctx context.Context, cuts []*cut, rounds *cutRounds, effort nodeEffort) error {
	n := w.node
	before := n.value
	n.addCuts(cuts...)
	if err := w.reoptimise(ctx, n, effort); err != nil {
		return err
	}
	rounds.record(before-n.value, min(before-w.cutoff, w.in.MaxCost/10))
	return nil
}

// separators returns the families of cuts for a node. Once its columns are enumerated, no cut makes pricing harder.
func (n *node) separators() []Separator {
	if n.enumerated == nil {
		return n.in.Cuts
	}
	robust := slices.DeleteFunc(slices.Clone(n.in.Cuts), func(family Separator) bool { return !family.isRobust() })
	return append(robust, SeparateRankOne())
}

// cutRounds decides which family separates next at one node.
type cutRounds struct {
	families []Separator
	// left and stalls are by family.
	left, stalls []int
	// last is the family that gave the latest cuts.
	last int
}

const (
	// A round stalls if it closes less than stallShare of the gap, and maxStalls end a family's rounds.
	stallShare = 0.02
	maxStalls  = 3
)

func newCutRounds(families []Separator, effort cutEffort) *cutRounds {
	r := &cutRounds{families: families, left: make([]int, len(families)), stalls: make([]int, len(families))}
	for k, family := range families {
		if effort != noCuts {
			r.left[k] = family.maxRounds(effort)
		}
	}
	return r
}

// next returns the cuts of the first family, of the robust ones or of the others, that has rounds left and finds any.
func (r *cutRounds) next(n *node, robust bool) []*cut {
	for k, family := range r.families {
		if family.isRobust() != robust || r.left[k] == 0 || r.stalls[k] >= maxStalls {
			continue
		}
		if cuts := family.separate(n); len(cuts) > 0 {
			r.left[k]--
			r.last = k
			return cuts
		}
	}
	return nil
}

// record takes in how far the latest cuts lowered the LP, and the gap that there was.
func (r *cutRounds) record(fall, gap float64) {
	if fall < stallShare*gap {
		r.stalls[r.last]++
	}
}
