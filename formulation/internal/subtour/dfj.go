// Package subtour forbids loops apart from a route: by the connectivity cuts of Dantzig,
// Fulkerson and Johnson, or by the order labels of Miller, Tucker and Zemlin.
package subtour

import "github.com/carona/carona/internal/maxflow"

// minViolation keeps the loop from chasing cuts that barely move the point.
const minViolation = 1e-3

// Arc is a link and how much a solution, whole or fractional, uses it.
type Arc struct {
	From, To int
	Use      float64
}

// Separate looks for a set of nodes that holds all targets but not the root,
// and that the solution enters less than demand. It returns the arcs into such
// a set, as indexes of arcs, and whether there is one. The set is the smallest
// side of a minimum cut, so one search serves whole and fractional points alike.
func Separate(nodes int, arcs []Arc, root int, targets []int, demand float64) (entering []int, violated bool) {
	inside := starved(nodes, arcs, root, targets, demand)
	if inside == nil {
		return nil, false
	}
	for n, a := range arcs {
		if inside[a.To] && !inside[a.From] {
			entering = append(entering, n)
		}
	}
	return entering, true
}

// starved marks the set that Separate looks for, or returns nil.
func starved(nodes int, arcs []Arc, root int, targets []int, demand float64) []bool {
	network, sink := maxflow.New(nodes+1), nodes
	for _, a := range arcs {
		if a.Use > 0 {
			network.AddArc(a.From, a.To, a.Use)
		}
	}
	for _, target := range targets {
		network.AddArc(target, sink, demand+1)
	}
	flow, inside := network.Cut(root, sink)
	if flow > demand-minViolation {
		return nil
	}
	return inside[:nodes]
}
