package gazetteer

import (
	"cmp"
	"slices"
	"strings"

	"github.com/carona/carona/instances/roads"
)

// street is all that has one name on the map. It may lie in several villages, as a stretch in each.
type street struct {
	name      string
	stretches []*stretch

	// These are gathered while the map is read, and then divided among the stretches.
	lines  [][]roads.Node
	houses []house
	ranges []Range
}

// stretch is a part of a street that is far from its other parts.
type stretch struct {
	name string
	// points has those of its lines, and its houses.
	points []roads.Node
	lines  [][]roads.Node
	// houses is in order of their whole numbers.
	houses []house
	ranges []Range
}

type house struct {
	House
	number houseNumber
}

func (g *Gazetteer) indexStreets(contents Contents) {
	var all []*street
	byText := map[string]*street{}
	named := func(name string) *street {
		if byText[name] == nil {
			byText[name] = g.streetCalled(name)
		}
		if byText[name] == nil {
			byText[name] = &street{name: name}
			all = append(all, byText[name])
			g.addName(name, byText[name])
		}
		return byText[name]
	}
	for _, s := range contents.Streets {
		if len(s.Line) > 0 {
			named(s.Name).lines = append(named(s.Name).lines, s.Line)
		}
	}
	// Other names come second, so that none hides a street whose own name it is.
	for _, s := range contents.Streets {
		for _, other := range s.OtherNames {
			if byText[other] == nil && g.streetCalled(other) == nil {
				g.addName(other, named(s.Name))
			}
		}
	}
	for _, h := range contents.Houses {
		for _, number := range numbersOf(h.Number) {
			named(h.Street).houses = append(named(h.Street).houses, house{h, number})
		}
	}
	for _, r := range contents.Ranges {
		if len(r.Line) > 1 && r.Step > 0 && r.First != r.Last {
			named(r.Street).ranges = append(named(r.Street).ranges, r)
		}
	}
	for _, s := range all {
		s.divide()
		for _, part := range s.stretches {
			g.extent.add(part.points...)
		}
	}
	slices.SortStableFunc(g.streetNames, func(a, b *streetName) int {
		return strings.Compare(a.proper[0].text, b.proper[0].text)
	})
}

// streetCalled returns the street that has just this name, however it is written, or nil.
func (g *Gazetteer) streetCalled(name string) *street {
	key := keyOf(split(name))
	for _, known := range g.streets[key.name] {
		if known.key == key {
			return known.street
		}
	}
	return nil
}

func (g *Gazetteer) addName(text string, s *street) {
	for _, words := range spellings(text) {
		name := &streetName{key: keyOf(words), street: s}
		name.proper, name.apartKind = properWords(words)
		if name.key.name != "" {
			g.streets[name.key.name] = append(g.streets[name.key.name], name)
		}
		if len(name.proper) > 0 {
			g.streetNames = append(g.streetNames, name)
		}
	}
}

// stretchGap is the side of the cells by which a street is divided. Points in cells that touch are in one stretch.
const stretchGap = 250

// divide sorts a street's lines, houses and ranges into stretches.
func (s *street) divide() {
	var shapes [][]roads.Node
	shapes = append(shapes, s.lines...)
	for _, r := range s.ranges {
		shapes = append(shapes, r.Line)
	}
	for _, h := range s.houses {
		shapes = append(shapes, []roads.Node{h.At})
	}
	groups := groupShapes(shapes, stretchGap)
	for n, shape := range shapes {
		if groups[n] == len(s.stretches) {
			s.stretches = append(s.stretches, &stretch{name: s.name})
		}
		part := s.stretches[groups[n]]
		part.points = append(part.points, shape...)
		switch afterLines := n - len(s.lines); {
		case afterLines < 0:
			part.lines = append(part.lines, shape)
		case afterLines < len(s.ranges):
			part.ranges = append(part.ranges, s.ranges[afterLines])
		default:
			part.houses = append(part.houses, s.houses[afterLines-len(s.ranges)])
		}
	}
	for _, part := range s.stretches {
		slices.SortStableFunc(part.houses, func(a, b house) int { return cmp.Compare(a.number.whole, b.number.whole) })
	}
	*s = street{name: s.name, stretches: s.stretches}
}

// housesAt returns the houses whose numbers start with a whole number, such as 12, 12a and 12b.
func (s *stretch) housesAt(whole int) []house {
	first := s.firstFrom(whole)
	return s.houses[first:s.firstFrom(whole+1)]
}

// firstFrom returns the index of the first house whose whole number is not less than some number.
func (s *stretch) firstFrom(whole int) int {
	index, _ := slices.BinarySearchFunc(s.houses, whole, func(h house, whole int) int {
		return cmp.Compare(h.number.whole, whole)
	})
	return index
}

func placesOf(houses []house) []roads.Node {
	places := make([]roads.Node, len(houses))
	for n, h := range houses {
		places[n] = h.At
	}
	return places
}
