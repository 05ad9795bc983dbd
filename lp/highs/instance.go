package highs

import (
	"context"
	"fmt"
	"math"
	"slices"
	"time"

	"github.com/carona/carona/lp"
)

// job is one solve.
type job struct {
	changes    *changes
	vars, rows int
	opts       lp.Options
	basis      [2][]int32 // of variables and rows
	watch      *watch

	result        lp.Result
	err           error
	objectiveLost bool // HiGHS no longer holds the mirrored model
}

func newJob(ctx context.Context, api *api, m *lp.Model, c *changes, opts lp.Options) *job {
	j := &job{changes: c, vars: m.NumVars(), rows: m.NumRows(), opts: opts, watch: newWatch(ctx, api, m, opts)}
	j.opts.Start = slices.Clone(opts.Start)
	if opts.Basis != nil {
		j.basis = [2][]int32{convert[int32](opts.Basis.Vars), convert[int32](opts.Basis.Rows)}
	}
	return j
}

// instance is a HiGHS object. Only its worker's thread touches it.
type instance struct {
	api      *api
	handle   handle
	settings lp.Settings
	err      error // the first call that failed
}

func newInstance(api *api, threads int, settings lp.Settings) *instance {
	in := &instance{api: api, handle: api.create(), settings: settings}
	in.expect("silence its log", api.setBool(in.handle, "output_flag", 0))
	in.setInt("threads", threads)
	if settings.Log != nil { // The log then goes to the callback alone.
		in.expect("keep its log off the console", api.setBool(in.handle, "log_to_console", 0))
		in.expect("keep a log", api.setBool(in.handle, "output_flag", 1))
	}
	return in
}

func (in *instance) expect(action string, status int32) {
	if status == callFailed && in.err == nil {
		in.err = fmt.Errorf("%w: HiGHS refused to %s", lp.ErrFailed, action)
	}
}

func (in *instance) setInt(option string, value int) {
	in.expect("set "+option, in.api.setInt(in.handle, option, int32(min(value, math.MaxInt32))))
}

func (in *instance) setDouble(option string, value float64) {
	in.expect("set "+option, in.api.setDouble(in.handle, option, value))
}

func (in *instance) setString(option, value string) {
	in.expect("set "+option, in.api.setString(in.handle, option, value))
}

func (in *instance) intInfo(name string) int32 {
	var value int32
	in.api.intInfo(in.handle, name, &value) // An unavailable figure stays zero.
	return value
}

func (in *instance) solve(j *job) (lp.Result, error) {
	j.changes.apply(in)
	j.changes = nil
	in.configure(j.opts)
	defer j.watch.attach(in)()
	// Any change to the model clears a start or a basis, so they go last.
	switch {
	case j.opts.Relax && j.opts.Basis != nil:
		in.expect("take the basis", in.api.setBasis(in.handle, j.basis[0], j.basis[1]))
	case j.opts.Start != nil:
		in.expect("take the start", in.api.setSolution(in.handle, j.opts.Start, nil, nil, nil))
	case !j.opts.Relax: // Otherwise the previous solution would serve as a start.
		in.expect("forget its solution", in.api.clearSolver(in.handle))
	}
	if in.err != nil {
		return lp.Result{}, in.err
	}
	status := in.run(j)
	if !conclusive(status) { // This is numerical trouble, usually from an inherited basis.
		in.api.clearSolver(in.handle)
		in.configure(lp.Options{Relax: j.opts.Relax, Gap: j.opts.Gap, MaxNodes: j.opts.MaxNodes})
		status = in.run(j)
	}
	if status == modelUnboundedOrInfeasible {
		return in.decideUnbounded(j)
	}
	return in.read(j, status)
}

func conclusive(status int32) bool {
	return slices.Contains([]int32{modelOptimal, modelInfeasible, modelUnboundedOrInfeasible, modelUnbounded,
		modelObjectiveBound, modelObjectiveTarget, modelTimeLimit, modelIterationLimit,
		modelSolutionLimit, modelInterrupt}, status)
}

// These presolve rules are off for integer programs. In HiGHS 1.15.1 they can cut off the optimum, and the solve then
// calls a worse point optimal. The aggregator does so in about one small flow model in 1,500. The other two together
// do so where a row has coefficients four powers of ten apart.
const (
	aggregatorRule  = 1 << 12
	sparsifyRule    = 1 << 14
	enumerationRule = 1 << 16
)

func (in *instance) configure(opts lp.Options) {
	orUnlimited := func(limit int) int {
		if limit == 0 {
			return math.MaxInt32
		}
		return limit
	}
	in.setInt("random_seed", opts.Seed&math.MaxInt32)
	const dual, primal = 1, 4
	strategy := dual
	solver := "choose"
	presolve := "choose"
	crossover := "on"
	rulesOff := 0
	if opts.Relax {
		switch opts.Algorithm {
		case lp.PrimalSimplex:
			strategy = primal
		case lp.InteriorPoint:
			// Postsolve needs a basis to restore the duals, so presolve goes with crossover.
			solver = "ipx"
			presolve = "off"
			crossover = "off"
		case lp.Automatic, lp.DualSimplex:
		}
	} else {
		opts.MaxIterations = 0
		rulesOff = aggregatorRule | sparsifyRule | enumerationRule
		in.setDouble("mip_rel_gap", opts.Gap)
		in.setInt("mip_max_nodes", orUnlimited(opts.MaxNodes))
	}
	in.setInt("simplex_iteration_limit", orUnlimited(opts.MaxIterations))
	in.setInt("simplex_strategy", strategy)
	in.setString("solver", solver)
	in.setString("presolve", presolve)
	in.setInt("presolve_rule_off", rulesOff)
	in.setString("run_crossover", crossover)
	in.applyOptions(opts.Relax)
}

