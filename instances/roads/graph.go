// Package roads holds directed road graphs: read from a file, made from streets or a
// distance matrix, or generated as a synthetic town.
package roads

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/geo"

	"github.com/carona/carona/internal/input"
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

// Graph is a road network. It never changes, and is safe for concurrent use.
type Graph struct {
	attribution string
	size        int
	nodes       []Node   // nil for a matrix
	arcs        []Arc    // ordered by From, To and Metres
	streets     []Street // nil unless it was made from them
}

// New checks and copies nodes and arcs. attribution credits the source of the map.
func New(attribution string, nodes []Node, arcs []Arc) (*Graph, error) {
	switch {
	case len(nodes) == 0 || len(nodes) > maxNodes:
		return nil, input.At("nodes", "a graph has 1 to %d nodes, not %d", maxNodes, len(nodes))
	case len(arcs) > maxArcs:
		return nil, input.At("arcs", "%d arcs are over the limit of %d", len(arcs), maxArcs)
	}
	for i, n := range nodes {
		if !n.Valid() {
			return nil, input.At(fmt.Sprintf("nodes[%d]", i), "%v, %v is not a latitude and a longitude", n.Lat, n.Lon)
		}
	}
	for i, a := range arcs {
		if cause := a.flaw(len(nodes)); cause != "" {
			return nil, input.At(fmt.Sprintf("arcs[%d]", i), "%s", cause)
		}
	}
	return newGraph(attribution, len(nodes), slices.Clone(nodes), slices.Clone(arcs)), nil
}

// FromMatrix returns the graph that has an arc for each finite entry of metres,
// off the diagonal. Its nodes have no coordinates. seconds may be nil.
func FromMatrix(metres, seconds [][]float64) (*Graph, error) {
	size := len(metres)
	if size == 0 || size > maxMatrixSide {
		return nil, input.At("distance", "a matrix has 1 to %d rows, not %d; give a larger map as roads", maxMatrixSide, size)
	}
	if err := checkMatrix("distance", metres, size, lengthFlaw); err != nil {
		return nil, err
	}
	if seconds != nil {
		if err := checkMatrix("time", seconds, size, timeFlaw); err != nil {
			return nil, err
		}
	}
	arcs := make([]Arc, 0, size*(size-1))
	for from, row := range metres {
		for to, length := range row {
			if from == to || math.IsInf(length, 1) {
				continue
			}
			arc := Arc{From: from, To: to, Metres: length}
			if seconds != nil && !math.IsInf(seconds[from][to], 1) {
				arc.Seconds, arc.HasSeconds = seconds[from][to], true
			}
			arcs = append(arcs, arc)
		}
	}
	return newGraph("", size, nil, arcs), nil
}

func newGraph(attribution string, size int, nodes []Node, arcs []Arc) *Graph {
	for i := range arcs {
		arcs[i].Metres = number.ToMillimetre(arcs[i].Metres)
	}
	slices.SortFunc(arcs, func(a, b Arc) int {
		return cmp.Or(compareEnds(a, b), cmp.Compare(a.Metres, b.Metres), cmp.Compare(a.Seconds, b.Seconds))
	})
	return &Graph{attribution: attribution, size: size, nodes: nodes, arcs: arcs}
}

func compareEnds(a, b Arc) int { return cmp.Or(cmp.Compare(a.From, b.From), cmp.Compare(a.To, b.To)) }

func checkMatrix(name string, matrix [][]float64, size int, flaw func(float64) string) error {
	if len(matrix) != size {
		return input.At(name, "it has %d rows, but the distance matrix has %d", len(matrix), size)
	}
	for i, row := range matrix {
		if len(row) != size {
			return input.At(fmt.Sprintf("%s[%d]", name, i), "the row has %d entries, but the matrix has %d rows", len(row), size)
		}
		for j, x := range row {
			if math.IsInf(x, 1) {
				continue
			}
			if cause := flaw(x); cause != "" {
				return input.At(fmt.Sprintf("%s[%d][%d]", name, i, j), "%s", cause)
			}
		}
	}
	return nil
}

func (a Arc) flaw(nodes int) string {
	for _, end := range [...]int{a.From, a.To} {
		if end < 0 || end >= nodes {
			return fmt.Sprintf("node %d is out of range: the nodes are 0 to %d", end, nodes-1)
		}
	}
	return cmp.Or(lengthFlaw(a.Metres), timeFlaw(a.Seconds))
}

func lengthFlaw(metres float64) string {
	switch {
	case metres < 0:
		return fmt.Sprintf("the length %v is negative", metres)
	case !(metres <= maxArcMetres):
		return fmt.Sprintf("the length %v is not within the limit of %d m", metres, maxArcMetres)
	}
	return ""
}

func timeFlaw(seconds float64) string {
	if !(seconds >= 0 && seconds < math.Inf(1)) {
		return fmt.Sprintf("the time %v is negative or not finite", seconds)
	}
	return ""
}

// Attribution returns the credit that must go with the map.
func (g *Graph) Attribution() string { return g.attribution }

// NumNodes returns the number of nodes, which count from 0.
func (g *Graph) NumNodes() int { return g.size }

// NumArcs returns the number of arcs, which count from 0 in order of their ends.
func (g *Graph) NumArcs() int { return len(g.arcs) }

// HasCoordinates is false for a graph made from a matrix.
func (g *Graph) HasCoordinates() bool { return g.nodes != nil }

// Node returns the position of node i, or zeros if the graph has no coordinates.
func (g *Graph) Node(i int) Node {
	if g.nodes == nil {
		return Node{}
	}
	return g.nodes[i]
}

// Arc returns arc i.
func (g *Graph) Arc(i int) Arc { return g.arcs[i] }

// Between returns the shortest arc from one node to another, if there is one.
func (g *Graph) Between(from, to int) (Arc, bool) {
	i, found := slices.BinarySearchFunc(g.arcs, Arc{From: from, To: to}, compareEnds)
	if !found {
		return Arc{}, false
	}
	return g.arcs[i], true
}
