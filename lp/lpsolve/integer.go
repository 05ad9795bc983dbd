package lpsolve

import (
	"math"

	"github.com/carona/carona/lp"
)

// tree is lp_solve's branch and bound, with the best solution that has passed the model's check.
type tree struct {
	*job
	bound     float64 // This is the value of the relaxation.
	incumbent []float64
	objective float64
	// withinGap is set once the bound proves the best solution, or is within the gap of it.
	withinGap bool
	// seemsInfeasible is set once a search without scaling has found no solution.
	seemsInfeasible bool
}

// branch solves the integer program, given its relaxation.
func (j *job) branch(relaxed lp.Result) (lp.Result, error) {
	switch {
	case relaxed.Status == lp.Unbounded:
		return j.anySolution(form{integer: true, feasibilityOnly: true})
	case relaxed.Status != lp.Optimal:
		return relaxed, nil
	}
	t := &tree{job: j, bound: relaxed.Bound, objective: math.NaN()}
	t.report(nil)
	// Neither of these has to be a solution.
	_ = t.offer(j.opts.Start)
	_ = t.offer(relaxed.Values)
	return j.attempt(form{integer: true}, t.search)
}

// searchFully turns off the short cuts after which lp_solve would still say optimal: its limit on the depth,
// its guess at the step between objective values, and its reduced-cost fixing, which errs beside a big M.
func (p *problem) searchFully() {
	p.api.setBranchRule(p.handle, p.api.branchRule(p.handle)&^reducedCostFixing)
	p.api.setDepthLimit(p.handle, 0)
	p.api.setSolutionLimit(p.handle, 2)
	p.api.setGap(p.handle, true, 1e-9)
	p.api.setGap(p.handle, false, 1e-11)
}

func (t *tree) search(p *problem, s strategy) (lp.Result, error) {
	m := t.model
	p.searchFully()
	if t.incumbent != nil {
		// The margin lets lp_solve find that solution again, so "infeasible" is never its way to say "optimal".
		value := sign(m) * (t.objective - m.Constant())
		t.api.setCutoff(p.handle, value+1e-4+1e-7*math.Abs(value))
	}
	limits := t.nodeLimit(p)
	code, limit := p.solve(watch{
		// Until the solve ends, a variable with no lower bound may have its sign flipped, so a bad point here is no fault.
		improved: func() { _ = t.offer(p.values()) },
		reached: func() lp.Limit {
			if t.withinGap {
				return lp.GapLimit
			}
			return limits()
		},
	})
	switch {
	case limit == stalled:
		return lp.Result{}, unsound("it stalled")
	case limit != "":
		if code == codeSuboptimal {
			_ = t.offer(p.values())
		}
		return lp.Result{Status: lp.NoSolution, Limit: limit, Values: t.incumbent, Bound: t.bound}, nil
	case code == codeSuboptimal: // A user's option has cut the search short.
		_ = t.offer(p.values())
		return lp.Result{Status: lp.NoSolution, Values: t.incumbent, Bound: t.bound}, nil
	case code == codeOptimal:
		if err := t.offer(p.values()); err != nil { // It has been pruning by a false solution.
			return lp.Result{}, unsound("%v", err)
		}
		return lp.Result{Status: lp.Optimal, Values: t.incumbent, Bound: t.objective}, nil
	case code == codeInfeasible && t.incumbent == nil && s.scaling == unscaled:
		// It can lose a feasible node with scaling or without, so both searches must agree.
		t.seemsInfeasible = true
	case code == codeInfeasible && t.incumbent == nil && t.seemsInfeasible:
		return lp.Result{Status: lp.Infeasible}, nil
	}
	return lp.Result{}, unsound("code %d", code)
}

// nodeLimit returns the test for the limits of a search, one of which is that the simplex stalls at a node.
func (j *job) nodeLimit(p *problem) func() lp.Limit {
	var lastNodes, iterationsBefore int64
	return func() lp.Limit {
		nodes, iterations := j.api.nodes(p.handle), j.api.iterations(p.handle)
		if nodes != lastNodes {
			lastNodes, iterationsBefore = nodes, iterations
		}
		switch {
		case j.opts.MaxNodes > 0 && j.nodes+nodes >= int64(j.opts.MaxNodes):
			return lp.NodeLimit
		case iterations-iterationsBefore > 2*j.iterationAllowance():
			return stalled
		}
		return lp.Stopped(j.ctx)
	}
}

// offer keeps a point if it is a better solution, and returns why if it is none at all.
func (t *tree) offer(point []float64) error {
	if err := t.model.Check(point); err != nil {
		return err
	}
	if objective := t.model.Objective(point); t.incumbent == nil || sign(t.model)*(objective-t.objective) < 0 {
		t.incumbent, t.objective = point, objective
		t.withinGap = t.model.Proves(t.bound, objective) ||
			math.Abs(objective-t.bound) <= t.opts.Gap*math.Abs(objective)
		t.report(point)
	}
	return nil
}

func (t *tree) report(point []float64) {
	if t.opts.Progress != nil {
		t.opts.Progress(lp.Progress{Objective: t.objective, Bound: t.bound, Nodes: t.nodes, Values: point})
	}
}
