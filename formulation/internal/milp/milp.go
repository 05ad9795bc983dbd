// Package milp is what the compact models share: their names, their size limit and their solve.
package milp

import (
	"context"
	"fmt"
	"math"
	"strconv"

	"github.com/carona/carona/formulation"
	"github.com/carona/carona/internal/parallel"
	"github.com/carona/carona/lp"
	"github.com/carona/carona/lp/cutloop"
)

// MaxNonzeros is the size of the largest model that is built. Solving one so
// large takes several gigabytes, and gets nowhere.
const MaxNonzeros = 20_000_000

// Vet refuses a size that is over the limit.
func Vet(size formulation.Size) error {
	if size.Nonzeros > MaxNonzeros {
		return fmt.Errorf("%w: its model is over the limit of %d nonzeros", formulation.ErrTooLarge, MaxNonzeros)
	}
	return nil
}

// Name joins a prefix and indexes with underscores.
func Name(prefix string, indexes ...int) string {
	text := append(make([]byte, 0, 48), prefix...)
	for _, index := range indexes {
		text = strconv.AppendInt(append(text, '_'), int64(index), 10)
	}
	return string(text)
}

// Model is a program whose solutions stand for those of a problem.
type Model[S any] interface {
	LP() *lp.Model
	Encode(*S) ([]float64, error)
	Decode([]float64) (*S, error)
}

// Solve solves a model from start, with the cuts of separate. Either may be nil. The solution
// is never worse than the start, and is nil if there is no start and none was found.
func Solve[S any](ctx context.Context, m Model[S], separate cutloop.Separator, start *S, opts formulation.Options) (*S, formulation.Outcome, error) {
	solving := lp.Options{Gap: opts.Gap, Threads: parallel.Threads(opts.Threads), Seed: int(opts.Seed % math.MaxInt32)}
	if opts.Progress != nil {
		solving.Progress = func(p lp.Progress) { opts.Progress(p.Objective, p.Bound) }
	}
	if start != nil {
		var err error
		if solving.Start, err = m.Encode(start); err != nil {
			return nil, formulation.Outcome{}, err
		}
	}
	r, err := cutloop.Solve(ctx, opts.Solver, m.LP(), separate, solving)
	outcome := formulation.Outcome{
		Bound: r.Bound, LPBound: r.LPBound, Limit: r.Limit,
		StartTaken: r.StartTaken, StartNote: r.StartNote, Nodes: r.Nodes, Cuts: r.Cuts,
	}
	switch {
	case err != nil:
		return nil, outcome, err
	case r.Status == lp.NoSolution:
		return start, outcome, nil
	case r.Status == lp.Infeasible && start == nil:
		outcome.Bound = -r.Bound
		return nil, outcome, nil
	case !r.HasSolution():
		return nil, outcome, fmt.Errorf("%w: %s calls the model %s", lp.ErrFailed, opts.Solver.Name(), r.Status)
	}
	solution, err := m.Decode(r.Values)
	if err != nil {
		err = fmt.Errorf("%w: %s: %w", lp.ErrFailed, opts.Solver.Name(), err)
	}
	return solution, outcome, err
}
