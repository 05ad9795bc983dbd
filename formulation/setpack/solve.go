package setpack

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"math"
	"slices"

	"github.com/carona/carona/internal/parallel"
	"github.com/carona/carona/lp"
	"github.com/carona/carona/lp/highs"
)

// maxWorkers is how many LPs are solved at once: the two sides of a branching.
const maxWorkers = 2

// Options controls Solve. The zero value solves to proven optimality with HiGHS, on all cores.
type Options struct {
	// Solver solves the LPs; nil means HiGHS.
	Solver lp.Solver
	// Start has columns to begin with. If they are a solution, the result is never worse.
	Start []Column
	// Bound, if not nil, is one that is already known.
	Bound *float64
	// Gap stops the search once bound - value ≤ Gap · |value|.
	Gap float64
	// Threads is how many cores to use; 0 means all. The result does not depend on it.
	Threads int
	// Progress, if set, is told the incumbent's value (-Inf if none) and the bound (+Inf if none) as they improve.
	// Calls come one at a time.
	Progress func(value, bound float64)
	// Log, if set, is told of the nodes, columns and cuts as the search goes, and at the end where the time went.
	Log io.Writer
	// Proof asks for [Result.Proof]. The search then makes no use of GroupClasses or CountedApart. It is an error if
	// the problem has other reasoning that a proof can't express.
	Proof bool
}

// Result is the best solution found, and what is proven about the rest.
type Result struct {
	// Columns is the solution. It lists a column once for each time that it is chosen.
	Columns []*Column
	// Value is -Inf if no solution was found.
	Value float64
	// Bound is a value that no solution exceeds by more than the tolerance. It equals Value if that is proven best, and
	// is -Inf if there is no solution.
	Bound float64
	// RootBound is the bound of the root with its cuts, or NaN if that was not finished.
	RootBound float64
	// MaxCount is the most items that a better solution can cover, by their count weights.
	MaxCount int
	// Limit says why Bound is above Value, unless an error does.
	Limit       lp.Limit
	Nodes, Cuts int
	// Proof is set if it was asked for. It does not cover [Options.Bound].
	Proof *Proof
}

// Solve searches until it has a proof, reaches the gap, or ctx ends. Even with an error, the result has the best
// solution found and a valid bound.
func Solve(ctx context.Context, p *Problem, opts Options) (Result, error) {
	t, err := prepareTree(p, opts)
	if err != nil {
		return Result{Value: math.Inf(-1), Bound: math.Inf(1), RootBound: math.NaN(), MaxCount: math.MaxInt}, err
	}
	err = t.run(ctx)
	t.prune()
	t.log.summary(t)
	result := t.result()
	switch {
	case result.Bound <= result.Value && (errors.Is(err, errStopped) || errors.Is(err, errNoMemory)):
	case errors.Is(err, errStopped):
		result.Limit = cmp.Or(lp.Stopped(ctx), lp.IterationLimit) // If ctx is live, a pricer gave up.
	case errors.Is(err, errNoMemory):
		result.Limit = lp.NodeLimit
	case err != nil:
		return result, err
	case result.Bound > result.Value && result.Bound <= t.cutoff() && opts.Gap > 0:
		result.Limit = lp.GapLimit
	case result.Bound > result.Value:
		result.Limit = lp.PrecisionLimit
	}
	return result, nil
}

// prepareTree checks a problem and its options, and returns a tree that has only an unsolved root.
func prepareTree(p *Problem, opts Options) (*tree, error) {
	in, err := newInstance(p)
	if err != nil {
		return nil, err
	}
	if !isFinite(opts.Gap) || opts.Gap < 0 {
		return nil, fmt.Errorf("the gap can't be %v", opts.Gap)
	}
	if opts.Proof {
		if err := in.prepareProof(); err != nil {
			return nil, err
		}
	}
	var start []*Column
	for k, c := range opts.Start {
		if err := in.adopt(&c); err != nil {
			return nil, fmt.Errorf("column %d of the start: %w", k, err)
		}
		start = append(start, &c)
	}
	root := newRoot(in, start, firstArtificialCost(in, start))
	root.dualCaps = firstDualCaps(in)
	if opts.Bound != nil {
		if math.IsNaN(*opts.Bound) {
			return nil, errors.New("the known bound is not a number")
		}
		root.bound = *opts.Bound
	}
	// The solver's log would have thousands of master LPs, so the search writes its own there.
	quiet, solverLog := lp.SplitLog(opts.Solver)
	opts.Solver, opts.Log = quiet, cmp.Or(opts.Log, solverLog)
	t := newTree(in, opts)
	t.open = []*node{root}
	if opts.Proof {
		t.proof = &Proof{}
		t.proofs = map[*node]*Proof{root: t.proof}
	}
	t.log = newLogger(opts.Log, t)
	t.updateIncumbent(newUsage(in).pack(start))
	return t, nil
}

// run starts the workers, and explores the tree.
func (t *tree) run(ctx context.Context) error {
	solver := t.opts.Solver
	if solver == nil {
		loaded, err := highs.Load()
		if err != nil {
			return err
		}
		solver = loaded
	}
	threads := parallel.Threads(t.opts.Threads)
	for range min(maxWorkers, threads) {
		pricers, err := newPricerPool(t.in, threads)
		if err != nil {
			return err
		}
		w := &worker{master: master{in: t.in, solver: solver}, pricers: pricers}
		defer w.close()
		t.workers = append(t.workers, w)
	}
	return t.explore(ctx, t.open[0])
}

func (t *tree) result() Result {
	r := Result{
		Columns:   slices.Clone(t.incumbent.columns),
		Value:     t.incumbent.value,
		Bound:     t.bound(),
		RootBound: max(t.rootBound, t.incumbent.value), // A node's bound holds only for better solutions.
		MaxCount:  t.abandonedCount,
		Nodes:     t.nodes,
		Cuts:      t.statistics().cuts,
		Proof:     t.proof,
	}
	for _, n := range t.open {
		r.MaxCount = max(r.MaxCount, n.maxCount)
		t.recordBound(n)
	}
	return r
}
