// Package cutloop solves an integer program that has too many rows to write
// down. HiGHS has no lazy constraints, so it solves, separates and solves again.
package cutloop

import (
	"context"
	"math"
	"time"

	"github.com/carona/carona/lp"
)

// Separator finds the missing rows. A whole point that violates none is a solution.
type Separator func(ctx context.Context, point []float64) []lp.Constraint

// Result is that of the program with all its rows.
type Result struct {
	lp.Result
	// LPBound is the value of the last linear relaxation solved, or NaN.
	LPBound float64
	Cuts    int
}

// Solve adds rows to m: first to its linear relaxation, for up to half the time,
// then to the integer program. separate may be nil if no row is missing.
// opts.Start, if any, must satisfy the missing rows too. opts.Progress is told
// only of true solutions.
func Solve(ctx context.Context, solver lp.Solver, m *lp.Model, separate Separator, opts lp.Options) (Result, error) {
	session, err := lp.NewSession(solver)
	if err != nil {
		return Result{}, err
	}
	defer session.Close()
	l := loop{session: session, model: m, separate: separate, opts: opts, sign: 1}
	if m.Sense() == lp.Minimize {
		l.sign = -1
	}
	l.best = Result{Result: lp.Result{Status: lp.NoSolution, Objective: math.NaN(), Bound: l.sign * lp.Inf}, LPBound: math.NaN()}
	if opts.Start != nil && m.Check(opts.Start) == nil {
		l.accept(opts.Start)
	}
	if err := l.relaxation(ctx); err != nil {
		return l.best, err
	}
	err = l.integer(ctx)
	return l.best, err
}

type loop struct {
	session  *lp.Session
	model    *lp.Model
	separate Separator
	opts     lp.Options
	sign     float64 // makes larger better
	best     Result
}

func (l *loop) relaxation(ctx context.Context) error {
	if deadline, ok := ctx.Deadline(); ok {
		var cancel context.CancelFunc
		ctx, cancel = context.WithTimeout(ctx, time.Until(deadline)/2)
		defer cancel()
	}
	for {
		r, err := l.session.Solve(ctx, l.model, lp.Options{Relax: true, Threads: l.opts.Threads, Seed: l.opts.Seed})
		if err != nil || r.Status != lp.Optimal {
			return err
		}
		l.best.LPBound = r.Objective
		l.tighten(r.Objective)
		if l.add(l.violated(ctx, r.Values)) == 0 {
			return nil
		}
	}
}

func (l *loop) integer(ctx context.Context) error {
	for round := 0; ; round++ {
		var pending []lp.Constraint
		opts := l.opts
		if l.best.HasSolution() {
			opts.Start = l.best.Values
		}
		opts.Progress = func(p lp.Progress) {
			if p.Values != nil {
				pending = append(pending, l.vet(ctx, p.Values)...)
			}
			l.tighten(p.Bound)
		}
		r, err := l.session.Solve(ctx, l.model, opts)
		if err != nil {
			return err
		}
		if round == 0 {
			l.best.StartTaken, l.best.StartNote = r.StartTaken, r.StartNote
		}
		l.best.Nodes, l.best.Iterations, l.best.Limit = l.best.Nodes+r.Nodes, l.best.Iterations+r.Iterations, r.Limit
		if !r.HasSolution() {
			if !l.best.HasSolution() {
				l.best.Status = r.Status
			}
			return nil
		}
		l.tighten(r.Bound)
		missing := l.vet(ctx, r.Values)
		if l.best.HasSolution() && l.sign*l.best.Objective >= l.sign*r.Objective {
			l.best.Status = r.Status
			return nil
		}
		if l.best.Limit = lp.Stopped(ctx); l.best.Limit != "" || l.add(append(pending, missing...)) == 0 {
			return nil
		}
	}
}

// vet accepts a whole point, or returns the rows that it violates.
func (l *loop) vet(ctx context.Context, point []float64) []lp.Constraint {
	// A separation cut short would pass a point that is no solution.
	missing := l.violated(context.WithoutCancel(ctx), point)
	if len(missing) == 0 {
		l.accept(point)
	}
	return missing
}

func (l *loop) violated(ctx context.Context, point []float64) []lp.Constraint {
	if l.separate == nil {
		return nil
	}
	return l.separate(ctx, point)
}

func (l *loop) add(rows []lp.Constraint) int {
	for _, row := range rows {
		l.model.Range(row.Name, row.Lower, row.Terms, row.Upper)
	}
	l.best.Cuts += len(rows)
	return len(rows)
}

func (l *loop) accept(point []float64) {
	if value := l.model.Objective(point); !l.best.HasSolution() || l.sign*value > l.sign*l.best.Objective {
		l.best.Status, l.best.Values, l.best.Objective = lp.Feasible, point, value
		l.report()
	}
}

func (l *loop) tighten(bound float64) {
	if l.sign*bound < l.sign*l.best.Bound {
		l.best.Bound = bound
		l.report()
	}
}

func (l *loop) report() {
	if l.opts.Progress != nil {
		l.opts.Progress(lp.Progress{Objective: l.best.Objective, Bound: l.best.Bound, Nodes: l.best.Nodes})
	}
}
