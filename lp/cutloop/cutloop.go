// Package cutloop solves a program that has too many rows to write down. HiGHS
// and lp_solve have no lazy constraints, so it solves, separates, adds and solves again.
package cutloop

import (
	"context"
	"errors"
	"math"
	"time"

	"github.com/carona/carona/lp"
)

// Separator returns missing rows that a point violates. For a fractional point
// it may overlook some, but a whole point for which it returns none is taken for
// a solution. Rows that the point satisfies are ignored. Calls come one at a time,
// from any goroutine. An error ends the solve.
type Separator func(ctx context.Context, point []float64) ([]lp.Constraint, error)

// Result is that of the program with all its rows. It has no duals and no basis.
type Result struct {
	lp.Result
	// LPBound is the value of the last linear relaxation solved, or NaN.
	LPBound float64
	// Cuts is how many rows were added.
	Cuts int
}

// errUnbounded leaves nothing to separate, and says nothing of the program with all its rows.
var errUnbounded = errors.New("the model is unbounded without its missing rows; give its variables bounds")

// Solve adds rows to m: first to its linear relaxation, for up to half the time,
// then, unless opts.Relax is set, to the integer program. separate may be nil if no
// row is missing.
//
// The time limit is for the whole loop, and the other limits for each solve in it.
// Whatever stops it, even an error, the bound is valid and the solution, if any, satisfies the missing
// rows too. So do those that opts.Progress is told of, and a start that does not is dropped.
func Solve(ctx context.Context, solver lp.Solver, m *lp.Model, separate Separator, opts lp.Options) (Result, error) {
	if m == nil {
		return noResult(-lp.Inf), m.Err()
	}
	l := newLoop(m, separate, opts)
	l.session, l.err = lp.NewSession(solver)
	if l.err != nil {
		return l.best, l.err
	}
	defer l.session.Close()
	if opts.TimeLimit > 0 {
		var cancel context.CancelFunc
		ctx, cancel = context.WithTimeout(ctx, opts.TimeLimit)
		defer cancel()
	}
	l.screenStart(ctx)
	l.solveRelaxation(ctx)
	if !l.opts.Relax {
		l.solveInteger(ctx)
	}
	return l.conclude(), l.err
}

func noResult(bound float64) Result {
	return Result{Result: lp.Result{Status: lp.NoSolution, Objective: math.NaN(), Bound: bound}, LPBound: math.NaN()}
}

// loop keeps its first error, which ends it.
type loop struct {
	session  *lp.Session
	model    *lp.Model
	separate Separator
	opts     lp.Options
	sign     float64 // An objective value times the sign is the better the larger it is.
	best     Result
	err      error
}

func newLoop(m *lp.Model, separate Separator, opts lp.Options) *loop {
	opts.Relax = opts.Relax || m.Linear()
	l := &loop{model: m, separate: separate, opts: opts, sign: 1}
	if m.Sense() == lp.Minimize {
		l.sign = -1
	}
	l.best = noResult(l.sign * lp.Inf)
	return l
}

// screenStart makes the start the incumbent if it is a solution, and notes why if it is not.
func (l *loop) screenStart(ctx context.Context) {
	start := l.opts.Start
	if start == nil {
		return
	}
	l.opts.Start = nil
	if err := l.model.Check(start); err != nil {
		l.best.StartNote = "the start is not feasible: " + err.Error()
		return
	}
	cuts := l.acceptOrSeparate(ctx, start)
	l.add(cuts)
	if len(cuts) > 0 {
		l.best.StartNote = "the start is not feasible: it violates a missing row"
	} else if l.opts.Relax {
		l.best.StartNote = "a linear program takes no start"
	}
}

