package shortest

import (
	"math"
	"math/bits"

	"github.com/carona/carona/internal/minheap"
)

// radixHeap is the monotone priority queue of Ahuja, Mehlhorn, Orlin and Tarjan ("Faster Algorithms for the
// Shortest Path Problem"). No key may be less than the last one that was popped, which Dijkstra's algorithm
// ensures. Nodes with equal keys leave in the order of their secondary costs.
type radixHeap struct {
	// least is the last key that was popped. Keys have their sign bit flipped, so that they order as unsigned.
	least uint64
	// The nodes whose key equals least are in front if they have no secondary cost, and otherwise in tied.
	front []int32
	tied  minheap.Heap[float64, int32]
	// buckets[b] has the entries whose highest bit that differs from least is bit b.
	buckets [64][]entry
	// occupied has bit b set if buckets[b] is not empty.
	occupied uint64
	// secondary has the secondary cost of each node, or is nil.
	secondary []float64
}

type entry struct {
	key  uint64
	node int32
}

const signBit = 1 << 63

func (h *radixHeap) clear() {
	for ; h.occupied != 0; h.occupied &= h.occupied - 1 {
		b := bits.TrailingZeros64(h.occupied)
		h.buckets[b] = h.buckets[b][:0]
	}
	h.front = h.front[:0]
	h.tied.Clear()
	h.least = 0
}

func (h *radixHeap) push(key int64, node int32) { h.place(entry{uint64(key) ^ signBit, node}) }

func (h *radixHeap) place(e entry) {
	switch {
	case e.key != h.least:
		b := (bits.Len64(e.key^h.least) - 1) & 63
		h.buckets[b] = append(h.buckets[b], e)
		h.occupied |= 1 << b
	case h.secondary == nil:
		h.front = append(h.front, e.node)
	default:
		h.tied.Push(h.secondary[e.node], e.node)
	}
}

// pop removes a node with the least key. It returns -1 if the heap is empty.
func (h *radixHeap) pop() int32 {
	for {
		if last := len(h.front) - 1; last >= 0 {
			node := h.front[last]
			h.front = h.front[:last]
			return node
		}
		if h.tied.Len() > 0 {
			_, node := h.tied.Pop()
			return node
		}
		if h.occupied == 0 {
			return -1
		}
		h.redistribute()
	}
}

// redistribute raises least to the least key, and spreads that key's bucket over the lower ones.
func (h *radixHeap) redistribute() {
	b := bits.TrailingZeros64(h.occupied) & 63
	entries := h.buckets[b]
	h.buckets[b] = entries[:0]
	h.occupied &^= 1 << b
	least := uint64(math.MaxUint64)
	for _, e := range entries {
		least = min(least, e.key)
	}
	h.least = least
	for _, e := range entries {
		h.place(e)
	}
}
