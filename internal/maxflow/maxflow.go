// Package maxflow finds maximum flows and, unlike gonum, their minimum cuts.
package maxflow

import (
	"math"
	"slices"
)

// negligible is the residual capacity below which an arc counts as saturated.
const negligible = 1e-9

// Network is a directed graph with capacities.
type Network struct {
	// out lists the arcs that leave each node. Arcs come in pairs: the reverse of arc a is a^1.
	out      [][]int32
	head     []int32
	residual []float64
}

// New returns a network of the given number of nodes and no arcs.
func New(nodes int) *Network { return &Network{out: make([][]int32, nodes)} }

// AddArc adds an arc.
func (n *Network) AddArc(from, to int, capacity float64) {
	n.out[from] = append(n.out[from], int32(len(n.head)))
	n.out[to] = append(n.out[to], int32(len(n.head)+1))
	n.head = append(n.head, int32(to), int32(from))
	n.residual = append(n.residual, capacity, 0)
}

// Cut returns the value of a maximum flow between two different nodes, and the smallest sink side of a
// minimum cut. It uses up the capacities. It is Dinic's algorithm, which takes O(V²E) time at worst.
func (n *Network) Cut(source, sink int) (flow float64, sinkSide []bool) {
	level := n.levels(sink)
	for level[source] > 0 {
		flow += n.blockingFlow(int32(source), math.MaxFloat64, level, make([]int, len(level)))
		level = n.levels(sink)
	}
	sinkSide = make([]bool, len(level))
	for node, l := range level {
		sinkSide[node] = l >= 0
	}
	return flow, sinkSide
}

// levels returns the fewest unsaturated arcs that lead from each node to sink, or -1 where none do.
func (n *Network) levels(sink int) []int32 {
	level := slices.Repeat([]int32{-1}, len(n.out))
	level[sink] = 0
	for queue := []int32{int32(sink)}; len(queue) > 0; queue = queue[1:] {
		node := queue[0]
		for _, a := range n.out[node] {
			tail := n.head[a]
			if level[tail] < 0 && n.residual[a^1] > negligible {
				level[tail] = level[node] + 1
				queue = append(queue, tail)
			}
		}
	}
	return level
}

// blockingFlow sends up to limit from node to the sink, along arcs that descend one level.
// current has each node's first arc that may still carry more in this phase.
func (n *Network) blockingFlow(node int32, limit float64, level []int32, current []int) (sent float64) {
	if level[node] == 0 {
		return limit
	}
	for ; current[node] < len(n.out[node]); current[node]++ {
		a := n.out[node][current[node]]
		if level[n.head[a]] != level[node]-1 || n.residual[a] <= negligible {
			continue
		}
		amount := n.blockingFlow(n.head[a], min(limit-sent, n.residual[a]), level, current)
		n.residual[a] -= amount
		n.residual[a^1] += amount
		sent += amount
		if limit-sent <= negligible {
			break
		}
	}
	return sent
}
