package sisr

import (
	"math"
	"math/rand/v2"

	"github.com/carona/carona/heuristics/internal/annealing"
	"github.com/carona/carona/heuristics/internal/dispatch"
	"github.com/carona/carona/instances/commute/pruning"
)

// cooling has the temperatures, in costs of a short leg.
var cooling = annealing.Cooling{Hot: 2, Cold: 0.1}

const (
	// feasibleShare is how often the plan should be within its seats, where it may exceed them.
	feasibleShare = 0.2
	// stepsPerAdjustment is how often the temperature and the penalties are adjusted.
	stepsPerAdjustment = 50
	// largestOverloadPenalty and smallestOverloadPenalty are in typical costs of a seat.
	smallestOverloadPenalty, largestOverloadPenalty = 1e-3, 1e6
)

// chain is one run of annealing.
type chain struct {
	*dispatch.State
	incumbent  *dispatch.Incumbent
	margin     *dispatch.MarginRelaxation
	neighbours [][]int32
	scale      scale
	random     *rand.Rand
	required   []int32
	// pool, if not nil, takes the routes of the good plans that the chain accepts.
	pool *routePool

	unassigned []int32
	sortKeys   []float64 // by rider
	// untilBlink counts down the insertions until one is overlooked.
	untilBlink  int
	temperature float64
	steps       int
	// feasible is whether the state is a plan. feasibleSteps counts the steps in which it was since the last adjustment.
	feasible      bool
	feasibleSteps int
}

func newChain(n *dispatch.Network, plan pruning.Plan, neighbours [][]int32, scale scale, seed uint64) *chain {
	state := dispatch.NewState(n, plan)
	c := &chain{
		State:      state,
		incumbent:  dispatch.NewIncumbent(state),
		margin:     dispatch.NewMarginRelaxation(state),
		neighbours: neighbours,
		scale:      scale,
		random:     rand.New(rand.NewPCG(seed, 1)),
		sortKeys:   make([]float64, len(n.Riders)),
		feasible:   true,
	}
	c.Blink = c.blink
	for i := range n.Hub() {
		if n.Riders[i].Required {
			c.required = append(c.required, i)
		}
	}
	// Where all must ride, the way from one tight packing to another leads through overloaded vehicles.
	if len(c.required) == len(n.Riders) {
		c.OverloadPenalty = scale.seat
	}
	return c
}

// Step ruins and recreates once.
func (c *chain) Step(progress float64) bool {
	if c.steps%stepsPerAdjustment == 0 {
		c.temperature = c.scale.leg * cooling.Temperature(progress)
		c.adjustPrizes(progress)
		c.adjustOverloadPenalty()
	}
	c.steps++
	c.ruin()
	c.recreate()
	c.DropUnprofitable()
	if gain := c.Gain(); annealing.Accept(c.random, gain, c.temperature) {
		c.accept(gain)
	} else {
		c.Undo()
	}
	if c.feasible {
		c.feasibleSteps++
	}
	return true
}

func (c *chain) accept(gain float64) {
	// poolMargin is how far behind the best, in costs of a short leg, a plan may be for its routes to be kept.
	const poolMargin = 3
	c.Commit()
	if math.Abs(gain) < 1e-9*c.scale.leg { // most steps only put back what they took out
		return
	}
	total, feasible, _ := c.incumbent.Update(c.State)
	c.feasible = feasible
	best := c.incumbent.Account
	isGood := total.Required >= best.Required && c.Value(total) >= c.Value(best)-poolMargin*c.scale.leg
	if c.pool != nil && feasible && isGood {
		c.pool.addState(c.State, c.Value(total))
	}
}

// adjustPrizes lets the bonus for serving a rider grow as the chain cools, so that it can trade one
// for another early on.
func (c *chain) adjustPrizes(progress float64) {
	bonus := c.Bonus
	if first := 2 * c.scale.leg; bonus > first {
		bonus = first * math.Pow(bonus/first, min(1.5*progress*progress, 1))
	}
	if c.Bonus > 0 || c.TotalShare < pruning.NoLimit {
		c.margin.Adjust(c.State, bonus)
	}
}

// adjustOverloadPenalty aims for plans that are feasible in feasibleShare of the steps.
func (c *chain) adjustOverloadPenalty() {
	const factor = 1.05
	switch {
	case math.IsInf(c.OverloadPenalty, 1):
	case float64(c.feasibleSteps) < feasibleShare*stepsPerAdjustment:
		c.OverloadPenalty = min(c.OverloadPenalty*factor, largestOverloadPenalty*c.scale.seat)
	default:
		c.OverloadPenalty = max(c.OverloadPenalty/factor, smallestOverloadPenalty*c.scale.seat)
	}
	c.feasibleSteps = 0
}

// blink overlooks one insertion in a hundred.
func (c *chain) blink() bool {
	c.untilBlink--
	if c.untilBlink > 0 {
		return false
	}
	c.untilBlink = 1 + int(100*c.random.ExpFloat64())
	return true
}

func (c *chain) chance(p float64) bool { return c.random.Float64() < p }
