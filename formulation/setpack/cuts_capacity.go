package setpack

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
)

// SeparateCapacity finds rounded capacity cuts, for a problem in which the demands of a column's items never add up
// to more than capacity. Columns must be sequences, and the pricer must charge [PricingProblem.ArcPenalties].
//
// Let a set S of items have a total demand of D, which needs k = ⌈D/Q⌉ columns of capacity Q, the last of which takes
// r = D - (k-1)·Q. Let zᵢ be how many copies of item i are left uncovered. The columns enter S often enough to cover
// the rest, so entries + Σ dᵢzᵢ/Q ≥ D/Q. All the variables in that are whole numbers, and mixed-integer rounding gives
//
//	entries + Σ (⌊dᵢ/Q⌋ + min(1, (dᵢ mod Q)/r)) · zᵢ ≥ k
//
// If every item is required, that is the usual cut: entries ≥ k.
func SeparateCapacity(demands []int, capacity int) Separator {
	return &capacitySeparator{demands: slices.Clone(demands), capacity: capacity}
}

type capacitySeparator struct {
	demands  []int
	capacity int
}

func (s *capacitySeparator) validate(p *Problem) error {
	switch {
	case !p.Identity.ordered:
		return errors.New("capacity cuts need columns that are sequences")
	case len(s.demands) != len(p.Items):
		return fmt.Errorf("there are %d demands for %d items", len(s.demands), len(p.Items))
	case s.capacity <= 0 || slices.ContainsFunc(s.demands, isNegative):
		return errors.New("the capacity must be positive, and no demand negative")
	}
	return nil
}

func (*capacitySeparator) isRobust() bool { return true }

func (*capacitySeparator) maxRounds(effort cutEffort) int {
	return [...]int{nodeCuts: 3, heuristicCuts: 2, rootCuts: 50}[effort]
}

func (s *capacitySeparator) separate(n *node) []*cut {
	const (
		maxPerRound = 40
		// maxOverlap is the share of their items above which two cuts of a round are too much alike.
		maxOverlap = 0.85
	)
	violated := newCapacitySearch(s, n).violatedSets()
	slices.SortStableFunc(violated, func(a, b violatedSet) int {
		return cmp.Or(cmp.Compare(b.merit(), a.merit()), len(a.items)-len(b.items))
	})
	var chosen [][]int32
	var cuts []*cut
	for _, v := range violated {
		isAlike := func(other []int32) bool { return overlap(v.items, other) > maxOverlap }
		if len(cuts) < maxPerRound && !slices.ContainsFunc(chosen, isAlike) {
			chosen = append(chosen, v.items)
			cuts = append(cuts, s.cutOn(n.in, v.items))
		}
	}
	return cuts
}

// overlap returns the size of the intersection of two sorted sets, over that of their union.
func overlap(a, b []int32) float64 {
	total := len(a) + len(b)
	common := 0
	for len(a) > 0 && len(b) > 0 {
		switch {
		case a[0] < b[0]:
			a = a[1:]
		case a[0] > b[0]:
			b = b[1:]
		default:
			common++
			a, b = a[1:], b[1:]
		}
	}
	return float64(common) / float64(total-common)
}

// cutOn writes the cut of a set. The entries into the set are its copies covered, less the arcs within it. With aᵢ for
// the coefficient of zᵢ, and zᵢ = copiesᵢ - coveredᵢ, the cut is
//
//	(arcs within S) + Σ (aᵢ - 1) · coveredᵢ ≤ Σ aᵢ · copiesᵢ - k
func (s *capacitySeparator) cutOn(in *instance, set []int32) *cut {
	demand := 0
	for _, i := range set {
		demand += s.demands[i] * in.copies[i]
	}
	columns, remainder := s.columnsFor(demand)
	c := &cut{form: &arcForm{tails: set, heads: set, sign: 1}, upper: -float64(columns)}
	for _, i := range set {
		relief := s.relief(i, remainder)
		if in.Items[i].Required {
			relief = 1 // zᵢ is 0, so any coefficient is valid, and this one leaves the item out of the row.
		}
		c.upper += relief * float64(in.copies[i])
		if relief != 1 {
			c.itemTerms = append(c.itemTerms, term{i, relief - 1})
		}
	}
	return c
}

// columnsFor returns how many columns a demand needs, and how much of it the last one takes.
func (s *capacitySeparator) columnsFor(demand int) (columns, remainder int) {
	columns = (demand + s.capacity - 1) / s.capacity
	return columns, demand - (columns-1)*s.capacity
}

// relief is the coefficient of zᵢ: how many entries a cut waives for a copy that is left uncovered.
func (s *capacitySeparator) relief(item int32, remainder int) float64 {
	demand := s.demands[item]
	return float64(demand/s.capacity) + min(1, float64(demand%s.capacity)/float64(remainder))
}
