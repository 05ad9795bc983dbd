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

// Push adds a value in O(log n) time.
func (h *Heap[K, V]) Push(key K, value V) {
	h.entries = append(h.entries, entry[K, V]{})
	entries := h.entries
	hole := len(entries) - 1
	for hole > 0 {
		parent := (hole - 1) / 2
		if entries[parent].key <= key {
			break
		}
		entries[hole] = entries[parent]
		hole = parent
	}
	entries[hole] = entry[K, V]{key, value}
}

// Pop removes a value with the least key, in O(log n) time. The heap must not be empty.
func (h *Heap[K, V]) Pop() (K, V) {
	entries := h.entries
	size := len(entries) - 1
	top, last := entries[0], entries[size]
	hole := 0
	for child := 1; child < size; child = 2*hole + 1 {
		if entries[child+1].key < entries[child].key {
			child++
		}
		if entries[child].key >= last.key {
			break
		}
		entries[hole] = entries[child]
		hole = child
	}
	entries[hole] = last
	h.entries = entries[:size]
	return top.key, top.value
}
