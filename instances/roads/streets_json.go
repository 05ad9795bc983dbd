package roads

import (
	"slices"

	"github.com/carona/carona/internal/input"
)

// streetJSON is a Street in a file. Its seconds are one number if it is one-way, and otherwise two.
type streetJSON struct {
	From       int          `json:"from"`
	To         int          `json:"to"`
	Name       string       `json:"name,omitempty"`
	Kind       string       `json:"kind,omitempty"`
	Metres     float64      `json:"metres"`
	Seconds    []float64    `json:"seconds"`
	NoStopping bool         `json:"no_stopping,omitempty"`
	Bends      [][2]float64 `json:"bends,omitempty"`
}

func streetsJSON(streets []Street) (list []streetJSON) {
	for _, s := range streets {
		item := streetJSON{
			From: s.From, To: s.To, Name: s.Name, Kind: s.Kind, Metres: s.Metres,
			Seconds: []float64{s.Seconds, s.SecondsBack}, NoStopping: s.NoStopping, Bends: nodesJSON(s.Bends),
		}
		if s.OneWay {
			item.Seconds = item.Seconds[:1]
		}
		list = append(list, item)
	}
	return list
}

func nodesJSON(nodes []Node) [][2]float64 {
	return convert(nodes, func(n Node) [2]float64 { return [2]float64{n.Lat, n.Lon} })
}

func readNodes(j *input.JSON) (nodes []Node) {
	j.List(maxNodes, func(int) { nodes = append(nodes, readNode(j)) })
	return nodes
}

func readStreet(j *input.JSON) (s Street) {
	j.Object(
		input.Field{Name: "from", Required: true, Read: func() { s.From = j.Int() }},
		input.Field{Name: "to", Required: true, Read: func() { s.To = j.Int() }},
		input.Field{Name: "name", Read: func() { s.Name = j.Text() }},
		input.Field{Name: "kind", Read: func() { s.Kind = j.Text() }},
		input.Field{Name: "metres", Required: true, Read: func() { s.Metres = j.Float() }},
		input.Field{Name: "seconds", Required: true, Read: func() {
			seconds := []*float64{&s.Seconds, &s.SecondsBack}
			count := j.List(len(seconds), func(i int) { *seconds[i] = j.Float() })
			s.OneWay = count == 1
			if count == 0 {
				j.Failf("there must be a time for each direction that can be driven")
			}
		}},
		input.Field{Name: "no_stopping", Read: func() { s.NoStopping = j.Bool() }},
		input.Field{Name: "bends", Read: func() { s.Bends = readNodes(j) }},
	)
	return s
}

// withStreets returns g with the streets that its arcs were made from.
func (g *Graph) withStreets(streets []Street) (*Graph, error) {
	rebuilt, err := FromStreets(g.attribution, g.nodes, streets)
	if err == nil && !slices.Equal(rebuilt.arcs, g.arcs) {
		return nil, input.At("streets", `they do not match the "arcs"; change both, or remove "streets"`)
	}
	return rebuilt, err
}
