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

// hasDecimalCommas reports whether the file has a number whose comma can't mark thousands, such as 0,125 or 1,5.
func (f *File) hasDecimalCommas() bool { return surelyDecimal.Match(f.Text) }

// pointOnly is for JSON and XML, whose standards have no decimal comma.
const pointOnly = "the decimal mark must be a point, not a comma"

// commaBetweenDigits reports whether such a comma is at an offset, or just before it.
func (f *File) commaBetweenDigits(offset int) bool {
	return tightComma.Match(f.Text[min(max(offset-2, 0), len(f.Text)):min(offset+2, len(f.Text))])
}

var listOfNumbers = regexp.MustCompile(`^\[[-+\d\s.,eEnul]*\]`)

// commaHint returns a remark to add to an error about the JSON list at an offset, if the list seems to have decimal
// commas: it has no point, and only some of its commas have a blank after them, as in [1,5, 2,5].
func (f *File) commaHint(offset int) string {
	list := listOfNumbers.Find(f.Text[offset:])
	if tightComma.Match(list) && bytes.Contains(list, []byte(", ")) && !bytes.Contains(list, []byte(".")) {
		return "; " + pointOnly
	}
	return ""
}
