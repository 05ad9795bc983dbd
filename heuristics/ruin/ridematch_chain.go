package ruin

import (
	"slices"

	"github.com/carona/carona/heuristics/internal/annealing"
)

// Costs here are in mean direct routes.
const (
	lastTemperature = 0.001
	// seatingPrize is the most that a request is worth in the seating stage, before its penalty.
	seatingPrize = 3
	// In as many steps as there are cars, the penalty of each unserved request
	// rises by penaltyRise, and every penalty falls by the share penaltyDecay.
	penaltyRise, penaltyDecay = 1.5, 0.003
	// stepsPerPenaltyUpdate spreads the cost of going through all the requests.
	stepsPerPenaltyUpdate = 16
)

// incumbent is the best plan that has been met. Its itineraries are replaced, and never changed in place.
type incumbent struct {
	score
	plan []itinerary
}

// chain is one run of steps, and the best plan that it has met.
type chain struct {
	*state
	search           *search
	best             incumbent
	firstTemperature float64
}

func newChain(s *search, stream uint64, firstTemperature float64) *chain {
	return &chain{
		state:            newState(s.carpool, s.best.plan, s.opts.Seed, stream),
		search:           s,
		best:             incumbent{s.best.score, slices.Clone(s.best.plan)},
		firstTemperature: firstTemperature,
	}
}

// seatingChain raises the penalty for leaving a request unserved for as long as it waits. Those that are
// hard to fit then push out those that are not, which find seats elsewhere. It does not cool.
type seatingChain struct {
	*chain
	steps int
}

func newSeatingChain(c *chain) annealing.Chain {
	for r, request := range c.requests {
		if request.served > 0 {
			c.discount[r] = max(0, float64(request.prize)-seatingPrize*c.meanDirect*float64(request.served))
		}
	}
	return &seatingChain{chain: c}
}

// Step has nothing left to find once as many are served as can be.
func (c *seatingChain) Step(float64) bool {
	if c.steps%stepsPerPenaltyUpdate == 0 {
		if c.best.served >= c.maxServed && c.best.missing == 0 {
			return false
		}
		c.updatePenalties()
	}
	c.steps++
	c.advance(c.firstTemperature)
	return true
}

func (c *seatingChain) updatePenalties() {
	elapsed := stepsPerPenaltyUpdate / float64(len(c.cars))
	for _, r := range c.servable {
		c.unservedPenalty[r] *= 1 - elapsed*penaltyDecay
		if c.driverOf[r] < 0 && c.requests[r].served > 0 {
			c.unservedPenalty[r] += elapsed * penaltyRise * c.meanDirect
		}
	}
}

// shorteningChain anneals the true objective.
type shorteningChain struct{ *chain }

func newShorteningChain(c *chain) annealing.Chain { return shorteningChain{c} }

// Step ruins and recreates once.
func (c shorteningChain) Step(progress float64) bool {
	c.advance(annealing.Cooling{Hot: c.firstTemperature, Cold: lastTemperature}.Temperature(progress))
	return true
}

func (c *chain) advance(temperature float64) {
	c.step(temperature * c.meanDirect)
	if c.beats(c.best.score) {
		c.update(&c.best)
		c.search.report(c.score)
	}
}

// snapshot returns a copy of the current plan.
func (s *state) snapshot() incumbent {
	best := incumbent{plan: make([]itinerary, len(s.cars))}
	s.update(&best)
	return best
}

// update makes an incumbent the current plan. It copies only the itineraries that differ.
func (s *state) update(best *incumbent) {
	best.score = s.score
	for k, c := range s.cars {
		now, before := c.itinerary(), best.plan[k]
		if !slices.Equal(now.out, before.out) || !slices.Equal(now.home, before.home) {
			best.plan[k] = itinerary{slices.Clone(now.out), slices.Clone(now.home)}
		}
	}
}
