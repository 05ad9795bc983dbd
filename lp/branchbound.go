package lp

import (
	"context"
	"math"
	"slices"
	"time"
)

// nodeBudget is how many nodes are spent on a model that is out of the solver's range.
// The search has no cuts, so one that it does not finish soon it is unlikely to finish at all.
func nodeBudget(m *Model) int { return max(50, 20_000_000/(m.nonzeros+1000)) }

// node is a part of the search space, and a lower bound on its solutions.
type node struct {
	box
	bound float64
}

// safeSearch is a depth-first branch and bound that prunes only by safe bounds.
type safeSearch struct {
	*certifier
	open []node
	// closedBound is the least bound of the parts of the search space that are no longer open.
	closedBound float64
	allInteger  bool
}

// integer certifies a solver's claim about an integer program, of which it uses only the solution.
func (c *certifier) integer(ctx context.Context, claim Result) Result {
	c.offerOrRepair(ctx, claim.Values)
	s := &safeSearch{certifier: c, open: []node{{c.model.box(), c.rootBound}}, closedBound: Inf}
	s.allInteger = !slices.ContainsFunc(c.model.vars, func(d Variable) bool { return !d.Kind.Whole() })
	if claim.Status == Unbounded && c.relax(ctx, c.model.box()).unbounded {
		return claim
	}
	claim.Limit = ""
	for visited := 0; len(s.open) > 0 && claim.Limit == ""; visited++ {
		n := s.open[len(s.open)-1]
		s.open = s.open[:len(s.open)-1]
		s.visit(ctx, n)
		if visited == 0 {
			c.rootBound = s.bound()
		}
		claim.Limit = s.limit(ctx)
	}
	return c.conclude(claim, s.bound())
}

func (s *safeSearch) bound() float64 {
	bound := s.closedBound
	for _, n := range s.open {
		bound = min(bound, n.bound)
	}
	return bound
}

func (s *safeSearch) limit(ctx context.Context) Limit {
	switch {
	case len(s.open) == 0:
	case s.opts.MaxNodes > 0 && s.nodes >= int64(s.opts.MaxNodes):
		return NodeLimit
	case s.nodes >= int64(nodeBudget(s.model)):
		return PrecisionLimit
	}
	return Stopped(ctx)
}

// cutoff is the least bound at which a node can be closed.
func (s *safeSearch) cutoff() float64 {
	if s.incumbent == nil {
		return Inf
	}
	gap := 0.9 * s.model.provingGap(s.objective, true)
	if s.allInteger {
		// Its leaves are evaluated exactly, so the search can tell apart what a large objective's tolerance would not.
		gap = min(gap, 0.9*s.model.provingGap(0, true)+1e-14*math.Abs(s.objective))
	}
	return s.objective - max(gap, s.opts.Gap*math.Abs(s.objective))
}

func (s *safeSearch) isInteger(v Var) bool { return s.model.vars[v].Kind.Whole() }

// visit closes a node, or replaces it by its children.
func (s *safeSearch) visit(ctx context.Context, n node) {
	s.nodes++
	if !n.propagate(s.model, s.isInteger, true) {
		return
	}
	var r relaxation
	if n.bound < s.cutoff() {
		r = s.relax(ctx, n.box)
		n.bound = max(n.bound, r.bound)
	}
	if n.bound < s.cutoff() && s.fixByReducedCosts(n.box, r.dualSolution) {
		s.open = append(s.open, n) // Without the fixed variables, it may be scaled better.
		return
	}
	if n.bound < s.cutoff() {
		n.bound = max(n.bound, s.delegate(ctx, n.box))
	}
	if n.bound >= s.cutoff() || !s.branch(n, r.point) {
		s.closedBound = min(s.closedBound, n.bound)
	}
}

