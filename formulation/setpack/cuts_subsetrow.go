package setpack

import (
	"errors"
	"math/bits"
	"slices"
)

const (
	// maxSubsetRows is how many subset-row cuts a node may have, and subsetRowsPerRound how many it adds at once.
	maxSubsetRows      = 192
	subsetRowsPerRound = 32
)

// SeparateSubsetRows finds the subset-row cuts of Jepsen, Petersen, Spoorendonk and Pisinger, with the limited memory
// of Pecin, Pessoa, Poggi and Uchoa. Columns must be sequences, and the pricer must charge
// [PricingProblem.SubsetRowCuts].
//
// Two columns can't both cover two of the same three items:
//
//	Σ ⌊(how many of the three the column covers) / 2⌋ · (its weight) ≤ 1
//
// With limited memory, two of them count only if every item in between is in the cut's memory. That can only lower a
// coefficient, so the cut stays valid, and far fewer labels differ in their state.
func SeparateSubsetRows() Separator { return subsetRowSeparator{} }

type subsetRowSeparator struct{}

func (subsetRowSeparator) validate(p *Problem) error {
	if !p.Identity.ordered {
		return errors.New("subset-row cuts need columns that are sequences")
	}
	return nil
}

func (subsetRowSeparator) isRobust() bool { return false }

func (subsetRowSeparator) maxRounds(effort cutEffort) int {
	return [...]int{nodeCuts: 3, heuristicCuts: 5, rootCuts: 25}[effort]
}

func (subsetRowSeparator) separate(n *node) []*cut {
	room := maxSubsetRows
	for _, c := range n.cuts {
		if _, ok := c.form.(*subsetRowForm); ok {
			room--
		}
	}
	s := newFractionalSupport(n, func(c *Column) []int32 {
		return slices.DeleteFunc(slices.Clone(c.Items), func(i int32) bool { return !n.in.isSingle(i) })
	})
	var cuts []*cut
	for _, triple := range s.selectCuts(s.violatedTriples(), min(room, subsetRowsPerRound)) {
		form := &subsetRowForm{items: triple.rows, memory: leastMemory(triple.rows, n.support)}
		cuts = append(cuts, &cut{form: form, upper: 1})
	}
	return cuts
}

// leastMemory returns the smallest memory with which a cut counts the columns of an LP solution in full.
func leastMemory(items []int32, support []weighted) []int32 {
	var memory []int32
	for _, c := range support {
		first := -1
		for at, i := range c.Items {
			switch {
			case !slices.Contains(items, i):
			case first < 0:
				first = at
			default:
				memory = append(memory, c.Items[first+1:at]...)
				first = -1
			}
		}
	}
	slices.Sort(memory)
	return slices.Compact(memory)
}

type subsetRowForm struct{ items, memory []int32 }

func (f *subsetRowForm) addTo(t *cutTables, index int32, price float64) {
	table := t.subsetRows
	bit := len(table.indexes)
	table.indexes = append(table.indexes, index)
	table.prices[bit] = price
	for _, i := range f.items {
		table.items[i].counted.set(bit)
		table.items[i].remembered.set(bit)
	}
	for _, i := range f.memory {
		table.items[i].remembered.set(bit)
	}
}

// CutState has a bit for each subset-row cut of which a path has covered an odd number of items, as far as the cut
// remembers. The zero value is the state of an empty path.
type CutState [maxSubsetRows / 64]uint64

func (s *CutState) set(bit int) { s[bit/64] |= 1 << (bit % 64) }

// SubsetRowCuts is the subset-row cuts in a form that a label can carry. A path pays the same whichever end it is
// grown from. The zero value has no cuts.
type SubsetRowCuts struct {
	items   []subsetRowsAt
	prices  [maxSubsetRows]float64 // by bit
	indexes []int32                // by bit
}

// subsetRowsAt has the cuts that count an item, and those that keep their state there.
type subsetRowsAt struct{ counted, remembered CutState }

func newSubsetRowCuts(items int) *SubsetRowCuts {
	return &SubsetRowCuts{items: make([]subsetRowsAt, items)}
}

// step returns a path's state after one more item, and the cuts whose coefficient that item raises.
func (s *SubsetRowCuts) step(state CutState, item int32) (after, raised CutState) {
	at := &s.items[item]
	for word, odd := range state {
		after[word] = odd&at.remembered[word] ^ at.counted[word]
		raised[word] = odd & at.counted[word]
	}
	return after, raised
}

// Extend returns a path's state after one more item, and the penalty for that item.
func (s *SubsetRowCuts) Extend(state CutState, item int32) (CutState, float64) {
	if len(s.indexes) == 0 {
		return state, 0
	}
	at := &s.items[item]
	penalty := 0.0
	for word := range s.words() {
		penalty += s.price(word, state[word]&at.counted[word])
		state[word] = state[word]&at.remembered[word] ^ at.counted[word]
	}
	return state, penalty
}

// DominancePenalty returns the most that a path in state a may pay beyond one in state b, if both go on through the
// same items. That is the price of each cut that is odd in a and even in b: a reaches its next pair first, and is
// never more than one pair ahead.
func (s *SubsetRowCuts) DominancePenalty(a, b CutState) float64 {
	penalty := 0.0
	for word := range s.words() {
		penalty += s.price(word, a[word]&^b[word])
	}
	return penalty
}

// words is how many words of a state are in use.
func (s *SubsetRowCuts) words() int { return min((len(s.indexes)+63)/64, len(CutState{})) }

// price adds up those of the cuts in one word of a state.
func (s *SubsetRowCuts) price(word int, set uint64) float64 {
	sum := 0.0
	for ; set != 0; set &= set - 1 {
		sum += s.prices[64*word+bits.TrailingZeros64(set)]
	}
	return sum
}

func (s *SubsetRowCuts) totalPenalty(items []int32) float64 {
	if s == nil {
		return 0
	}
	total := 0.0
	for word := range s.words() {
		var odd uint64
		for _, i := range items {
			at := &s.items[i]
			total += s.price(word, odd&at.counted[word])
			odd = odd&at.remembered[word] ^ at.counted[word]
		}
	}
	return total
}

func (s *SubsetRowCuts) coefficients(items []int32, add func(index int32, coef float64)) {
	if len(s.indexes) == 0 {
		return
	}
	var state, raised CutState
	for _, i := range items {
		state, raised = s.step(state, i)
		for word, set := range raised {
			for ; set != 0; set &= set - 1 {
				add(s.indexes[64*word+bits.TrailingZeros64(set)], 1)
			}
		}
	}
}
