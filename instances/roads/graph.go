// Package roads holds directed road graphs, and the [Router] that finds paths in them. A graph is read from
// a file, made from streets or a distance matrix, or generated as a synthetic town.
package roads

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/geo"

	"github.com/carona/carona/internal/input"
	"github.com/carona/carona/internal/memory"
	"github.com/carona/carona/internal/number"
)

// The limits on a graph.
const (
	maxNodes      = 20_000_000
	maxArcs       = 50_000_000
	maxMatrixSide = 4_000
	maxArcMetres  = 40_000_000
)

// Node is a junction, in degrees.
type Node struct {
	Lat, Lon float64
}

// Valid reports whether n is a latitude and a longitude.
func (n Node) Valid() bool { return math.Abs(n.Lat) <= 90 && math.Abs(n.Lon) <= 180 }

// MetresTo returns the distance to other as the crow flies.
func (n Node) MetresTo(other Node) float64 {
	return geo.DistanceHaversine(orb.Point{n.Lon, n.Lat}, orb.Point{other.Lon, other.Lat})
}

// Arc is a stretch of road in one direction.
type Arc struct {
	From, To int
	// Metres is kept to the nearest millimetre.
	Metres float64
	// Seconds is the time to drive it, if HasSeconds is set.
	Seconds    float64
	HasSeconds bool
}

// Graph is a road network. It never changes, and is safe for concurrent use. The zero Graph has no nodes.
type Graph struct {
	attribution string
	size        int
	nodes       []Node   // nil for a matrix
	arcs        []Arc    // ordered by From, To and Metres
	streets     []Street // nil unless it was made from them
	survey      *Survey
	water       []Water
}

// New checks and copies nodes and arcs. attribution credits the source of the map.
func New(attribution string, nodes []Node, arcs []Arc) (*Graph, error) {
	if err := validateNodes(nodes, len(arcs)); err != nil {
		return nil, err
	}
	for i, a := range arcs {
		if cause := a.mistake(len(nodes)); cause != "" {
			return nil, input.At(fmt.Sprintf("arcs[%d]", i), "%s", cause)
		}
	}
	if err := checkMemory(len(nodes), len(arcs)); err != nil {
		return nil, err
	}
	return newGraph(attribution, len(nodes), slices.Clone(nodes), slices.Clone(arcs)), nil
}

// validateNodes checks the nodes of a graph that has so many arcs, and its size.
func validateNodes(nodes []Node, arcs int) error {
	switch {
	case len(nodes) == 0 || len(nodes) > maxNodes:
		return input.At("nodes", "a graph has 1 to %d nodes, not %d", maxNodes, len(nodes))
	case arcs > maxArcs:
		return input.At("arcs", "%d arcs are over the limit of %d", arcs, maxArcs)
	}
	if i := firstInvalid(nodes); i >= 0 {
		place := fmt.Sprintf("nodes[%d]", i)
		return input.At(place, "%v, %v is not a latitude and a longitude", nodes[i].Lat, nodes[i].Lon)
	}
	return nil
}

// checkMemory refuses a graph that would not fit together with the router that every use of it needs.
func checkMemory(nodes, arcs int) error {
	const bytesPerNode, bytesPerArc = 80, 90
	what := fmt.Sprintf("a road graph of %d nodes and %d arcs", nodes, arcs)
	return memory.Check(what, bytesPerNode*float64(nodes)+bytesPerArc*float64(arcs))
}

func newGraph(attribution string, size int, nodes []Node, arcs []Arc) *Graph {
	for i := range arcs {
		arcs[i].Metres = number.ToMillimetre(arcs[i].Metres)
	}
	// Arcs mostly come grouped by their tails already, and then many short sorts are enough.
	if !slices.IsSortedFunc(arcs, compareTails) {
		slices.SortFunc(arcs, compareTails)
	}
	for rest := arcs; len(rest) > 0; {
		count := 1
		for count < len(rest) && rest[count].From == rest[0].From {
			count++
		}
		slices.SortFunc(rest[:count], func(a, b Arc) int {
			return cmp.Or(cmp.Compare(a.To, b.To), cmp.Compare(a.Metres, b.Metres), cmp.Compare(a.Seconds, b.Seconds))
		})
		rest = rest[count:]
	}
	return &Graph{attribution: attribution, size: size, nodes: nodes, arcs: arcs}
}

func compareTails(a, b Arc) int { return cmp.Compare(a.From, b.From) }

func compareEnds(a, b Arc) int { return cmp.Or(cmp.Compare(a.From, b.From), cmp.Compare(a.To, b.To)) }

// mistake says what is wrong with an arc of a graph of so many nodes, or is empty.
func (a Arc) mistake(nodes int) string {
	for _, end := range [...]int{a.From, a.To} {
		if end < 0 || end >= nodes {
			return fmt.Sprintf("node %d is out of range: the nodes are 0 to %d", end, nodes-1)
		}
	}
	return cmp.Or(lengthMistake(a.Metres), timeMistake(a.Seconds))
}

func lengthMistake(metres float64) string {
	switch {
	case metres < 0:
		return fmt.Sprintf("the length %v is negative", metres)
	case !(metres <= maxArcMetres):
		return fmt.Sprintf("the length %v is not within the limit of %d m", metres, maxArcMetres)
	}
	return ""
}

func timeMistake(seconds float64) string {
	if !(seconds >= 0 && seconds < math.Inf(1)) {
		return fmt.Sprintf("the time %v is negative or not finite", seconds)
	}
	return ""
}

// orZero lets a nil graph stand for one with no nodes.
func (g *Graph) orZero() *Graph {
	if g == nil {
		return &Graph{}
	}
	return g
}

// Attribution returns the credit that must go with the map.
func (g *Graph) Attribution() string { return g.orZero().attribution }

// NumNodes returns the number of nodes, which count from 0.
func (g *Graph) NumNodes() int { return g.orZero().size }

// NumArcs returns the number of arcs, which count from 0 in order of their ends.
func (g *Graph) NumArcs() int { return len(g.orZero().arcs) }

// HasCoordinates is false for a graph made from a matrix.
func (g *Graph) HasCoordinates() bool { return g.orZero().nodes != nil }

// Node returns the position of node i, or zeros if the graph has no coordinates.
func (g *Graph) Node(i int) Node {
	if !g.HasCoordinates() {
		return Node{}
	}
	return g.nodes[i]
}

// Arc returns arc i.
func (g *Graph) Arc(i int) Arc { return g.arcs[i] }

// Between returns the shortest arc from one node to another, if there is one.
func (g *Graph) Between(from, to int) (Arc, bool) {
	i, found := slices.BinarySearchFunc(g.orZero().arcs, Arc{From: from, To: to}, compareEnds)
	if !found {
		return Arc{}, false
	}
	return g.arcs[i], true
}
