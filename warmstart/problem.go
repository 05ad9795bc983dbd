package warmstart

import (
	"context"

	"github.com/carona/carona/formulation"
	"github.com/carona/carona/lp"
	"github.com/carona/carona/results"
)

// problem is what the pipeline asks of each problem, whose solutions are of the type S.
// A type meets it by embedding a [run], which has the usual answer to the last five.
type problem[S any] interface {
	// methods is the problem's table of them.
	methods() []method[S]
	// prune also gives the record the instance's name and sizes.
	prune(context.Context) error
	// quickBound is one on the loss. It is infinite if it shows that there is no solution.
	quickBound(context.Context) float64
	// build writes the compact model for solutions no worse than a known one, which may be nil.
	build(ctx context.Context, subtours formulation.Subtours, known *S) (compact[S], error)

	shared() *run[S]
	// check judges a solution that a method found.
	check(*S) (*results.Record, error)
	// fallback is for when no method has found a solution. It may be nil, or fail its check.
	fallback() *S
	// finalBound is the least loss that a solution can have, once there is one.
	finalBound() float64
	// describe adds to a concluded record.
	describe()
}

// method is a heuristic, an exact method, or the one as a start for the other.
type method[S any] struct {
	name      string
	heuristic func(context.Context) (*S, error)
	exact     func(context.Context) error
	// start is the name of an exact method's heuristic, if that is not "search".
	start string
	// sharesTime is set if that heuristic is not to be cut short for the exact method's sake.
	sharesTime bool
	// needsSolver is set for a method that proves nothing without one.
	needsSolver bool
	// exportable is set for the one method whose model a file can hold.
	exportable bool
	// vet refuses a pruned instance that is too large, before a heuristic spends time on it.
	vet func() error
}

// compact is an integer program.
type compact[S any] interface {
	LP() *lp.Model
	Encode(*S) ([]float64, error)
	Decode([]float64) (*S, error)
	Solve(context.Context, *S, formulation.Options) (*S, formulation.Outcome, error)
}

func (r *run[S]) shared() *run[S] { return r }

func (r *run[S]) check(s *S) (*results.Record, error) {
	return results.Check(r.instance, &results.Record{Solution: s})
}

func (*run[S]) fallback() *S { return nil }

func (r *run[S]) finalBound() float64 { return r.grain.Raise(r.bound, r.objective) }

func (*run[S]) describe() {}
