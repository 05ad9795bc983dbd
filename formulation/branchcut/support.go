package branchcut

import (
	"cmp"
	"context"
	"maps"
	"slices"

	"github.com/carona/carona/internal/maxflow"
)

const (
	// integrality is how near to 0 or 1 a value must be to count as whole.
	integrality = 1e-6
	// minViolation is how far a point must break a cut for the cut to be worth adding.
	minViolation = 1e-3
)

// support holds the edges that a solution of the linear program uses, and their values.
type support struct {
	*graph
	values []float64
}

// shrunk is a support graph in which sets of cities have been contracted to single nodes. It is undirected:
// every cut here is valid for arcs too, with an edge's value taken as the sum of its two arcs'.
type shrunk struct {
	// members holds the cities of each node.
	members [][]int
	links   []link
}

type link struct {
	a, b  int
	value float64
}

func (s *support) undirected() *shrunk {
	g := &shrunk{}
	for city := range s.incident {
		g.members = append(g.members, []int{city})
	}
	for index, e := range s.edges {
		g.links = append(g.links, link{e.from, e.to, s.values[index]})
	}
	return g.contract(func(link) bool { return false })
}

// contract merges the two ends of some links that share no node, and sums the links that become parallel.
func (g *shrunk) contract(chosen func(link) bool) *shrunk {
	next := &shrunk{}
	node := slices.Repeat([]int{-1}, len(g.members))
	for _, l := range g.links {
		if node[l.a] < 0 && node[l.b] < 0 && chosen(l) {
			node[l.a], node[l.b] = len(next.members), len(next.members)
			next.members = append(next.members, slices.Concat(g.members[l.a], g.members[l.b]))
		}
	}
	for old, members := range g.members {
		if node[old] < 0 {
			node[old] = len(next.members)
			next.members = append(next.members, members)
		}
	}
	values := map[[2]int]float64{}
	for _, l := range g.links {
		if a, b := node[l.a], node[l.b]; a != b {
			values[[2]int{min(a, b), max(a, b)}] += l.value
		}
	}
	byEnds := func(x, y [2]int) int { return cmp.Or(x[0]-y[0], x[1]-y[1]) }
	for _, ends := range slices.SortedFunc(maps.Keys(values), byEnds) {
		next.links = append(next.links, link{ends[0], ends[1], values[ends]})
	}
	return next
}

// cities returns the cities of the marked nodes.
func (g *shrunk) cities(marked []bool) (cities []int) {
	for node, members := range g.members {
		if marked[node] {
			cities = append(cities, members...)
		}
	}
	return cities
}

// eachMinimumCut calls visit with a side of each cut that Gusfield's algorithm finds among some nodes, and its
// capacity. A global minimum cut of those nodes is among them. No other node is ever marked.
func (g *shrunk) eachMinimumCut(
	ctx context.Context, nodes []int, capacity func(link) float64, visit func(side []bool, capacity float64),
) {
	local := slices.Repeat([]int{-1}, len(g.members))
	for index, node := range nodes {
		local[node] = index
	}
	links := slices.DeleteFunc(slices.Clone(g.links), func(l link) bool {
		return local[l.a] < 0 || local[l.b] < 0 || capacity(l) < integrality
	})
	parent := make([]int, len(nodes))
	for sink := 1; sink < len(nodes) && ctx.Err() == nil; sink++ {
		network := maxflow.New(len(nodes))
		for _, l := range links {
			network.AddArc(local[l.a], local[l.b], capacity(l))
			network.AddArc(local[l.b], local[l.a], capacity(l))
		}
		flow, sinkSide := network.Cut(parent[sink], sink)
		side := make([]bool, len(g.members))
		for index, node := range nodes {
			side[node] = sinkSide[index]
			if index > sink && sinkSide[index] && parent[index] == parent[sink] {
				parent[index] = sink
			}
		}
		visit(side, flow)
	}
}
