package maxflow

import "github.com/carona/carona/internal/memory"

const (
	// quickArcs is the size of a bipartite network whose flow takes about a second.
	quickArcs = 3_000_000
	// bytesPerArc allows for the lists as they grow.
	bytesPerArc = 100
)

// Affordable reports whether a network of so many arcs fits in memory and
// is quick to solve. It is for a caller who can do without the flow.
func Affordable(arcs int) bool {
	return arcs <= quickArcs && memory.Check("a maximum flow", bytesPerArc*float64(arcs)) == nil
}