func (in *instance) run(j *job) int32 {
	seconds := in.timeLimit()
	if deadline, ok := j.watch.ctx.Deadline(); ok {
		seconds = min(seconds, max(time.Until(deadline).Seconds(), 0))
	}
	in.setDouble("time_limit", seconds)
	in.api.zeroClocks(in.handle) // The time limit of an LP counts earlier runs too.
	in.api.run(in.handle)
	return in.api.modelStatus(in.handle)
}

// decideUnbounded tells an unbounded model from an infeasible one by looking
// for any solution at all.
func (in *instance) decideUnbounded(j *job) (lp.Result, error) {
	all := make([]int32, j.vars)
	for v := range all {
		all[v] = int32(v)
	}
	j.watch.mute()
	in.expect("clear the objective", in.api.changeCosts(in.handle, count(all), all, make([]float64, j.vars)))
	status := in.run(j)
	j.objectiveLost = true
	switch status {
	case modelOptimal:
		return lp.Result{Status: lp.Unbounded}, in.err
	case modelUnboundedOrInfeasible:
		status = modelInfeasible
	}
	result, err := in.read(j, status)
	result.Bound = j.watch.noBound
	result.Duals = nil
	result.ReducedCosts = nil
	return result, err
}

func (in *instance) read(j *job, status int32) (lp.Result, error) {
	r := lp.Result{Status: lp.NoSolution, Bound: j.watch.noBound}
	r.Iterations = int64(max(in.intInfo("simplex_iteration_count"), 0))
	switch status {
	case modelInfeasible:
		r.Status = lp.Infeasible
		return r, in.err
	case modelUnbounded:
		r.Status = lp.Unbounded
		return r, in.err
	case modelOptimal:
		r.Status = lp.Optimal
		if !j.opts.Relax && in.stopsAtGap() {
			r.Limit = lp.GapLimit
		}
	case modelObjectiveBound, modelObjectiveTarget:
		r.Limit = lp.GapLimit
	case modelTimeLimit:
		r.Limit = lp.TimeLimit
	case modelInterrupt:
		r.Limit = lp.Stopped(j.watch.ctx)
	case modelIterationLimit:
		r.Limit = lp.IterationLimit
	case modelSolutionLimit:
		r.Limit = lp.NodeLimit
	default:
		return r, fmt.Errorf("%w: HiGHS ended with model status %d", lp.ErrFailed, status)
	}
	if in.intInfo("primal_solution_status") == pointFeasible || status == modelOptimal {
		r.Values = make([]float64, j.vars)
		in.expect("give its solution", in.api.getSolution(in.handle, r.Values, nil, nil, nil))
	}
	if j.opts.Relax {
		in.readLinear(j, &r)
	} else {
		in.readInteger(j, &r)
	}
	return r, in.err
}

func (in *instance) readLinear(j *job, r *lp.Result) {
	if r.Status == lp.Optimal {
		in.expect("give its objective", in.api.doubleInfo(in.handle, "objective_function_value", &r.Bound))
	} else if r.Limit != lp.IterationLimit {
		return
	}
	if in.intInfo("dual_solution_status") != 0 {
		r.Duals, r.ReducedCosts = make([]float64, j.rows), make([]float64, j.vars)
		in.expect("give its duals", in.api.getSolution(in.handle, nil, r.ReducedCosts, nil, r.Duals))
	}
	if in.intInfo("basis_validity") != 0 {
		vars, rows := make([]int32, j.vars), make([]int32, j.rows)
		in.expect("give its basis", in.api.getBasis(in.handle, vars, rows))
		r.Basis = &lp.Basis{Vars: convert[lp.Position](vars), Rows: convert[lp.Position](rows)}
	}
}

func (in *instance) readInteger(j *job, r *lp.Result) {
	in.api.int64Info(in.handle, "mip_node_count", &r.Nodes)
	if r.Nodes >= 0 { // If the search never began, the count is negative and the bound a placeholder.
		in.api.doubleInfo(in.handle, "mip_dual_bound", &r.Bound)
	}
	if math.IsInf(r.Bound, 0) {
		r.Bound = j.watch.noBound
	}
	r.Nodes = max(r.Nodes, 0)
	r.StartTaken = j.opts.Start != nil && r.Values != nil // It keeps a feasible start until it has better.
}

// convert maps basis positions, which lp and HiGHS number alike.
func convert[To, From ~int8 | ~int32](from []From) []To {
	to := make([]To, len(from))
	for i, position := range from {
		to[i] = To(position)
	}
	return to
}
