// Package streetmap relates places and paths to the streets of a road graph. [Place] puts homes and a
// destination on a map, and a [Map] gives the shape, the time and the street names of a path.
package streetmap

import (
	"slices"

	"github.com/carona/carona/instances/roads"
)

// Map is a road graph with its streets, listed by node. The paths that its methods take must follow its arcs.
type Map struct {
	*roads.Graph
	streets []roads.Street
	// meeting has the streets that end at each node.
	meeting [][]int32
}

// New indexes a graph that has coordinates.
func New(g *roads.Graph) *Map {
	m := &Map{Graph: g, streets: g.Streets(), meeting: make([][]int32, g.NumNodes())}
	for i, s := range m.streets {
		m.meeting[s.From] = append(m.meeting[s.From], int32(i))
		m.meeting[s.To] = append(m.meeting[s.To], int32(i))
	}
	return m
}

// Streets returns the streets, which the caller must not change.
func (m *Map) Streets() []roads.Street { return m.streets }

// driven returns the shortest street from one node to another, the quickest of those that tie, and its time.
func (m *Map) driven(from, to int) (street roads.Street, seconds float64) {
	found := false
	offer := func(s roads.Street, time float64) {
		if !found || s.Metres < street.Metres || s.Metres == street.Metres && time < seconds {
			street, seconds = s, time
			found = true
		}
	}
	for _, i := range m.meeting[from] {
		s := m.streets[i]
		if s.From == from && s.To == to {
			offer(s, s.Seconds)
		} else if s.From == to && s.To == from && !s.OneWay {
			offer(s, s.SecondsBack)
		}
	}
	return street, seconds
}

// Drive returns the length of a path, and the time to drive it.
func (m *Map) Drive(path []int) (leg roads.Leg) {
	for n := 1; n < len(path) && len(m.meeting) > 0; n++ {
		street, seconds := m.driven(path[n-1], path[n])
		leg.Metres += street.Metres
		leg.Seconds += seconds
	}
	return leg
}

// Trace returns the points of a path, with the bends of its streets.
func (m *Map) Trace(path []int) []roads.Node {
	if len(path) == 0 || len(m.meeting) == 0 {
		return nil
	}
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
	if at < 0 || at >= len(path) || len(m.meeting) == 0 {
		return ""
	}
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
	names = slices.Compact(slices.DeleteFunc(names, func(name string) bool { return name == "" }))
	switch len(names) {
	case 0:
		return ""
	case 1:
		return names[0]
	}
	return names[0] + " & " + names[1]
}
