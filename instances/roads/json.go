package roads

import (
	"bytes"
	"encoding/json"
	"errors"
	"io"

	"github.com/carona/carona/internal/input"
	"github.com/carona/carona/internal/memory"
)

// Open reads a road graph from a JSON file. Its errors name the file, the place and the cause.
func Open(path string) (*Graph, error) { return input.OpenWith(path, Read) }

// Read is like [Open] for the content of r, which path names in errors.
func Read(r io.Reader, path string) (*Graph, error) {
	file, err := input.Read(r, path)
	if err != nil {
		return nil, err
	}
	return parse(file)
}

// UnmarshalJSON reads the format of [Open] into a Graph that is not yet in use.
func (g *Graph) UnmarshalJSON(data []byte) error {
	parsed, err := parse(&input.File{Name: "roads", Text: data})
	if err == nil {
		*g = *parsed
	}
	return err
}

func parse(file *input.File) (*Graph, error) {
	// Each node, arc and bend is a list in the file, and is held twice over while its slice grows.
	const bytesPerList = 90
	lists := bytes.Count(file.Text, []byte("["))
	if err := memory.Check("the road graph in "+file.Name, bytesPerList*float64(lists)); err != nil {
		return nil, err
	}
	var (
		attribution string
		nodes       []Node
		arcs        []Arc
		streets     []Street
		survey      *Survey
		water       []Water
	)
	j := file.JSON()
	j.Object(
		input.Field{Name: "attribution", Read: func() { attribution = j.Text() }},
		input.Field{Name: "nodes", Required: true, Read: func() { nodes = readNodes(j) }},
		input.Field{Name: "arcs", Required: true, Read: func() {
			j.List(maxArcs, func(int) { arcs = append(arcs, readArc(j)) })
		}},
		input.Field{Name: "streets", Read: func() { streets = input.Items(j, maxArcs, readStreet) }},
		input.Field{Name: "survey", Read: func() { survey = readSurvey(j) }},
		input.Field{Name: "water", Read: func() { water = input.Items(j, maxArcs, readWater) }},
	)
	if err := j.Finish(); err != nil {
		return nil, err
	}
	g, err := New(attribution, nodes, arcs)
	if err == nil && streets != nil {
		g, err = g.withStreets(streets)
	}
	if err == nil && survey != nil && streets == nil {
		// Arcs that were changed by hand would otherwise be passed over in silence.
		err = input.At("survey", `a plan uses it in place of the "arcs"; remove it along with the "streets"`)
	}
	if err == nil {
		g, err = g.WithSurvey(survey)
	}
	if err == nil {
		g, err = g.WithWater(water)
	}
	if err != nil {
		return nil, file.Locate(err)
	}
	return g, nil
}

func readNode(j *input.JSON) Node {
	var degrees [2]float64
	count := j.List(len(degrees), func(i int) { degrees[i] = j.Float() })
	if count < 2 {
		j.Failf("a node is [latitude, longitude]")
	}
	return Node{Lat: degrees[0], Lon: degrees[1]}
}

func readArc(j *input.JSON) (a Arc) {
	n := j.List(4, func(i int) {
		switch {
		case i == 0:
			a.From = j.Int()
		case i == 1:
			a.To = j.Int()
		case i == 2:
			a.Metres = j.Float()
		case !j.Null():
			a.Seconds, a.HasSeconds = j.Float(), true
		}
	})
	if n < 3 {
		j.Failf("an arc is [from, to, metres] or [from, to, metres, seconds]")
	}
	return a
}

// MarshalJSON writes the format of [Open], which needs coordinates.
func (g *Graph) MarshalJSON() ([]byte, error) {
	if !g.HasCoordinates() {
		return nil, errors.New("a graph made from a matrix has no coordinates, so it has no roads file")
	}
	file := struct {
		Attribution string       `json:"attribution,omitempty"`
		Nodes       [][2]float64 `json:"nodes"`
		Arcs        [][]float64  `json:"arcs"`
		Streets     []streetJSON `json:"streets,omitempty"`
		Survey      *surveyJSON  `json:"survey,omitempty"`
		Water       []waterJSON  `json:"water,omitempty"`
	}{
		Attribution: g.attribution,
		Nodes:       nodesJSON(g.nodes),
		Arcs:        make([][]float64, len(g.arcs)),
		Streets:     streetsJSON(g.streets),
		Survey:      g.survey.toJSON(),
		Water:       convert(g.water, Water.toJSON),
	}
	for i, a := range g.arcs {
		file.Arcs[i] = []float64{float64(a.From), float64(a.To), a.Metres}
		if a.HasSeconds {
			file.Arcs[i] = append(file.Arcs[i], a.Seconds)
		}
	}
	return json.Marshal(file)
}
