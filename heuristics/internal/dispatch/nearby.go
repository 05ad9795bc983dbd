package dispatch

import (
	"slices"

	"github.com/carona/carona/internal/minheap"
)

// Nearest lists a rider and up to so many others, the nearest first, of those who can be next to them in a route.
func (s *State) Nearest(rider int32, most int) []int32 {
	var farthest minheap.Heap[float32, int32]
	side, limit := len(s.Riders)+1, float32(inf)
	for j, p := range s.near[int(rider)*side:][:side-1] {
		if metres := min(p.from, p.to); metres < limit {
			if farthest.Push(-metres, int32(j)); farthest.Len() > most {
				limit, _ = farthest.Pop()
				limit = -limit
			}
		}
	}
	list := make([]int32, 0, farthest.Len()+1)
	for farthest.Len() > 0 {
		_, j := farthest.Pop()
		list = append(list, j)
	}
	list = append(list, rider)
	slices.Reverse(list)
	return list
}
