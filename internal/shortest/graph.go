// Package shortest is the one implementation of Dijkstra's algorithm on road graphs. It works on directed
// graphs with whole, non-negative lengths, and knows nothing of metres or seconds.
package shortest

import (
	"cmp"
	"slices"
)

// Arc is a directed link.
type Arc struct {
	From, To int32
	Length   int64
}

// Graph lists the arcs out of each node. It is safe for concurrent use.
type Graph struct {
	// The arcs out of node v are arcs[first[v]:first[v+1]].
	first []int32
	arcs  []Arc
	// secondary has a second cost for each arc, or is nil.
	secondary []float64
}

// NewGraph takes over arcs. It drops loops and keeps the shortest of parallel arcs.
func NewGraph(nodes int, arcs []Arc) *Graph {
	g := groupByTail(nodes, arcs, nil)
	kept := g.arcs[:0]
	for node := range int32(nodes) {
		out := g.Out(node)
		slices.SortFunc(out, func(a, b Arc) int {
			return cmp.Or(cmp.Compare(a.To, b.To), cmp.Compare(a.Length, b.Length))
		})
		g.first[node] = int32(len(kept))
		head := int32(-1)
		for _, a := range out {
			if a.To != node && a.To != head {
				kept = append(kept, a)
			}
			head = a.To
		}
	}
	g.first[nodes] = int32(len(kept))
	g.arcs = kept
	return g
}

// NewLexicographicGraph takes over arcs and a non-negative secondary cost for each. Of equally short
// paths, a search of this graph finds the one with the least secondary cost.
func NewLexicographicGraph(nodes int, arcs []Arc, secondary []float64) *Graph {
	if secondary == nil {
		secondary = []float64{}
	}
	return groupByTail(nodes, arcs, secondary)
}

// groupByTail is a stable counting sort, which takes linear time.
func groupByTail(nodes int, arcs []Arc, secondary []float64) *Graph {
	g := &Graph{first: make([]int32, nodes+1), arcs: arcs, secondary: secondary}
	for _, a := range arcs {
		g.first[a.From+1]++
	}
	for node := range nodes {
		g.first[node+1] += g.first[node]
	}
	if slices.IsSortedFunc(arcs, func(a, b Arc) int { return cmp.Compare(a.From, b.From) }) {
		return g
	}
	g.arcs = make([]Arc, len(arcs))
	g.secondary = slices.Clone(secondary)
	next := slices.Clone(g.first)
	for i, a := range arcs {
		g.arcs[next[a.From]] = a
		if secondary != nil {
			g.secondary[next[a.From]] = secondary[i]
		}
		next[a.From]++
	}
	return g
}

// Nodes returns the number of nodes.
func (g *Graph) Nodes() int { return len(g.first) - 1 }

// Arcs returns all arcs, ordered by their tails. Those of [NewGraph] are then ordered by their heads.
func (g *Graph) Arcs() []Arc { return g.arcs }

// Out returns the arcs that leave node.
func (g *Graph) Out(node int32) []Arc { return g.arcs[g.first[node]:g.first[node+1]] }

// Reversed returns the graph with every arc turned round.
func (g *Graph) Reversed() *Graph {
	arcs := make([]Arc, len(g.arcs))
	for i, a := range g.arcs {
		arcs[i] = Arc{From: a.To, To: a.From, Length: a.Length}
	}
	return groupByTail(g.Nodes(), arcs, g.secondary)
}
