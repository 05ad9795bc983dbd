// Package streetmap relates places and paths to the streets of a road graph.
package streetmap

import (
	"slices"

	"github.com/carona/carona/instances/roads"
)

// Map is a road graph with its streets, listed by node.
type Map struct {
	*roads.Graph
	streets []roads.Street
	meeting [][]int32
	search  *roads.Search // nil until Through needs it
	goal    int           // of the search
}

// New indexes a graph that has coordinates.
func New(g *roads.Graph) *Map {
	m := &Map{Graph: g, streets: g.Streets(), meeting: make([][]int32, g.NumNodes())}
	for i, s := range m.streets {
		m.meeting[s.From], m.meeting[s.To] = append(m.meeting[s.From], int32(i)), append(m.meeting[s.To], int32(i))
	}
	return m
}

// Streets returns the streets, which the caller must not change.
func (m *Map) Streets() []roads.Street { return m.streets }

// MayStop reports whether a car may pick someone up at a node: no street that meets there forbids it.
func (m *Map) MayStop(node int) bool {
	return !slices.ContainsFunc(m.meeting[node], func(s int32) bool { return m.streets[s].NoStopping })
}

// driven returns the street of the shortest arc between two nodes, which must have one, and the time to drive it.
func (m *Map) driven(from, to int) (street roads.Street, seconds float64) {
	found := false
	for _, i := range m.meeting[from] {
		switch s := m.streets[i]; {
		case found && s.Metres >= street.Metres:
		case s.From == from && s.To == to:
			street, seconds, found = s, s.Seconds, true
		case s.From == to && s.To == from && !s.OneWay:
			street, seconds, found = s, s.SecondsBack, true
		}
	}
	return street, seconds
}

// Elapsed returns the seconds of driving up to each node of a path.
func (m *Map) Elapsed(path []int) []float64 {
	elapsed := make([]float64, len(path))
	for n := 1; n < len(path); n++ {
		_, seconds := m.driven(path[n-1], path[n])
		elapsed[n] = elapsed[n-1] + seconds
	}
	return elapsed
}

// Trace returns the points of a path, with the bends of its streets.
func (m *Map) Trace(path []int) []roads.Node {
	points := []roads.Node{m.Node(path[0])}
	for n := 1; n < len(path); n++ {
		street, _ := m.driven(path[n-1], path[n])
		shape := m.Shape(street)
		if street.From != path[n-1] {
			slices.Reverse(shape)
		}
		points = append(points, shape[1:]...)
	}
	return points
}

// Address names the place of a path's node at: the street that is driven there and,
// at a corner, one that crosses it. It is empty if none of them has a name.
func (m *Map) Address(path []int, at int) string {
	var names []string
	for _, first := range []int{at, at - 1} {
		if first >= 0 && first+1 < len(path) {
			street, _ := m.driven(path[first], path[first+1])
			names = append(names, street.Name)
		}
	}
	for _, s := range m.meeting[path[at]] {
		names = append(names, m.streets[s].Name)
	}
	if names = slices.Compact(slices.DeleteFunc(names, func(name string) bool { return name == "" })); len(names) > 1 {
		return names[0] + " & " + names[1]
	}
	return append(names, "")[0]
}
