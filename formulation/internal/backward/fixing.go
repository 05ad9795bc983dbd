package backward

import (
	"context"

	"github.com/carona/carona/formulation/setpack"
)

// FixArcs returns the arcs that are in no route above its problem's threshold, as Irnich, Desaulniers, Desrosiers and
// Hadjar do in "Path-Reduced Costs for Eliminating Arcs in Routing and Scheduling".
//
// It labels under completion bounds, and keeps the arc of each extension that they don't rule out. If a route above the
// threshold has an arc, the rest of it is dominated by some label. That label with the same start is above the
// threshold too, so its extension along the arc is not ruled out.
func (p *Pricer) FixArcs(ctx context.Context, problems []*setpack.PricingProblem) (fixed [][2]int32) {
	if !p.beginBounded(ctx, problems) {
		return nil
	}
	s := p.backward
	s.usedArcs = make([]bool, len(s.riders)*len(s.riders))
	s.finish(ctx)
	if s.hasStopped(ctx) {
		return nil
	}
	for from, arcs := range s.arcs {
		for _, a := range arcs {
			// Rounding must not fix one of two opposite arcs alone, as that would end the symmetry.
			isUsedBackwards := p.isSymmetric && s.usedArcs[int(a.other)*len(s.riders)+from]
			if !s.usedArcs[from*len(s.riders)+int(a.other)] && !isUsedBackwards {
				fixed = append(fixed, [2]int32{int32(from), a.other})
			}
		}
	}
	return fixed
}

// beginBounded leaves the backward sweep with no labels, and with completion bounds for labels at every position.
// It reports whether there was the time and the memory for them.
func (p *Pricer) beginBounded(ctx context.Context, problems []*setpack.PricingProblem) bool {
	p.begin(problems, 0)
	p.lowestThreshold -= p.rounding
	s := p.backward
	if p.forward == nil {
		s.table = &p.table
		return p.table.fill(ctx, s) // afresh, as any slack would leave arcs unfixed
	}
	// Past halfway, the mirror needs only the starts that the ends found so far complete.
	forward := p.meetHalfway(ctx)
	if s.hasStopped(ctx) {
		return false
	}
	forward.starts = p.starts.collect(s)
	forward.finish(ctx)
	if forward.hasStopped(ctx) {
		return false
	}
	p.starts.collect(forward)
	s.reset()
	s.starts = &p.starts
	return true
}
