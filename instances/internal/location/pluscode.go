package location

import (
	"errors"
	"math"
	"regexp"
	"strings"

	"github.com/carona/carona/instances/roads"
)

// PlusCode is an Open Location Code, in capitals. Its first ten digits are pairs, of latitude and then longitude, each
// in a cell a twentieth the side of the one before. Further digits divide a cell into 5 rows and 4 columns. A short
// code lacks the first pairs, which a place nearby supplies.
type PlusCode string

const (
	plusDigits = "23456789CFGHJMPQRVWX"
	// fullPrefix is how many digits a full code has before its plus sign.
	fullPrefix = 8
	pairDigits = 10
	// firstCell is the side in degrees of the cell that the first pair gives.
	firstCell = 20.0
)

var plusCode = regexp.MustCompile(`(?i)^((?:[` + plusDigits + `0]{2}){1,4}\+[` + plusDigits + `]*)(?:[ ,]+(.*))?$`)

// CutPlusCode splits a text that starts with a plus code from the town that may follow it.
func CutPlusCode(text string) (code PlusCode, town string, ok bool) {
	parts := plusCode.FindStringSubmatch(strings.TrimSpace(text))
	if parts == nil {
		return "", "", false
	}
	return PlusCode(strings.ToUpper(parts[1])), parts[2], true
}

// IsShort reports whether the code needs a place nearby.
func (c PlusCode) IsShort() bool { return c.missingDigits() > 0 }

func (c PlusCode) missingDigits() int { return fullPrefix - strings.IndexByte(string(c), '+') }

// Period returns the distance in degrees between the places that a short code could stand for.
func (c PlusCode) Period() float64 { return firstCell * math.Pow(20, 1-float64(c.missingDigits()/2)) }

// Centre returns the middle of the code's cell. For a short code, that is the cell nearest to a place.
func (c PlusCode) Centre(near roads.Node) (roads.Node, error) {
	digits := strings.Replace(string(c), "+", "", 1)
	if strings.Contains(digits, "0") || c.missingDigits()+len(digits) < pairDigits {
		return roads.Node{}, errors.New("this plus code is for a whole district; one for a home has two digits after the +")
	}
	// These count from the south-west corner of the globe or, for a short code, of a cell whose side is its period.
	var north, east float64
	height, width := c.Period(), c.Period()
	for n, digit := range digits {
		value := strings.IndexRune(plusDigits, digit)
		switch position := c.missingDigits() + n; {
		case position >= pairDigits:
			height /= 5
			width /= 4
			north += float64(value/4) * height
			east += float64(value%4) * width
		case position%2 == 0:
			height /= 20
			north += float64(value) * height
		default:
			width /= 20
			east += float64(value) * width
		}
	}
	place := roads.Node{Lat: north + height/2 - 90, Lon: east + width/2 - 180}
	if c.IsShort() {
		place.Lat = near.Lat + math.Remainder(place.Lat-near.Lat, c.Period())
		place.Lon = math.Remainder(near.Lon+math.Remainder(place.Lon-near.Lon, c.Period()), 360)
	}
	if !place.Valid() {
		return roads.Node{}, errors.New("this plus code is off the globe")
	}
	return place, nil
}
