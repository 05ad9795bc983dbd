package ruin

import (
	"context"
	"math"
	"slices"
	"time"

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
	// mostLag is how far the share of the steps taken may trail that of the time spent.
	mostLag = 0.1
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

// seatMore makes a passenger worth more for as long as they wait. Those who are hard to
// fit then push out those who are not, who find seats elsewhere.
func (c *chain) seatMore(ctx context.Context, steps int) {
	c.discount = max(0, float64(c.network.Town().Prize())-seatingPrize*c.scale)
	pace := stepsPerUrging / float64(len(c.cars))
	for step := range steps {
		if ctx.Err() != nil {
			c.search.hurried.Store(true)
			return
		}
		if step%stepsPerUrging == 0 {
			if served(c.best) >= c.search.mostServed {
				return
			}
			for _, i := range c.seeds {
				if c.urge[i] *= 1 - pace*urgeFade; c.driverOf[i] < 0 {
					c.urge[i] += pace * urgeRise * c.scale
				}
			}
		}
		c.advance(c.hot)
	}
}

// shorten cools by the count of steps or, once that falls behind the deadline, by the clock.
func (c *chain) shorten(ctx context.Context, steps int) {
	began := time.Now()
	deadline, limited := ctx.Deadline()
	for step := 0; ctx.Err() == nil; step++ {
		done := float64(step) / float64(steps)
		if limited {
			spent := float64(time.Since(began)) / float64(max(deadline.Sub(began), 1))
			if spent > done+mostLag || c.search.hurried.Load() {
				c.search.hurried.Store(true)
				c.advance(c.hot * math.Pow(cold/c.hot, min(spent, 1)))
				continue
			}
		}
		if step >= steps {
			return
		}
		c.advance(c.hot * math.Pow(cold/c.hot, done))
	}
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
