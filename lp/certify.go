package lp

import (
	"cmp"
	"context"
	"math"
)

// certifier proves what it can about a model without relying on the solver's arithmetic. The solver
// supplies points and duals for scaled relaxations, and the certifier judges them on the model's own numbers.
type certifier struct {
	session *Session
	// model is a minimisation, whose objective is sign times the caller's.
	model *Model
	sign  float64
	opts  Options

	incumbent []float64
	// objective is that of the incumbent, or Inf, and rootBound holds for the whole model.
	objective, rootBound float64

	nodes, iterations int64
	// answered is set once the solver has got through a run, and failure is its first error.
	answered bool
	failure  error
}

func newCertifier(s *Session, m *Model, opts Options) *certifier {
	c := &certifier{session: s, model: m, sign: 1, opts: opts, objective: Inf, rootBound: -Inf}
	if m.sense == Maximize {
		c.model, c.sign = m.Negated(), -1
	}
	return c
}

// note keeps account of how a run of the solver ended.
func (c *certifier) note(err error) {
	if err == nil {
		c.answered = true
	} else if c.failure == nil {
		c.failure = err
	}
}

// run returns what the solver claims of a model. A failure is the claim of nothing.
func (c *certifier) run(ctx context.Context, m *Model, opts Options) Result {
	if claim, settled := settleTrivially(ctx, m); settled {
		return claim
	}
	opts.Threads, opts.Seed = c.opts.Threads, c.opts.Seed
	claim, err := c.session.engine.Run(ctx, m, opts)
	c.note(err)
	c.nodes += claim.Nodes
	c.iterations += claim.Iterations
	if err != nil {
		return Result{Status: NoSolution, Bound: -Inf}
	}
	return claim
}

// offer makes a point the incumbent if it is a better solution, and reports whether it is a solution at all.
func (c *certifier) offer(point []float64) (feasible bool) {
	point, err := c.model.checked(point, !c.opts.Relax)
	if point == nil || err != nil {
		return false
	}
	objective := c.model.Objective(point)
	if objective >= c.objective {
		return true
	}
	c.incumbent, c.objective = point, objective
	if c.opts.Progress != nil && !c.opts.Relax {
		bound := min(c.rootBound, objective)
		c.opts.Progress(Progress{Objective: c.sign * objective, Bound: c.sign * bound, Nodes: c.nodes, Values: point})
	}
	return true
}

// noWorse is the row that only solutions as good as the incumbent satisfy. A bound
// that relies on it holds for all solutions once it is capped at the incumbent's objective.
func (c *certifier) noWorse() Constraint {
	var costs Expr
	for v := range Var(len(c.model.vars)) {
		if cost := c.model.vars[v].Cost; cost != 0 {
			costs = costs.Plus(cost, v)
		}
	}
	return costs.AtMost(c.objective - c.model.constant + 1e-12*math.Abs(c.model.constant))
}

// relaxation is what is known of the linear relaxation over a box. Its bound is Inf if it has no solution.
type relaxation struct {
	dualSolution
	// point is the solver's optimum, unchecked, or nil.
	point []float64
	// unbounded is set if the solver calls it so.
	unbounded bool
}

// relax solves the scaled relaxation over a box, offers its optimum, and derives a safe bound from its duals.
func (c *certifier) relax(ctx context.Context, b box) relaxation {
	sub := restrict(c.model, b)
	sub.scale()
	claim := c.run(ctx, sub.model, Options{Relax: true})
	r := relaxation{point: sub.wholePoint(claim.Values), unbounded: claim.Status == Unbounded}
	c.offer(r.point)
	implied := b.implied(c.model, c.noWorse())
	r.dualSolution = safeDualBound(c.model, implied, sub.wholeDuals(claim.Duals), true)
	if costsAlone := safeDualBound(c.model, implied, nil, true); costsAlone.bound > r.bound {
		r.dualSolution = costsAlone
	}
	if claim.Status != Optimal && !r.unbounded {
		sub.costScale = 1
		farkas := sub.wholeDuals(c.run(ctx, sub.elastic(), Options{Relax: true}).Duals)
		if safeDualBound(c.model, implied, farkas, false).bound > 0 {
			r.bound = Inf
		}
	}
	return r
}

// linear certifies a solver's claim about a linear program. If its duals prove nothing, it tries the scaled program.
func (c *certifier) linear(ctx context.Context, claim Result) Result {
	c.offer(claim.Values)
	b := c.model.box()
	best := safeDualBound(c.model, b.implied(c.model, c.noWorse()), scaled(claim.Duals, c.sign), true)
	hasDuals := claim.Duals != nil
	if claim.Limit == "" && !c.isProvenBy(best.bound) {
		claim.Basis = nil
		r := c.relax(ctx, b)
		if !b.propagate(c.model, anyVariable, false) {
			r.bound = Inf
		}
		if r.unbounded && r.bound == -Inf && claim.Status == Unbounded {
			return claim
		}
		if r.bound > best.bound || !hasDuals {
			best, hasDuals = r.dualSolution, r.point != nil
		}
		claim.Limit = Stopped(ctx)
	}
	if hasDuals {
		claim.Duals = scaled(best.duals, c.sign)
		claim.ReducedCosts = scaled(best.reducedCosts, c.sign)
	}
	return c.conclude(claim, best.bound)
}

// improve gives the solver the time that a failed proof has left over, to find better solutions of the caller's model.
func (c *certifier) improve(ctx context.Context, m *Model, claim Result) Result {
	opts := c.opts
	opts.Start = c.incumbent
	opts.Progress = withBound(opts.Progress, claim.Bound)
	found := c.run(ctx, m, opts)
	c.offerOrRepair(ctx, found.Values)
	claim.Values = c.incumbent
	claim.Bound = c.sign * min(c.sign*claim.Bound, c.objective)
	claim.Limit = cmp.Or(found.Limit, PrecisionLimit)
	claim.Nodes += found.Nodes
	return claim
}

func (c *certifier) isProvenBy(bound float64) bool {
	return c.incumbent != nil && c.model.proves(bound, c.objective, !c.opts.Relax)
}

// conclude replaces the solver's word in a claim by the incumbent and a safe bound.
func (c *certifier) conclude(claim Result, bound float64) Result {
	claim.Status, claim.Values = NoSolution, c.incumbent
	claim.Bound = c.sign * math.Min(bound, c.objective)
	claim.Nodes += c.nodes
	claim.Iterations += c.iterations
	if bound == Inf && c.incumbent == nil {
		claim.Status, claim.Limit = Infeasible, ""
	}
	return claim
}

// scaled returns a copy of values times a factor. It keeps nil as nil.
func scaled(values []float64, factor float64) []float64 {
	var product []float64
	if values != nil {
		product = make([]float64, len(values))
	}
	for k, x := range values {
		product[k] = factor*x + 0 // Adding zero turns -0 into 0.
	}
	return product
}
