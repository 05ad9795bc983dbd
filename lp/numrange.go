package lp

import (
	"cmp"
	"math"
)

// These limits apply to a solver whose [Capabilities] state none.
const (
	defaultMaxRatio     = 1e6
	defaultMaxMagnitude = 1e7
)

// smallestCost is the least cost that solvers tell from zero, with a margin.
const smallestCost = 1e-6

// smallestScale is the least size of the largest coefficient of a row or of the objective. Under it, a solver's
// absolute tolerances are no longer small beside the whole row.
const smallestScale = 1e-3

// costRatioAllowance is how much wider than a row the objective may be, as its numbers are never pivots.
const costRatioAllowance = 1e3

// inRange reports whether the numbers of m are such that the solver's proofs can be taken on trust.
func (c Capabilities) inRange(m *Model) bool {
	maxRatio := cmp.Or(c.MaxRatio, defaultMaxRatio)
	maxMagnitude := cmp.Or(c.MaxMagnitude, defaultMaxMagnitude)
	cheapest, dearest := Inf, 0.0
	ignored := 0.0
	for v := range m.vars {
		d := &m.vars[v]
		cost := math.Abs(d.Cost)
		if cost > maxMagnitude || finiteMagnitude(d.Lower, d.Upper) > maxMagnitude {
			return false
		}
		// The solver ignores a tiny cost, which is harmless only if such variables can't move far.
		if cost > 0 && cost < smallestCost {
			ignored += cost * (d.Upper - d.Lower)
		}
		if cost >= smallestCost {
			cheapest, dearest = min(cheapest, cost), max(dearest, cost)
		}
	}
	if ignored > smallestCost || isTiny(dearest) || dearest/cheapest > costRatioAllowance*maxRatio {
		return false
	}
	for r := range m.rows {
		row := &m.rows[r]
		smallest, largest := row.Terms.magnitudes()
		ratio := max(largest, 1) / min(smallest, 1) // It counts 1, because solvers' tolerances are absolute.
		if ratio > maxRatio || isTiny(largest) || finiteMagnitude(row.Lower, row.Upper) > maxMagnitude {
			return false
		}
	}
	return true
}

func isTiny(largest float64) bool { return largest > 0 && largest < smallestScale }

// magnitudes returns the least and the largest magnitude among the coefficients, or +Inf and 0 if there are none.
func (e Expr) magnitudes() (smallest, largest float64) {
	smallest = Inf
	for _, t := range e {
		smallest = min(smallest, math.Abs(t.Coef))
		largest = max(largest, math.Abs(t.Coef))
	}
	return smallest, largest
}

// finiteMagnitude returns the larger magnitude of two bounds, leaving out those that are infinite.
func finiteMagnitude(lower, upper float64) float64 {
	magnitude := 0.0
	if finite(lower) {
		magnitude = math.Abs(lower)
	}
	if finite(upper) {
		magnitude = max(magnitude, math.Abs(upper))
	}
	return magnitude
}
