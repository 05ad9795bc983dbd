// Package grain finds the unit that all the costs of a problem are multiples of. Two
// solutions then differ by at least that much, so a bound that comes closer is a proof.
package grain

import "math"

// Grain divides the difference between any two solutions, or is 0 if nothing is known to.
type Grain float64

const (
	// parts of 1 are what is looked for: whole percentages, shared among up to eight people.
	parts = 840 * 100
	// finest is well above the tolerance of a solver's bound.
	finest = 1e-3
)

// Finder is shown every cost. Its zero value is ready.
type Finder struct {
	divisor int64
	failed  bool
}

// Admit takes in a cost, and reports whether there may still be a grain.
func (f *Finder) Admit(cost float64) bool {
	whole := math.Round(math.Abs(cost) * parts)
	if f.failed = f.failed || !(whole < 1e14) || math.Abs(math.Abs(cost)*parts-whole) > 2e-15*whole; f.failed {
		return false
	}
	for a := int64(whole); a != 0; {
		f.divisor, a = a, f.divisor%a
	}
	return true
}

// Grain returns that of the costs admitted.
func (f *Finder) Grain() Grain {
	if g := Grain(f.divisor) / parts; !f.failed && g >= finest {
		return g
	}
	return 0
}

// Tolerance is how near a bound must come to an objective to prove it, where there is no grain.
func Tolerance(objective float64) float64 { return 1e-6 + 1e-9*math.Abs(objective) }

// ToBeat returns the limit under which a solution is cheaper than one of some cost, by more than rounding.
func (g Grain) ToBeat(cost float64) float64 {
	if math.IsInf(cost, 1) {
		return cost
	}
	return cost - max(0.99*float64(g), Tolerance(cost)/2)
}

// Raise returns the least cost that a solution can have, given a lower bound and the cost of one.
func (g Grain) Raise(bound, cost float64) float64 {
	switch {
	case cost-bound <= Tolerance(cost):
		return cost
	case g == 0:
		return bound
	}
	return cost - float64(g)*math.Floor((cost-bound)/float64(g)+0.005)
}
