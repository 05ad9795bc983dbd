package tolerance

import "math"

// epsilon is the distance from 1 to the next float64, which is twice the relative error of one operation.
const epsilon = 0x1p-52

// Rounding bounds the error of a plain floating-point sum of so many terms, each of which may be one product.
// The magnitude is the sum of the terms' absolute values. The error is at most γₙ · magnitude, where
// γₙ = n·u / (1 - n·u) and u = ε/2 (Higham, "Accuracy and Stability of Numerical Algorithms", section 3.1).
// The result, n·ε · magnitude, is larger than that.
func Rounding(terms int, magnitude float64) float64 {
	return float64(terms) * epsilon * magnitude
}

// Sum adds up the terms of a bound. It uses Neumaier's compensated summation, so its error does not grow with the
// number of terms, as that of [Rounding] does. The zero value is an empty sum.
type Sum struct {
	total        float64
	compensation float64 // what rounding has dropped from total
	magnitude    float64 // the sum of the terms' absolute values
}

// Add adds a term, which may be the rounded result of one operation, such as a product.
func (s *Sum) Add(term float64) {
	total := s.total + term
	if math.Abs(s.total) >= math.Abs(term) {
		s.compensation += (s.total - total) + term
	} else {
		s.compensation += (term - total) + s.total
	}
	s.total = total
	s.magnitude += math.Abs(term)
}

// Value returns the nearest estimate of the sum.
func (s *Sum) Value() float64 {
	if math.IsInf(s.total, 0) {
		return s.total
	}
	return s.total + s.compensation
}

// Upper returns a number that is no less than the exact sum.
func (s *Sum) Upper() float64 { return s.Value() + s.margin() }

// Lower returns a number that is no more than the exact sum.
func (s *Sum) Lower() float64 { return s.Value() - s.margin() }

// margin is 4u · magnitude: u for the rounding of the terms, 2u for the summation, and u for adding the margin.
func (s *Sum) margin() float64 {
	if math.IsInf(s.total, 0) {
		return 0
	}
	return 2 * epsilon * s.magnitude
}
