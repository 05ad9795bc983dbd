// Package tolerance says when two floating-point figures count as the same: when a limit is kept, when a bound
// proves an objective, and how much a computed bound must give away to stay valid.
package tolerance

import "math"

const (
	// Feasibility is how far a length, a time or a sum of money may pass its limit.
	Feasibility = 1e-6
	// Absolute is the part of [Gap] that is fixed.
	Absolute = 1e-6
	// Relative is the part of [Gap] that grows with the objective.
	Relative = 1e-9
)

// Gap returns how near a bound must come to an objective to prove it: 1e-6 + 1e-9 · |objective|.
func Gap(objective float64) float64 { return Absolute + Relative*math.Abs(objective) }

// Equal reports whether a figure is within [Gap] of a reference value.
func Equal(figure, reference float64) bool {
	if math.IsInf(reference, 0) {
		return figure == reference
	}
	return math.Abs(figure-reference) <= Gap(reference)
}
