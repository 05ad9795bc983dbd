package input

import (
	"bytes"
	"fmt"
	"regexp"
	"strings"
)

var (
	decimalComma   = regexp.MustCompile(`^[-+]?\d*,\d+([eEdD][-+]?\d+)?$`)
	maybeThousands = regexp.MustCompile(`^[-+]?[1-9]\d{0,2},\d{3}$`)
	tightComma     = regexp.MustCompile(`\d,\d`)
	surelyDecimal  = regexp.MustCompile(`\s[-+]?((0|\d{4,}),\d+|\d+,(\d\d?|\d{4,}))\s`)
)

// WithPoint gives a number that has a decimal comma a point instead, and returns any other word as it is.
// It fails if the comma could mark thousands.
func WithPoint(word string) (string, error) {
	if maybeThousands.MatchString(word) {
		return "", fmt.Errorf("the comma in %s could mark decimals or thousands; write a point, or nothing", word)
	}
	return withPoint(word), nil
}

func withPoint(word string) string {
	if decimalComma.MatchString(word) {
		return strings.Replace(word, ",", ".", 1)
	}
	return word
}

// hasDecimalCommas reports whether some number settles what the commas in a file's others mean.
func (f *File) hasDecimalCommas() bool { return surelyDecimal.Match(f.Text) }

// pointOnly is for JSON and XML, whose standards have no decimal comma.
const pointOnly = "the decimal mark must be a point, not a comma"

// commaBetweenDigits reports whether there is one at an offset, or just before it.
func (f *File) commaBetweenDigits(offset int) bool {
	return tightComma.Match(f.Text[min(max(offset-2, 0), len(f.Text)):min(offset+2, len(f.Text))])
}

var listOfNumbers = regexp.MustCompile(`^\[[-+\d\s.,eEnul]*\]`)

// commaHint adds to a complaint about a JSON list in which only some commas have a blank after them.
func (f *File) commaHint(offset int) string {
	if list := listOfNumbers.Find(f.Text[offset:]); tightComma.Match(list) && bytes.Contains(list, []byte(", ")) && !bytes.Contains(list, []byte(".")) {
		return "; " + pointOnly
	}
	return ""
}
