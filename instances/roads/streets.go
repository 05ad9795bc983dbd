package roads

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/carona/carona/internal/input"
	"github.com/carona/carona/internal/memory"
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

func (s *Street) arcs() (there, back Arc) {
	return Arc{s.From, s.To, s.Metres, s.Seconds, true}, Arc{s.To, s.From, s.Metres, s.SecondsBack, true}
}

// validate checks item i of a list of streets between so many nodes.
func (s *Street) validate(list string, i, nodes int) error {
	there, back := s.arcs()
	if cause := cmp.Or(there.mistake(nodes), back.mistake(nodes)); cause != "" {
		return input.At(fmt.Sprintf("%s[%d]", list, i), "%s", cause)
	}
	if at := firstInvalid(s.Bends); at >= 0 {
		return input.At(fmt.Sprintf("%s[%d].bends[%d]", list, i, at), notAPlace)
	}
	return nil
}

const notAPlace = "this is not a latitude and a longitude"

func firstInvalid(points []Node) int {
	return slices.IndexFunc(points, func(n Node) bool { return !n.Valid() })
}

// FromStreets returns the graph that has an arc for each direction of each street. It takes over their Bends.
func FromStreets(attribution string, nodes []Node, streets []Street) (*Graph, error) {
	const bytesPerStreet = 120 // the copy, with its share of the nodes
	what := fmt.Sprintf("a road graph of %d streets", len(streets))
	if err := memory.Check(what, bytesPerStreet*float64(len(streets))); err != nil {
		return nil, err
	}
	return AdoptStreets(attribution, slices.Clone(nodes), slices.Clone(streets))
}

// AdoptStreets is like [FromStreets], but takes over the nodes and the streets, which saves a large map their copies.
func AdoptStreets(attribution string, nodes []Node, streets []Street) (*Graph, error) {
	// The arcs are laid out by a counting sort. Those out of node v begin at next[v].
	next := make([]int, len(nodes)+1)
	for i := range streets {
		s := &streets[i]
		if err := s.validate("streets", i, len(nodes)); err != nil {
			return nil, err
		}
		next[s.From+1]++
		if !s.OneWay {
			next[s.To+1]++
		}
	}
	for node := range nodes {
		next[node+1] += next[node]
	}
	count := next[len(nodes)]
	if err := cmp.Or(validateNodes(nodes, count), checkMemory(len(nodes), count)); err != nil {
		return nil, err
	}
	arcs := make([]Arc, count)
	lay := func(a Arc) {
		arcs[next[a.From]] = a
		next[a.From]++
	}
	for i := range streets {
		there, back := streets[i].arcs()
		lay(there)
		if !streets[i].OneWay {
			lay(back)
		}
	}
	g := newGraph(attribution, len(nodes), nodes, arcs)
	g.streets = streets
	return g, nil
}

// Streets returns the streets of the graph, which the caller must not change. A graph made
// from arcs alone has a straight street with no name for each, or for each pair that is alike.
// An arc with no time is then driven at 30 km/h.
func (g *Graph) Streets() []Street {
	g = g.orZero()
	if g.streets != nil {
		return g.streets
	}
	seconds := func(a Arc) float64 {
		if a.HasSeconds {
			return a.Seconds
		}
		return a.Metres / (defaultKMH / 3.6)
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
