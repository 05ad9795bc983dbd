// Package minheap is a priority queue that, unlike container/heap, does not allocate on every push.
package minheap

import "cmp"

// Heap holds values by key. Its zero value is empty.
type Heap[K cmp.Ordered, V any] struct{ entries []entry[K, V] }

type entry[K cmp.Ordered, V any] struct {
	key   K
	value V
}

// Len returns the number of values.
func (h *Heap[K, V]) Len() int { return len(h.entries) }

// Clear empties the heap and keeps its memory.
func (h *Heap[K, V]) Clear() { h.entries = h.entries[:0] }

// Push adds a value.
func (h *Heap[K, V]) Push(key K, value V) {
	h.entries = append(h.entries, entry[K, V]{})
	q, i := h.entries, len(h.entries)-1
	for ; i > 0 && q[(i-1)/2].key > key; i = (i - 1) / 2 {
		q[i] = q[(i-1)/2]
	}
	q[i] = entry[K, V]{key, value}
}

// Pop removes a value with the least key.
func (h *Heap[K, V]) Pop() (K, V) {
	q, n := h.entries, len(h.entries)-1
	top, last := q[0], q[n]
	i := 0
	for child := 1; child < n; child = 2*i + 1 {
		if q[child+1].key < q[child].key {
			child++
		}
		if q[child].key >= last.key {
			break
		}
		q[i], i = q[child], child
	}
	q[i], h.entries = last, q[:n]
	return top.key, top.value
}
