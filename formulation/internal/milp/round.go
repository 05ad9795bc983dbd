package milp

import (
	"math"
	"strconv"
)

// digits is how many significant digits a rounded number has. With a sign and a point, it fits fixed MPS.
const digits = 10

// perUnit gives a number under 1 nine decimals, for the same reason.
const perUnit = 1e9

// RoundDown returns the largest number of ten digits that is at most x. It keeps a whole number.
//
// A bound or a big M that has been computed is off by its rounding errors, and if that makes a row tighter, a
// solver in exact arithmetic loses solutions. So such numbers are rounded in the direction that loosens the row.
func RoundDown(x float64) float64 {
	if math.IsInf(x, 0) || x == math.Trunc(x) && math.Abs(x) < 1e15 {
		return x + 0 // Adding zero turns -0 into 0.
	}
	if math.Abs(x) < 1 {
		units := math.Round(x * perUnit)
		if units/perUnit > x {
			units--
		}
		return units/perUnit + 0
	}
	rounded := nearest(x)
	if rounded > x {
		lastPlace := math.Pow10(int(math.Floor(math.Log10(math.Abs(x)))) - digits + 1)
		rounded = nearest(rounded - lastPlace)
	}
	return rounded
}

// RoundUp is like [RoundDown] in the other direction.
func RoundUp(x float64) float64 { return 0 - RoundDown(-x) }

func nearest(x float64) float64 {
	var text [32]byte
	rounded, _ := strconv.ParseFloat(string(strconv.AppendFloat(text[:0], x, 'e', digits-1, 64)), 64)
	return rounded
}
