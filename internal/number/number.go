// Package number rounds and prints figures in the ways that records and messages share.
package number

import (
	"math"
	"strconv"
)

// OrNil returns nil for NaN and the infinities, which a record does not hold.
func OrNil(x float64) *float64 {
	if math.Abs(x) < math.Inf(1) {
		return &x
	}
	return nil
}

// ToMillimetre rounds a length in metres, and never gives -0.
func ToMillimetre(metres float64) float64 {
	if whole, fraction := math.Modf(metres); math.Abs(whole) > 1e12 { // scaling a huge sum would round it
		return whole + math.Round(fraction*1000)/1000
	}
	return math.Round(metres*1000)/1000 + 0
}

// Plain prints every digit of x, without an exponent.
func Plain(x float64) string { return strconv.FormatFloat(x, 'f', -1, 64) }
