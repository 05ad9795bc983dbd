package setpack

import (
	"math/bits"
	"slices"
)

const (
	// mostParities is how many cuts a master of paths may have, and parityCutsPerRound how many it adds at once.
	mostParities, parityCutsPerRound = 128, 24
)

// CutState has a bit for each cut of which a path holds an odd number of items, as far as it remembers.
type CutState [mostParities / 64]uint64

// SubsetRowCuts is the cuts of paths, in a form that a label can carry. They are the limited-memory cuts of
// Pecin, Pessoa, Poggi and Uchoa: one counts every second of its items, but forgets the first if the path strays.
type SubsetRowCuts struct {
	// counted and kept have, by item, the cuts that count it and those that are not forgotten there.
	counted, kept []CutState
	prices        [mostParities]float64
}

// newParities takes the cuts that are wanted.
func newParities(items int, cuts []*cut, wanted func(k int) bool) *SubsetRowCuts {
	p := &SubsetRowCuts{counted: make([]CutState, items), kept: make([]CutState, items)}
	for k, c := range cuts {
		if !wanted(k) {
			continue
		}
		for _, i := range c.rows {
			p.counted[i][k/64] |= 1 << (k % 64)
		}
		for _, i := range slices.Concat(c.rows, c.memory) {
			p.kept[i][k/64] |= 1 << (k % 64)
		}
	}
	return p
}

// step returns a path's cuts after one more item, and those that count it as a second.
func (p *SubsetRowCuts) step(path CutState, item int32) (after, seconds CutState) {
	counted, kept := &p.counted[item], &p.kept[item]
	return CutState{path[0]&kept[0] ^ counted[0], path[1]&kept[1] ^ counted[1]}, CutState{path[0] & counted[0], path[1] & counted[1]}
}

// Extend returns a path's cuts after one more item, and the penalty for it.
func (p *SubsetRowCuts) Extend(path CutState, item int32) (CutState, float64) {
	after, seconds := p.step(path, item)
	if seconds == (CutState{}) {
		return after, 0
	}
	return after, p.price(seconds)
}

// DominancePenalty returns the most that path a may yet be charged beyond what b is for the same items.
func (p *SubsetRowCuts) DominancePenalty(a, b CutState) float64 {
	return p.price(CutState{a[0] &^ b[0], a[1] &^ b[1]})
}

func (p *SubsetRowCuts) price(cuts CutState) (sum float64) {
	cuts.each(func(k int) { sum += p.prices[k] })
	return sum
}

func (o CutState) each(visit func(k int)) {
	for word, set := range o {
		for ; set != 0; set &= set - 1 {
			visit(64*word + bits.TrailingZeros64(set))
		}
	}
}

// remember gives a cut the least memory with which it counts the columns of an LP solution in full.
func (c *cut) remember(support []weighted) {
	for _, column := range support {
		first := -1
		for at, i := range column.Items {
			switch {
			case !slices.Contains(c.rows, i):
			case first < 0:
				first = at
			default:
				c.memory, first = append(c.memory, column.Items[first+1:at]...), -1
			}
		}
	}
	slices.Sort(c.memory)
	c.memory = slices.Compact(c.memory)
}
