package warmstart

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"regexp"
	"slices"
	"sync"

	"github.com/carona/carona/formulation"
	"github.com/carona/carona/formulation/compact"
	"github.com/carona/carona/instances"
)

// HeuristicOptions is what a registered heuristic is given besides its instance.
type HeuristicOptions[S any] struct {
	Seed uint64
	// Threads is how many cores to use; 0 means all.
	Threads int
	// Start is the solution of Options.Start, or nil. It must not be changed.
	Start *S
	// Improved may be called with each better solution, one call at a time. The solution is checked, and kept in case
	// the run ends badly, and its objective is reported as progress. It must not be changed afterwards.
	Improved func(*S)
}

// RegisterHeuristic adds a heuristic to the table of methods, so that [Solve] and campaigns can run it by name.
// P is the Pruned type of a problem's pruning package, and S is that problem's Solution.
//
// The heuristic should return its best solution when ctx ends, and nil if it has none. The pipeline prunes the
// instance before it, and afterwards checks the solution and adds a bound.
func RegisterHeuristic[P, S any](
	name string, heuristic func(ctx context.Context, pruned *P, opts HeuristicOptions[S]) (*S, error),
) error {
	if heuristic == nil {
		return errNoFunction
	}
	return register[P](name, func(r *run[S]) method[S] {
		return method[S]{heuristic: func(ctx context.Context) (*S, error) {
			var invalid error
			solution, err := heuristic(ctx, r.problem.prunedInstance().(*P), HeuristicOptions[S]{
				Seed:     r.opts.Seed,
				Threads:  r.opts.Threads,
				Start:    r.incumbent,
				Improved: func(s *S) { invalid = cmp.Or(invalid, r.submit(s)) },
			})
			return solution, cmp.Or(invalid, err)
		}}
	})
}

// RegisterExact adds an exact method to the table of methods. P and S are as in [RegisterHeuristic].
//
// The method is given a solver, and the solution of the problem's own heuristic as its start, which may be nil.
// The pipeline checks the solution that it returns. It can't check the bound, but for comparing it with the
// solutions that it knows, so the status "optimal" is as true as that bound is.
func RegisterExact[P, S any](
	name string,
	solve func(ctx context.Context, pruned *P, start *S, opts formulation.Options) (*S, formulation.Outcome, error),
) error {
	if solve == nil {
		return errNoFunction
	}
	return register[P](name, func(r *run[S]) method[S] {
		row := r.startedLikeDefault()
		row.exact = func(ctx context.Context) error {
			return r.takeOutcome(solve(ctx, r.problem.prunedInstance().(*P), r.incumbent, r.exactOptions()))
		}
		return row
	})
}

// RegisterModel adds an integer program to the table of methods. P and S are as in [RegisterHeuristic].
//
// The pipeline solves it from the solution of the problem's own heuristic, as [RegisterExact] would. [Model] exports
// it, and [OpenSolution] reads another solver's answer to it. Its optimum must be the problem's, with the same sense.
// A model that adds cuts while it is solved does so in a method Solve, like those of Carona's own models. That is then
// called in place of [compact.Solve].
func RegisterModel[P, S any](
	name string, build func(ctx context.Context, pruned *P) (compact.Model[S], error),
) error {
	if build == nil {
		return errNoFunction
	}
	return register[P](name, func(r *run[S]) method[S] {
		row := r.startedLikeDefault()
		row.exact = r.solveModel
		row.exportable = true
		row.model = &modelBuilder[S]{build: func(ctx context.Context, _ *S) (program[S], error) {
			built, err := build(ctx, r.problem.prunedInstance().(*P))
			if err != nil {
				return nil, err
			}
			if built == nil || built.LP() == nil || built.LP().Sense() != instances.Sense(r.instance) {
				return nil, internalError("%s built no model, or one whose objective has the wrong sense", name)
			}
			if solvable, ok := built.(program[S]); ok {
				return solvable, nil
			}
			return withoutCuts[S]{built}, nil
		}}
		return row
	})
}

// withoutCuts solves a model that has all its rows from the start.
type withoutCuts[S any] struct{ compact.Model[S] }

func (m withoutCuts[S]) Solve(
	ctx context.Context, start *S, opts formulation.Options,
) (*S, formulation.Outcome, error) {
	return compact.Solve(ctx, m.Model, nil, start, opts)
}

// startedLikeDefault returns a row for an exact method that has the default method's heuristic, and a solver.
func (r *run[S]) startedLikeDefault() method[S] {
	own := r.problem.methods()
	row := own[slices.IndexFunc(own, func(m method[S]) bool { return m.name == DefaultMethod })]
	return method[S]{
		heuristic:  row.heuristic,
		startName:  row.startName,
		briefStart: row.briefStart,
		uncutStart: row.uncutStart,
		solver:     solverRequired,
	}
}

var errNoFunction = errors.New("a method can't be registered with a nil function")

// registration makes the row of a registered method for a run.
type registration[S any] struct {
	name string
	row  func(*run[S]) method[S]
}

// registry holds a registration for each method that has been registered, of whichever problem.
var registry struct {
	sync.Mutex
	entries []any
}

// methodName keeps a name fit for a flag, a file name and a table.
var methodName = regexp.MustCompile(`^[A-Za-z][A-Za-z0-9_-]{0,39}$`)

func register[P, S any](name string, row func(*run[S]) method[S]) error {
	if !methodName.MatchString(name) {
		return fmt.Errorf("the name of a method is a letter and up to 39 letters, digits, - and _, not %q", name)
	}
	r := emptyRun[P, S]()
	if r == nil {
		return fmt.Errorf("%s: %T and %T are not the pruned instance and the solution of one problem", name, new(P), new(S))
	}
	registry.Lock()
	defer registry.Unlock()
	taken := slices.ContainsFunc(r.problem.methods(), func(m method[S]) bool { return m.name == name })
	for _, entry := range registry.entries {
		if earlier, ok := entry.(registration[S]); ok && earlier.name == name {
			taken = true
		}
	}
	if taken {
		return fmt.Errorf("%s already has a method named %s", r.instance.Kind(), name)
	}
	registry.entries = append(registry.entries, registration[S]{name, row})
	return nil
}

// emptyRun returns a run of the problem that has the types P and S, or nil if none has.
func emptyRun[P, S any]() *run[S] {
	for _, instance := range emptyInstances() {
		if r, ok := pipelineFor(instance).(*run[S]); ok {
			if _, ok := r.problem.prunedInstance().(*P); ok {
				return r
			}
		}
	}
	return nil
}

func (r *run[S]) registeredMethods() []method[S] {
	registry.Lock()
	defer registry.Unlock()
	var rows []method[S]
	for _, entry := range registry.entries {
		if entry, ok := entry.(registration[S]); ok {
			row := entry.row(r)
			row.name = entry.name
			row.registered = true
			rows = append(rows, row)
		}
	}
	return rows
}
