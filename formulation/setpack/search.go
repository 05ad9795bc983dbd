package setpack

import (
	"cmp"
	"context"
	"errors"
	"math"
	"math/rand/v2"
	"slices"

	"github.com/carona/carona/internal/parallel"
)

const (
	rootCutRounds, nodeCutRounds = 30, 4
	// firstDiveGap is how many nodes come between the first two dives. The gaps then double.
	firstDiveGap = 4
)

// search is the branch-and-bound tree, explored best bound first.
type search struct {
	problem *Problem
	opts    Options
	threads int
	workers []*worker

	best  []*Column
	value float64
	open  []*node
	// setAside is the highest bound, and mostSetAside the highest count, of the
	// nodes that might hold a better solution but are left unexplored.
	setAside     float64
	mostSetAside int

	rootBound       float64
	nodes, nextDive int
	// scores remembers how much each split that was tried lowered the LP.
	scores map[split]float64
	random *rand.Rand
}

func (s *search) explore(ctx context.Context, root *node) error {
	err := s.begin(ctx, root)
	for err == nil {
		s.prune()
		if s.report(); len(s.open) == 0 {
			return nil
		}
		err = s.advance(ctx, slices.MaxFunc(s.open, func(a, b *node) int {
			return cmp.Or(cmp.Compare(a.bound, b.bound), cmp.Compare(a.depth, b.depth))
		}))
	}
	return err
}

// begin solves the root without cuts.
func (s *search) begin(ctx context.Context, root *node) error {
	s.nodes = 1
	if len(s.problem.Items)+len(s.problem.Fleet) > simplexRows && !s.problem.paths() {
		if err := s.beginLarge(ctx, root); err != nil || root.bound < s.cutoff() {
			return err
		}
	}
	err := s.process(ctx, care{exact: true}, root)
	if err == nil {
		s.rootBound = root.bound
	}
	return err
}

// beginLarge gets a bound and a good solution from a problem on which the
// simplex method would take minutes a round: a rough bound and a hasty dive
// first, in case time is short, then the true bound and a careful dive.
func (s *search) beginLarge(ctx context.Context, root *node) error {
	for _, pass := range []struct{ tolerance, pace float64 }{{2e-3, hastyPace}, {1e-7, carefulPace}} {
		if err := s.process(ctx, care{exact: true, interior: true, tolerance: pass.tolerance}, root); err != nil {
			return err
		}
		if err := s.dive(ctx, root, pass.pace); err != nil {
			return err
		}
	}
	return s.polish(ctx, root)
}

// advance does the next thing that the most promising node needs.
func (s *search) advance(ctx context.Context, n *node) error {
	if count, fractional := countSplit(n); fractional {
		return s.branch(ctx, n, n.children(count))
	}
	if s.nodes >= s.nextDive {
		s.nextDive = 2*s.nodes + firstDiveGap
		if err := s.dive(ctx, n, carefulPace); err != nil || !n.strengthened || !s.worthPolishing() {
			return err
		}
		return s.polish(ctx, n)
	}
	if !n.strengthened {
		n.strengthened, s.nextDive = true, 0
		err := s.process(ctx, care{exact: true, cutRounds: s.cutRounds(rootCutRounds)}, n)
		if err == nil && n.depth == 0 {
			s.rootBound = n.bound
		}
		return err
	}
	children, err := s.choose(ctx, n)
	if err != nil {
		return err
	}
	return s.branch(ctx, n, children)
}

// cutRounds is fewer for paths, where each cut multiplies the labels.
func (s *search) cutRounds(usual int) int {
	if s.problem.paths() {
		return max(usual/6, 1)
	}
	return usual
}

// branch replaces a node by its children. It has none if its LP is whole, and
// then only rounding error keeps its bound above the solution taken from it.
func (s *search) branch(ctx context.Context, parent *node, children []*node) error {
	s.open = append(slices.DeleteFunc(s.open, func(n *node) bool { return n == parent }), children...)
	if len(children) == 0 {
		s.leave(parent)
	}
	s.nodes += len(children)
	how := care{exact: true}
	if parent.strengthened {
		how.cutRounds = s.cutRounds(nodeCutRounds)
	}
	return s.process(ctx, how, children...)
}

// process solves nodes, two at a time. Which worker takes which has no effect on the outcome.
func (s *search) process(ctx context.Context, how care, nodes ...*node) error {
	for _, w := range s.workers {
		w.cutoff, w.onBound = s.cutoff(), nil
		if len(nodes) == 1 { // or the workers would read each other's nodes
			w.onBound = s.report
		}
	}
	err := s.inParallel(ctx, len(nodes), func(w *worker, n int) error { return w.process(ctx, nodes[n], how) })
	for _, n := range nodes {
		s.offer(n.rounded())
	}
	return err
}

// inParallel shares jobs among the workers. A true error comes before errStopped.
func (s *search) inParallel(ctx context.Context, jobs int, do func(w *worker, job int) error) error {
	errs := make([]error, jobs)
	if parallel.For(ctx, len(s.workers), jobs, func(w, n int) { errs[n] = do(s.workers[w], n) }) != nil {
		errs = append(errs, errStopped)
	}
	for _, err := range errs {
		if err != nil && !errors.Is(err, errStopped) {
			return err
		}
	}
	return errors.Join(errs...)
}

// offer takes columns that fit together as the best solution, if they are.
func (s *search) offer(columns []*Column) {
	value, lacking := s.problem.Constant, 0
	for _, item := range s.problem.Items {
		if item.Required {
			lacking++
		}
	}
	for _, c := range columns {
		value -= c.Cost
		for _, i := range c.Items {
			if value += s.problem.Items[i].Prize; s.problem.Items[i].Required {
				lacking--
			}
		}
	}
	if lacking == 0 && value > s.value && s.problem.meetsRows(columns) {
		s.best, s.value = columns, value
		s.report()
	}
}

// better is the least value that would beat the best solution.
func (s *search) better() float64 {
	switch {
	case math.IsInf(s.value, -1):
		return s.problem.worstValue()
	case s.problem.Integral:
		return s.value + 1
	}
	return s.value + cmp.Or(s.problem.Tolerance, 1e-6+1e-9*math.Abs(s.value))
}

// cutoff is the least bound that is worth exploring.
func (s *search) cutoff() float64 {
	if math.IsInf(s.value, -1) {
		return s.better()
	}
	// Measured from the smallest that |value| can become, a gap once reached stays reached.
	size := s.value
	if size < 0 {
		size = max(-s.bound(), 0)
	}
	return max(s.better(), s.value+s.opts.Gap*size)
}

func (s *search) prune() {
	cutoff := s.cutoff()
	s.open = slices.DeleteFunc(s.open, func(n *node) bool {
		if n.bound < cutoff {
			s.leave(n)
		}
		return n.bound < cutoff
	})
}

func (s *search) leave(n *node) {
	if n.bound >= s.better() {
		s.setAside, s.mostSetAside = max(s.setAside, n.bound), max(s.mostSetAside, n.maxCount)
	}
}

func (s *search) bound() float64 {
	bound := max(s.value, s.setAside)
	for _, n := range s.open {
		bound = max(bound, n.bound)
	}
	return bound
}

func (s *search) report() {
	if s.opts.Progress != nil {
		s.opts.Progress(s.value, s.bound())
	}
}
