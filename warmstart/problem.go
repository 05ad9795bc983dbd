package warmstart

import (
	"context"

	"github.com/carona/carona/results"
)

// problem is what the pipeline asks of each problem, whose solutions are of the type S.
// A type meets it by embedding a [run], which has a default for each method from embedded on.
type problem[S any] interface {
	// methods is the problem's part of the table of methods.
	methods() []method[S]
	// prune also gives the record the instance's name and sizes.
	prune(context.Context) error
	// prunedInstance returns the result of prune, for a registered method. Before that, it is a nil pointer.
	prunedInstance() any
	// quickBound is a lower bound on the minimised objective. It is +Inf if it shows that there is no solution.
	quickBound(context.Context) float64

	embedded() *run[S]
	// check judges a solution that a method found.
	check(*S) (*results.Record, error)
	// fallback is a solution that takes no search, for a run that is cut short. It may be nil, or fail its check.
	fallback() *S
	// finalBound is the lower bound to report beside the incumbent. It equals the incumbent's value if it proves it.
	finalBound() float64
	// describe adds the problem's own figures to a record that has its status.
	describe()
}

func (r *run[S]) embedded() *run[S] { return r }

func (r *run[S]) check(s *S) (*results.Record, error) {
	return results.Check(r.instance, &results.Record{Solution: s})
}

func (*run[S]) fallback() *S { return nil }

func (r *run[S]) finalBound() float64 { return r.step.RoundBound(r.bound, r.objective) }

func (*run[S]) describe() {}
