package maps

import (
	"cmp"
	"math"
	"slices"
)

// label is a place where the page's script may write a street's name.
type label struct {
	Name    int     `json:"n"`
	X       float64 `json:"x"`
	Y       float64 `json:"y"`
	Degrees float64 `json:"a"`
	Class   int     `json:"c"`
	metres  float64
}

// labels has the names of streets, and the places for them, of which the likeliest are first.
type labels struct {
	Names  []string `json:"names"`
	Places []label  `json:"places"`
}

const (
	// shortestLabelled is the length, in metres, of a straight stretch that is worth a name.
	shortestLabelled = 35
	// labelSpacing is about how many metres of a street have one place for its name.
	labelSpacing = 200
)

func labelsOf(lines []streetLine) labels {
	all := labels{Names: []string{}, Places: []label{}}
	numbers := map[string]int{}
	for _, line := range lines {
		if line.name == "" {
			continue
		}
		for _, place := range labelPlaces(line.points) {
			if _, known := numbers[line.name]; !known {
				numbers[line.name] = len(all.Names)
				all.Names = append(all.Names, line.name)
			}
			place.Name, place.Class = numbers[line.name], line.class
			all.Places = append(all.Places, place)
		}
	}
	slices.SortStableFunc(all.Places, func(a, b label) int {
		return cmp.Or(b.Class-a.Class, cmp.Compare(b.metres, a.metres))
	})
	return all
}

// labelPlaces spaces labels, the right way up, along the straight stretches of a line.
func labelPlaces(points []point) (places []label) {
	for n, b := range points[1:] {
		a := points[n]
		metres := math.Hypot(b.X-a.X, b.Y-a.Y)
		if metres < shortestLabelled {
			continue
		}
		degrees := math.Round(math.Remainder(math.Atan2(b.Y-a.Y, b.X-a.X)*180/math.Pi, 180))
		count := math.Ceil(metres / labelSpacing)
		for k := range int(count) {
			share := (float64(k) + 0.5) / count
			at := point{a.X + share*(b.X-a.X), a.Y + share*(b.Y-a.Y)}.rounded()
			places = append(places, label{X: at.X, Y: at.Y, Degrees: degrees, metres: metres})
		}
	}
	return places
}