// fixByReducedCosts fixes each integer variable that can't move a unit from the end of b that its reduced
// cost d favours, and reports whether there was one. The safe bound counts the variable at some x₀, so
// at any other x it is higher by d(x - x₀). The variable is fixed if that reaches the cutoff.
func (s *safeSearch) fixByReducedCosts(b box, duals dualSolution) (fixed bool) {
	for v := range Var(len(s.model.vars)) {
		d := duals.reducedCosts[v]
		x := minimiser(d, b.lower[v], b.upper[v])
		counted := minimiser(d, duals.box.lower[v], duals.box.upper[v])
		raised := duals.bound + (1-1e-9)*d*(x+math.Copysign(1, d)-counted)
		if s.isInteger(v) && !b.isFixed(v) && finite(x) && raised >= s.cutoff() {
			b.lower[v], b.upper[v] = x, x
			s.closedBound = min(s.closedBound, raised)
			fixed = true
		}
	}
	return fixed
}

// delegate hands a box to the solver's own search if what is free in it is in the
// solver's range. It returns the solver's bound, or -Inf if it has none to trust.
func (s *safeSearch) delegate(ctx context.Context, b box) (bound float64) {
	sub := restrict(s.model, b)
	if sub.model.Linear() || !s.session.solver.Capabilities().inRange(sub.model) {
		return -Inf
	}
	opts := Options{MaxNodes: s.opts.MaxNodes}
	if start := sub.ownPoint(s.incumbent); start != nil && sub.model.Check(start) == nil {
		opts.Start = start
	}
	claim := s.run(ctx, sub.model, opts)
	s.offerOrRepair(ctx, sub.wholePoint(claim.Values))
	switch {
	case claim.Status == Infeasible && opts.Start == nil:
		return Inf
	case claim.Status == Infeasible, claim.Status == Unbounded:
		return -Inf
	}
	return sub.offset + claim.Bound
}

const repairTime = 250 * time.Millisecond

// offerOrRepair offers a point. If it is no solution once its integers are rounded, as when a big M has
// multiplied the solver's tolerance, it keeps those integers and solves for the other variables.
func (c *certifier) offerOrRepair(ctx context.Context, point []float64) {
	if point == nil || c.offer(point) {
		return
	}
	if Stopped(ctx) != "" { // The solver's last solution is worth a moment past the limit.
		var cancel context.CancelFunc
		ctx, cancel = context.WithTimeout(context.WithoutCancel(ctx), repairTime)
		defer cancel()
	}
	b := c.model.box()
	for v, x := range c.model.rounded(point) {
		if c.model.vars[v].Kind.Whole() && finite(x) {
			b.lower[v], b.upper[v] = x, x
		}
	}
	c.relax(ctx, b)
}

// branch opens the two children of a node, the one nearer to point last. It
// reports false if every integer variable is fixed. The point may be nil.
func (s *safeSearch) branch(n node, point []float64) bool {
	v, found := s.branchingVariable(n.box, point)
	if !found {
		return false
	}
	x := 0.0
	if point != nil {
		x = point[v]
	}
	split := min(max(math.Floor(x), n.lower[v]), n.upper[v]-1)
	down, up := node{n.clone(), n.bound}, n
	down.upper[v], up.lower[v] = split, split+1
	if x-split < 0.5 {
		s.open = append(s.open, up, down)
	} else {
		s.open = append(s.open, down, up)
	}
	return true
}

// branchingVariable chooses the most fractional variable. If none is
// fractional, it chooses the dearest, as that one blurs the bound most.
func (s *safeSearch) branchingVariable(b box, point []float64) (best Var, found bool) {
	var bestFraction, bestCost float64
	for v := range Var(len(s.model.vars)) {
		if !s.isInteger(v) || b.isFixed(v) {
			continue
		}
		fraction, cost := 0.0, math.Abs(s.model.vars[v].Cost)
		if point != nil {
			fraction = math.Abs(point[v] - math.Round(point[v]))
		}
		if !found || fraction > bestFraction || fraction == bestFraction && cost > bestCost {
			best, found = v, true
			bestFraction, bestCost = fraction, cost
		}
	}
	return best, found
}
