// Package compact solves a compact model, which is an integer program that is written out
// whole, or whole but for one family of cuts, and whose points stand for solutions of a problem.
//
// The models of packages arcflow, hubflow, stpath and loadflow are solved by [Solve]. So can one of your own be.
package compact

import (
	"context"
	"errors"
	"fmt"
	"math"

	"github.com/carona/carona/formulation"
	"github.com/carona/carona/internal/parallel"
	"github.com/carona/carona/lp"
	"github.com/carona/carona/lp/cutloop"
	"github.com/carona/carona/lp/highs"
)

// Model is a program whose points stand for solutions of the type S.
type Model[S any] interface {
	// LP returns the program, the same one each time.
	LP() *lp.Model
	// Encode returns the value of each variable in a solution.
	Encode(*S) ([]float64, error)
	// Decode returns the solution that a feasible point stands for.
	Decode([]float64) (*S, error)
}

// Solve solves a model from start, with the cuts of separate. Either may be nil. A start that breaks a row of
// the model is dropped; otherwise the solution is never worse. The solution is nil if none is known.
// If the solver fails, the best solution and bound so far come with the error.
func Solve[S any](
	ctx context.Context, m Model[S], separate cutloop.Separator, start *S, opts formulation.Options,
) (*S, formulation.Outcome, error) {
	if m == nil || m.LP() == nil {
		return nil, formulation.Outcome{Bound: -lp.Inf, LPBound: math.NaN()}, errors.New("the model has not been built")
	}
	solver, solving, err := solverOptions(opts)
	if err == nil && start != nil {
		solving.Start, err = m.Encode(start)
	}
	if err != nil {
		return nil, formulation.Outcome{Bound: noBound(m.LP()), LPBound: math.NaN()}, err
	}
	r, err := cutloop.Solve(ctx, solver, m.LP(), separate, solving)
	outcome := formulation.Outcome{
		Bound: r.Bound, LPBound: r.LPBound, Limit: r.Limit,
		StartTaken: r.StartTaken, StartNote: r.StartNote, Nodes: r.Nodes, Cuts: r.Cuts,
	}
	switch r.Status {
	case lp.Infeasible:
		outcome.Bound = -r.Bound
	case lp.Unbounded:
		err = fmt.Errorf("%w: %s calls the model unbounded", lp.ErrFailed, solver.Name())
	case lp.Optimal, lp.Feasible:
		solution, decodeErr := m.Decode(r.Values)
		if decodeErr != nil {
			return nil, outcome, fmt.Errorf("%w: %s: %w", lp.ErrFailed, solver.Name(), decodeErr)
		}
		return solution, outcome, err
	case lp.NoSolution:
	}
	return nil, outcome, err
}

// solverOptions translates the options of a method, and loads HiGHS if they name no solver.
func solverOptions(opts formulation.Options) (lp.Solver, lp.Options, error) {
	solving := lp.Options{Gap: opts.Gap, Threads: parallel.Threads(opts.Threads), Seed: int(opts.Seed % math.MaxInt32)}
	if opts.Progress != nil {
		solving.Progress = func(p lp.Progress) { opts.Progress(p.Objective, p.Bound) }
	}
	if opts.Solver != nil {
		return opts.Solver, solving, nil
	}
	solver, err := highs.Load()
	return solver, solving, err
}

func noBound(m *lp.Model) float64 {
	if m.Sense() == lp.Maximize {
		return lp.Inf
	}
	return -lp.Inf
}
