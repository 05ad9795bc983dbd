package streetmap

import (
	"math"

	"github.com/carona/carona/internal/shortest"
)

// ticksPerMillimetre makes a millimetre outweigh hours, counted in tenths of a second.
const ticksPerMillimetre = 1 << 18

// newRouter makes searches that head for a goal.
func (m *Map) newRouter(goal int) *shortest.Search {
	arcs := make([]shortest.Arc, m.NumArcs())
	for i := range arcs {
		a := m.Arc(i)
		_, seconds := m.driven(a.From, a.To)
		tenths := min(int64(math.Round(10*seconds)), ticksPerMillimetre-1)
		arcs[i] = shortest.Arc{From: int32(a.From), To: int32(a.To), Length: int64(math.Round(1000*a.Metres))*ticksPerMillimetre + tenths}
	}
	graph := shortest.NewGraph(m.NumNodes(), arcs)
	backward := shortest.NewSearch(graph.Reversed(), nil)
	backward.All(shortest.Source{Node: int32(goal)})
	return shortest.NewSearch(graph, backward.Distances())
}

// Through returns the quickest of the shortest paths through some stops in their order, and its
// length, which is infinite if there is none. It is for one goroutine at a time.
func (m *Map) Through(stops []int) (path []int, metres float64) {
	if goal := stops[len(stops)-1]; m.router == nil || m.goal != goal {
		m.router, m.goal = m.newRouter(goal), goal
	}
	var millimetres int64
	path = []int{stops[0]}
	for n := 1; n < len(stops); n++ {
		leg, ticks := m.router.Path(int32(stops[n-1]), int32(stops[n]))
		if leg == nil {
			return nil, math.Inf(1)
		}
		for _, node := range leg[1:] {
			path = append(path, int(node))
		}
		millimetres += ticks / ticksPerMillimetre
	}
	return path, float64(millimetres) / 1000
}
