package people

import (
	"regexp"
	"slices"
	"strings"
)

// listSeparator parts the values of a cell that has several.
var listSeparator = regexp.MustCompile(`(?i)\s*[;,|/&+\n]\s*|\s+(and|e|y)\s+`)

// lists reports whether a cell has a value: as its whole text, or as one of a list. Case and accents don't count, a
// time is compared as a time, and a day of the week as a day.
func lists(c cell, value string) bool {
	if wanted, err := ParseTime(value); err == nil && strings.ContainsAny(value, ":hHmM") {
		for _, item := range listSeparator.Split(c.text(asTime), -1) {
			if time, err := ParseTime(item); err == nil && time == wanted {
				return true
			}
		}
	}
	text := strings.ReplaceAll(c.stored, "\n", ";")
	if !strings.Contains(c.stored, "\n") {
		text = c.text(asShown)
	}
	if key(text) == key(value) {
		return true
	}
	day := weekday(key(value))
	return slices.ContainsFunc(listSeparator.Split(text, -1), func(item string) bool {
		return key(item) == key(value) && key(item) != "" || day >= 0 && includesDay(item, day)
	})
}

// dayNames has each day's names in English, Portuguese and Spanish, from Monday.
var dayNames = [7][]string{
	{"monday", "segunda", "lunes"},
	{"tuesday", "terca", "martes"},
	{"wednesday", "quarta", "miercoles"},
	{"thursday", "quinta", "jueves"},
	{"friday", "sexta", "viernes"},
	{"saturday", "sabado"},
	{"sunday", "domingo"},
}

// weekday returns the index of the day that a word names, or is the first three letters or more of, or -1.
func weekday(word string) int {
	word = strings.TrimSuffix(word, "_feira")
	return slices.IndexFunc(dayNames[:], func(names []string) bool {
		return len(word) >= 3 && slices.ContainsFunc(names, func(name string) bool {
			return strings.HasPrefix(name, word) || word == name+"s"
		})
	})
}

// spanMark stands between the first and the last day of a span.
var spanMark = regexp.MustCompile(`(?i)[-–]|\s(to|through|a|à|até|al)\s`)

// includesDay reports whether an item such as "Tue", "Mon Wed Fri", "Mon-Fri" or "daily" has a day.
func includesDay(item string, day int) bool {
	switch key(item) {
	case "daily", "every_day", "everyday", "all", "todos", "todos_os_dias", "todos_los_dias":
		return true
	case "weekdays", "dias_uteis":
		return day < 5
	}
	var days []int
	for word := range strings.SplitSeq(key(item), "_") {
		if d := weekday(word); d >= 0 {
			days = append(days, d)
		}
	}
	isSpan := len(days) == 2 && spanMark.MatchString(strings.ReplaceAll(strings.ToLower(item), "-feira", ""))
	return slices.Contains(days, day) || isSpan && (day-days[0]+7)%7 <= (days[1]-days[0]+7)%7
}
