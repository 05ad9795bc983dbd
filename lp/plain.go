package lp

import (
	"context"
	"math"
	"slices"
)

// maxBigMRatio is the largest ratio of a semi variable's bounds that one binary may stand for. Past it,
// a solver's tolerance on the binary would let the variable into its gap.
const maxBigMRatio = 1000

// isPlain reports whether every solver can be trusted with the variables as they are.
// Each has limits of its own on the bounds of a semi variable, and both HiGHS and
// lp_solve give wrong answers when an integer has a fractional bound.
func (m *Model) isPlain(relax bool) bool {
	return !slices.ContainsFunc(m.vars, func(d Variable) bool {
		hasFractionalBound := d.Lower != math.Trunc(d.Lower) || d.Upper != math.Trunc(d.Upper)
		return d.Kind.Semi() || d.Kind.Whole() && hasFractionalBound && !relax
	})
}

// solveReformulated solves an equivalent model that is plain.
func (s *Session) solveReformulated(ctx context.Context, m *Model, opts Options, start []float64) (Result, error) {
	plain, plainStart := m.reformulate(opts.Relax, start)
	ownValues := func(values []float64) []float64 { return values[:min(len(values), len(m.vars))] }
	plainOpts := opts
	if opts.Progress != nil {
		plainOpts.Progress = func(p Progress) {
			p.Values = ownValues(p.Values)
			opts.Progress(p)
		}
	}
	plainOpts.Start = plainStart
	if opts.Relax || plain.Linear() {
		plainOpts.Relax, plainOpts.Start = true, nil
	}
	claim, err := s.solvePlain(ctx, plain, plainOpts, nil)
	if err != nil {
		return Result{}, err
	}
	claim.Values = ownValues(claim.Values)
	return verify(m, opts, claim, start)
}

// reformulate rounds the bounds of integers inward, and replaces each semi variable by
// an ordinary one and an integer. It extends a start, which may be nil, to those integers.
func (m *Model) reformulate(relax bool, start []float64) (plain *Model, plainStart []float64) {
	plain = m.Clone()
	plainStart = slices.Clone(start)
	for v, d := range m.vars {
		if d.Kind.Whole() && !relax {
			d.Lower = math.Ceil(d.Lower - checkTolerance/2)
			d.Upper = math.Floor(d.Upper + checkTolerance/2)
			plain.vars[v] = d
		}
		if !d.Kind.Semi() {
			continue
		}
		hasGap := plain.fillGap(Var(v))
		if !hasGap || relax {
			continue
		}
		reach := plain.restoreGap(Var(v), d)
		if start != nil {
			plainStart = append(plainStart, math.Ceil((math.Abs(start[v])-checkTolerance)/reach))
		}
	}
	return plain, plainStart
}

// fillGap makes a semi variable ordinary, with bounds that take in 0, and reports whether that lets in more.
func (m *Model) fillGap(v Var) bool {
	d := &m.vars[v]
	lower, upper := d.Lower, d.Upper
	d.Kind -= SemiContinuous
	d.Lower = min(lower, 0)
	d.Upper = max(upper, 0)
	if lower > upper {
		d.Lower, d.Upper = 0, 0
		return false
	}
	return lower > 0 || upper < 0
}

// restoreGap adds a whole number z, with near x z <= |v| <= reach x z. Where the
// bounds are close, z is a binary. Otherwise reach is twice near, so that the
// ranges of z = 1, 2, 3... overlap and cover everything from near up, with no big M.
func (m *Model) restoreGap(v Var, semi Variable) (reach float64) {
	sign := 1.0
	near := semi.Lower
	far := semi.Upper
	if semi.Upper < 0 {
		sign = -1
		near = -semi.Upper
		far = -semi.Lower
	}
	reach, most := far, 1.0
	if far > maxBigMRatio*near {
		reach, most = 2*near, Inf
	}
	z := m.Integer("", 0, most)
	m.AtLeast("", Expr{{v, sign}, {z, -near}}, 0)
	m.AtMost("", Expr{{v, sign}, {z, -reach}}, 0)
	return reach
}
