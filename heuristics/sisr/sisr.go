// Package sisr is the search for shuttle routes: the string removals and annealing of Christiaens
// and Vanden Berghe, "Slack Induction by String Removals for Vehicle Routing Problems", with
// set packing over the routes that it meets.
package sisr

import (
	"context"
	"math/rand/v2"

	"github.com/carona/carona/heuristics/internal/dispatch"
	"github.com/carona/carona/instances/commute"
	"github.com/carona/carona/instances/commute/pruning"
	"github.com/carona/carona/internal/parallel"
	"github.com/carona/carona/lp"
)

// Options controls Commute.
type Options struct {
	Seed uint64
	// Start is a solution that the result is no worse than, or nil.
	Start *commute.Solution
	// Solver does the set packing. If it is nil, there is none.
	Solver lp.Solver
	// Brief takes a tenth of the steps, as suits the start of an exact method.
	Brief bool
	// Threads is the most to use; 0 means all cores. The result does not depend on it.
	Threads int
	// Improved, if set, is told each better objective. For the goal of serving the most, that has a bonus per passenger in it.
	Improved func(objective float64)
}

// Result is the outcome of a search.
type Result struct {
	// Solution may lack required passengers.
	Solution *commute.Solution
	Steps    int64
	// Hurried is set if the deadline had a say, so that another run may differ.
	Hurried bool
}

const (
	// The search takes stepsPerPair for each rider and each of up to mostPaired others.
	stepsPerPair, mostPaired = 300, 500
	// chains is how many anneal at once where the riders are too few to be split into parts.
	chains = 2
	// coolings is how many times they cool.
	coolings = 4
)

// Commute anneals for a number of steps that suits the instance or, if those would not end
// before ctx does, until then. An error is that of the solver, or of a start that fails [commute.Check].
func Commute(ctx context.Context, p *pruning.Pruned, opts Options) (Result, error) {
	n := p
	plan, err := n.Plan(opts.Start)
	if err != nil || len(n.Riders) == 0 {
		return Result{Solution: n.Solution(plan)}, err
	}
	steps := int64(stepsPerPair * len(n.Riders) * min(len(n.Riders), mostPaired))
	if opts.Brief {
		steps /= 10
	}
	s := &search{
		Pruned: n, opts: opts, whole: dispatch.New(n, plan), pace: newPace(ctx, steps), pool: newPool(n),
		threads: parallel.Threads(opts.Threads), random: rand.New(rand.NewPCG(opts.Seed, 0)),
	}
	s.whole.Construct(ctx)
	s.best = s.whole.Snapshot()
	s.account = n.Total(s.best)
	s.report()
	if s.neighbours, err = findNeighbours(ctx, s.whole, s.threads); err != nil {
		return Result{Solution: n.Solution(s.best), Hurried: true}, nil //nolint:nilerr // the end of ctx is no error
	}
	if s.scale = measureScale(n, s.neighbours); len(n.Riders) < splitFrom {
		err = s.annealWhole(ctx)
	} else {
		err = s.annealParts(ctx)
	}
	s.whole.Load(s.best)
	s.whole.Fill(func() bool { return false })
	return Result{Solution: n.Solution(s.whole.Snapshot()), Steps: s.steps, Hurried: s.pace.hurried.Load() || ctx.Err() != nil}, err
}

type search struct {
	*pruning.Pruned
	opts       Options
	threads    int
	random     *rand.Rand
	whole      *dispatch.State
	neighbours [][]int32
	scale      scale
	pace       *pace
	pool       *pool

	steps   int64
	best    pruning.Plan
	account pruning.Account
}

// offer keeps a plan of feasible routes if it is the best.
func (s *search) offer(plan pruning.Plan) {
	if total := s.Total(plan); s.Surplus(total) >= 0 && s.Better(total, s.account) {
		s.best, s.account = plan, total
		s.report()
	}
}

func (s *search) report() {
	if s.opts.Improved != nil && s.Complete(s.account) {
		s.opts.Improved(s.Sign() * s.Value(s.account))
	}
}

// annealWhole heats and cools several times. After each, set packing puts together the best routes of all so far.
func (s *search) annealWhole(ctx context.Context) error {
	var crew [chains]*chain
	for k := range crew {
		crew[k] = newChain(s.Pruned, s.best, s.neighbours, s.scale, s.random.Uint64())
	}
	for cooling := 1.0; cooling <= coolings && ctx.Err() == nil; cooling++ {
		s.cool(ctx, crew[:], s.pace.done(s.steps), (cooling-packingShare)/coolings)
		for _, c := range crew {
			s.offer(c.Best)
			s.pool.take(c.met)
		}
		if err := s.pack(ctx); err != nil {
			return err
		}
	}
	return nil
}

// cool runs the chains from hot to cold between two shares of the search. They go in turns, so that one thread serves them alike.
func (s *search) cool(ctx context.Context, crew []*chain, from, to float64) {
	turn := int(max(1, min(s.pace.steps/2000, 500)))
	for done := from; done < to && ctx.Err() == nil; done = s.pace.done(s.steps) {
		// Turns skipped when ctx ends are of no account.
		_ = parallel.For(ctx, s.threads, len(crew), func(_, k int) { crew[k].run(ctx, turn, (done-from)/(to-from)) })
		s.steps += int64(turn * len(crew))
	}
}
