package streetmap

import (
	"math"

	"github.com/carona/carona/instances/roads"
)

// Through returns the quickest of the shortest paths through some stops in their order, and its
// length, which is infinite if there is none. It is for one goroutine at a time.
func (m *Map) Through(stops []int) (path []int, metres float64) {
	if len(stops) == 0 {
		return nil, math.Inf(1)
	}
	if goal := stops[len(stops)-1]; m.search == nil || m.goal != goal {
		m.search = roads.NewRouter(m.Graph, goal, roads.RouterOptions{}).NewSearch()
		m.goal = goal
	}
	found := m.search.Through(stops)
	return found.Nodes, found.Metres
}
