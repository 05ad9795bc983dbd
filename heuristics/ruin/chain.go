package ruin

import (
	"slices"

	"github.com/carona/carona/heuristics/internal/annealing"
	"github.com/carona/carona/instances/ridematch/pruning"
)

// Lengths here are in mean direct routes.
const (
	// cold is the last temperature.
	cold = 0.001
	// seatingPrize is the most that a passenger with no urge is worth while seating.
	seatingPrize = 3
	// In as many steps as there are cars, the urge of the unserved rises by urgeRise, and every urge fades by a share.
	urgeRise, urgeFade = 1.5, 0.003
	// stepsPerUrging spreads the cost of going through all the passengers.
	stepsPerUrging = 16
)

// chain is one run of steps, and the best plan that it has met.
type chain struct {
	*state
	search    *search
	best      pruning.Plan
	bestValue int64
	hot       float64
}

func newChain(s *search, stream uint64, hot float64) *chain {
	c := &chain{state: newState(s.network, s.best, s.opts.Seed, stream), search: s, hot: hot, best: slices.Clone(s.best), bestValue: s.network.Value(s.best)}
	c.record() // the same orders may be shorter through other points
	return c
}

// seatingChain makes a passenger worth more for as long as they wait. Those who are hard to
// fit then push out those who are not, who find seats elsewhere. It does not cool.
type seatingChain struct {
	*chain
	steps int
}

func newSeatingChain(c *chain) annealing.Chain {
	c.discount = max(0, float64(c.network.Town().Prize())-seatingPrize*c.scale)
	return &seatingChain{chain: c}
}

// Step has nothing left to find once as many are served as can be.
func (c *seatingChain) Step(float64) bool {
	if c.steps%stepsPerUrging == 0 {
		if served(c.best) >= c.search.mostServed {
			return false
		}
		pace := stepsPerUrging / float64(len(c.cars))
		for _, i := range c.seeds {
			c.urge[i] *= 1 - pace*urgeFade
			if c.driverOf[i] < 0 {
				c.urge[i] += pace * urgeRise * c.scale
			}
		}
	}
	c.steps++
	c.advance(c.hot)
	return true
}

// shorteningChain anneals the true objective.
type shorteningChain struct{ *chain }

func newShorteningChain(c *chain) annealing.Chain { return shorteningChain{c} }

// Step ruins and recreates once.
func (c shorteningChain) Step(progress float64) bool {
	c.advance(annealing.Cooling{Hot: c.hot, Cold: cold}.Temperature(progress))
	return true
}

func (c *chain) advance(temperature float64) {
	c.step(temperature * c.scale)
	c.record()
}

func (c *chain) record() {
	if c.value <= c.bestValue {
		return
	}
	c.bestValue = c.value
	for k := range c.cars {
		if car := &c.cars[k]; car.length != c.best[k].Length || !slices.EqualFunc(car.order, c.best[k].Stops, boards) {
			c.best[k], _ = c.network.Route(k, car.order)
		}
	}
	c.search.report(c.value)
}

func boards(passenger int32, stop pruning.Stop) bool { return stop.Passenger == passenger }

func served(plan pruning.Plan) (count int) {
	for _, route := range plan {
		count += len(route.Stops)
	}
	return count
}
