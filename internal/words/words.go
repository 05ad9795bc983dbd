// Package words writes figures and users' text for a person to read.
package words

import (
	"fmt"
	"math"
	"strconv"
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"

	"github.com/carona/carona/internal/tolerance"
)

// Distance writes metres, or kilometres from 1,000 on.
func Distance(metres float64) string {
	if math.Round(metres) < 1000 {
		return fmt.Sprintf("%.0f m", metres)
	}
	return fmt.Sprintf("%.1f km", metres/1000)
}

// Percent writes a margin, which may be nil.
func Percent(margin *float64) string {
	if margin == nil {
		return "none"
	}
	return fmt.Sprintf("%.1f%%", 100**margin)
}

// Clock writes the minute of the day in which so many seconds after midnight fall.
func Clock(seconds float64) string {
	const day = 24 * 60
	minute := (int64(math.Floor(seconds/60+tolerance.Feasibility))%day + day) % day
	return fmt.Sprintf("%02d:%02d", minute/60, minute%60)
}

// Printable spells out the characters that would steer a terminal, break a line or reorder it.
func Printable(text string) string {
	var b strings.Builder
	for _, r := range text {
		if unicode.In(r, unicode.Cc, unicode.Bidi_Control, unicode.Zl, unicode.Zp) {
			b.WriteString(strings.Trim(strconv.QuoteRuneToASCII(r), "'"))
		} else {
			b.WriteRune(r)
		}
	}
	return b.String()
}

// Tidy trims a text, makes each run of blanks in it one space, and composes its accents.
func Tidy(text string) string {
	const byteOrderMark, dosEnd = '\ufeff', 0x1a
	isBlank := func(r rune) bool { return unicode.IsSpace(r) || r == byteOrderMark || r == dosEnd }
	return norm.NFC.String(strings.Join(strings.FieldsFunc(text, isBlank), " "))
}

// Identity is the same for two ways to write one name, which differ in case or blanks.
func Identity(name string) string { return strings.ToLower(Tidy(name)) }

// List joins items as in "a, b and c".
func List(items []string) string {
	last := len(items) - 1
	if last < 1 {
		return strings.Join(items, "")
	}
	return strings.Join(items[:last], ", ") + " and " + items[last]
}
