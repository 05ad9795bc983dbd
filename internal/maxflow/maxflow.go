// Package maxflow finds maximum flows and, unlike gonum, their minimum cuts.
package maxflow

import "slices"

// negligible is the capacity below which an arc counts as full.
const negligible = 1e-9

// Network is a directed graph with capacities.
type Network struct {
	out      [][]int32 // arc a has its reverse at a^1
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

// Cut sends all it can from source to sink, by Dinic's algorithm, and returns
// the amount and the smallest sink side of a minimum cut. It uses up the capacities.
func (n *Network) Cut(source, sink int) (flow float64, sinkSide []bool) {
	for {
		level := n.levels(sink)
		if level[source] < 0 {
			sinkSide = make([]bool, len(level))
			for node, l := range level {
				sinkSide[node] = l >= 0
			}
			return flow, sinkSide
		}
		flow += n.push(int32(source), 1e300, level, make([]int, len(level)))
	}
}

// levels counts the unsaturated arcs from each node to sink, or gives -1.
func (n *Network) levels(sink int) []int32 {
	level := slices.Repeat([]int32{-1}, len(n.out))
	level[sink] = 0
	for queue := []int32{int32(sink)}; len(queue) > 0; queue = queue[1:] {
		for _, a := range n.out[queue[0]] {
			if tail := n.head[a]; level[tail] < 0 && n.residual[a^1] > negligible {
				level[tail] = level[queue[0]] + 1
				queue = append(queue, tail)
			}
		}
	}
	return level
}

// push sends up to limit down the levels. next marks each node's first arc not yet spent.
func (n *Network) push(node int32, limit float64, level []int32, next []int) (sent float64) {
	if level[node] == 0 {
		return limit
	}
	for ; next[node] < len(n.out[node]); next[node]++ {
		a := n.out[node][next[node]]
		if level[n.head[a]] != level[node]-1 || n.residual[a] <= negligible {
			continue
		}
		amount := n.push(n.head[a], min(limit-sent, n.residual[a]), level, next)
		n.residual[a] -= amount
		n.residual[a^1] += amount
		if sent += amount; limit-sent <= negligible {
			break
		}
	}
	return sent
}
