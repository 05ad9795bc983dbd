package sisr

import (
	"context"
	"math"
	"math/rand/v2"
	"slices"

	"github.com/carona/carona/heuristics/internal/dispatch"
	"github.com/carona/carona/instances/commute/pruning"
	"github.com/carona/carona/internal/parallel"
)

const (
	// hot and cold are the first and last temperatures, in costs of a short leg.
	hot, cold = 2.0, 0.1
	// fitShare is how often the plan should be within its seats, where it may exceed them.
	fitShare = 0.2
	// mostNeighbours is how far from its first rider a ruin looks for routes.
	mostNeighbours = 80
	// stepsPerSteer is how often prices are adjusted, and ctx looked at.
	stepsPerSteer = 50
)

// scale is what things typically cost in an instance.
type scale struct{ leg, seat float64 }

func findNeighbours(ctx context.Context, s *dispatch.State, threads int) ([][]int32, error) {
	lists := make([][]int32, len(s.Riders))
	return lists, parallel.For(ctx, threads, len(lists), func(_, i int) { lists[i] = s.Nearest(int32(i), mostNeighbours) })
}

func measureScale(n *pruning.Pruned, neighbours [][]int32) scale {
	const near = 5
	var legs, count, rides, seats float64
	for i, list := range neighbours {
		for _, j := range list[1:min(len(list), 1+near)] {
			legs, count = legs+min(n.Leg(int32(i), j).Metres, n.Leg(j, int32(i)).Metres), count+1
		}
		rides, seats = rides+n.Riders[i].Least.Metres, seats+float64(n.Riders[i].Seats)
	}
	rate := max(n.Vehicles[0].Rate, n.TopRate()/4)
	ride := max(rate*rides/float64(len(n.Riders)), 1e-9)
	leg := max(rate*legs/max(count, 1), ride/100) // many may share a stop
	return scale{leg: leg, seat: leg * float64(len(n.Riders)) / max(seats, 1)}
}

// chain is one run of annealing.
type chain struct {
	*dispatch.State
	*dispatch.Judge
	neighbours [][]int32
	scale      scale
	random     *rand.Rand
	required   []int32
	met        *pool

	waiting []int32
	keys    []float64 // by rider, to sort the waiting
	// untilBlink counts down the insertions until one is overlooked.
	untilBlink int
	// feasible is whether the state is a plan, and fits counts the steps in which it was since the last steer.
	feasible bool
	fits     int
	steps    int
}

func newChain(n *pruning.Pruned, plan pruning.Plan, neighbours [][]int32, scale scale, seed uint64) *chain {
	c := &chain{
		State: dispatch.New(n, plan), neighbours: neighbours, scale: scale, random: rand.New(rand.NewPCG(seed, 1)),
		met: newPool(n), keys: make([]float64, len(n.Riders)), feasible: true,
	}
	c.Judge, c.Blink = dispatch.NewJudge(c.State), c.blink
	for i := range n.Hub() {
		if n.Riders[i].Required {
			c.required = append(c.required, i)
		}
	}
	// Where all must ride, the way from one tight packing to another leads through overfull vehicles.
	if len(c.required) == len(n.Riders) {
		c.SeatPrice = scale.seat
	}
	return c
}

// run takes some steps at the temperature of a share of the cooling.
func (c *chain) run(ctx context.Context, steps int, cooled float64) {
	temperature := c.scale.leg * hot * math.Pow(cold/hot, cooled)
	for range steps {
		if c.steps%stepsPerSteer == 0 {
			if ctx.Err() != nil {
				return
			}
			c.steer(cooled)
		}
		c.steps++
		c.ruin()
		c.recreate()
		c.Trim()
		if gain := c.Gain(); gain > 0 || gain > -temperature*c.random.ExpFloat64() {
			c.accept(gain)
		} else {
			c.Undo()
		}
		if c.feasible {
			c.fits++
		}
	}
}

func (c *chain) accept(gain float64) {
	defer c.Commit()
	if math.Abs(gain) < 1e-9*c.scale.leg {
		return
	}
	var total pruning.Account
	if total, c.feasible, _ = c.Consider(); c.feasible {
		c.met.meet(c.State, total, c.Account, c.scale)
	}
}

// steer lets the bonus for serving a rider grow as the chain cools, so that early on it can trade one for another.
func (c *chain) steer(cooled float64) {
	const step, least, most = 1.05, 1e-3, 1e6
	bonus := c.Bonus
	if first := 2 * c.scale.leg; bonus > first {
		bonus = first * math.Pow(bonus/first, min(cooled*cooled*1.5, 1))
	}
	if c.Bonus > 0 || c.TotalShare < pruning.Open {
		c.Steer(bonus)
	}
	switch {
	case math.IsInf(c.SeatPrice, 1):
	case float64(c.fits) < fitShare*stepsPerSteer:
		c.SeatPrice = min(c.SeatPrice*step, most*c.scale.seat)
	default:
		c.SeatPrice = max(c.SeatPrice/step, least*c.scale.seat)
	}
	c.fits = 0
}

// blink overlooks one insertion in a hundred.
func (c *chain) blink() bool {
	if c.untilBlink--; c.untilBlink > 0 {
		return false
	}
	c.untilBlink = 1 + int(100*c.random.ExpFloat64())
	return true
}

func (c *chain) chance(p float64) bool { return c.random.Float64() < p }

func (c *chain) isTouched(route int) bool { return slices.Contains(c.Touched(), route) }
