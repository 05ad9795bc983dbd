package tolerance

import "math"

// Step is the objective step of a problem that is minimised: a number of which the difference between the costs of
// any two solutions is a multiple. A bound that comes closer than that to a solution proves it. 0 means that no step
// is known.
type Step float64

// Cutoff returns the value that a solution's cost must be under to improve on an incumbent's by more than rounding.
// A node whose lower bound reaches the cutoff can be discarded.
func (s Step) Cutoff(incumbent float64) float64 {
	if math.IsInf(incumbent, 1) {
		return incumbent
	}
	return incumbent - max(0.99*float64(s), Gap(incumbent)/2)
}

// RoundBound raises a lower bound to the least cost that a solution can have. Every cost is incumbent - k · step for
// a whole k, and a valid bound leaves only k ≤ (incumbent - bound) / step. A bound within [Gap] of the incumbent
// becomes the incumbent.
func (s Step) RoundBound(bound, incumbent float64) float64 {
	const margin = 0.005 // of a step, so that a bound that rounding has left a little high does not lose a whole one
	switch {
	case incumbent-bound <= Gap(incumbent):
		return incumbent
	case s == 0:
		return bound
	}
	steps := math.Floor((incumbent-bound)/float64(s) + margin)
	return incumbent - float64(s)*steps
}

const (
	// denominator makes whole numbers of the costs that are looked for: hundredths, shared among up to eight people.
	denominator = 840 * 100
	// smallestStep is well above the tolerance of a solver's bound.
	smallestStep = 1e-3
	// largestNumerator keeps the test for a whole number meaningful.
	largestNumerator = 1e14
)

// StepFinder finds the greatest common divisor of the costs that it is shown. Its zero value is ready.
type StepFinder struct {
	divisor int64
	failed  bool
}

// Add takes in a cost, and reports whether there may still be a step.
func (f *StepFinder) Add(cost float64) bool {
	scaled := math.Abs(cost) * denominator
	numerator := math.Round(scaled)
	isWhole := numerator < largestNumerator && math.Abs(scaled-numerator) <= 2e-15*numerator
	if f.failed || !isWhole {
		f.failed = true
		return false
	}
	for rest := int64(numerator); rest != 0; {
		f.divisor, rest = rest, f.divisor%rest
	}
	return true
}

// Step returns the step of the costs so far, or 0 if they have none that is large enough to use.
func (f *StepFinder) Step() Step {
	step := Step(f.divisor) / denominator
	if f.failed || step < smallestStep {
		return 0
	}
	return step
}
