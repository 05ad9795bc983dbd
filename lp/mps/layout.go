package mps

import (
	"fmt"
	"strconv"
	"strings"

	"github.com/carona/carona/lp/internal/modeltext"
)

// fixedFields gives where each field of the fixed layout starts and ends:
// a code, two names and a number, then a name and a number.
var fixedFields = [6][2]int{{1, 3}, {4, 12}, {14, 22}, {24, 36}, {39, 47}, {49, 61}}

const fixedNumberWidth = 12

// layout writes data lines.
type layout struct {
	*modeltext.Writer
	fixed bool
}

func (l layout) field(n int, text string) {
	if text == "" {
		return
	}
	l.Text(" ")
	if l.fixed {
		l.PadTo(fixedFields[n][0])
	}
	l.Text(text)
}

func (l layout) card(code, first, second string) {
	l.field(0, code)
	l.field(1, first)
	l.field(2, second)
	l.Line()
}

func (l layout) entry(code, first, second string, value float64) {
	l.field(0, code)
	l.field(1, first)
	l.field(2, second)
	if l.fixed {
		text := compact(value)
		l.field(3, text)
		if len(text) > fixedNumberWidth {
			l.Fail(fmt.Errorf("the number %s, at %s and %s, does not fit the %d characters of fixed MPS; "+
				"use the free layout", text, first, second, fixedNumberWidth))
		}
	} else {
		l.Text(" ")
		l.Number(value)
	}
	l.Line()
}

func (l layout) marker(begin bool) {
	l.field(1, "MARKER")
	l.field(2, "'MARKER'")
	if begin {
		l.field(4, "'INTORG'")
	} else {
		l.field(4, "'INTEND'")
	}
	l.Line()
}

func (l layout) fits(x float64) bool { return !l.fixed || len(compact(x)) <= fixedNumberWidth }

// compact spells x exactly, in the usual way if that fits the fixed layout, and else as briefly as it can.
func compact(x float64) string {
	text := modeltext.Number(x)
	if len(text) <= fixedNumberWidth {
		return text
	}
	plain := strconv.FormatFloat(x, 'f', -1, 64)
	if -1 < x && x < 1 {
		plain = strings.Replace(plain, "0.", ".", 1)
	}
	mantissa, power, _ := strings.Cut(strconv.FormatFloat(x, 'e', -1, 64), "e")
	whole, decimals, _ := strings.Cut(mantissa, ".")
	exponent, _ := strconv.Atoi(power)
	if scaled := whole + decimals + "e" + strconv.Itoa(exponent-len(decimals)); len(scaled) < len(plain) {
		return scaled
	}
	return plain
}
