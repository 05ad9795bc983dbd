package maps

import (
	"strings"

	"github.com/carona/carona/instances/roads"
)

// roadClasses are the weights in which streets are drawn, the lightest first.
var roadClasses = []string{"lane", "minor", "middle", "major", "motorway"}

// throughRoad is the index of the lightest class that is drawn far from any stop on a vehicle's page.
const throughRoad = 2

func roadClass(kind string) int {
	switch strings.TrimSuffix(kind, "_link") {
	case "service", "track":
		return 0
	case "tertiary", "secondary":
		return 2
	case "primary", "trunk":
		return 3
	case "motorway":
		return 4
	}
	return 1
}

// streetLine is a street as it is drawn, from one junction to the next.
type streetLine struct {
	name   string
	class  int
	points []point
	extent box
}

func (d *drawing) streetLines(g *roads.Graph) (lines []streetLine) {
	streets, shape := g.Streets(), g.Shape
	if survey := g.Survey(); survey != nil { // it has the private streets too, and each street only once
		streets, shape = survey.Streets, survey.Shape
	}
	for _, street := range streets {
		points := d.projectLine(shape(street))
		lines = append(lines, streetLine{street.Name, roadClass(street.Kind), points, boxOf(points...)})
	}
	return lines
}

// layer is all the streets of one class, as the data of an SVG path.
type layer struct{ Class, Data string }

func layersOf(lines []streetLine) (layers []layer) {
	data := make([][]byte, len(roadClasses))
	for _, line := range lines {
		data[line.class] = appendLine(data[line.class], line.points)
	}
	for class, name := range roadClasses {
		layers = append(layers, layer{name, string(data[class])})
	}
	return layers
}

// linesWhere returns those of some lines that pass a test.
func linesWhere(lines []streetLine, wanted func(streetLine) bool) (chosen []streetLine) {
	for _, line := range lines {
		if wanted(line) {
			chosen = append(chosen, line)
		}
	}
	return chosen
}
