package subtour

import "github.com/carona/carona/internal/maxflow"

// minViolation keeps the loop from chasing cuts that barely move the point.
const minViolation = 1e-3

// Arc is an arc of a graph, and how much a solution, whole or fractional, uses it.
type Arc struct {
	From, To int
	Use      float64
}

// Separate finds a connectivity cut for a route that may pass a node more than once, and so is no [Path].
// It looks for a set of nodes that holds all targets but not the root, and that the solution enters less
// than demand. It returns the arcs into such a set, as indexes of arcs, and whether there is one. The set
// is the smallest side of a minimum cut, so one search serves whole and fractional points alike.
func Separate(nodes int, arcs []Arc, root int, targets []int, demand float64) (entering []int, violated bool) {
	inside := violatedSet(nodes, arcs, root, targets, demand)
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

// violatedSet marks the set that Separate looks for, or returns nil.
func violatedSet(nodes int, arcs []Arc, root int, targets []int, demand float64) []bool {
	sink := nodes
	network := maxflow.New(nodes + 1)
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
