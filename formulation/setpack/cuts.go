package setpack

import (
	"cmp"
	"slices"

	"github.com/carona/carona/internal/mix"
)

const (
	// minViolation is the least that is worth a row.
	minViolation = 0.03
	// penaltyPerRow discounts the violation of a long cut, which slows the LP and pricing.
	penaltyPerRow = 0.05
	// A round adds up to cutsPerRound, or more to a large LP, and no more than cutsPerRow on one row.
	cutsPerRound, cutsPerRow = 80, 6
)

// cut is a rank-1 Chvátal-Gomory cut over rows that each allow one column. A
// column's coefficient is the weights of its rows over the divisor, rounded down.
// With three rows, weights of 1 and a divisor of 2 it is the subset-row cut of
// Jepsen, Petersen, Spoorendonk and Pisinger.
type cut struct {
	rows    []int32
	weights []int32 // each below the divisor
	divisor int32
	// memory, for paths, is the other items that may come between two that count.
	memory []int32
}

func (c *cut) limit() float64 {
	var total int32
	for _, w := range c.weights {
		total += w
	}
	return float64(total / c.divisor)
}

func (c *cut) addShares(shares [][]share, index int) {
	for n, row := range c.rows {
		shares[row] = append(shares[row], share{int32(index), c.weights[n]})
	}
}

type violated struct {
	*cut
	violation float64
}

// separator holds the fractional columns of an LP solution, by row.
type separator struct {
	weights []float64
	rowsOf  [][]int32 // by column
	holders [][]int32 // by row
	slack   []float64 // by row
}

func newSeparator(p *Problem, support []weighted) *separator {
	s := &separator{holders: make([][]int32, len(p.Items)+len(p.Fleet))}
	for _, c := range support {
		if c.weight > 1-epsilon {
			continue
		}
		rows := slices.Clone(c.Items)
		if p.Fleet[c.Group] == 1 && !p.paths() {
			rows = append(rows, int32(len(p.Items)+c.Group))
		}
		for _, row := range rows {
			s.holders[row] = append(s.holders[row], int32(len(s.weights)))
		}
		s.weights, s.rowsOf = append(s.weights, c.weight), append(s.rowsOf, rows)
	}
	s.slack = make([]float64, len(s.holders))
	for row, columns := range s.holders {
		s.slack[row] = 1
		for _, c := range columns {
			s.slack[row] -= s.weights[c]
		}
	}
	return s
}

// separate returns the most violated cuts, favouring short ones and spreading them over the rows.
func separate(p *Problem, support []weighted) []*cut {
	s := newSeparator(p, support)
	found, most := s.triples(), max(cutsPerRound, len(s.holders)/4)
	if p.paths() {
		most = parityCutsPerRound
	} else {
		found = slices.Concat(found, s.grown(1, 2), s.grown(2, 3), s.grown(3, 4), s.grown(1, 3), s.grown(1, 4), s.eliminated(2), s.eliminated(3))
	}
	merit := func(v violated) float64 { return v.violation / (1 + penaltyPerRow*float64(len(v.rows))) }
	slices.SortStableFunc(found, func(a, b violated) int { return cmp.Compare(merit(b), merit(a)) })
	uses, seen := make([]int, len(s.holders)), map[uint64]bool{}
	var cuts []*cut
	for _, v := range found {
		key := mix.Set(int(v.divisor), v.rows)
		if seen[key] || slices.ContainsFunc(v.rows, func(row int32) bool { return uses[row] >= cutsPerRow }) {
			continue
		}
		seen[key] = true
		for _, row := range v.rows {
			uses[row]++
		}
		if p.paths() {
			v.remember(support)
		}
		if cuts = append(cuts, v.cut); len(cuts) >= most {
			break
		}
	}
	return cuts
}
