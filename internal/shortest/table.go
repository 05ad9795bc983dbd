package shortest

import (
	"math"
	"math/bits"
	"slices"
)

// Table finds the distances from any sources to a fixed list of targets. It is RPHAST, from Delling, Goldberg and
// Werneck, "Faster batched shortest paths in road networks": a search climbs a [Hierarchy], and then one sweep with
// no queue goes down through the nodes that lead to a target. It is safe for concurrent use.
type Table struct {
	up *Graph
	// slotOf has each node's place in the sweep, or -1. The core comes first, and a node after all above it.
	slotOf      []int32
	slots       int
	targetSlots []int32
	// descents has the arcs that descend into the slots, in the order of the sweep.
	descents []descent
}

type descent struct {
	from, to int32
	weight
}

// Table prepares searches to some targets.
func (h *Hierarchy) Table(targets []int32) *Table {
	nodes := h.up.Nodes()
	contracted, needed := make([]bool, nodes), make([]bool, nodes)
	for _, node := range targets {
		needed[node] = true
	}
	for _, node := range h.order {
		contracted[node] = true
		for _, a := range h.down.Out(node) {
			needed[a.To] = needed[a.To] || needed[node]
		}
	}
	t := &Table{up: h.up, slotOf: slices.Repeat([]int32{-1}, nodes)}
	for node := range int32(nodes) {
		if needed[node] && !contracted[node] {
			t.addSlot(node)
		}
	}
	for _, node := range slices.Backward(h.order) {
		if !needed[node] {
			continue
		}
		t.addSlot(node)
		for i, a := range h.down.Out(node) {
			w := weight{a.Length, h.down.secondary[int(h.down.first[node])+i]}
			t.descents = append(t.descents, descent{t.slotOf[a.To], t.slotOf[node], w})
		}
	}
	for _, node := range targets {
		t.targetSlots = append(t.targetSlots, t.slotOf[node])
	}
	return t
}

func (t *Table) addSlot(node int32) {
	t.slotOf[node] = int32(t.slots)
	t.slots++
}

// TableSearch has one row of a [Table] at a time. It serves one goroutine.
type TableSearch struct {
	table *Table
	climb *Search
	best  []weight // by slot
}

// NewSearch returns a search that has not run.
func (t *Table) NewSearch() *TableSearch {
	return &TableSearch{table: t, climb: NewSearch(t.up, nil), best: make([]weight, t.slots)}
}

// From finds the paths from the nearest of some sources to every target.
func (s *TableSearch) From(sources ...Source) {
	best := s.best
	for slot := range best {
		best[slot] = weight{length: Unreached}
	}
	s.climb.All(sources...)
	for _, node := range s.climb.reached {
		slot := s.table.slotOf[node]
		if slot < 0 {
			continue
		}
		best[slot].length = s.climb.distance[node]
		if s.climb.secondary != nil {
			best[slot].secondary = s.climb.secondary[node]
		}
	}
	for i := range s.table.descents {
		d := &s.table.descents[i]
		best[d.to] = lesser(best[d.to], best[d.from].plus(d.weight))
	}
}

// lesser has no branch, since the sweep would mispredict most. A secondary cost is not negative, so its bits are in
// its order, and two weights compare as numbers of 128 bits do: by the borrow of their difference.
func lesser(a, b weight) weight {
	const signBit = 1 << 63
	aBits := math.Float64bits(a.secondary)
	bBits := math.Float64bits(b.secondary)
	_, borrow := bits.Sub64(bBits, aBits, 0)
	_, borrow = bits.Sub64(uint64(b.length)^signBit, uint64(a.length)^signBit, borrow)
	takeB := -borrow
	return weight{
		length:    a.length ^ (a.length^b.length)&int64(takeB),
		secondary: math.Float64frombits(aBits ^ (aBits^bBits)&takeB),
	}
}

// Distance returns the length of the path to a target, given by its index, or [Unreached].
func (s *TableSearch) Distance(target int32) int64 { return s.best[s.table.targetSlots[target]].length }

// Secondary returns the secondary cost of the path to a target that has one.
func (s *TableSearch) Secondary(target int32) float64 {
	return s.best[s.table.targetSlots[target]].secondary
}
