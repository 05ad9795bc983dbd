package warmstart

import (
	"context"

	"github.com/carona/carona/formulation"
	"github.com/carona/carona/formulation/compact"
	"github.com/carona/carona/internal/parallel"
)

// program is a compact model that knows how it is solved.
type program[S any] interface {
	compact.Model[S]
	Solve(context.Context, *S, formulation.Options) (*S, formulation.Outcome, error)
}

// modelBuilder makes a method's integer program.
type modelBuilder[S any] struct {
	// build may leave out the solutions that are worse than a known one, which may be nil.
	build func(ctx context.Context, known *S) (program[S], error)
	// unprunedSize, if not nil, counts what build would make without pruning.
	unprunedSize func() formulation.Size
}

// solveModel is the exact stage of a method that hands its integer program to the solver.
func (r *run[S]) solveModel(ctx context.Context) error {
	built, err := r.buildModel(ctx)
	if err != nil {
		return err
	}
	return r.takeOutcome(built.Solve(ctx, r.incumbent, r.exactOptions()))
}

// buildModel builds the method's integer program, and records its size.
func (r *run[S]) buildModel(ctx context.Context) (program[S], error) {
	if ctx.Err() != nil {
		return nil, ctx.Err()
	}
	builder := r.method.model
	known := r.incumbent
	var unpruned *formulation.Size
	// One family of rows can take seconds, so the time limit can't wait for the builder to notice it.
	built, err := parallel.Await(ctx, func() (program[S], error) {
		if builder.unprunedSize != nil {
			unpruned = new(builder.unprunedSize())
		}
		return builder.build(ctx, known)
	})
	if err != nil {
		return nil, err
	}
	m := built.LP()
	sizes := r.record.Pruning
	sizes.After.Model = &formulation.Size{Variables: m.NumVars(), Rows: m.NumRows(), Nonzeros: m.NumNonzeros()}
	if unpruned != nil {
		sizes.Before.Model = unpruned
	}
	return built, nil
}
