// Package shortest finds shortest paths in sparse directed graphs with whole,
// non-negative lengths.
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
	first []int32
	arcs  []Arc
}

// NewGraph takes over arcs. It drops loops and keeps the shortest of parallel arcs.
func NewGraph(nodes int, arcs []Arc) *Graph {
	arcs = slices.DeleteFunc(arcs, func(a Arc) bool { return a.From == a.To })
	slices.SortFunc(arcs, func(a, b Arc) int {
		if a.From != b.From {
			return cmp.Compare(a.From, b.From)
		}
		return cmp.Or(cmp.Compare(a.To, b.To), cmp.Compare(a.Length, b.Length))
	})
	arcs = slices.CompactFunc(arcs, func(a, b Arc) bool { return a.From == b.From && a.To == b.To })
	g := &Graph{first: make([]int32, nodes+1), arcs: arcs}
	for _, a := range arcs {
		g.first[a.From+1]++
	}
	for v := range nodes {
		g.first[v+1] += g.first[v]
	}
	return g
}

// Nodes returns the number of nodes.
func (g *Graph) Nodes() int { return len(g.first) - 1 }

// Arcs returns all arcs, ordered by their ends.
func (g *Graph) Arcs() []Arc { return g.arcs }

// Out returns the arcs that leave node.
func (g *Graph) Out(node int32) []Arc { return g.arcs[g.first[node]:g.first[node+1]] }

// Reversed returns the graph with every arc turned round.
func (g *Graph) Reversed() *Graph {
	arcs := make([]Arc, len(g.arcs))
	for i, a := range g.arcs {
		arcs[i] = Arc{From: a.To, To: a.From, Length: a.Length}
	}
	return NewGraph(g.Nodes(), arcs)
}
