package minheap_test

import (
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/carona/carona/internal/minheap"
	"github.com/carona/carona/internal/testkit"
)

func TestPopReturnsTheLeastKey(t *testing.T) {
	testkit.Check(t, 200, func(t *rapid.T) {
		var heap minheap.Heap[int, int]
		var sorted []int
		// A negative step pops, and any other pushes itself.
		for _, step := range rapid.SliceOfN(rapid.IntRange(-10, 30), 20, 100).Draw(t, "steps") {
			switch {
			case step >= 0:
				heap.Push(step, -step)
				sorted = append(sorted, step)
				slices.Sort(sorted)
			case heap.Len() > 0:
				if key, value := heap.Pop(); key != sorted[0] || value != -key {
					t.Fatalf("popped %d: %d from %v", key, value, sorted)
				}
				sorted = sorted[1:]
			}
		}
	})
}
