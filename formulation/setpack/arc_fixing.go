package setpack

import (
	"context"
	"fmt"
	"math"
	"slices"
)

// ArcFixer is a Pricer of sequences that can rule arcs out by their reduced cost. It must charge
// [PricingProblem.ArcPenalties].
type ArcFixer interface {
	Pricer
	// FixArcs is given problems that have the same item profits. It returns arcs that, in every one of them, are in no
	// column whose value is above the threshold. It need not find them all, and returns none if ctx ends.
	FixArcs(ctx context.Context, problems []*PricingProblem) [][2]int32
}

// fixedArcs marks, at [tail · items + head], the arcs that no better solution uses. It is nil if there are none.
type fixedArcs []bool

func (f fixedArcs) isUsedBy(sequence []int32, items int) bool {
	for at := 1; at < len(sequence) && f != nil; at++ {
		if f[int(sequence[at-1])*items+int(sequence[at])] {
			return true
		}
	}
	return false
}

// bar gives each fixed arc an infinite penalty.
func (f fixedArcs) bar(penalties []float64) {
	for arc, isFixed := range f {
		if isFixed {
			penalties[arc] = math.Inf(1)
		}
	}
}

// fixArcs fixes the arcs that every batch of problems rules out.
func (w *worker) fixArcs(ctx context.Context, fixer ArcFixer, batches [][]*PricingProblem) error {
	items := len(w.in.Items)
	// votes has, by arc, how many batches in a row have ruled it out, from the first on.
	votes := make([]int32, items*items)
	for k, batch := range batches {
		for _, arc := range fixer.FixArcs(ctx, batch) {
			if min(arc[0], arc[1]) < 0 || int(max(arc[0], arc[1])) >= items {
				return fmt.Errorf("the pricer fixed the arc %v, but there are %d items", arc, items)
			}
			if at := int(arc[0])*items + int(arc[1]); votes[at] == int32(k) {
				votes[at]++
			}
		}
	}
	if len(batches) == 0 || !slices.Contains(votes, int32(len(batches))) {
		return nil
	}
	fixed := make(fixedArcs, items*items)
	copy(fixed, w.node.fixedArcs)
	for arc, count := range votes {
		if int(count) == len(batches) && !fixed[arc] {
			fixed[arc] = true
			w.stats.fixedArcs++
		}
	}
	w.node.fixedArcs = fixed
	return nil
}
