package people

import (
	"errors"
	"regexp"
	"strconv"
	"strings"
	"time"

	"github.com/carona/carona/internal/words"
)

// Detour is a limit on a driver's route. One of its fields is set, or none for no detour at all.
type Detour struct {
	// Ratio is the longest route as a multiple of the shortest.
	Ratio float64
	// Metres and Minutes are what may be added to the shortest route.
	Metres, Minutes float64
}

var (
	amount    = regexp.MustCompile(`^\+?(\d*[.,]?\d+(?:e[-+]?\d+)?) ?([a-z%×]*)$`)
	thousands = regexp.MustCompile(`^[1-9]\d{0,2}[.,]\d{3}$`)
	// spacedThousands matches a number such as 1 200, which can be read in only one way.
	spacedThousands = regexp.MustCompile(`^([1-9]\d{0,2}) (\d{3})(\D|$)`)
	// clock matches an hour, its minutes if any, and am or pm. A date may come first, and a word for hours last.
	clock = regexp.MustCompile(`^(?:\d{1,4}[-/.]\d\d?[-/.]\d{1,4},?[ t])?(\d\d?)` +
		`(?:(?:[:.h]?| h )(\d\d)(?::\d\d(?:\.0+)?| ?min)?)?(?: ?(?:h|hs|hrs?|horas?)\.?| ?([ap])\.? ?m\.?)?$`)
	timeSpan = regexp.MustCompile(`^\d[\d:.h]*( ?[ap]m)? ?(-|–|to|às|a) ?\d`)
	// seatWords may follow a number of seats.
	seatWords = regexp.MustCompile(`(?i) ?(seats?|passengers?|people|vagas?|lugar(es)?|plazas?|asientos?)$`)
)

const (
	metresPerMile = 1609.344
	metresPerFoot = 0.3048
)

// quantity splits a number that is not negative from its unit.
func quantity(text string) (x float64, unit string, err error) {
	text = spacedThousands.ReplaceAllString(strings.ToLower(words.Tidy(text)), "$1$2$3")
	parts := amount.FindStringSubmatch(text)
	if parts == nil {
		return 0, "", errors.New("expected a number that is not negative")
	}
	x, err = strconv.ParseFloat(strings.Replace(parts[1], ",", ".", 1), 64)
	if err != nil || x > 1e6 {
		return 0, "", errors.New("the number is too large")
	}
	unit = parts[2]
	if unit == "m" && thousands.MatchString(parts[1]) {
		return 0, "", errors.New("the mark could be for decimals or thousands; leave it out")
	}
	return x, unit, nil
}

// maxBareRatio is where a number with no unit is likelier to mean minutes, metres or per cent.
const maxBareRatio = 5

// ParseDetour reads a multiple of the shortest route (1.5 or 1.5x), or what may be added to it
// (50%, 800 m, 2 km, 10 min).
func ParseDetour(text string) (Detour, error) {
	x, unit, err := quantity(text)
	switch {
	case err != nil:
	case (unit == "x" || unit == "×") && x >= 1, unit == "" && x >= 1 && x <= maxBareRatio:
		return Detour{Ratio: x}, nil
	case unit == "%":
		return Detour{Ratio: 1 + x/100}, nil
	case unit == "m", unit == "" && x == 0:
		return Detour{Metres: x}, nil
	case unit == "km":
		return Detour{Metres: 1000 * x}, nil
	case unit == "mi", unit == "mile", unit == "miles":
		return Detour{Metres: metresPerMile * x}, nil
	case strings.HasPrefix(unit, "min"):
		return Detour{Minutes: x}, nil
	}
	return Detour{}, errors.New("write a multiple of the shortest route from 1 to 5, like 1.5, " +
		"or what may be added to it, like 50%, 800 m, 2 km or 10 min")
}

// ParseTime reads a time of day, like 07:30, 7h30, 7.30, 0730 or 7:30 a.m., and returns how long after midnight it is.
func ParseTime(text string) (time.Duration, error) {
	text = strings.ToLower(words.Tidy(text))
	parts := clock.FindStringSubmatch(text)
	mistake := errors.New("expected a time of day, like 07:30")
	switch {
	case parts == nil && timeSpan.MatchString(text):
		return 0, errors.New("this is a span; give one time of day, like 07:30")
	case parts == nil, strings.HasPrefix(text, "0."): // 0.25 may be a spreadsheet's fraction of a day
		return 0, mistake
	}
	hour, _ := strconv.Atoi(parts[1]) // the pattern admits only digits, and none means 0
	minute, _ := strconv.Atoi(parts[2])
	half := parts[3]
	if hour > 23 || minute > 59 || half != "" && (hour == 0 || hour > 12) {
		return 0, mistake
	}
	if half != "" {
		hour %= 12
	}
	if half == "p" {
		hour += 12
	}
	return time.Duration(60*hour+minute) * time.Minute, nil
}

func seats(text string) (int, error) { return whole(seatWords.ReplaceAllString(text, ""), 0, 100) }

func walk(cell string) (float64, error) {
	if thousands.MatchString(cell) {
		cell += " m"
	}
	x, unit, err := quantity(cell)
	switch {
	case err != nil || unit == "" || unit == "m":
		return x, err
	case unit == "km":
		return 1000 * x, nil
	case unit == "mi", unit == "mile", unit == "miles":
		return metresPerMile * x, nil
	case unit == "ft":
		return metresPerFoot * x, nil
	}
	return 0, errors.New("expected a distance, like 300 or 0.3 km; a minute's walk is about 80 m")
}
