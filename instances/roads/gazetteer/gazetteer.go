// Package gazetteer finds addresses, corners and named places on a map, with no network. Package osmmap makes a
// gazetteer from an OpenStreetMap extract.
//
// Case, accents and usual abbreviations make no difference. Nothing is guessed silently: a match says what it is and
// how exact, and a text that fits several distant places is an error that lists them.
package gazetteer

import (
	"errors"
	"fmt"
	"regexp"
	"strings"

	"github.com/carona/carona/instances/internal/location"
	"github.com/carona/carona/instances/roads"
)

// Contents is what a map says about where things are.
type Contents struct {
	Streets []Street
	Houses  []House
	Ranges  []Range
	Places  []Place
}

// Street is a stretch of a named street.
type Street struct {
	Name string
	// OtherNames are in other languages, or former or short ones.
	OtherNames []string
	Line       []roads.Node
}

// House is something that has a house number.
type House struct {
	Street, Number string
	// Town, District and Postcode may be empty.
	Town, District, Postcode string
	At                       roads.Node
}

// Range is a row of houses whose numbers are spread evenly along a line.
type Range struct {
	Street string
	// First and Last are the numbers at the ends of the line. Step is 2 for one side of a street, and 1 for both.
	First, Last, Step int
	Line              []roads.Node
}

// Place is something that has a name, such as a school, a factory or a village.
type Place struct {
	Name       string
	OtherNames []string
	At         roads.Node
	// RadiusMetres is how far a town, village or district may reach from At. It is 0 for any other place.
	RadiusMetres float64
}

// Precision is how exactly a match is placed.
type Precision string

// The precisions.
const (
	Exact        Precision = "exact"        // coordinates, or a house, corner or named place that the map has
	Interpolated Precision = "interpolated" // between two house numbers of the street
	Nearby       Precision = "nearby"       // at a neighbouring number, or in the middle of a short street
	Settlement   Precision = "settlement"   // the middle of a town, village or district
)

// Match is where a text was found.
type Match struct {
	At roads.Node
	// Name is what was found, as the map writes it.
	Name      string
	Precision Precision
	// Remark says how an inexact match was placed, and anything in the text that the map does not bear out.
	// It is empty if there is nothing to check.
	Remark string
}

// String says what was matched, and how exactly.
func (m Match) String() string {
	return fmt.Sprintf("%s (%s)", m.Name, strings.TrimSuffix(string(m.Precision)+": "+m.Remark, ": "))
}

func (m *Match) remarkf(format string, args ...any) {
	m.Remark = strings.TrimPrefix(m.Remark+"; "+fmt.Sprintf(format, args...), "; ")
}

// Gazetteer is an index of a map's names. It is safe for concurrent use. Its zero value is that of an empty map.
type Gazetteer struct {
	// streets has each spelling of each street by its key's name, and streetNames has them in order of first word.
	streets     map[string][]*streetName
	streetNames []*streetName
	localities  map[string]*locality
	places      map[string][]Place
	// extent has all that the map locates.
	extent    box
	hasHouses bool
}

// New indexes a map's contents.
func New(contents Contents) *Gazetteer {
	g := &Gazetteer{
		streets:    map[string][]*streetName{},
		localities: map[string]*locality{},
		places:     map[string][]Place{},
		hasHouses:  len(contents.Houses)+len(contents.Ranges) > 0,
	}
	g.indexStreets(contents)
	g.indexPlaces(contents)
	return g
}

// maxWords is far more than any address has. The search takes time in their square.
const maxWords = 40

// noNumber matches what stands in Portuguese and Spanish for a house that has no number.
var noNumber = regexp.MustCompile(`(?i)[ ,](s/n[º°o]?|s[ie][nm] n[uú]mero)\.?( |,|$)`)

// Find returns the place that a text stands for. The text is one of these:
//   - a street and a house number, in either order, with a town or a postcode after them if need be;
//   - a corner, such as "Rua A & Rua B";
//   - the name of a place, or of a short street;
//   - coordinates, a link that holds some, a WKT point, or a plus code, full or short.
func (g *Gazetteer) Find(text string) (Match, error) {
	at, err := location.Parse(text)
	if !errors.Is(err, location.ErrNeedsMap) {
		return Match{At: at, Name: strings.TrimSpace(text), Precision: Exact}, err
	}
	if g == nil || g.extent.isEmpty() {
		return Match{}, errors.New("the map names no street or place, so give coordinates")
	}
	if code, town, ok := location.CutPlusCode(text); ok {
		return g.findShortCode(code, town)
	}
	words := split(noNumber.ReplaceAllString(text, ","))
	if len(words) == 0 || len(words) > maxWords {
		return Match{}, errors.New("expected an address, or the name of a place")
	}
	if first, second, rest, ok := g.parseCorner(words); ok {
		return g.findCorner(first, second, rest)
	}
	query, isAddress := g.parseAddress(words)
	places, rest := g.parsePlace(words)
	switch {
	// A stop is often named after its street, and must not pass for someone's home on it.
	case isAddress && (query.number != nil || places == nil || query.length >= len(words)-len(rest)):
		return g.findAddress(query)
	case places != nil:
		return g.findPlace(places, rest)
	}
	return Match{}, g.unknownStreet(words)
}

// findShortCode completes a plus code by the town after it or, if the map is small enough, by the map's middle.
func (g *Gazetteer) findShortCode(code location.PlusCode, town string) (Match, error) {
	near := g.extent.centre()
	area := g.parseArea(split(town))
	if len(area.localities) > 0 {
		near = area.localities[0].sites[0].at
	} else if g.extent.degrees() >= code.Period() {
		return Match{}, errors.New("this short plus code fits several places on the map; " +
			"add the town after it, or give the full code")
	}
	at, err := code.Centre(near)
	match := Match{At: at, Name: "plus code " + string(code), Precision: Exact}
	if len(area.localities) == 0 && len(area.unknown) > 0 {
		match.remarkf("%s is not on the map", area.unknownText())
	}
	return match, err
}
