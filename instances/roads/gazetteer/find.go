package gazetteer

import (
	"errors"
	"fmt"
	"slices"

	"github.com/carona/carona/instances/roads"
)

// These limits, in metres, keep an estimate within about 200 m of the house.
const (
	// samePlace is the radius within which things of one name or number count as one place.
	samePlace = 100
	// maxInterpolated is the farthest apart that two houses may be for a number between them to be placed.
	maxInterpolated = 200
	// cornerReach is how near two streets must come to have a corner, as they do across a roundabout.
	cornerReach = 40
)

// maxBeyond is how many numbers past a known house one may be, to be placed at that house.
const maxBeyond = 2

func (g *Gazetteer) findAddress(q addressQuery) (Match, error) {
	a := g.parseArea(q.rest)
	var stretches []*stretch
	for _, s := range q.streets {
		stretches = append(stretches, s.stretches...)
	}
	if len(stretches) == 0 {
		return Match{}, errors.New("the map has the name of this street, but not where it is")
	}
	// Each stretch has a candidate, even one that lacks the number: the map may just be incomplete there.
	var all []candidate
	for _, s := range stretches {
		found := s.exactly(q.number)
		if found == nil {
			found = []candidate{s.estimate(q.number)}
		}
		all = append(all, found...)
	}
	all = g.keepInside(a, all)
	likely := likeliest(all)
	if len(likely) == 1 && likely[0].Precision == "" {
		return Match{}, g.onlyTheStreet(likely[0].Match, q)
	}
	match, err := g.choose(likely, a)
	if err == nil && len(likely) < len(all) && len(a.localities) == 0 {
		match.remarkf("the map has this name in %d other place(s), without this number", len(all)-len(likely))
	}
	return match, err
}

// likeliest returns the candidates that have the very number or, if there are none, those on a line of
// numbers that the map gives, or else all. An estimate is no reason to prefer one village's street to another's.
func likeliest(all []candidate) []candidate {
	for _, isUnlikely := range []func(candidate) bool{
		func(c candidate) bool { return c.Precision != Exact },
		func(c candidate) bool { return !c.inRange },
	} {
		if likely := slices.DeleteFunc(slices.Clone(all), isUnlikely); len(likely) > 0 {
			return likely
		}
	}
	return all
}

// keepInside keeps the candidates in an area. If there are none it keeps all, for the error to list.
func (g *Gazetteer) keepInside(a area, candidates []candidate) []candidate {
	if inside := g.within(a.localities, candidates); len(inside) > 0 {
		return inside
	}
	return candidates
}

func (g *Gazetteer) onlyTheStreet(street Match, q addressQuery) error {
	cause := "the map can't place this number on it"
	switch {
	case q.number == nil:
		cause = "no house number is given"
	case !g.hasHouses:
		cause = "the map has no house numbers"
	}
	return fmt.Errorf("this fits only the whole of %s (%.5f, %.5f), %s, as %s; %s",
		street.Name, street.At.Lat, street.At.Lon, street.Remark, cause, coordinatesAdvice)
}

// exactly returns a candidate for each place on the stretch that has the number.
func (s *stretch) exactly(readings []houseNumber) []candidate {
	if readings == nil {
		return nil
	}
	number := readings[len(readings)-1]
	for _, implied := range []bool{false, true} {
		number.implied = implied
		houses := slices.Clone(s.housesAt(number.whole))
		houses = slices.DeleteFunc(houses, func(h house) bool { return h.number != number })
		if len(houses) == 0 {
			continue
		}
		var found []candidate
		for _, group := range clusters(placesOf(houses)) {
			h := houses[group.first].House
			match := Match{At: group.at, Name: h.Street + " " + h.Number, Precision: Exact}
			found = append(found, candidate{Match: match, house: h})
		}
		return found
	}
	return nil
}

// cluster is some points that count as one place.
type cluster struct {
	at roads.Node
	// first is the index of one of them.
	first int
}

// clusters returns one cluster if all the points are near their middle, and otherwise one for each distant part.
func clusters(points []roads.Node) (all []cluster) {
	if _, radius := middle(points); radius <= samePlace {
		return []cluster{{at: mean(points)}}
	}
	for n, p := range points {
		if !slices.ContainsFunc(all, func(c cluster) bool { return c.at.MetresTo(p) <= samePlace }) {
			all = append(all, cluster{p, n})
		}
	}
	return all
}

// estimate places a number that the stretch does not have. If it can't, the candidate is the whole stretch, and has no
// precision.
func (s *stretch) estimate(readings []houseNumber) candidate {
	if readings != nil {
		for _, place := range []func([]houseNumber) (candidate, bool){s.atSibling, s.inRange, s.betweenNeighbours} {
			if c, ok := place(readings); ok {
				c.Name = s.name + " " + readings[len(readings)-1].text
				return c
			}
		}
	}
	centre, radius := middle(s.points)
	c := candidate{Match: Match{At: centre, Name: s.name}}
	if len(s.houses) > 0 {
		c.house = s.houses[0].House
	}
	// A few houses with no line don't show how long their street is.
	if radius <= samePlace && len(s.lines) > 0 {
		c.Precision = Nearby
		c.remarkf("the middle of a street %.0f m long", 2*radius)
	} else {
		c.remarkf("which is %.0f m long or more", 2*radius)
	}
	return c
}

