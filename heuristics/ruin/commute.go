package ruin

import (
	"context"
	"math"
	"math/rand/v2"
	"slices"

	"github.com/carona/carona/heuristics/internal/annealing"
	"github.com/carona/carona/heuristics/internal/dispatch"
	"github.com/carona/carona/instances/commute"
	"github.com/carona/carona/instances/commute/pruning"
)

// CommuteOptions controls Commute.
type CommuteOptions struct {
	Seed uint64
	// Start is where the search begins; nil means the construction of Lima and Saúde.
	Start *commute.Solution
	// Iterations is how many times to ruin and recreate; 0 means 10,000.
	Iterations int
	// ThresholdAlpha is the share of the iterations in which the threshold halves. At 0, nothing worse is accepted.
	ThresholdAlpha float64
	// Improved, if set, is told each better objective. For the goal of serving the most,
	// that has a bonus per passenger in it.
	Improved func(objective float64)
}

const (
	defaultCommuteIterations = 10_000
	// firstThreshold is a share of the first plan's cost. It and the sizes of the ruins are those of jsprit,
	// in which Lima and Saúde ran the method.
	firstThreshold                 = 0.03
	largestRadial, largestAtRandom = 50, 70
	// mostRetried keeps an iteration short where thousands are left out.
	mostRetried = 100
)

// Commute is the method of Lima and Saúde, after Schrimpf and others: random and radial ruin, best and
// regret insertion, and threshold acceptance. It returns the best solution when its iterations or ctx end,
// and how many it made. The solution may lack required passengers.
func Commute(ctx context.Context, p *pruning.Pruned, opts CommuteOptions) (*commute.Solution, int, error) {
	plan, err := p.Plan(opts.Start)
	if err != nil {
		return nil, 0, err
	}
	network, err := dispatch.NewNetwork(p)
	if err != nil {
		return nil, 0, err
	}
	if opts.Iterations <= 0 {
		opts.Iterations = defaultCommuteIterations
	}
	state := dispatch.NewState(network, plan)
	state.Construct(ctx)
	c := newThresholdChain(state, opts)
	clock := annealing.NewStepClock(int64(opts.Iterations))
	annealing.Cool(ctx, clock, 1, 1, c)
	return p.Solution(dispatch.Filled(network, c.incumbent.Plan)), int(clock.Steps()), nil
}

// thresholdChain accepts any plan that is no worse than the last by more than a falling threshold.
type thresholdChain struct {
	*dispatch.State
	opts           CommuteOptions
	random         *rand.Rand
	incumbent      *dispatch.Incumbent
	margin         *dispatch.MarginRelaxation
	firstThreshold float64

	nearest    [][]int32 // by rider, once needed
	chosen     []bool    // by rider, for removal
	unassigned []int32
	regrets    []commuteRegret
}

func newThresholdChain(s *dispatch.State, opts CommuteOptions) *thresholdChain {
	incumbent := dispatch.NewIncumbent(s)
	return &thresholdChain{
		State:          s,
		opts:           opts,
		random:         rand.New(rand.NewPCG(opts.Seed, 0)),
		incumbent:      incumbent,
		margin:         dispatch.NewMarginRelaxation(s),
		firstThreshold: firstThreshold * incumbent.Account.Cost,
		nearest:        make([][]int32, len(s.Riders)),
		chosen:         make([]bool, len(s.Riders)),
	}
}

// Step is one iteration.
func (c *thresholdChain) Step(progress float64) bool {
	if len(c.Riders) == 0 {
		return false
	}
	c.ruin()
	if c.random.IntN(2) == 0 {
		c.insertBest()
	} else {
		c.insertByRegret()
	}
	c.DropUnprofitable()
	if c.Gain() >= -c.threshold(progress) {
		c.Commit()
	} else {
		c.Undo()
	}
	total, _, improved := c.incumbent.Update(c.State)
	if improved && c.opts.Improved != nil && c.Complete(total) {
		c.opts.Improved(c.Sign * c.Value(total))
	}
	c.margin.Adjust(c.State, c.Bonus)
	return true
}

func (c *thresholdChain) threshold(progress float64) float64 {
	if !(c.opts.ThresholdAlpha > 0) {
		return 0
	}
	return c.firstThreshold * math.Exp2(-progress/c.opts.ThresholdAlpha)
}

// ruin takes out riders at random or round one of them. They join some of those who were already unassigned.
func (c *thresholdChain) ruin() {
	clear(c.chosen)
	if c.random.IntN(2) == 0 {
		c.chooseAtRandom()
	} else {
		c.chooseRadially()
	}
	c.unassigned = c.unassigned[:0]
	for i := range c.Hub() {
		if c.RouteOf(i) < 0 {
			c.unassigned = append(c.unassigned, i)
		}
	}
	c.shuffle()
	c.unassigned = c.unassigned[:min(len(c.unassigned), mostRetried)]
	for r := range c.Routes() {
		route, _ := c.Route(r)
		if slices.ContainsFunc(route.Riders, func(i int32) bool { return c.chosen[i] }) {
			c.unassigned = c.Remove(c.unassigned, r, func(at int) bool { return c.chosen[route.Riders[at]] })
		}
	}
	c.shuffle()
}

func (c *thresholdChain) chooseAtRandom() {
	riders := len(c.Riders)
	for range min(max(riders/2, 5), largestAtRandom) {
		c.chosen[c.random.IntN(riders)] = true
	}
}

func (c *thresholdChain) chooseRadially() {
	riders := len(c.Riders)
	centre := c.random.Int32N(c.Hub())
	if c.nearest[centre] == nil {
		c.nearest[centre] = c.Nearest(centre, largestRadial)
	}
	fewest := min(max(riders/20, 3), 20)
	most := min(max(3*riders/10, 5), largestRadial)
	count := min(fewest+c.random.IntN(most-fewest+1), len(c.nearest[centre]))
	for _, i := range c.nearest[centre][:count] {
		c.chosen[i] = true
	}
}

func (c *thresholdChain) shuffle() {
	list := c.unassigned
	c.random.Shuffle(len(list), func(a, b int) { list[a], list[b] = list[b], list[a] })
}

func (c *thresholdChain) insertBest() {
	for _, i := range c.unassigned {
		if where := c.Cheapest(i); where != dispatch.Nowhere {
			c.Insert(i, where)
		}
	}
}
