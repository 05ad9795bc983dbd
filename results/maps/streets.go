package maps

import (
	"cmp"
	"math"
	"slices"
	"strings"
)

// roadClasses are the weights in which streets are drawn, the lightest first.
var roadClasses = []string{"lane", "minor", "middle", "major", "motorway"}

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

// layer is all the streets of one class, as the data of an SVG path.
type layer struct{ Class, Data string }

// label is a place where the page's script may write a street's name.
type label struct {
	Name    int     `json:"n"`
	X       float64 `json:"x"`
	Y       float64 `json:"y"`
	Degrees float64 `json:"a"`
	Class   int     `json:"c"`
	metres  float64
}

// labels has the likeliest first.
type labels struct {
	Names  []string `json:"names"`
	Places []label  `json:"places"`
}

// shortestLabelled is the length, in metres, of a straight stretch that is worth a name.
const shortestLabelled = 35

// streets draws the part of the map that meets a box.
func (d *drawing) streets(within box) (layers []layer, named labels) {
	data, numbers := make([][]byte, len(roadClasses)), map[string]int{}
	named = labels{Names: []string{}, Places: []label{}}
	for _, street := range d.town.Streets() {
		points, class := d.project(d.town.Shape(street)...), roadClass(street.Kind)
		if !within.meets(box{points[0], points[0]}.with(points...)) {
			continue
		}
		data[class] = appendLine(data[class], points)
		if l := straightest(points); street.Name != "" && l.metres >= shortestLabelled {
			if _, known := numbers[street.Name]; !known {
				numbers[street.Name], named.Names = len(named.Names), append(named.Names, street.Name)
			}
			l.Name, l.Class = numbers[street.Name], class
			named.Places = append(named.Places, l)
		}
	}
	slices.SortStableFunc(named.Places, func(a, b label) int { return cmp.Or(b.Class-a.Class, cmp.Compare(b.metres, a.metres)) })
	for class, name := range roadClasses {
		layers = append(layers, layer{name, string(data[class])})
	}
	return layers, named
}

// straightest puts a label, the right way up, on the longest segment of a line.
func straightest(points []point) (best label) {
	for n, b := range points[1:] {
		a := points[n]
		if metres := math.Hypot(b.X-a.X, b.Y-a.Y); metres > best.metres {
			degrees := math.Remainder(math.Atan2(b.Y-a.Y, b.X-a.X)*180/math.Pi, 180)
			best = label{X: math.Round((a.X + b.X) / 2), Y: math.Round((a.Y + b.Y) / 2), Degrees: math.Round(degrees), metres: metres}
		}
	}
	return best
}
