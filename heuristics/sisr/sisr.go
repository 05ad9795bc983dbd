// Package sisr is the search for shuttle routes: the string removals and annealing of Christiaens
// and Vanden Berghe, "Slack Induction by String Removals for Vehicle Routing Problems", with
// set packing over the routes that it meets.
package sisr

import (
	"context"
	"math/rand/v2"

	"github.com/carona/carona/heuristics/internal/annealing"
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
	// Brief takes a tenth of the steps or fewer, as suits the start of an exact method.
	Brief bool
	// Threads is the most to use; 0 means all cores. The result does not depend on it.
	Threads int
	// Improved, if set, is told each better objective. For the goal of serving the most,
	// that has a bonus per passenger in it.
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

// Commute anneals for a number of steps that suits the instance or, if those would not end before ctx does, until
// then. If the solver fails, the search goes on without set packing, and returns its solution together with that
// error. Any other error, such as that of a start that fails [commute.Check], comes with no solution.
func Commute(ctx context.Context, p *pruning.Pruned, opts Options) (Result, error) {
	s, err := newSearch(ctx, p, opts)
	if err != nil {
		return Result{}, err
	}
	if len(s.Riders) == 0 {
		return Result{Solution: p.Solution(nil)}, nil
	}
	s.neighbours = findNeighbours(ctx, s.Network, s.threads)
	if s.neighbours == nil {
		return Result{Solution: p.Solution(s.incumbent.Plan), Hurried: true}, nil
	}
	s.scale = measureScale(s.Network, s.neighbours)
	if len(s.Riders) < decomposeFrom {
		s.annealWhole(ctx)
	} else {
		s.annealParts(ctx)
	}
	return Result{
		Solution: p.Solution(dispatch.Filled(s.Network, s.incumbent.Plan)),
		Steps:    s.clock.Steps(),
		Hurried:  s.clock.Hurried() || ctx.Err() != nil,
	}, s.solverErr
}

type search struct {
	*dispatch.Network
	pruned     *pruning.Pruned
	opts       Options
	threads    int
	random     *rand.Rand
	neighbours [][]int32
	scale      scale

	clock     *annealing.Clock
	pool      *routePool
	incumbent *dispatch.Incumbent
	// solverErr is the failure that ended set packing, if any has.
	solverErr error
}

// newSearch constructs the first plan.
func newSearch(ctx context.Context, p *pruning.Pruned, opts Options) (*search, error) {
	plan, err := p.Plan(opts.Start)
	if err != nil {
		return nil, err
	}
	network, err := dispatch.NewNetwork(p)
	if err != nil {
		return nil, err
	}
	s := &search{
		Network: network,
		pruned:  p,
		opts:    opts,
		threads: parallel.Threads(opts.Threads),
		random:  rand.New(rand.NewPCG(opts.Seed, 0)),
		pool:    newRoutePool(),
	}
	s.clock = annealing.NewClock(ctx, s.plannedSteps())
	first := dispatch.NewState(network, plan)
	first.Construct(ctx)
	s.incumbent = dispatch.NewIncumbent(first)
	s.report()
	return s, nil
}

func (s *search) plannedSteps() int64 {
	riders := int64(len(s.Riders))
	steps := stepsPerPair * riders * min(riders, mostPaired)
	if s.opts.Brief { // a small instance is soon proven from any start
		return min(steps/10, riders*max(riders*riders/8, 200))
	}
	return steps
}

// updateIncumbent keeps a plan of feasible routes if it meets the total margin and is the best.
func (s *search) updateIncumbent(plan pruning.Plan) {
	total := s.pruned.Total(plan)
	if s.Surplus(total) >= 0 && s.Better(total, s.incumbent.Account) {
		s.incumbent = &dispatch.Incumbent{Plan: plan, Account: total}
		s.report()
	}
}

func (s *search) report() {
	if s.opts.Improved != nil && s.Complete(s.incumbent.Account) {
		s.opts.Improved(s.Sign * s.Value(s.incumbent.Account))
	}
}

// annealWhole heats and cools several times. After each, set packing puts together the best routes of all so far.
func (s *search) annealWhole(ctx context.Context) {
	all := make([]*chain, chains)
	for k := range all {
		all[k] = newChain(s.Network, s.incumbent.Plan, s.neighbours, s.scale, s.random.Uint64())
		all[k].pool = newRoutePool()
	}
	for cooling := 1.0; cooling <= coolings && ctx.Err() == nil; cooling++ {
		annealing.Cool(ctx, s.clock, (cooling-packingShare)/coolings, s.threads, all...)
		for _, c := range all {
			s.updateIncumbent(c.incumbent.Plan)
			s.pool.takeAll(c.pool)
		}
		s.pack(ctx)
	}
}
