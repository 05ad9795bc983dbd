package lpsolve

import (
	"math"
	"slices"

	"github.com/carona/carona/lp"
)

// relaxation solves the linear program. In numerical trouble, lp_solve calls a sound
// one infeasible or unbounded, so no verdict is taken as it comes.
func (j *job) relaxation() (lp.Result, error) {
	return j.attempt(form{}, func(p *problem, s strategy) (lp.Result, error) {
		if s.first && j.opts.Basis != nil {
			p.setBasis(j.opts.Basis)
		}
		code, limit := p.solve(watch{reached: j.linearLimit(p, s)})
		switch {
		case limit == stalled:
			return lp.Result{}, unsound("it stalled")
		case limit != "":
			return j.stopped(limit), nil
		case code == codeOptimal:
			return j.readOptimum(p)
		case code == codeInfeasible || code == codeUnbounded:
			return j.withoutOptimum()
		}
		return lp.Result{}, unsound("code %d", code)
	})
}

// stalled stops a solve that has taken many times the usual number of iterations.
const stalled lp.Limit = "stalled"

// iterationAllowance is how many iterations a linear program may take before it counts as stalled.
func (j *job) iterationAllowance() int64 {
	return int64(1000 + 10*j.model.NumRows() + 2*j.model.NumVars())
}

func (j *job) linearLimit(p *problem, s strategy) func() lp.Limit {
	most, allowance := int64(j.opts.MaxIterations), j.iterationAllowance()
	if s.last {
		allowance *= 20
	}
	return func() lp.Limit {
		done := j.api.iterations(p.handle)
		switch {
		case j.opts.Relax && most > 0 && j.iterations+done >= most:
			return lp.IterationLimit
		case done > allowance:
			return stalled
		}
		return lp.Stopped(j.ctx)
	}
}

// withoutOptimum settles a verdict of infeasible or unbounded.
func (j *job) withoutOptimum() (lp.Result, error) {
	if j.seeksRay {
		return lp.Result{}, unsound("it finds no optimum in a box")
	}
	r, err := j.anySolution(form{feasibilityOnly: true})
	if err != nil || r.Status != lp.Unbounded {
		return r, err
	}
	raySearch := &job{ctx: j.ctx, api: j.api, model: recessionCone(j.model), seeksRay: true}
	ray, err := raySearch.relaxation()
	switch {
	case err != nil || ray.Status != lp.Optimal:
		return j.stopped(ray.Limit), err
	case sign(j.model)*ray.Bound > -1e-9:
		return lp.Result{}, unsound("it finds no optimum of a model that has one")
	}
	return r, nil
}

// recessionCone is the program of the rays of m: the steps, up to 1 in each variable, that can be repeated for ever.
func recessionCone(m *lp.Model) *lp.Model {
	cone := lp.NewModel("", m.Sense())
	open := func(bound, step float64) float64 {
		if math.IsInf(bound, 0) {
			return step
		}
		return 0
	}
	for v := range lp.Var(m.NumVars()) {
		d := m.Variable(v)
		cone.AddVar(lp.Variable{Lower: open(d.Lower, -1), Upper: open(d.Upper, 1), Cost: d.Cost})
	}
	for r := range lp.Row(m.NumRows()) {
		row := m.Constraint(r)
		cone.Range("", open(row.Lower, -lp.Inf), row.Terms, open(row.Upper, lp.Inf))
	}
	return cone
}

// anySolution decides a model that has no optimum: it is unbounded if it has a solution, and else infeasible.
func (j *job) anySolution(f form) (lp.Result, error) {
	return j.attempt(f, func(p *problem, _ strategy) (lp.Result, error) {
		p.searchFully()
		j.api.setSolutionLimit(p.handle, 1) // It stops at the first solution, as that meets the bound.
		code, limit := p.solve(watch{reached: j.nodeLimit(p)})
		switch {
		case limit == stalled:
			return lp.Result{}, unsound("it stalled")
		case limit != "":
			return j.stopped(limit), nil
		case code == codeOptimal:
			return lp.Result{Status: lp.Unbounded}, nil
		case code == codeInfeasible:
			return lp.Result{Status: lp.Infeasible}, nil
		default:
			return lp.Result{}, unsound("code %d", code)
		}
	})
}

func (j *job) readOptimum(p *problem) (lp.Result, error) {
	m := j.model
	values, duals := p.values(), make([]float64, 1+m.NumRows()+m.NumVars())
	if slices.ContainsFunc(values, func(x float64) bool { return math.IsInf(x, 0) }) {
		return j.withoutOptimum() // It sends a variable in no row to infinity, and calls that optimal.
	}
	if values == nil || !j.api.duals(p.handle, duals) {
		return lp.Result{}, unsound("no solution to read")
	}
	if err := m.CheckRelaxed(values); err != nil {
		return lp.Result{}, unsound("%v", err)
	}
	r := lp.Result{Status: lp.Optimal, Values: values, Bound: m.Objective(values), Basis: p.basis(values)}
	r.Duals = duals[1 : 1+m.NumRows()]
	for n := range r.Duals {
		r.Duals[n] = sign(m)*r.Duals[n] + 0
	}
	var optimal bool
	r.ReducedCosts, optimal = priceOut(m, values, r.Duals)
	if !optimal {
		return lp.Result{}, unsound("its duals do not prove its optimum")
	}
	return r, nil
}

// priceOut returns the reduced costs, and whether they and the duals satisfy complementary
// slackness: each is zero, or its variable or row is at the bound that its sign calls for.
func priceOut(m *lp.Model, point, duals []float64) (reduced []float64, optimal bool) {
	reduced = make([]float64, len(point))
	// magnitudes adds up the terms of each reduced cost, to tell how much of it may be rounding.
	magnitudes := make([]float64, len(point))
	largestCost := 0.0
	for v := range reduced {
		reduced[v] = m.Variable(lp.Var(v)).Cost
		magnitudes[v] = math.Abs(reduced[v])
		largestCost = max(largestCost, magnitudes[v])
	}
	isComplementary := func(dual, magnitude, x, lower, upper float64) bool {
		slack := x - lower
		if sign(m)*dual < 0 {
			slack = upper - x
		}
		return math.Abs(dual) <= 1e-7+1e-9*magnitude+1e-11*largestCost || slack <= 1e-6*(1+math.Abs(x))
	}
	optimal = true
	for r, dual := range duals {
		if dual == 0 {
			continue
		}
		row := m.Constraint(lp.Row(r))
		optimal = optimal && isComplementary(dual, 0, row.Terms.Value(point), row.Lower, row.Upper)
		for _, t := range row.Terms {
			reduced[t.Var] -= dual * t.Coef
			magnitudes[t.Var] += math.Abs(dual * t.Coef)
		}
	}
	for v, cost := range reduced {
		d := m.Variable(lp.Var(v))
		optimal = optimal && isComplementary(cost, magnitudes[v], point[v], d.Lower, d.Upper)
	}
	return reduced, optimal
}
