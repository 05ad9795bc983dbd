package setpack

import (
	"cmp"
	"slices"

	"github.com/carona/carona/internal/hash"
)

const (
	// minViolation is the least that is worth a row.
	minViolation = 0.03
	// lengthDiscount is how much each row lowers the merit of a cut, since a long one slows the LP and the pricing.
	lengthDiscount = 0.05
	// maxCutsPerRow spreads the cuts of a round over the rows.
	maxCutsPerRow = 6
)

// fractionalSupport is the fractional columns of an LP solution, indexed for the separation of rank-1 cuts. A column
// that the LP uses whole shares its rows with no other, so it adds nothing to a violation.
type fractionalSupport struct {
	weights   []float64 // by column
	rowsOf    [][]int32 // by column
	columnsOf [][]int32 // by row
	slack     []float64 // by row
}

type violatedCut struct {
	*rankOneForm
	violation float64
}

func newFractionalSupport(n *node, rowsOf func(*Column) []int32) *fractionalSupport {
	s := &fractionalSupport{
		columnsOf: make([][]int32, n.in.numElements()),
		slack:     slices.Repeat([]float64{1}, n.in.numElements()),
	}
	for _, c := range n.support {
		if c.weight > 1-epsilon {
			continue
		}
		rows := rowsOf(c.Column)
		for _, row := range rows {
			s.columnsOf[row] = append(s.columnsOf[row], int32(len(s.weights)))
			s.slack[row] -= c.weight
		}
		s.weights = append(s.weights, c.weight)
		s.rowsOf = append(s.rowsOf, rows)
	}
	return s
}

// selectCuts returns up to limit of the most violated cuts. It favours short ones, and spreads them over the rows.
func (s *fractionalSupport) selectCuts(violated []violatedCut, limit int) []*rankOneForm {
	merit := func(v violatedCut) float64 { return v.violation / (1 + lengthDiscount*float64(len(v.rows))) }
	slices.SortStableFunc(violated, func(a, b violatedCut) int { return cmp.Compare(merit(b), merit(a)) })
	uses := make([]int, len(s.columnsOf))
	isFull := func(row int32) bool { return uses[row] >= maxCutsPerRow }
	seen := map[uint64]bool{}
	var selected []*rankOneForm
	for _, v := range violated {
		if len(selected) >= limit {
			break
		}
		key := hash.Set(int(v.divisor), v.rows)
		if seen[key] || slices.ContainsFunc(v.rows, isFull) {
			continue
		}
		seen[key] = true
		for _, row := range v.rows {
			uses[row]++
		}
		selected = append(selected, v.rankOneForm)
	}
	return selected
}
