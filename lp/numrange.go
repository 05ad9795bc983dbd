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
		if row.Terms.ratio() > maxRatio || isTiny(row.Terms.largest()) ||
			finiteMagnitude(row.Lower, row.Upper) > maxMagnitude {
			return false
		}
	}
	return true
}

func isTiny(largest float64) bool { return largest > 0 && largest < smallestScale }

// largest returns the largest magnitude among the coefficients.
func (e Expr) largest() (size float64) {
	for _, t := range e {
		size = max(size, math.Abs(t.Coef))
	}
	return size
}

// ratio divides the largest magnitude among the coefficients by the smallest. It counts 1
// among them, because solvers' tolerances are absolute.
func (e Expr) ratio() float64 {
	smallest, largest := 1.0, 1.0
	for _, t := range e {
		size := math.Abs(t.Coef)
		if size > largest {
			largest = size
		} else if size < smallest {
			smallest = size
		}
	}
	return largest / smallest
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
