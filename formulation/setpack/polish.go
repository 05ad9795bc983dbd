package setpack

import (
	"context"
	"math"
	"slices"
)

// neighbourhood is how many routes polishing frees at a time.
const neighbourhood = 12

// worthPolishing is false for a small problem whose search is still short, where it only delays the proof.
func (s *search) worthPolishing() bool { return len(s.best) > 5*neighbourhood || s.nodes > 30 }

// polish improves the best solution by large-neighbourhood search: it keeps most
// of its routes, and dives on the rest. The LP of guide shows which go together.
func (s *search) polish(ctx context.Context, guide *node) error {
	for idle := 0; (idle+1)*neighbourhood < len(s.best) && guide.bound >= s.cutoff(); idle++ {
		before := s.value
		if err := s.polishOnce(ctx, guide); err != nil {
			return err
		}
		if s.value > before {
			idle = -1
		}
	}
	return nil
}

// polishOnce tries two neighbourhoods at once, each in a search of its own.
func (s *search) polishOnce(ctx context.Context, guide *node) error {
	base, links := s.best, newLinks(s.problem, s.best, guide.support)
	var trials [workers]*search
	for n := range trials {
		root := s.keeping(guide, links.outside(s.random, neighbourhood))
		trials[n] = &search{problem: s.problem, best: base, value: s.value, open: []*node{root}, setAside: math.Inf(-1)}
	}
	err := s.inParallel(ctx, len(trials), func(w *worker, n int) error {
		trials[n].workers = []*worker{w}
		return trials[n].sound(ctx, trials[n].open[0])
	})
	s.offer(trials[0].best)
	s.offer(trials[1].best)
	s.offer(merge(s.problem, base, trials[0].best, trials[1].best))
	return err
}

// keeping returns a root in which the given columns are taken. It has those of guide to begin with.
func (s *search) keeping(guide *node, kept []*Column) *node {
	root := newRoot(s.problem, nil)
	root.columns = slices.Concat(s.best, slices.DeleteFunc(slices.Clone(guide.columns), func(c *Column) bool { return slices.Contains(s.best, c) }))
	return root.taking(kept...)
}

// sound solves a root with a few cuts, and dives once.
func (s *search) sound(ctx context.Context, root *node) error {
	if err := s.process(ctx, care{rounds: 20, cutRounds: 5}, root); err != nil {
		return err
	}
	return s.dive(ctx, root, carefulPace)
}

// merge makes the changes of both a and b to base, as far as they fit together.
func merge(p *Problem, base, a, b []*Column) []*Column {
	var columns []*Column
	for _, c := range slices.Concat(a, b) {
		if !slices.Contains(base, c) || slices.Contains(a, c) && slices.Contains(b, c) {
			columns = append(columns, c)
		}
	}
	return compatible(p, p.Fleet, columns)
}