// atSibling places 12a at 12 or 12b, and "12 A 5" at 12a, if those are near each other.
func (s *stretch) atSibling(readings []houseNumber) (candidate, bool) {
	siblings := s.housesAt(readings[0].whole)
	if len(siblings) == 0 {
		return candidate{}, false
	}
	centre, radius := middle(placesOf(siblings))
	for _, reading := range slices.Backward(readings[1:]) {
		if found := s.exactly([]houseNumber{reading}); len(found) == 1 {
			siblings = []house{{House: found[0].house}}
			centre, radius = found[0].At, 0
			break
		}
	}
	c := candidate{Match: Match{At: centre, Precision: Nearby}, house: siblings[0].House}
	c.remarkf("at number %s", siblings[0].Number)
	return c, radius <= samePlace
}

func (s *stretch) inRange(readings []houseNumber) (candidate, bool) {
	whole := readings[0].whole
	var points []roads.Node
	var c candidate
	for _, r := range s.ranges {
		share := float64(whole-r.First) / float64(r.Last-r.First)
		if share >= 0 && share <= 1 && (whole-r.First)%r.Step == 0 {
			points = append(points, along(r.Line, share))
			c.Remark = fmt.Sprintf("on the map's line from %d to %d", r.First, r.Last)
		}
	}
	if points == nil {
		return c, false
	}
	centre, radius := middle(points)
	c.At = centre
	c.Precision = Interpolated
	c.inRange = true
	if len(s.houses) > 0 {
		c.house = s.houses[0].House
	}
	return c, radius <= samePlace
}

// betweenNeighbours goes by the nearest numbers on the same side of the street, as the two sides often keep no step.
func (s *stretch) betweenNeighbours(readings []houseNumber) (candidate, bool) {
	whole := readings[0].whole
	if len(s.housesAt(whole)) > 0 { // its siblings are far apart
		return candidate{}, false
	}
	below, hasBelow := s.neighbour(whole, s.firstFrom(whole)-1, -1)
	above, hasAbove := s.neighbour(whole, s.firstFrom(whole), 1)
	if hasBelow && hasAbove {
		share := float64(whole-below.number.whole) / float64(above.number.whole-below.number.whole)
		c := candidate{Match: Match{At: between(below.At, above.At, share), Precision: Interpolated}, house: below.House}
		c.remarkf("between %s and %s", below.Number, above.Number)
		return c, below.At.MetresTo(above.At) <= maxInterpolated
	}
	last := below
	if hasAbove {
		last = above
	}
	c := candidate{Match: Match{At: last.At, Precision: Nearby}, house: last.House}
	c.remarkf("at number %s, the nearest that the map has", last.Number)
	return c, (hasBelow || hasAbove) && max(whole-last.number.whole, last.number.whole-whole) <= maxBeyond
}

// neighbour returns the first house from an index, in a direction, that is odd or even as a number is. It is placed
// in the middle of its siblings.
func (s *stretch) neighbour(whole, index, direction int) (house, bool) {
	for ; index >= 0 && index < len(s.houses); index += direction {
		h := s.houses[index]
		if (h.number.whole-whole)%2 != 0 {
			continue
		}
		var radius float64
		h.At, radius = middle(placesOf(s.housesAt(h.number.whole)))
		if radius <= samePlace {
			return h, true
		}
	}
	return house{}, false
}

func (g *Gazetteer) findCorner(first, second []*street, rest []word) (Match, error) {
	var candidates []candidate
	for _, a := range first {
		for _, b := range second {
			points := meetings(a, b)
			if a == b || points == nil {
				continue
			}
			for _, group := range clusters(points) {
				corner := Match{At: group.at, Name: a.name + " & " + b.name, Precision: Exact}
				candidates = append(candidates, candidate{Match: corner})
			}
		}
	}
	if candidates == nil {
		return Match{}, fmt.Errorf("%s and %s don't meet on the map", first[0].name, second[0].name)
	}
	return g.choose(candidates, g.parseArea(rest))
}

// meetings returns the points that two streets share or, if there are none, those where they nearly meet.
func meetings(a, b *street) (shared []roads.Node) {
	var near []roads.Node
	points := b.linePoints()
	for _, p := range a.linePoints() {
		for _, q := range points {
			const reachInDegrees = float64(cornerReach) / metresPerDegree
			switch {
			case p == q:
				shared = append(shared, p)
			case max(p.Lat-q.Lat, q.Lat-p.Lat) <= reachInDegrees && p.MetresTo(q) <= cornerReach:
				near = append(near, between(p, q, 0.5))
			}
		}
	}
	if shared == nil {
		return near
	}
	return shared
}

func (s *street) linePoints() (points []roads.Node) {
	for _, part := range s.stretches {
		points = append(points, slices.Concat(part.lines...)...)
	}
	return points
}

// findPlace prefers a town to the station or stop that is named after it.
func (g *Gazetteer) findPlace(places []Place, rest []word) (Match, error) {
	precision := Exact
	if slices.ContainsFunc(places, func(p Place) bool { return p.RadiusMetres > 0 }) {
		precision = Settlement
		places = slices.DeleteFunc(slices.Clone(places), func(p Place) bool { return p.RadiusMetres == 0 })
	}
	points := make([]roads.Node, len(places))
	for n, p := range places {
		points[n] = p.At
	}
	var candidates []candidate
	for _, group := range clusters(points) {
		place := Match{At: group.at, Name: places[group.first].Name, Precision: precision}
		candidates = append(candidates, candidate{Match: place})
	}
	return g.choose(candidates, g.parseArea(rest))
}
