package shortest

import (
	"cmp"
	"slices"
)

// maxIntermediates limits the arcs out of a node that Sparse tries as the first of two. Where
// distances follow no map every arc is kept, and trying them all would take cubic time.
const maxIntermediates = 64

// Sparse returns a graph with the same distances. It leaves out an arc (u, w) if some kept arc (u, v) has
// 0 < length(u, v), 0 < length(v, w) and length(u, v) + length(v, w) ≤ length(u, w). Both parts are then
// shorter than the arc, so by induction on length their distances survive. A matrix made from a map keeps few arcs.
func (g *Graph) Sparse() *Graph {
	var kept, out []Arc
	twoStep := make([]int64, g.Nodes())
	for from := range int32(g.Nodes()) {
		out = append(out[:0], g.Out(from)...)
		slices.SortFunc(out, func(a, b Arc) int { return cmp.Compare(a.Length, b.Length) })
		for _, a := range out {
			twoStep[a.To] = Unreached
		}
		intermediates := 0
		for _, a := range out {
			if twoStep[a.To] <= a.Length {
				continue
			}
			kept = append(kept, a)
			if a.Length == 0 || intermediates == maxIntermediates {
				continue
			}
			intermediates++
			for _, next := range g.Out(a.To) {
				if next.Length > 0 {
					twoStep[next.To] = min(twoStep[next.To], a.Length+next.Length)
				}
			}
		}
	}
	return NewGraph(g.Nodes(), kept)
}
