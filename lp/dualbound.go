package lp

import "math"

// accurateSum adds products in twice the working precision, by the algorithm Dot2
// of Ogita, Rump and Oishi, "Accurate sum and dot product".
type accurateSum struct {
	high, low float64
	// magnitude is the sum of the terms' absolute values.
	magnitude float64
}

func (s *accurateSum) addProduct(a, b float64) {
	product := float64(a * b) // The conversion forbids the compiler to fuse this with the next sum.
	sum := s.high + product
	added := sum - s.high
	s.low += math.FMA(a, b, -product) + (s.high - (sum - added)) + (product - added)
	s.high = sum
	s.magnitude += math.Abs(product)
}

func (s *accurateSum) value() float64 { return s.high + s.low }

// roundoff is twice the relative error of one floating-point operation.
const roundoff = 0x1p-52

// dualSolution is a multiplier for each row of a minimisation, and what follows from them.
type dualSolution struct {
	duals, reducedCosts []float64
	// bound is a lower bound on the objective over the box, or -Inf.
	bound float64
	box   box
}

// safeDualBound bounds a minimisation over a box from any multipliers y, however inexact; nil stands for
// zeros. It follows Neumaier and Shcherbina, "Safe bounds in linear and mixed-integer linear programming".
// With the reduced costs d = c - Aᵀy, every solution x has
//
//	cx = y(Ax) + dx ≥ Σᵢ min(yᵢ Lowerᵢ, yᵢ Upperᵢ) + Σⱼ min(dⱼ lowerⱼ, dⱼ upperⱼ).
//
// A variable that is unbounded in the direction that dⱼ favours makes the bound -Inf, unless dⱼ is zero to
// within the rounding of y. If withCosts is false, c is zero, so that a positive bound shows the box to be
// infeasible (Farkas' lemma); each row is then widened a little, as a solver would widen it.
func safeDualBound(m *Model, b box, y []float64, withCosts bool) dualSolution {
	var total accurateSum
	reduced := make([]accurateSum, len(m.vars))
	if withCosts {
		total.addProduct(m.constant, 1)
		for v := range m.vars {
			reduced[v].addProduct(m.vars[v].Cost, 1)
		}
	}
	s := dualSolution{box: b, duals: make([]float64, len(m.rows)), reducedCosts: make([]float64, len(m.vars))}
	margin := 0.0
	for r, dual := range y {
		row := &m.rows[r]
		side := minimiser(dual, row.Lower, row.Upper)
		if dual == 0 || !finite(dual) || !finite(side) {
			continue
		}
		s.duals[r] = dual
		total.addProduct(dual, side)
		for _, t := range row.Terms {
			reduced[t.Var].addProduct(-dual, t.Coef)
		}
		if !withCosts {
			margin += math.Abs(dual) * (1e-9 + 1e-12*math.Abs(side))
		}
	}
	for v := range reduced {
		d := reduced[v].value()
		s.reducedCosts[v] = d
		x := minimiser(d, b.lower[v], b.upper[v])
		if !finite(x) {
			if math.Abs(d) > 1e-11*reduced[v].magnitude {
				margin = Inf
			}
			continue
		}
		total.addProduct(reduced[v].high, x)
		total.addProduct(reduced[v].low, x)
	}
	margin += roundoff*math.Abs(total.value()) + 1e-24*total.magnitude
	s.bound = total.value() - margin
	if math.IsNaN(s.bound) {
		s.bound = -Inf
	}
	return s
}

// minimiser returns the end of an interval at which coef times x is least.
func minimiser(coef, lower, upper float64) float64 {
	if coef < 0 {
		return upper
	}
	return lower
}
