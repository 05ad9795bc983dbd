package lpsolve

import (
	"math"
	"slices"

	"github.com/carona/carona/lp"
)

// lp_solve lists a basis by number, rows before columns and basic ones first. A
// negative number is at its lower bound. For a row, that is the bound of its
// slack: the row is at the side that describe gives.

// setBasis takes a basis of the model or of an earlier, smaller state of it.
func (p *problem) setBasis(b *lp.Basis) {
	m := p.model
	basic, others := []int32{0}, []int32(nil)
	place := func(number int, position lp.Position, atFarBound bool) {
		switch {
		case position == lp.Basic:
			basic = append(basic, -int32(number))
		case atFarBound:
			others = append(others, int32(number))
		default:
			others = append(others, -int32(number))
		}
	}
	for r, position := range slices.Concat(b.Rows, slices.Repeat([]lp.Position{lp.Basic}, m.NumRows()-len(b.Rows))) {
		row := m.Constraint(lp.Row(r))
		place(1+r, position, position == lp.AtLower && isRange(row.Lower, row.Upper))
	}
	for v, position := range slices.Concat(b.Vars, make([]lp.Position, m.NumVars()-len(b.Vars))) {
		d := m.Variable(lp.Var(v))
		place(1+m.NumRows()+v, position, position == lp.AtUpper && isRange(d.Lower, d.Upper))
	}
	if len(basic) != 1+m.NumRows() || !p.api.setBasis(p.handle, append(basic, others...), true) {
		p.api.defaultBasis(p.handle)
	}
}

func isRange(lower, upper float64) bool { return lower < upper && upper-lower < infinity }

// basis returns the final basis, or nil. It tells the bounds apart by the point.
func (p *problem) basis(point []float64) *lp.Basis {
	m := p.model
	numbers := make([]int32, 1+m.NumRows())
	if !p.api.basis(p.handle, numbers, false) {
		return nil
	}
	positions := make([]lp.Position, 0, m.NumRows()+m.NumVars())
	for r := range lp.Row(m.NumRows()) {
		row := m.Constraint(r)
		positions = append(positions, nearerBound(row.Terms.Value(point), row.Lower, row.Upper))
	}
	for v, x := range point {
		d := m.Variable(lp.Var(v))
		positions = append(positions, nearerBound(x, d.Lower, d.Upper))
	}
	for _, number := range numbers[1:] {
		at := int(max(number, -number)) - 1
		if at < 0 || at >= len(positions) { // half of a free variable that lp_solve split
			return nil
		}
		positions[at] = lp.Basic
	}
	return &lp.Basis{Rows: slices.Clip(positions[:m.NumRows()]), Vars: positions[m.NumRows():]}
}

func nearerBound(x, lower, upper float64) lp.Position {
	switch {
	case lower == -lp.Inf && upper == lp.Inf:
		return lp.AtZero
	case math.Abs(upper-x) < math.Abs(x-lower):
		return lp.AtUpper
	}
	return lp.AtLower
}
