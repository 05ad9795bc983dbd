package setpack

import "math/bits"

// arcForm gives a column the coefficient sign · (how many of its arcs lead from one of tails to one of heads). Such a
// row is called robust: its dual only changes the costs of arcs, so it makes pricing no harder.
type arcForm struct {
	tails, heads []int32
	sign         float64
}

// arcTable holds the rows on arcs as bit sets, in blocks of 64 rows.
type arcTable struct {
	rows   []pricedArcRow
	blocks [][]arcRowsAt // by block and item
}

type pricedArcRow struct {
	*arcForm
	index int32
	price float64
}

// arcRowsAt has the rows of one block in which an item is a tail, and those in which it is a head.
type arcRowsAt struct{ asTail, asHead uint64 }

func (f *arcForm) addTo(t *cutTables, index int32, price float64) {
	table := &t.arcs
	bit := len(table.rows) % 64
	if bit == 0 {
		table.blocks = append(table.blocks, make([]arcRowsAt, len(t.in.Items)))
	}
	block := table.blocks[len(table.blocks)-1]
	for _, i := range f.tails {
		block[i].asTail |= 1 << bit
	}
	for _, i := range f.heads {
		block[i].asHead |= 1 << bit
	}
	table.rows = append(table.rows, pricedArcRow{f, index, price})
}

func (t *arcTable) coefficients(items []int32, add func(index int32, coef float64)) {
	for b, block := range t.blocks {
		for at := 1; at < len(items); at++ {
			for set := block[items[at-1]].asTail & block[items[at]].asHead; set != 0; set &= set - 1 {
				row := &t.rows[64*b+bits.TrailingZeros64(set)]
				add(row.index, row.sign)
			}
		}
	}
}

// penalties returns what the rows charge each arc, with Inf for a fixed one, or nil if no arc is charged.
func (t *arcTable) penalties(items int, fixed fixedArcs) []float64 {
	if len(t.rows) == 0 && fixed == nil {
		return nil
	}
	penalties := make([]float64, items*items)
	fixed.bar(penalties)
	for _, row := range t.rows {
		for _, tail := range row.tails {
			from := penalties[int(tail)*items:][:items]
			for _, head := range row.heads {
				from[head] += row.sign * row.price
			}
		}
	}
	return penalties
}
