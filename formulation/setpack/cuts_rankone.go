package setpack

import "slices"

// SeparateRankOne finds rank-1 Chvátal-Gomory cuts. The pricer must charge [PricingProblem.RankOneCuts].
//
// Take some rows that each allow one column, give row r the multiplier wᵣ/d, and add them up. Rounding the
// coefficients down keeps the sum valid, as no column has a negative weight. The left side is then a whole number, so
// the right side can be rounded down too:
//
//	Σ ⌊(Σ wᵣ over the rows that hold the column) / d⌋ · (its weight) ≤ ⌊Σ wᵣ / d⌋
func SeparateRankOne() Separator { return rankOneSeparator{} }

type rankOneSeparator struct{}

func (rankOneSeparator) validate(*Problem) error { return nil }
func (rankOneSeparator) isRobust() bool          { return false }

func (rankOneSeparator) maxRounds(effort cutEffort) int {
	return [...]int{nodeCuts: 4, heuristicCuts: 5, rootCuts: 30}[effort]
}

func (rankOneSeparator) separate(n *node) []*cut {
	const minPerRound = 80
	s := newFractionalSupport(n, n.in.packingRowsOf)
	violated := slices.Concat(
		s.violatedTriples(),
		s.greedyCuts(1, 2), s.greedyCuts(2, 3), s.greedyCuts(3, 4), s.greedyCuts(1, 3), s.greedyCuts(1, 4),
		s.modKCuts(2), s.modKCuts(3),
	)
	var cuts []*cut
	for _, form := range s.selectCuts(violated, max(minPerRound, n.in.numElements()/4)) {
		cuts = append(cuts, &cut{form: form, upper: form.upper()})
	}
	return cuts
}

// packingRowsOf lists the packing rows that hold a column.
func (in *instance) packingRowsOf(c *Column) []int32 {
	rows := make([]int32, 0, len(c.Items)+1)
	for _, i := range c.Items {
		rows = append(rows, in.packing.rowOf[i])
	}
	rows = append(rows, in.packing.rowOf[in.groupElement(c.Group)])
	return slices.DeleteFunc(rows, func(row int32) bool { return row == noRow })
}

// rankOneForm gives packing rows the multipliers numerators / divisor, each of which is under 1.
type rankOneForm struct {
	rows, numerators []int32
	divisor          int32
}

func (f *rankOneForm) upper() float64 {
	var total int32
	for _, numerator := range f.numerators {
		total += numerator
	}
	return float64(total / f.divisor)
}

func (f *rankOneForm) addTo(t *cutTables, index int32, price float64) {
	table := &t.rankOne
	for k, row := range f.rows {
		for _, element := range t.in.packing.elements[row] {
			table.shares[element] = append(table.shares[element], share{int32(len(table.cuts)), f.numerators[k]})
		}
	}
	table.cuts = append(table.cuts, pricedRankOne{index: index, divisor: f.divisor, price: price})
	table.remainders = append(table.remainders, 0)
}

// RankOneCuts follows a column as a pricer adds and removes items, and tells what the cuts charge for one more.
// A column's penalty never falls as it grows. The zero value has no cuts.
type RankOneCuts struct {
	shares [][]share // by element
	cuts   []pricedRankOne
	// remainders has, by cut, the sum of the numerators of the column so far, modulo the divisor.
	remainders []int32
	// scratch is for chargesLess.
	scratch []int32
}

// share is the numerator of an element in a cut.
type share struct{ cut, numerator int32 }

type pricedRankOne struct {
	index, divisor int32
	price          float64
}

// forGroup returns a copy that follows an empty column of a group, given as an element.
func (r *RankOneCuts) forGroup(element int32) RankOneCuts {
	own := RankOneCuts{shares: r.shares, cuts: r.cuts, remainders: make([]int32, len(r.cuts))}
	own.Push(element)
	return own
}

func (r *RankOneCuts) sharesOf(element int32) []share {
	if uint(element) >= uint(len(r.shares)) {
		return nil
	}
	return r.shares[element]
}

// Penalty returns the penalty for adding an item.
func (r *RankOneCuts) Penalty(item int32) float64 {
	penalty := 0.0
	for _, s := range r.sharesOf(item) {
		if c := &r.cuts[s.cut]; r.remainders[s.cut]+s.numerator >= c.divisor {
			penalty += c.price
		}
	}
	return penalty
}

// Push adds an item.
func (r *RankOneCuts) Push(item int32) {
	for _, s := range r.sharesOf(item) {
		r.remainders[s.cut] += s.numerator
		if r.remainders[s.cut] >= r.cuts[s.cut].divisor {
			r.remainders[s.cut] -= r.cuts[s.cut].divisor
		}
	}
}

// Pop removes an item that was pushed.
func (r *RankOneCuts) Pop(item int32) {
	for _, s := range r.sharesOf(item) {
		r.remainders[s.cut] -= s.numerator
		if r.remainders[s.cut] < 0 {
			r.remainders[s.cut] += r.cuts[s.cut].divisor
		}
	}
}

func (r *RankOneCuts) totalPenalty(items []int32) float64 {
	if len(r.cuts) == 0 {
		return 0
	}
	penalty := 0.0
	for _, i := range items {
		penalty += r.Penalty(i)
		r.Push(i)
	}
	for _, i := range items {
		r.Pop(i)
	}
	return penalty
}

// chargesLess reports whether the penalty for some items is under a limit. It is quicker than totalPenalty, as it
// stops early, and works on a copy of the remainders that needs no restoring.
func (r *RankOneCuts) chargesLess(items []int32, limit float64) bool {
	r.scratch = append(r.scratch[:0], r.remainders...)
	remainders := r.scratch
	for _, i := range items {
		for _, s := range r.sharesOf(i) {
			remainders[s.cut] += s.numerator
			if c := &r.cuts[s.cut]; remainders[s.cut] >= c.divisor {
				remainders[s.cut] -= c.divisor
				limit -= c.price
			}
		}
		if limit <= 0 {
			return false
		}
	}
	return true
}

// coefficients adds 1 each time that the numerators of a column reach a multiple of a cut's divisor.
func (r *RankOneCuts) coefficients(items []int32, group int32, add func(index int32, coef float64)) {
	if len(r.cuts) == 0 {
		return
	}
	r.Push(group)
	for _, i := range items {
		for _, s := range r.shares[i] {
			if c := &r.cuts[s.cut]; r.remainders[s.cut]+s.numerator >= c.divisor {
				add(c.index, 1)
			}
		}
		r.Push(i)
	}
	for _, i := range items {
		r.Pop(i)
	}
	r.Pop(group)
}
