package osmmap

import (
	"cmp"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/carona/carona/instances/roads"
)

// numberIn returns a number that a pattern has matched, or 0 for an empty match.
func numberIn(match string) float64 {
	x, _ := strconv.ParseFloat(strings.Replace(match, ",", ".", 1), 64)
	return x
}

var (
	speedText  = regexp.MustCompile(`^(\d{1,3}(?:\.\d+)?)\s*(mph|knots|km/h|kmh|kph)?(?:[;|].*)?$`)
	kmhPerUnit = map[string]float64{"mph": 1.609344, "knots": 1.852}
)

// parseSpeed returns km/h, or 0 for a value such as "none" or "BR:urban".
func parseSpeed(text string) float64 {
	if text == "walk" {
		return 6
	}
	parts := speedText.FindStringSubmatch(text)
	if parts == nil {
		return 0
	}
	return numberIn(parts[1]) * cmp.Or(kmhPerUnit[parts[2]], 1)
}

var (
	metresText = regexp.MustCompile(`^(\d{1,3}(?:[.,]\d+)?)\s*m?$`)
	feetText   = regexp.MustCompile(`^(\d{1,3})\s*(?:'|ft)\s*(?:(\d{1,2})\s*(?:"|in))?$`)
)

// parseMetres reads a length such as 2.1, 2.1 m or 6'6". It returns 0 for anything else.
func parseMetres(text string) float64 {
	if parts := metresText.FindStringSubmatch(text); parts != nil {
		return numberIn(parts[1])
	}
	if parts := feetText.FindStringSubmatch(text); parts != nil {
		return 0.3048*numberIn(parts[1]) + 0.0254*numberIn(parts[2])
	}
	return 0
}

// durationTexts each match hours, minutes and seconds.
var durationTexts = []*regexp.Regexp{
	regexp.MustCompile(`^(?:(\d{1,3}):)?(\d{1,4})(?::(\d\d))?$`),
	regexp.MustCompile(`^PT(?:(\d{1,3})H)?(?:(\d{1,4})M)?(?:(\d{1,5})S)?$`),
}

// parseDuration returns the seconds of a value such as 10, 00:10, 00:10:00 or PT10M, or else 0.
func parseDuration(text string) float64 {
	for _, pattern := range durationTexts {
		if parts := pattern.FindStringSubmatch(text); parts != nil {
			return 3600*numberIn(parts[1]) + 60*numberIn(parts[2]) + numberIn(parts[3])
		}
	}
	return 0
}

// conditionalValue is a value that a tag has at some hours of a working day.
type conditionalValue struct {
	value string
	hours []roads.Period
}

var conditionalText = regexp.MustCompile(`([^@;]+)@\s*(?:\(([^)]*)\)|([^;]*))`)

// parseConditional reads a text such as "no @ (Mo-Fr 06:00-10:00); destination @ (22:00-06:00)".
// It leaves out the values whose conditions do not hold at any hour of a working day.
func parseConditional(text string) (values []conditionalValue) {
	if text == "" {
		return nil
	}
	for _, parts := range conditionalText.FindAllStringSubmatch(text, -1) {
		var hours []roads.Period
		for rule := range strings.SplitSeq(parts[2]+parts[3], ";") {
			hours = append(hours, workingDayHours(rule)...)
		}
		if len(hours) > 0 {
			values = append(values, conditionalValue{strings.TrimSpace(parts[1]), hours})
		}
	}
	return values
}

const secondsPerDay = 24 * 3600

var (
	weekdays = []string{"Mo", "Tu", "We", "Th", "Fr", "Sa", "Su"}
	// hoursToken matches a range of times, a range of weekdays, a holiday, a part of a date, or any other word.
	hoursToken = regexp.MustCompile(`(\d\d?):(\d\d)\s*-\s*(\d\d?):(\d\d)` +
		`|\b(Mo|Tu|We|Th|Fr|Sa|Su)\b(?:\s*-\s*(Mo|Tu|We|Th|Fr|Sa|Su)\b)?|\b(PH|SH)\b` +
		`|\b(Jan|Feb|Mar|Apr|May|Jun|Jul|Aug|Sep|Oct|Nov|Dec|\d+)\b|\w+`)
)

// workingDayHours returns when one rule of opening hours holds on any day from Monday to Friday. A plan has no
// date, so dates are passed over: a rule with dates counts only if it has times or weekdays too. A rule with
// any other word, such as "wet", "weight" or "off", does not count.
func workingDayHours(rule string) (hours []roads.Period) {
	// Each list of days governs the times that follow it.
	var namesDays, namesWorkingDay, hasTimes bool
	for _, token := range hoursToken.FindAllStringSubmatch(rule, -1) {
		isTimes := token[1] != ""
		isDays := token[5] != "" || token[7] != ""
		isDate := token[8] != ""
		switch {
		case isTimes:
			hasTimes = true
			if namesWorkingDay || !namesDays {
				hours = append(hours, period(token[1:5]))
			}
		case isDays:
			namesWorkingDay = namesWorkingDay && !hasTimes || hasWorkingDay(token[5], token[6])
			namesDays = true
			hasTimes = false
		case !isDate:
			return nil
		}
	}
	if namesWorkingDay && !hasTimes {
		hours = append(hours, roads.Period{To: secondsPerDay})
	}
	return hours
}

// hasWorkingDay reports whether a range of weekdays, whose last may be empty, has any but Saturday and Sunday.
func hasWorkingDay(firstDay, lastDay string) bool {
	const saturday = 5
	first := slices.Index(weekdays, firstDay)
	last := slices.Index(weekdays, cmp.Or(lastDay, firstDay))
	return first >= 0 && (first < saturday || last < first)
}

// period takes the hours and minutes of its two ends.
func period(numbers []string) roads.Period {
	from := min(3600*numberIn(numbers[0])+60*numberIn(numbers[1]), secondsPerDay)
	to := 3600*numberIn(numbers[2]) + 60*numberIn(numbers[3])
	if to <= from {
		to += secondsPerDay
	}
	return roads.Period{From: from, To: min(to, from+secondsPerDay)}
}
