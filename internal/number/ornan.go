package number

import "math"

// OrNaN returns NaN for a figure that a record does not have.
func OrNaN[T int | int64 | float64](x *T) float64 {
	if x == nil {
		return math.NaN()
	}
	return float64(*x)
}
