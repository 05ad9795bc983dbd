package oropt

import (
	"math"
	"slices"
)

const (
	// chainDepth is the most 2-opt moves in a chain, and chainBreadth is how many first moves are tried.
	chainDepth   = 8
	chainBreadth = 5
	// leastGain is the fraction of what a move removes that it must gain, so that rounding can't make it cycle.
	leastGain = 1e-10
)

// swapSegments looks for a gain in turning a b..c d..e f into a d..e b..c f. That is the 3-opt move which
// reverses nothing, and it includes every Or-opt move. It makes the first that it finds.
func (t *cycle) swapSegments(a int) (gain float64) {
	b := t.next(a)
	for _, d := range t.candidates[a] {
		partialGain := t.cost(a, b) - t.cost(a, d)
		if partialGain <= 0 {
			break
		}
		c := t.previous(d)
		partialGain += t.cost(c, d)
		for _, f := range t.candidates[c] {
			if partialGain <= t.cost(c, f) {
				break
			}
			e := t.previous(f)
			gain = partialGain - t.cost(c, f) + t.cost(e, f) - t.cost(e, b)
			removed := t.cost(a, b) + t.cost(c, d) + t.cost(e, f)
			if t.arcsBetween(b, f) <= t.arcsBetween(b, d) || gain <= leastGain*removed {
				continue
			}
			at := t.position[b]
			first, second := t.arcsBetween(b, d), t.arcsBetween(d, f)
			t.reverse(at, first)
			t.reverse(at+first, second)
			t.reverse(at, first+second)
			t.activate(a, b, c, d, e, f)
			return gain
		}
	}
	return 0
}

// chain is a Lin-Kernighan move, in their notation. Each of its 2-opt moves removes the edges t1-t2 and t3-t4,
// and adds t2-t3 and t1-t4. The next takes t4 for its t2.
func (t *cycle) chain(t1, t2 int) (gain float64) {
	removed := t.cost(t1, t2)
	for _, t3 := range t.candidates[t2][:min(chainBreadth, len(t.candidates[t2]))] {
		if t.cost(t2, t3) >= removed {
			break
		}
		t.undo = t.undo[:0]
		if !t.mayAdd(t2, t3) {
			continue
		}
		if gain := t.deepen(t1, t2, t3); gain > 0 {
			return gain
		}
	}
	return 0
}

// deepen goes on greedily from the first move of a chain, and takes it all back if it gains nothing.
func (t *cycle) deepen(t1, t2, t3 int) float64 {
	removed, added := t.cost(t1, t2), 0.0
	for t3 >= 0 && len(t.undo) < chainDepth {
		t4 := t.closingCity(t1, t2, t3)
		t.flip(t1, t2, t4, t3)
		t.undo = append(t.undo, [4]int{t1, t4, t2, t3})
		removed += t.cost(t4, t3)
		added += t.cost(t2, t3)
		if gain := removed - added - t.cost(t1, t4); gain > leastGain*removed {
			for _, cities := range t.undo {
				t.activate(cities[:]...)
			}
			return gain
		}
		t2 = t4
		t3 = t.bestCandidate(t1, t2, removed-added)
	}
	for _, cities := range slices.Backward(t.undo) {
		t.flip(cities[0], cities[1], cities[2], cities[3])
	}
	return 0
}

// bestCandidate returns the next t3, or -1 if every edge from t2 costs more than the chain has gained so far.
func (t *cycle) bestCandidate(t1, t2 int, partialGain float64) int {
	best, bestGain := -1, math.Inf(-1)
	for _, t3 := range t.candidates[t2] {
		if t.cost(t2, t3) >= partialGain {
			break
		}
		if gain := t.cost(t.closingCity(t1, t2, t3), t3) - t.cost(t2, t3); gain > bestGain && t.mayAdd(t2, t3) {
			best, bestGain = t3, gain
		}
	}
	return best
}

// mayAdd forbids an edge that is in the tour, and a t3 that the chain has already used.
func (t *cycle) mayAdd(t2, t3 int) bool {
	return t3 != t.next(t2) && t3 != t.previous(t2) &&
		!slices.ContainsFunc(t.undo, func(cities [4]int) bool { return cities[3] == t3 })
}

// closingCity returns t4, the neighbour of t3 whose edge must go for the result to be one cycle.
func (t *cycle) closingCity(t1, t2, t3 int) int {
	if t.next(t1) == t2 {
		return t.previous(t3)
	}
	return t.next(t3)
}
