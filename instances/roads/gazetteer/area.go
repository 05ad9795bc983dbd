package gazetteer

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/carona/carona/instances/roads"
)

// locality is a town, village or district, or a postcode.
type locality struct {
	name       string
	isPostcode bool
	// sites has where it is: its place on the map, and a sample of the houses whose addresses name it.
	sites []site
}

type site struct {
	at     roads.Node
	radius float64
}

// houseRadius is how far a locality is taken to reach from a house that is in it. It is also how sparse the sample is.
const houseRadius = 500

func (g *Gazetteer) indexPlaces(contents Contents) {
	for _, p := range contents.Places {
		g.extent.add(p.At)
		for _, name := range append([]string{p.Name}, p.OtherNames...) {
			for _, words := range spellings(name) {
				g.places[joined(words)] = append(g.places[joined(words)], p)
			}
			if p.RadiusMetres > 0 {
				g.addSite(name, false, site{p.At, p.RadiusMetres})
			}
		}
	}
	type sample struct {
		name string
		cell cell
	}
	sampled := map[sample]bool{}
	for _, h := range contents.Houses {
		for n, name := range []string{h.Postcode, h.Town, h.District} {
			if s := (sample{name, cellOf(h.At, houseRadius/2, contents.Houses[0].At.Lat)}); !sampled[s] {
				sampled[s] = true
				g.addSite(name, n == 0, site{h.At, houseRadius})
			}
		}
	}
}

// qualifiers begin the part of a town's name that people leave out, as in "Krems an der Donau".
var qualifiers = setOf("an am im in bei ob upon on sur")

func (g *Gazetteer) addSite(name string, isPostcode bool, s site) {
	for _, words := range spellings(name) {
		keys := []string{localityKey(words)}
		if n := slices.IndexFunc(words, func(w word) bool { return qualifiers[w.text] }); n > 0 {
			keys = append(keys, localityKey(words[:n]))
		}
		for _, key := range slices.DeleteFunc(keys, isTooShort) {
			if g.localities[key] == nil {
				g.localities[key] = &locality{name: name, isPostcode: isPostcode}
			}
			g.localities[key].sites = append(g.localities[key].sites, s)
		}
	}
}

// isTooShort keeps a stray "7" on the map from being taken for a postcode.
func isTooShort(key string) bool { return len(key) < 3 }

// localityKey runs digits together too, as a postcode may be written with a hyphen or without.
func localityKey(words []word) string { return strings.ReplaceAll(joined(words), " ", "") }

// localityAt returns how many of the first words name a locality, or 0.
func (g *Gazetteer) localityAt(words []word) int {
	for length := min(fieldEnd(words, 0), maxNameWords); length > 0; length-- {
		if g.localities[localityKey(words[:length])] != nil {
			return length
		}
	}
	return 0
}

// metresTo returns the distance to the nearest site that reaches a point, or infinity if none does.
func (l *locality) metresTo(p roads.Node) float64 {
	nearest := math.Inf(1)
	for _, s := range l.sites {
		if math.Abs(s.at.Lat-p.Lat)*metresPerDegree > s.radius {
			continue
		}
		if metres := s.at.MetresTo(p); metres <= s.radius {
			nearest = min(nearest, metres)
		}
	}
	return nearest
}

// area is what a text says beside the street and number.
type area struct {
	localities []*locality
	// unknown has the words that might be a town or a postcode, and are none on the map.
	unknown []string
}

// flatWords begin a field that is about a part of a house.
var flatWords = setOf("apt apto ap apartment apartamento flat unit suite floor andar bloco bl casa fundos sala piso " +
	"depto dpto top tür stiege stock whg wohnung etage krs kerros кв квартира подъезд этаж")

