package lp

import (
	"math"
	"slices"
)

// box has a lower and an upper bound for each variable.
type box struct{ lower, upper []float64 }

func (m *Model) box() box {
	b := box{lower: make([]float64, len(m.vars)), upper: make([]float64, len(m.vars))}
	for v := range m.vars {
		b.lower[v], b.upper[v] = m.vars[v].Lower, m.vars[v].Upper
	}
	return b
}

func (b box) clone() box { return box{slices.Clone(b.lower), slices.Clone(b.upper)} }

func (b box) isFixed(v Var) bool { return b.lower[v] == b.upper[v] }

// propagationRounds limits the passes over the rows, as bounds can creep without end.
const propagationRounds = 10

// propagate tightens the bounds of the chosen variables to what the rows imply, and reports whether the box
// may still hold a solution. With integrality, it rounds the bounds of integer variables inward.
func (b box) propagate(m *Model, chosen func(Var) bool, integrality bool) (feasible bool) {
	p := propagator{box: b, model: m, chosen: chosen, integrality: integrality, changed: true}
	for round := 0; p.changed && round < propagationRounds; round++ {
		p.changed = false
		for r := range m.rows {
			row := &m.rows[r]
			if !p.atMost(row.Terms, 1, row.Upper) || !p.atMost(row.Terms, -1, -row.Lower) {
				return false
			}
		}
	}
	return true
}

type propagator struct {
	box
	model       *Model
	chosen      func(Var) bool
	integrality bool
	changed     bool
}

// atMost propagates Σ aⱼxⱼ ≤ side, where aⱼ is sign times the coefficient in e. No term can exceed the side
// less the least that the other terms add up to. The side is widened by more than the rounding of that sum.
func (p *propagator) atMost(e Expr, sign, side float64) (feasible bool) {
	if side == Inf {
		return true
	}
	least, unbounded := p.leastActivity(e, sign)
	room := side - least.value() + checkTolerance/2 + 1e-12*(least.magnitude+math.Abs(side))
	if unbounded == 0 && room < 0 {
		return false
	}
	for _, t := range e {
		coef := sign * t.Coef
		x := minimiser(coef, p.lower[t.Var], p.upper[t.Var])
		switch {
		case !p.chosen(t.Var):
		case unbounded == 0:
			p.limit(t.Var, coef, x+room/coef)
		case unbounded == 1 && !finite(x):
			p.limit(t.Var, coef, room/coef)
		}
		if p.lower[t.Var] > p.upper[t.Var] {
			return false
		}
	}
	return true
}

// leastActivity adds up the least values of the terms of sign times e, and counts the terms that have none.
func (b box) leastActivity(e Expr, sign float64) (least accurateSum, unbounded int) {
	for _, t := range e {
		x := minimiser(sign*t.Coef, b.lower[t.Var], b.upper[t.Var])
		if finite(x) {
			least.addProduct(sign*t.Coef, x)
		} else {
			unbounded++
		}
	}
	return least, unbounded
}

// limit gives v an upper bound if coef is positive, and else a lower one, unless it has a tighter one.
func (p *propagator) limit(v Var, coef, bound float64) {
	whole := p.integrality && p.model.vars[v].Kind.Whole()
	switch {
	case coef > 0 && whole:
		bound = math.Floor(bound)
	case whole:
		bound = math.Ceil(bound)
	}
	switch {
	case coef > 0 && bound < p.upper[v]:
		p.upper[v] = bound
		p.changed = true
	case coef < 0 && bound > p.lower[v]:
		p.lower[v] = bound
		p.changed = true
	}
}

// implied returns a box that holds every point of the linear relaxation in b that satisfies an extra
// row. The narrower a box is, the less a safe bound over it loses to the errors of the duals.
func (b box) implied(m *Model, extra Constraint) box {
	widened := *m
	widened.rows = append(slices.Clip(m.rows), extra)
	implied := b.clone()
	if !implied.propagate(&widened, anyVariable, false) {
		return b
	}
	return implied
}

func anyVariable(Var) bool { return true }
