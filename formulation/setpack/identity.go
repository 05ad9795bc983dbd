package setpack

import "github.com/carona/carona/internal/hash"

// Identity says when two columns are the same one. Of those that are, only the cheapest is of use.
type Identity struct{ ordered bool }

// BySet identifies a column by its group and its items, in any order.
func BySet() Identity { return Identity{} }

// BySequence identifies a column by its group and its items in their order. It suits a pricer that extends labels
// along a path. Two items in a row are then an arc, on which cuts and branches can act.
func BySequence() Identity { return Identity{ordered: true} }

func (id Identity) key(group int, items []int32) uint64 {
	if id.ordered {
		return hash.Sequence(group, items)
	}
	return hash.Set(group, items)
}

// columnsPerRow sizes the column pool. The duals are highly degenerate, and with fewer columns to pin them down,
// pricing takes twice the rounds. Sequences are long, so their LP soon takes more time than their pricing.
func (id Identity) columnsPerRow() int {
	if id.ordered {
		return 4
	}
	return 8
}

// suitsInteriorPoint reports whether a master of so many rows is best solved afresh in each round, by an
// interior-point method. Sequences need too many rounds for that to pay.
func (id Identity) suitsInteriorPoint(rows int) bool { return !id.ordered && rows > 900 }
