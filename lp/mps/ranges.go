package mps

import (
	"math"
	"strconv"

	"github.com/carona/carona/lp"
)

// sides returns the bounds of a row of some type, right-hand side and range. span is NaN if there is no range.
func sides(kind byte, side, span float64) (lower, upper float64) {
	switch ranged := !math.IsNaN(span); {
	case kind == 'N':
		return -lp.Inf, lp.Inf
	case !ranged && kind == 'L':
		return -lp.Inf, side
	case !ranged && kind == 'G':
		return side, lp.Inf
	case !ranged:
		return side, side
	case kind == 'L' || kind == 'E' && span < 0:
		return side - math.Abs(span), side
	}
	return side, side + math.Abs(span)
}

// describe is the inverse of sides. span is 0 if the row needs no range, or if none gives its bounds exactly.
func describe(row lp.Constraint) (kind string, side, span float64) {
	switch {
	case row.Lower == row.Upper:
		return "E", row.Lower, 0
	case row.Lower == -lp.Inf && row.Upper == lp.Inf:
		return "N", 0, 0
	case row.Lower == -lp.Inf:
		return "L", row.Upper, 0
	case row.Upper == lp.Inf:
		return "G", row.Lower, 0
	}
	for _, digits := range []int{9, 12, 15, 17} { // the difference of 1.8 and 5 should be 3.2, not 3.2000000000000002
		span, _ = strconv.ParseFloat(strconv.FormatFloat(row.Upper-row.Lower, 'g', digits, 64), 64)
		if row.Lower+span == row.Upper {
			return "G", row.Lower, span
		}
		if row.Upper-span == row.Lower {
			return "L", row.Upper, span
		}
	}
	return "G", row.Lower, 0
}
