package lp

import (
	"cmp"
	"slices"
)

// Term is a coefficient times a variable.
type Term struct {
	Var  Var
	Coef float64
}

// Expr is a sum of terms. The zero value is the empty sum. A variable may
// appear more than once; its coefficients add up.
type Expr []Term

// Sum returns the sum of vars.
func Sum(vars ...Var) Expr {
	return make(Expr, 0, len(vars)).Plus(1, vars...)
}

// Plus returns e with coef times each of vars added. Like append, it may reuse
// the storage of e.
func (e Expr) Plus(coef float64, vars ...Var) Expr {
	for _, v := range vars {
		e = append(e, Term{v, coef})
	}
	return e
}

// PlusExpr returns e with coef times another expression added. Like append, it may reuse the storage of e.
func (e Expr) PlusExpr(coef float64, other Expr) Expr {
	for _, t := range other {
		e = append(e, Term{t.Var, coef * t.Coef})
	}
	return e
}

// AtMost returns the constraint e <= upper, as for a cut.
func (e Expr) AtMost(upper float64) Constraint {
	return Constraint{Lower: -Inf, Terms: e, Upper: upper}
}

// AtLeast returns the constraint e >= lower.
func (e Expr) AtLeast(lower float64) Constraint {
	return Constraint{Lower: lower, Terms: e, Upper: Inf}
}

// Value evaluates e at a point that has one value per variable.
func (e Expr) Value(point []float64) float64 {
	sum := 0.0
	for _, t := range e {
		sum += t.Coef * point[t.Var]
	}
	return sum
}

// canonical puts e in variable order, with repeats merged and zeros dropped, in place.
func (e Expr) canonical() Expr {
	if e.isCanonical() {
		return e
	}
	slices.SortStableFunc(e, func(a, b Term) int { return cmp.Compare(a.Var, b.Var) })
	merged := e[:0]
	for _, t := range e {
		if last := len(merged) - 1; last >= 0 && merged[last].Var == t.Var {
			merged[last].Coef += t.Coef
		} else {
			merged = append(merged, t)
		}
	}
	return slices.DeleteFunc(merged, func(t Term) bool { return t.Coef == 0 })
}

func (e Expr) isCanonical() bool {
	for n, t := range e {
		if t.Coef == 0 || n > 0 && e[n-1].Var >= t.Var {
			return false
		}
	}
	return true
}
