// Package location reads coordinates in the forms that people paste: degrees, links to maps, WKT and plus codes.
package location

import (
	"errors"
	"fmt"
	"math"
	"regexp"
	"strconv"
	"strings"
)

// Axis is latitude or longitude.
type Axis int

// The axes. A number with no hemisphere has no axis of its own.
const (
	anyAxis Axis = iota
	Latitude
	Longitude
)

// hemispheres has the English letters, and those of Portuguese and Spanish for east (leste) and west (oeste).
var hemispheres = map[string]struct {
	axis Axis
	sign float64
}{
	"N": {Latitude, 1}, "S": {Latitude, -1},
	"E": {Longitude, 1}, "L": {Longitude, 1}, "W": {Longitude, -1}, "O": {Longitude, -1},
}

// lookalikes makes one of the marks that keyboards and word processors give for minus, degrees, minutes and seconds.
var lookalikes = strings.NewReplacer(
	"−", "-", "–", "-", "º", "°", "˚", "°",
	"''", `"`, "’’", `"`, "″", `"`, "”", `"`, "“", `"`, "′", "'", "’", "'", "‘", "'", "´", "'",
)

const decimal = `\d+(?:[.,]\d+)?`

var (
	// sexagesimal matches whole degrees with minutes, and perhaps seconds.
	sexagesimal = regexp.MustCompile(`^(\d+)(?: ?[°:] ?| )(` + decimal + `)(?:(?: ?[':] ?| )(` + decimal + `) ?"?| ?')?$`)
	// plainDegrees matches degrees with decimals. A spreadsheet writes a small number with an exponent.
	plainDegrees = regexp.MustCompile(`^(\d*[.,]?\d+(?:E[-+]?\d+)?|\d+\.) ?°?$`)
	regrouped    = regexp.MustCompile(`^\d{1,3}([.,]\d{3}){2,}$`)

	errDegrees = errors.New("expected degrees from -180 to 180, with decimals, like -20.4631")
)

// Degrees reads one coordinate, such as -15.0025, 15,0025° S or 15°00'09.1"S.
func Degrees(text string, axis Axis) (float64, error) {
	degrees, given, err := parseAngle(text)
	if err == nil && given != anyAxis && given != axis {
		return 0, errors.New("its hemisphere is that of the other coordinate; are latitude and longitude swapped?")
	}
	return degrees, err
}

// parseAngle also returns the axis that a hemisphere shows.
func parseAngle(text string) (float64, Axis, error) {
	text, letter := cutHemisphere(strings.ToUpper(lookalikes.Replace(strings.TrimSpace(text))))
	text, negative := strings.CutPrefix(strings.TrimPrefix(text, "+"), "-")
	degrees, err := parseMagnitude(text)
	if err != nil {
		return 0, anyAxis, err
	}
	hemisphere := hemispheres[letter]
	if negative && hemisphere.sign > 0 {
		return 0, anyAxis, fmt.Errorf("it has both a minus sign and the hemisphere %s", letter)
	}
	if negative || hemisphere.sign < 0 {
		degrees = -degrees
	}
	return degrees, hemisphere.axis, nil
}

func cutHemisphere(text string) (rest, letter string) {
	for letter := range hemispheres {
		if rest, found := strings.CutSuffix(text, letter); found && !startsWithHemisphere(text) {
			return strings.TrimSpace(rest), letter
		}
	}
	if startsWithHemisphere(text) {
		return strings.TrimSpace(text[1:]), text[:1]
	}
	return text, ""
}

func startsWithHemisphere(text string) bool {
	return text != "" && hemispheres[text[:1]].axis != anyAxis
}

func parseMagnitude(text string) (float64, error) {
	degrees := math.NaN()
	if parts := plainDegrees.FindStringSubmatch(text); parts != nil {
		degrees = parseDecimal(parts[1])
	}
	if parts := sexagesimal.FindStringSubmatch(text); parts != nil {
		minutes := parseDecimal(parts[2])
		seconds := parseDecimal(parts[3])
		if minutes >= 60 || seconds > 60 || seconds > 0 && minutes != math.Trunc(minutes) {
			return 0, errors.New("its minutes and seconds must be under 60, and only the last may have decimals")
		}
		degrees = parseDecimal(parts[1]) + minutes/60 + seconds/3600
	}
	switch {
	case regrouped.MatchString(text):
		return 0, errors.New("a spreadsheet seems to have taken its decimal point for a mark of thousands; " +
			"import the column as text, or write it like -20.4631")
	case !(degrees <= 180):
		return 0, errDegrees
	}
	return degrees, nil
}

// parseDecimal reads what a pattern has matched as a number. "" gives 0, and a number that is too large infinity.
func parseDecimal(text string) float64 {
	x, _ := strconv.ParseFloat(strings.Replace(text, ",", ".", 1), 64)
	return x
}
