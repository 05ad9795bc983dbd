package people

import (
	"errors"
	"math"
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
	clock     = regexp.MustCompile(`^(\d{1,2})(?:[:h](\d\d)(?::\d\d|min|h)?|h|)( ?[ap]m)?$`)
)

// quantity splits a number that is not negative from its unit.
func quantity(text string) (x float64, unit string, err error) {
	parts := amount.FindStringSubmatch(strings.ToLower(words.Tidy(text)))
	if parts == nil {
		return 0, "", errors.New("expected a number that is not negative")
	}
	if x, err = strconv.ParseFloat(strings.Replace(parts[1], ",", ".", 1), 64); err != nil || x > 1e6 {
		return 0, "", errors.New("the number is too large")
	}
	if unit = parts[2]; unit == "m" && thousands.MatchString(parts[1]) {
		return 0, "", errors.New("the mark could be for decimals or thousands; leave it out")
	}
	return x, unit, nil
}

// mostBareRatio is where a number with no unit is likelier to mean minutes, metres or per cent.
const mostBareRatio = 5

// ParseDetour reads a multiple of the shortest route (1.5 or 1.5x), or what may be added to it (50%, 800 m, 2 km, 10 min).
func ParseDetour(text string) (Detour, error) {
	x, unit, err := quantity(text)
	switch {
	case err != nil:
	case (unit == "x" || unit == "×") && x >= 1, unit == "" && x >= 1 && x <= mostBareRatio:
		return Detour{Ratio: x}, nil
	case unit == "%":
		return Detour{Ratio: 1 + x/100}, nil
	case unit == "m", unit == "" && x == 0:
		return Detour{Metres: x}, nil
	case unit == "km":
		return Detour{Metres: 1000 * x}, nil
	case strings.HasPrefix(unit, "min"):
		return Detour{Minutes: x}, nil
	}
	return Detour{}, errors.New("write a multiple of the shortest route from 1 to 5, like 1.5, or what may be added to it, like 50%, 800 m, 2 km or 10 min")
}

// ParseTime reads a time of day, like 07:30, 7h30 or 7:30 am, and returns how long after midnight it is.
func ParseTime(text string) (time.Duration, error) {
	parts := clock.FindStringSubmatch(strings.ToLower(words.Tidy(text)))
	mistake := errors.New("expected a time of day, like 07:30")
	if parts == nil {
		return 0, mistake
	}
	hour, _ := strconv.Atoi(parts[1]) // the pattern admits only digits, and none means 0
	minute, _ := strconv.Atoi(parts[2])
	half := strings.TrimSpace(parts[3])
	if hour > 23 || minute > 59 || half != "" && (hour == 0 || hour > 12) {
		return 0, mistake
	}
	if half != "" {
		hour = hour%12 + map[string]int{"pm": 12}[half]
	}
	return time.Duration(60*hour+minute) * time.Minute, nil
}

func degrees(cell string) (float64, error) {
	x, err := strconv.ParseFloat(strings.NewReplacer(",", ".", "−", "-", "–", "-", "°", "").Replace(cell), 64)
	if err != nil || !(math.Abs(x) <= 180) {
		return 0, errors.New("expected degrees from -180 to 180, with decimals, like -20.4631")
	}
	return x, nil
}

func seats(cell string) (int, error) { return whole(cell, 0, 100) }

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
	}
	return 0, errors.New("expected metres, like 300")
}
