package warmstart

import (
	"context"

	"github.com/carona/carona/formulation"
	"github.com/carona/carona/internal/parallel"
	"github.com/carona/carona/lp"
)

// compact is an integer program whose solutions stand for those of a problem.
type compact[S any] interface {
	LP() *lp.Model
	Encode(*S) ([]float64, error)
	Decode([]float64) (*S, error)
	Solve(context.Context, *S, formulation.Options) (*S, formulation.Outcome, error)
}

// modelBuilder makes a method's integer program.
type modelBuilder[S any] struct {
	// build may leave out the solutions that are worse than a known one, which may be nil.
	build func(ctx context.Context, known *S) (compact[S], error)
	// unprunedSize, if not nil, counts what build would make without pruning.
	unprunedSize func() formulation.Size
}

// solveModel is the exact stage of a method that hands its integer program to the solver.
func (r *run[S]) solveModel(ctx context.Context) error {
	program, err := r.buildModel(ctx)
	if err != nil {
		return err
	}
	return r.takeOutcome(program.Solve(ctx, r.incumbent, r.exactOptions()))
}

// buildModel builds the method's integer program, and records its size.
func (r *run[S]) buildModel(ctx context.Context) (compact[S], error) {
	if ctx.Err() != nil {
		return nil, ctx.Err()
	}
	builder := r.method.model
	known := r.incumbent
	var unpruned *formulation.Size
	// One family of rows can take seconds, so the time limit can't wait for the builder to notice it.
	program, err := parallel.Await(ctx, func() (compact[S], error) {
		if builder.unprunedSize != nil {
			unpruned = new(builder.unprunedSize())
		}
		return builder.build(ctx, known)
	})
	if err != nil {
		return nil, err
	}
	m := program.LP()
	sizes := r.record.Pruning
	sizes.After.Model = &formulation.Size{Variables: m.NumVars(), Rows: m.NumRows(), Nonzeros: m.NumNonzeros()}
	if unpruned != nil {
		sizes.Before.Model = unpruned
	}
	return program, nil
}