func (l *loop) solveRelaxation(ctx context.Context) {
	if deadline, ok := ctx.Deadline(); ok && !l.opts.Relax {
		var cancel context.CancelFunc
		ctx, cancel = context.WithTimeout(ctx, time.Until(deadline)/2)
		defer cancel()
	}
	opts, separate := l.opts, l.violated
	if opts.Relax { // The relaxation is then the whole program, so its points may be solutions.
		separate = l.acceptOrSeparate
	}
	opts.Relax, opts.Basis = true, nil
	for l.err == nil {
		r := l.solve(ctx, opts)
		if !r.HasSolution() || r.Status != lp.Optimal && r.Limit != lp.PrecisionLimit {
			return
		}
		l.best.LPBound = r.Objective
		l.tighten(r.Bound)
		cuts := separate(ctx, r.Values)
		if len(cuts) == 0 {
			return
		}
		l.add(cuts)
	}
}

func (l *loop) solveInteger(ctx context.Context) {
	for round := 0; l.err == nil; round++ {
		var cuts []lp.Constraint
		opts := l.opts
		opts.Start, opts.Basis = l.best.Values, nil
		opts.Progress = func(p lp.Progress) {
			if p.Values != nil {
				cuts = append(cuts, l.acceptOrSeparate(ctx, p.Values)...)
			}
			l.tighten(p.Bound)
		}
		r := l.solve(ctx, opts)
		if round == 0 && opts.Start != nil {
			l.best.StartTaken, l.best.StartNote = r.StartTaken, r.StartNote
		}
		if l.err != nil || r.Status == lp.Infeasible || r.Status == lp.Unbounded {
			return
		}
		l.tighten(r.Bound)
		if !r.HasSolution() {
			return
		}
		cuts = append(cuts, l.acceptOrSeparate(ctx, r.Values)...)
		if l.sign*l.best.Objective >= l.sign*r.Objective {
			return
		}
		l.best.Limit = lp.Stopped(ctx)
		if l.best.Limit != "" || len(cuts) == 0 {
			return
		}
		l.add(cuts)
	}
}

// solve runs the solver once, and keeps the accounts.
func (l *loop) solve(ctx context.Context, opts lp.Options) lp.Result {
	r, err := l.session.Solve(ctx, l.model, opts)
	l.best.Nodes += r.Nodes
	l.best.Iterations += r.Iterations
	l.best.Limit = r.Limit
	final := opts.Relax == l.opts.Relax
	switch {
	case errors.Is(err, lp.ErrFailed) && !final: // The integer program can do without the relaxation's cuts.
	case err != nil:
		l.err = errors.Join(l.err, err)
	case r.Status == lp.Unbounded && l.separate != nil:
		l.err = errUnbounded
	case final && (r.Status == lp.Unbounded || r.Status == lp.Infeasible):
		l.best.Status, l.best.Bound = r.Status, r.Bound
		l.best.Values, l.best.Objective = nil, math.NaN()
	}
	return r
}

func (l *loop) conclude() Result {
	r := l.best
	if !r.HasSolution() {
		return r
	}
	proven := l.model.Proves(r.Bound, r.Objective)
	if l.opts.Relax {
		proven = l.sign*r.Bound <= l.sign*r.Objective
	}
	switch {
	case proven:
		r.Status = lp.Optimal
		r.Limit = ""
		r.Bound = r.Objective
	case r.Limit == "" && l.err == nil:
		r.Limit = lp.PrecisionLimit
	}
	return r
}

// accept makes a solution the incumbent if it is better.
func (l *loop) accept(point []float64) {
	value := l.model.Objective(point)
	if !l.best.HasSolution() || l.sign*value > l.sign*l.best.Objective {
		l.best.Status = lp.Feasible
		l.best.Values = point
		l.best.Objective = value
		l.report(point)
	}
}

func (l *loop) tighten(bound float64) {
	if l.sign*bound < l.sign*l.best.Bound {
		l.best.Bound = bound
		l.report(nil)
	}
}

func (l *loop) report(point []float64) {
	if l.opts.Progress != nil {
		l.opts.Progress(lp.Progress{Objective: l.best.Objective, Bound: l.best.Bound, Nodes: l.best.Nodes, Values: point})
	}
}
