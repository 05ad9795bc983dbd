package lp

import (
	"context"
	"math"
	"slices"
)

// widestSwitch is the largest ratio of bounds that a binary may switch. Past it,
// a solver's tolerance on the binary would let the variable into its gap.
const widestSwitch = 1000

// isPlain reports whether every solver can be trusted with the variables as they are.
// Each has limits of its own on the bounds of a semi variable, and both HiGHS and
// lp_solve give wrong answers when an integer has a fractional bound.
func (m *Model) isPlain(relax bool) bool {
	return !slices.ContainsFunc(m.vars, func(d Variable) bool {
		return d.Kind.Semi() || !relax && d.Kind.Whole() && (d.Lower != math.Trunc(d.Lower) || d.Upper != math.Trunc(d.Upper))
	})
}

// runPlain solves an equivalent model that is plain.
func (s *Session) runPlain(ctx context.Context, m *Model, opts Options) (Result, error) {
	plain := m.clone()
	opts.Start = slices.Clone(opts.Start)
	for v, d := range m.vars {
		if d.Kind.Whole() && !opts.Relax {
			d.Lower, d.Upper = math.Ceil(d.Lower-tolerance/2), math.Floor(d.Upper+tolerance/2)
			plain.vars[v] = d
		}
		if !d.Kind.Semi() {
			continue
		}
		if hasGap := plain.fillGap(Var(v)); hasGap && !opts.Relax {
			reach := plain.restoreGap(Var(v), d)
			if opts.Start != nil {
				opts.Start = append(opts.Start, math.Ceil((math.Abs(opts.Start[v])-tolerance)/reach))
			}
		}
	}
	own := func(values []float64) []float64 { return values[:min(len(values), len(m.vars))] }
	if report := opts.Progress; report != nil {
		opts.Progress = func(p Progress) {
			p.Values = own(p.Values)
			report(p)
		}
	}
	if plain.Linear() {
		opts.Relax, opts.Start = true, nil
	}
	r, err := s.run(ctx, plain, opts)
	if err == nil && r.Values != nil && !opts.Relax && m.Check(own(r.Values)) != nil {
		r.Values, err = s.repair(ctx, plain, r.Values)
	}
	r.Values = own(r.Values)
	return r, err
}

// repair fixes the integers and solves for the rest, since a switch that is off
// only within the solver's tolerance lets its variable leak into the gap.
func (s *Session) repair(ctx context.Context, plain *Model, point []float64) ([]float64, error) {
	for v, x := range plain.rounded(point) {
		if d := &plain.vars[v]; d.Kind.Whole() {
			d.Lower, d.Upper = x, x
		}
	}
	r, err := s.run(ctx, plain, Options{Relax: true})
	if r.Status == Optimal {
		point = r.Values
	}
	return point, err
}

// fillGap makes a semi variable ordinary, with bounds that take in 0, and reports whether that lets in more.
func (m *Model) fillGap(v Var) bool {
	d := &m.vars[v]
	lower, upper := d.Lower, d.Upper
	d.Kind, d.Lower, d.Upper = d.Kind-SemiContinuous, min(lower, 0), max(upper, 0)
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
	sign, near, far := 1.0, semi.Lower, semi.Upper
	if semi.Upper < 0 {
		sign, near, far = -1, -semi.Upper, -semi.Lower
	}
	reach, most := far, 1.0
	if far > widestSwitch*near {
		reach, most = 2*near, Inf
	}
	z := m.Integer("", 0, most)
	m.AtLeast("", Expr{{v, sign}, {z, -near}}, 0)
	m.AtMost("", Expr{{v, sign}, {z, -reach}}, 0)
	return reach
}
