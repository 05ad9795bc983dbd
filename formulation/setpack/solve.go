package setpack

import (
	"cmp"
	"context"
	"errors"
	"math"
	"math/rand/v2"
	"slices"

	"github.com/carona/carona/internal/parallel"
	"github.com/carona/carona/lp"
)

// workers is how many LPs are solved at once: the two sides of a split.
const workers = 2

// Options controls Solve.
type Options struct {
	Solver lp.Solver
	// Start is a solution to begin from. It may be empty, and is ignored if it lacks a required item.
	Start []Column
	// Bound, if not nil, is one that is already known.
	Bound *float64
	// Gap stops the search once bound - value <= Gap x |value|.
	Gap float64
	// Threads is how many cores to use; 0 means all. The result does not depend on it.
	Threads int
	// Progress, if set, is told the best value (-Inf if none) and bound (+Inf if none) when either improves.
	Progress func(value, bound float64)
}

// Result is the best solution found, and what is proven about the rest.
type Result struct {
	Columns []*Column
	// Value is -Inf if no solution was found, and Bound is too if none exists.
	Value, Bound float64
	// RootBound is the bound of the root with its cuts, or NaN if that was not finished.
	RootBound float64
	// MaxCount is the most that a better solution can carry.
	MaxCount    int
	Limit       lp.Limit
	Nodes, Cuts int
}

// Solve searches until it has a proof, reaches the gap, or ctx ends. With an error,
// the result still has the best solution found and a valid bound.
func Solve(ctx context.Context, p *Problem, opts Options) (Result, error) {
	s := &search{
		problem: p, opts: opts, threads: parallel.Threads(opts.Threads), scores: map[split]float64{},
		value: math.Inf(-1), setAside: math.Inf(-1), rootBound: math.NaN(), random: rand.New(rand.NewPCG(0, 0)),
	}
	for range min(workers, s.threads) {
		session, err := lp.NewSession(opts.Solver)
		if err != nil {
			return Result{Value: math.Inf(-1), Bound: math.Inf(1), RootBound: math.NaN(), MaxCount: p.totalCount()}, err
		}
		defer session.Close()
		s.workers = append(s.workers, &worker{master: master{problem: p, session: session}, crew: newCrew(p, s.threads)})
	}
	root := newRoot(p, opts.Start)
	if opts.Bound != nil {
		root.bound = *opts.Bound
	}
	s.open = []*node{root}
	s.offer(root.columns)
	err := s.explore(ctx, root)
	if errors.Is(err, errStopped) {
		err = nil
	}
	return s.result(ctx), err
}

func newRoot(p *Problem, start []Column) *node {
	root := &node{problem: p, bound: math.Inf(1), maxCount: p.totalCount()}
	for _, c := range start {
		c.key = columnKey(p.paths(), c.Group, c.Items)
		root.columns = append(root.columns, &c)
	}
	for _, item := range p.Items {
		root.shortfallPrice = max(root.shortfallPrice, 3*(1+p.MaxCost+math.Abs(item.Prize)))
	}
	return root
}

func (s *search) result(ctx context.Context) Result {
	s.prune()
	r := Result{
		Columns: slices.Clone(s.best), Value: s.value, Bound: s.bound(), RootBound: s.rootBound,
		MaxCount: s.mostSetAside, Nodes: s.nodes,
	}
	for _, n := range s.open {
		r.MaxCount = max(r.MaxCount, n.maxCount)
	}
	for _, w := range s.workers {
		r.Cuts += w.cutsAdded
	}
	if len(s.open) > 0 {
		r.Limit = cmp.Or(lp.Stopped(ctx), lp.IterationLimit) // or a pricer gave up
	} else if r.Bound > r.Value {
		r.Limit = lp.GapLimit
	}
	return r
}
