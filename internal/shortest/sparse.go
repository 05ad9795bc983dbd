package shortest

import (
	"cmp"
	"slices"
)

// Sparse returns a graph with the same distances. It leaves out each arc that is no shorter than
// a kept arc and one more, both shorter than it. A matrix of distances on a map keeps few.
func (g *Graph) Sparse() *Graph {
	var kept, out []Arc
	twoStep := make([]int64, g.Nodes())
	for from := range int32(g.Nodes()) {
		out = append(out[:0], g.Out(from)...)
		slices.SortFunc(out, func(a, b Arc) int { return cmp.Compare(a.Length, b.Length) })
		for _, a := range out {
			twoStep[a.To] = Unreached
		}
		// Where distances follow no map, every arc is kept, and looking past each would take cubic time.
		looks := 0
		for _, a := range out {
			if twoStep[a.To] <= a.Length {
				continue
			}
			if kept = append(kept, a); a.Length == 0 || looks == mostLooks {
				continue
			}
			looks++
			for _, next := range g.Out(a.To) {
				if next.Length > 0 {
					twoStep[next.To] = min(twoStep[next.To], a.Length+next.Length)
				}
			}
		}
	}
	return NewGraph(g.Nodes(), kept)
}

const mostLooks = 64
