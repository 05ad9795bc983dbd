package oropt

import (
	"math"
	"slices"
)

const (
	longestChain = 8
	// firstLinks is how many ways are tried to begin a chain.
	firstLinks = 5
	// noise is the share of what a move removes that it must gain, so that rounding can't make a cycle.
	noise = 1e-10
)

// exchange looks for a gain in turning a b..c d..e f into a d..e b..c f, which
// reverses nothing and includes every Or-opt move. It makes the first that it finds.
func (r *ring) exchange(a int) (gain float64) {
	b := r.next(a)
	for _, d := range r.near[a] {
		opened := r.Least(a, b) - r.Least(a, d)
		if opened <= 0 {
			break
		}
		c := r.previous(d)
		opened += r.Least(c, d)
		for _, f := range r.near[c] {
			if opened <= r.Least(c, f) {
				break
			}
			e := r.previous(f)
			gain = opened - r.Least(c, f) + r.Least(e, f) - r.Least(e, b)
			if r.steps(b, f) <= r.steps(b, d) || gain <= noise*(r.Least(a, b)+r.Least(c, d)+r.Least(e, f)) {
				continue
			}
			first, one, other := r.at[b], r.steps(b, d), r.steps(d, f)
			r.reverse(first, one)
			r.reverse(first+one, other)
			r.reverse(first, one+other)
			r.wake(a, b, c, d, e, f)
			return gain
		}
	}
	return 0
}

// chain looks for a gain in 2-opt moves that each remove the edge at anchor that the last one made.
func (r *ring) chain(anchor, loose int) (gain float64) {
	removed := r.Least(anchor, loose)
	for _, joined := range r.near[loose][:min(firstLinks, len(r.near[loose]))] {
		if r.Least(loose, joined) >= removed {
			break
		}
		if r.flips = r.flips[:0]; r.mayJoin(loose, joined) {
			if gain = r.follow(anchor, loose, joined); gain > 0 {
				return gain
			}
		}
	}
	return 0
}

// follow goes on from the first link of a chain greedily, and undoes it if it gains nothing.
func (r *ring) follow(anchor, loose, joined int) float64 {
	removed, added := r.Least(anchor, loose), 0.0
	for joined >= 0 && len(r.flips) < longestChain {
		freed := r.freedBy(anchor, loose, joined)
		r.flip(anchor, loose, freed, joined)
		r.flips = append(r.flips, [4]int{anchor, freed, loose, joined})
		removed, added = removed+r.Least(freed, joined), added+r.Least(loose, joined)
		if gain := removed - added - r.Least(anchor, freed); gain > noise*removed {
			for _, cities := range r.flips {
				r.wake(cities[:]...)
			}
			return gain
		}
		loose, joined = freed, r.bestLink(anchor, freed, removed-added)
	}
	for _, undo := range slices.Backward(r.flips) {
		r.flip(undo[0], undo[1], undo[2], undo[3])
	}
	return 0
}

// bestLink returns the city to join to loose, or -1 if all cost more than has been saved.
func (r *ring) bestLink(anchor, loose int, saved float64) int {
	best, bestGain := -1, math.Inf(-1)
	for _, joined := range r.near[loose] {
		if r.Least(loose, joined) >= saved {
			break
		}
		if gain := r.Least(r.freedBy(anchor, loose, joined), joined) - r.Least(loose, joined); gain > bestGain && r.mayJoin(loose, joined) {
			best, bestGain = joined, gain
		}
	}
	return best
}

// mayJoin forbids an edge that is there, and one to a city that the chain has already joined.
func (r *ring) mayJoin(loose, joined int) bool {
	return joined != r.next(loose) && joined != r.previous(loose) &&
		!slices.ContainsFunc(r.flips, func(undo [4]int) bool { return undo[3] == joined })
}

// freedBy returns the neighbour of joined whose edge must go for the ring to close.
func (r *ring) freedBy(anchor, loose, joined int) int {
	if r.next(anchor) == loose {
		return r.previous(joined)
	}
	return r.next(joined)
}
