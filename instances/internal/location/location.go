package location

import (
	"errors"
	"fmt"
	"math"
	"regexp"
	"slices"
	"strings"
	"unicode"

	"github.com/carona/carona/instances/roads"
)

// ErrNeedsMap is the error for a text that holds no coordinates, and may be an address, a name or a short plus code.
var ErrNeedsMap = errors.New("this can be found only on a map")

var (
	errPair = errors.New("expected a latitude and a longitude, like -20.45, -45.43")

	wktPoint = regexp.MustCompile(`(?i)^(?:SRID=4326; ?)?POINT ?Z? ?\( ?(\S+) (\S+?)(?: \S+?)? ?\)$`)
	wktOther = regexp.MustCompile(`(?i)^(SRID=\d+; ?)?(MULTI)?(POINT|LINESTRING|POLYGON) ?Z? ?\(`)
)

// Parse reads a pair of coordinates, a link that holds one, a WKT point or a full plus code.
func Parse(text string) (roads.Node, error) {
	text = strings.Join(strings.Fields(text), " ")
	if isLink(text) {
		return parseLink(text)
	}
	if parts := wktPoint.FindStringSubmatch(text); parts != nil {
		return pairOf(parts[2], parts[1])
	}
	if wktOther.MatchString(text) {
		return roads.Node{}, errors.New("expected one point, longitude first, like POINT (-45.43 -20.45)")
	}
	if code, _, ok := CutPlusCode(text); ok {
		if code.IsShort() {
			return roads.Node{}, ErrNeedsMap
		}
		return code.Centre(roads.Node{})
	}
	place, err := parsePair(text)
	if err != nil && (strings.ContainsFunc(text, isForeignToCoordinates) || !strings.ContainsAny(text, "0123456789")) {
		return roads.Node{}, ErrNeedsMap
	}
	return place, err
}

func isForeignToCoordinates(r rune) bool {
	return r != 'º' && unicode.IsLetter(r) && hemispheres[string(unicode.ToUpper(r))].axis == anyAxis
}

// parsePair tries each place at which the text can be cut in two, at the clearest kind of separator that it has.
// Commas may mark decimals too, so it refuses a text that can be read in two ways.
func parsePair(text string) (roads.Node, error) {
	text = strings.Trim(text, "()[] ")
	for _, separator := range []string{";", ", ", " ", ","} {
		var readings []roads.Node
		err := errPair
		parts := strings.Split(text, separator)
		for n := 1; n < len(parts) && len(parts) <= maxPairParts; n++ {
			var place roads.Node
			place, err = pairOf(strings.Join(parts[:n], separator), strings.Join(parts[n:], separator))
			if err == nil && !slices.Contains(readings, place) {
				readings = append(readings, place)
			}
		}
		switch {
		case len(readings) == 1:
			return readings[0], nil
		case len(readings) > 1:
			return roads.Node{}, fmt.Errorf("it can be read in two ways; %w", errPair)
		case len(parts) == 2 && separator != " ":
			return roads.Node{}, fmt.Errorf("%w: %w", errPair, err)
		}
	}
	return roads.Node{}, errPair
}

// maxPairParts is the degrees, minutes, seconds and hemisphere of two coordinates.
const maxPairParts = 8

// pairOf takes the first for the latitude, unless their hemispheres say otherwise.
func pairOf(first, second string) (roads.Node, error) {
	lat, firstAxis, err := parseAngle(first)
	if err != nil {
		return roads.Node{}, err
	}
	lon, secondAxis, err := parseAngle(second)
	if err != nil {
		return roads.Node{}, err
	}
	if firstAxis == secondAxis && firstAxis != anyAxis || (firstAxis == anyAxis) != (secondAxis == anyAxis) {
		return roads.Node{}, errors.New("give the hemisphere of both the latitude and the longitude, or of neither")
	}
	if firstAxis == Longitude {
		lat, lon = lon, lat
	}
	return Point(lat, lon)
}

// Point refuses a latitude that is out of range. Both must be from -180 to 180.
func Point(lat, lon float64) (roads.Node, error) {
	if math.Abs(lat) > 90 {
		return roads.Node{}, fmt.Errorf("the latitude %v is beyond the pole; are latitude and longitude swapped?", lat)
	}
	return roads.Node{Lat: lat, Lon: lon}, nil
}