func (g *Gazetteer) parseArea(words []word) (a area) {
	for len(words) > 0 {
		w := words[0]
		length := g.localityAt(words)
		switch {
		case length > 0:
			a.localities = append(a.localities, g.localities[localityKey(words[:length])])
		case flatWords[w.text]:
		case w.isDigits() && len(w.text) > 3, !w.isDigits() && len([]rune(w.text)) > 2:
			a.unknown = append(a.unknown, w.text)
		}
		words = words[max(length, 1):]
	}
	return a
}

func (a area) unknownText() string { return strconv.Quote(strings.Join(a.unknown, " ")) }

// candidate is a place that a text may stand for.
type candidate struct {
	Match
	// house is the one whose address says which town it is in, if there is one.
	house House
	// inRange is set if the number lies on a [Range].
	inRange bool
}

// metresFrom returns 0 if the candidate's own address names a locality, and otherwise how far it is from it.
func (g *Gazetteer) metresFrom(l *locality, c candidate) float64 {
	for _, name := range []string{c.house.Postcode, c.house.Town, c.house.District} {
		if words := split(name); len(words) > 0 && g.localities[localityKey(words)] == l {
			return 0
		}
	}
	return 1 + l.metresTo(c.At)
}

// within keeps the candidates that are in all the localities. One that is much nearer to a locality than the others
// is taken to be the one in it.
func (g *Gazetteer) within(localities []*locality, candidates []candidate) []candidate {
	for _, l := range localities {
		nearest := math.Inf(1)
		for _, c := range candidates {
			nearest = min(nearest, g.metresFrom(l, c))
		}
		candidates = slices.DeleteFunc(slices.Clone(candidates), func(c candidate) bool {
			metres := g.metresFrom(l, c)
			return math.IsInf(metres, 1) || metres > 2*nearest+houseRadius/2
		})
	}
	return candidates
}

// choose returns the one candidate that is in the area, or an error that lists them.
func (g *Gazetteer) choose(candidates []candidate, a area) (Match, error) {
	inside := g.within(a.localities, candidates)
	switch {
	case len(inside) == 0:
		var names []string
		for _, l := range a.localities {
			names = append(names, l.name)
		}
		return Match{}, fmt.Errorf("the map does not have this in %s, but only %s",
			strings.Join(names, ", "), g.describeAll(candidates))
	case len(inside) > 1:
		return Match{}, fmt.Errorf("this fits %d places: %s; add the town or postcode, or give coordinates",
			len(inside), g.describeAll(inside))
	}
	chosen := inside[0]
	if len(a.localities) > 0 || len(a.unknown) == 0 {
		return chosen.Match, nil
	}
	// The words may be a town that is off the map, with a street of the same name.
	isPostcode := strings.Trim(strings.Join(a.unknown, ""), "0123456789") == ""
	if isPostcode && chosen.house.Postcode != "" || !isPostcode && chosen.house.Town != "" {
		return Match{}, fmt.Errorf("%s is not on the map, which has only %s; if that is it, leave out %[1]s",
			a.unknownText(), g.describeAll(inside))
	}
	chosen.remarkf("%s is not on the map", a.unknownText())
	return chosen.Match, nil
}

// describeAll gives each candidate's name, town and coordinates.
func (g *Gazetteer) describeAll(candidates []candidate) string {
	var texts []string
	for _, c := range candidates {
		where := strings.TrimSpace(c.house.Postcode + " " + cmp.Or(c.house.Town, g.localityNear(c.At)))
		name := strings.TrimSuffix(c.Name+", "+where, ", ")
		texts = append(texts, fmt.Sprintf("%s (%.5f, %.5f)", name, c.At.Lat, c.At.Lon))
	}
	return listed(texts, "; ")
}

// localityNear returns the name of the nearest town, village or district that reaches a point, or "".
func (g *Gazetteer) localityNear(p roads.Node) string {
	name := ""
	nearest := math.Inf(1)
	for _, l := range g.localities {
		if l.isPostcode {
			continue
		}
		if metres := l.metresTo(p); metres < nearest || metres == nearest && l.name < name {
			name, nearest = l.name, metres
		}
	}
	return name
}
