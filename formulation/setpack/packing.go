package setpack

import "slices"

// noRow marks an element that is in no packing row.
const noRow = -1

// packingRows are the rows that allow one column at most: that of an item with one copy, that of a group with a fleet
// of one, and a side constraint that allows only one of several such elements. The last kind takes the place of its
// elements' own rows, which it implies. Rank-1 cuts combine these rows, and the heuristics keep to them.
//
// A packing row has the number of its first element.
type packingRows struct {
	rowOf    []int32   // by element
	elements [][]int32 // by row
}

func newPackingRows(in *instance) packingRows {
	p := packingRows{rowOf: make([]int32, in.numElements()), elements: make([][]int32, in.numElements())}
	for element, limit := range slices.Concat(in.copies, in.Fleet) {
		p.rowOf[element] = noRow
		if limit == 1 {
			p.rowOf[element] = int32(element)
			p.elements[element] = []int32{int32(element)}
		}
	}
	for k, row := range in.Rows {
		terms := in.sideRows.byRow[k]
		if row.Upper == 1 && len(terms) > 1 && p.canMerge(terms) {
			p.merge(terms)
		}
	}
	return p
}

// canMerge reports whether every term is a 1 on an element that has a packing row to itself.
func (p *packingRows) canMerge(terms []term) bool {
	return !slices.ContainsFunc(terms, func(t term) bool { return t.coef != 1 || len(p.elements[t.index]) != 1 })
}

func (p *packingRows) merge(terms []term) {
	row := terms[0].index
	for _, t := range terms[1:] {
		p.rowOf[t.index] = row
		p.elements[row] = append(p.elements[row], t.index)
		p.elements[t.index] = nil
	}
}

// usage is how much of each element some columns leave for others.
type usage struct {
	in   *instance
	left []int // by element
}

func newUsage(in *instance) *usage {
	return &usage{in: in, left: slices.Concat(in.copies, in.Fleet)}
}

func (u *usage) fits(c *Column) bool {
	if u.left[u.in.groupElement(c.Group)] <= 0 {
		return false
	}
	for at, i := range c.Items {
		if u.left[i] <= occurrences(c.Items[:at], i) {
			return false
		}
	}
	return true
}

func (u *usage) take(c *Column) {
	u.takeElement(u.in.groupElement(c.Group))
	for _, i := range c.Items {
		u.takeElement(i)
	}
}

func (u *usage) takeElement(element int32) {
	row := u.in.packing.rowOf[element]
	if row == noRow {
		u.left[element]--
		return
	}
	for _, excluded := range u.in.packing.elements[row] {
		u.left[excluded] = 0
	}
}

// pack takes each column that fits beside those before it, and returns the ones that it took.
func (u *usage) pack(columns []*Column) []*Column {
	var taken []*Column
	for _, c := range columns {
		if u.fits(c) {
			u.take(c)
			taken = append(taken, c)
		}
	}
	return taken
}
