package ruin

import (
	"context"
	"math"
	"math/rand/v2"
	"slices"

	"github.com/carona/carona/heuristics/internal/dispatch"
	"github.com/carona/carona/instances/commute"
	"github.com/carona/carona/instances/commute/pruning"
)

// CommuteOptions controls Commute.
type CommuteOptions struct {
	Seed uint64
	// Start is where the search begins; nil means the paper's construction.
	Start *commute.Solution
	// Iterations is how many times to ruin and recreate; 0 means 10,000.
	Iterations int
	// ThresholdAlpha is the share of the iterations in which the threshold halves. At 0, nothing worse is accepted.
	ThresholdAlpha float64
	// Improved, if set, is told each better objective. For the goal of serving the most, that has a bonus per passenger in it.
	Improved func(objective float64)
}

// firstThreshold, as a share of the first plan's cost, and the sizes of the ruins are jsprit's, in which the paper ran.
const firstThreshold = 0.03

// Commute is the method of Lima and Saúde, after Schrimpf and others: random and radial ruin, best and
// regret insertion, and threshold acceptance. It returns the best solution when its iterations or ctx end,
// and how many it made. The solution may lack required passengers.
func Commute(ctx context.Context, p *pruning.Pruned, opts CommuteOptions) (*commute.Solution, int, error) {
	n := p
	if opts.Iterations <= 0 {
		opts.Iterations = 10_000
	}
	plan, err := n.Plan(opts.Start)
	if err != nil {
		return nil, 0, err
	}
	s := &schrimpf{State: dispatch.New(n, plan), random: rand.New(rand.NewPCG(opts.Seed, 0)), nearest: make([][]int32, len(n.Riders))}
	s.Construct(ctx)
	judge := dispatch.NewJudge(s.State)
	threshold, done := firstThreshold*judge.Account.Cost, 0
	for ; done < opts.Iterations && len(n.Riders) > 0 && ctx.Err() == nil; done++ {
		if s.ruin(); s.random.IntN(2) == 0 {
			s.insertBest()
		} else {
			s.insertByRegret()
		}
		s.Trim()
		if s.Gain() < -threshold*math.Exp2(-float64(done+1)/float64(opts.Iterations)/opts.ThresholdAlpha) {
			s.Undo()
		}
		s.Commit()
		if total, _, best := judge.Consider(); best && opts.Improved != nil && n.Complete(total) {
			opts.Improved(n.Sign() * n.Value(total))
		}
		judge.Steer(n.Bonus)
	}
	s.Load(judge.Best)
	s.Worth = dispatch.Worths(n)
	s.Fill(func() bool { return false })
	return n.Solution(s.Snapshot()), done, nil
}

type schrimpf struct {
	*dispatch.State
	random  *rand.Rand
	nearest [][]int32 // by rider, once needed
	waiting []int32
	regrets []regret
	doomed  []bool
}

// mostRetried keeps an iteration short where thousands are left out.
const mostRetried = 100

// ruin takes out riders at random or round one of them. They wait with those who were already out.
func (s *schrimpf) ruin() {
	const mostRadial, mostRandom = 50, 70
	riders := len(s.Riders)
	s.doomed = slices.Grow(s.doomed[:0], riders)[:riders]
	clear(s.doomed)
	if s.random.IntN(2) == 0 {
		for range min(max(riders/2, 5), mostRandom) {
			s.doomed[s.random.IntN(riders)] = true
		}
	} else {
		centre, fewest, most := s.random.Int32N(s.Hub()), min(max(riders/20, 3), 20), min(max(3*riders/10, 5), mostRadial)
		if s.nearest[centre] == nil {
			s.nearest[centre] = s.Nearest(centre, mostRadial)
		}
		for _, i := range s.nearest[centre][:min(fewest+s.random.IntN(most-fewest+1), len(s.nearest[centre]))] {
			s.doomed[i] = true
		}
	}
	s.waiting = s.waiting[:0]
	for i := range s.Hub() {
		if s.RouteOf(i) < 0 {
			s.waiting = append(s.waiting, i)
		}
	}
	s.shuffle()
	s.waiting = s.waiting[:min(len(s.waiting), mostRetried)]
	for r := range s.Routes() {
		if route, _ := s.Route(r); slices.ContainsFunc(route.Riders, func(i int32) bool { return s.doomed[i] }) {
			s.waiting = s.Remove(s.waiting, r, func(at int) bool { return s.doomed[route.Riders[at]] })
		}
	}
	s.shuffle()
}

func (s *schrimpf) shuffle() {
	s.random.Shuffle(len(s.waiting), func(a, b int) { s.waiting[a], s.waiting[b] = s.waiting[b], s.waiting[a] })
}

func (s *schrimpf) insertBest() {
	for _, i := range s.waiting {
		if where := s.Cheapest(i); where != dispatch.Nowhere {
			s.Insert(i, where)
		}
	}
}
