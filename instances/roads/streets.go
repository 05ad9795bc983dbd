package roads

import (
	"fmt"
	"slices"

	"github.com/carona/carona/internal/input"
)

// Street is the stretch of road between two nodes, as it lies on the ground.
type Street struct {
	From, To int
	// Name may be empty. Kind is the value of OpenStreetMap's highway tag.
	Name, Kind string
	// Bends has the points between the two nodes, in order.
	Bends  []Node
	Metres float64
	// Seconds is the time to drive it from From, and SecondsBack from To, unless it is OneWay.
	Seconds, SecondsBack float64
	OneWay               bool
	// NoStopping is set where nobody may be picked up, as on a motorway.
	NoStopping bool
}

// usualSpeed, in metres a second, is assumed for an arc that has no time.
const usualSpeed = 30 / 3.6

// FromStreets returns the graph that has an arc for each direction of each street. It takes over their Bends.
func FromStreets(attribution string, nodes []Node, streets []Street) (*Graph, error) {
	arcs := make([]Arc, 0, 2*len(streets))
	for i, s := range streets {
		there, back := Arc{s.From, s.To, s.Metres, s.Seconds, true}, Arc{s.To, s.From, s.Metres, s.SecondsBack, true}
		for _, cause := range []string{there.flaw(len(nodes)), back.flaw(len(nodes))} {
			if cause != "" {
				return nil, input.At(fmt.Sprintf("streets[%d]", i), "%s", cause)
			}
		}
		if at := slices.IndexFunc(s.Bends, func(n Node) bool { return !n.Valid() }); at >= 0 {
			return nil, input.At(fmt.Sprintf("streets[%d].bends[%d]", i, at), "this is not a latitude and a longitude")
		}
		if arcs = append(arcs, there); !s.OneWay {
			arcs = append(arcs, back)
		}
	}
	g, err := New(attribution, nodes, arcs)
	if err == nil {
		g.streets = slices.Clone(streets)
	}
	return g, err
}

// Streets returns the streets of the graph, which the caller must not change. A graph made
// from arcs alone has a straight street with no name for each, or for each pair that is alike.
// An arc with no time is then driven at 30 km/h.
func (g *Graph) Streets() []Street {
	if g.streets != nil {
		return g.streets
	}
	seconds := func(a Arc) float64 {
		if a.HasSeconds {
			return a.Seconds
		}
		return a.Metres / usualSpeed
	}
	var streets []Street
	for _, a := range g.arcs {
		first, _ := g.Between(a.From, a.To)
		street := Street{From: a.From, To: a.To, Metres: a.Metres, Seconds: seconds(a), OneWay: true}
		if back, found := g.Between(a.To, a.From); found && a == first && back.Metres == a.Metres {
			street.SecondsBack, street.OneWay = seconds(back), false
		}
		if street.OneWay || a.From <= a.To {
			streets = append(streets, street)
		}
	}
	return streets
}

// Shape returns the points of a street, with its two ends.
func (g *Graph) Shape(s Street) []Node {
	return slices.Concat([]Node{g.Node(s.From)}, s.Bends, []Node{g.Node(s.To)})
}
