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
// Whatever stops it, the bound is valid and the solution, if any, satisfies the missing
// rows too. So do those that opts.Progress is told of, and a start that does not is dropped.
func Solve(ctx context.Context, solver lp.Solver, m *lp.Model, separate Separator, opts lp.Options) (Result, error) {
	session, err := lp.NewSession(solver)
	if err != nil {
		return Result{}, err
	}
	defer session.Close()
	if opts.TimeLimit > 0 {
		var cancel context.CancelFunc
		ctx, cancel = context.WithTimeout(ctx, opts.TimeLimit)
		defer cancel()
	}
	opts.Relax = opts.Relax || m.Linear()
	l := loop{session: session, model: m, separate: separate, opts: opts, sign: 1}
	if m.Sense() == lp.Minimize {
		l.sign = -1
	}
	l.best = Result{Result: lp.Result{Status: lp.NoSolution, Objective: math.NaN(), Bound: l.sign * lp.Inf}, LPBound: math.NaN()}
	if l.screenStart(ctx); l.err == nil {
		l.relaxation(ctx)
	}
	if l.err == nil && !opts.Relax {
		l.integer(ctx)
	}
	if l.err != nil {
		return Result{}, l.err
	}
	return l.conclude(), nil
}

// loop keeps its first error, which ends it.
type loop struct {
	session  *lp.Session
	model    *lp.Model
	separate Separator
	opts     lp.Options
	sign     float64 // makes larger better
	best     Result
	err      error
}

func (l *loop) screenStart(ctx context.Context) {
	start := l.opts.Start
	if l.opts.Start = nil; start == nil {
		return
	}
	if err := l.model.Check(start); err != nil {
		l.best.StartNote = "the start is not feasible: " + err.Error()
	} else if l.add(l.vet(ctx, start)) > 0 {
		l.best.StartNote = "the start is not feasible: it violates a missing row"
	} else if l.opts.Relax {
		l.best.StartNote = "a linear program takes no start"
	}
}

func (l *loop) relaxation(ctx context.Context) {
	if deadline, ok := ctx.Deadline(); ok && !l.opts.Relax {
		var cancel context.CancelFunc
		ctx, cancel = context.WithTimeout(ctx, time.Until(deadline)/2)
		defer cancel()
	}
	opts, separate := l.opts, l.violated
	if opts.Relax { // so its points may be solutions
		separate = l.vet
	}
	opts.Relax, opts.Basis = true, nil
	for l.err == nil {
		r, solved := l.solve(ctx, opts)
		if !solved {
			return
		}
		l.best.LPBound = r.Objective
		l.tighten(r.Objective)
		if l.add(separate(ctx, r.Values)) == 0 {
			return
		}
	}
}

func (l *loop) integer(ctx context.Context) {
	for round := 0; l.err == nil; round++ {
		var pending []lp.Constraint
		opts := l.opts
		opts.Start, opts.Basis = l.best.Values, nil
		opts.Progress = func(p lp.Progress) {
			if p.Values != nil {
				pending = append(pending, l.vet(ctx, p.Values)...)
			}
			l.tighten(p.Bound)
		}
		r, _ := l.solve(ctx, opts)
		if round == 0 && opts.Start != nil {
			l.best.StartTaken, l.best.StartNote = r.StartTaken, r.StartNote
		}
		if l.err != nil || r.Status == lp.Infeasible || r.Status == lp.Unbounded {
			return
		}
		if l.tighten(r.Bound); !r.HasSolution() {
			return
		}
		pending = append(pending, l.vet(ctx, r.Values)...)
		if l.sign*l.best.Objective >= l.sign*r.Objective {
			return
		}
		if l.best.Limit = lp.Stopped(ctx); l.best.Limit != "" || l.add(pending) == 0 {
			return
		}
	}
}

// solve runs the solver once, keeps the accounts, and reports whether it ended at an optimum.
func (l *loop) solve(ctx context.Context, opts lp.Options) (lp.Result, bool) {
	r, err := l.session.Solve(ctx, l.model, opts)
	l.best.Nodes, l.best.Iterations, l.best.Limit = l.best.Nodes+r.Nodes, l.best.Iterations+r.Iterations, r.Limit
	final := opts.Relax == l.opts.Relax
	switch {
	case errors.Is(err, lp.ErrFailed) && !final: // the relaxation is only a head start
	case err != nil:
		l.err = errors.Join(l.err, err)
	case r.Status == lp.Unbounded && l.separate != nil:
		l.err = errUnbounded
	case final && (r.Status == lp.Unbounded || r.Status == lp.Infeasible):
		l.best.Status, l.best.Values, l.best.Objective, l.best.Bound = r.Status, nil, math.NaN(), r.Bound
	}
	return r, l.err == nil && r.Status == lp.Optimal
}

func (l *loop) conclude() Result {
	r := l.best
	if !r.HasSolution() {
		return r
	}
	if l.opts.Relax && l.sign*r.Bound <= l.sign*r.Objective || !l.opts.Relax && l.model.Proves(r.Bound, r.Objective) {
		r.Status, r.Limit, r.Bound = lp.Optimal, "", r.Objective
	} else if r.Limit == "" {
		r.Limit = lp.GapLimit
	}
	return r
}

func (l *loop) accept(point []float64) {
	if value := l.model.Objective(point); !l.best.HasSolution() || l.sign*value > l.sign*l.best.Objective {
		l.best.Status, l.best.Values, l.best.Objective = lp.Feasible, point, value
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
