package ruin

import (
	"math"

	"github.com/carona/carona/heuristics/internal/dispatch"
)

// commuteRegret is an unassigned rider's cheapest insertion into each route.
type commuteRegret struct {
	rider int32
	// costs is by route, with that of a new route first.
	costs []float64
	// first and second are the two least costs, and route is where the first is.
	first, second float64
	route         int
}

// insertByRegret always seats the rider who would lose most by their second-best route.
func (c *thresholdChain) insertByRegret() {
	left := c.findRegrets()
	for len(left) > 0 {
		next := &left[0]
		for n := range left {
			if left[n].regret() > next.regret() {
				next = &left[n]
			}
		}
		if math.IsInf(next.first, 1) {
			return
		}
		where := c.CheapestIn(next.route, next.rider)
		if where == dispatch.Nowhere { // another route has taken the vehicle that it needed
			next.set(next.route, where.Cost)
			continue
		}
		changed := c.Insert(next.rider, where)
		last := &left[len(left)-1]
		*next, *last = *last, *next
		left = left[:len(left)-1]
		for n := range left {
			left[n].set(changed, c.CheapestIn(changed, left[n].rider).Cost)
		}
	}
}

// findRegrets returns those of all the unassigned riders, in memory that the next call reuses.
func (c *thresholdChain) findRegrets() []commuteRegret {
	for len(c.regrets) < len(c.unassigned) {
		c.regrets = append(c.regrets, commuteRegret{})
	}
	for n, i := range c.unassigned {
		r := &c.regrets[n]
		r.rider = i
		r.costs = r.costs[:0]
		for route := dispatch.NewRoute; route < c.Routes(); route++ {
			r.costs = append(r.costs, c.CheapestIn(route, i).Cost)
		}
		r.rank()
	}
	return c.regrets[:len(c.unassigned)]
}

// regret is negative for a rider who fits nowhere.
func (r *commuteRegret) regret() float64 {
	if r.first > math.MaxFloat64 {
		return -1
	}
	return r.second - r.first
}

func (r *commuteRegret) set(route int, cost float64) {
	if route+1 == len(r.costs) {
		r.costs = append(r.costs, math.Inf(1))
	}
	old := r.costs[route+1]
	r.costs[route+1] = cost
	if cost != old && (old <= r.second || cost < r.second) {
		r.rank()
	}
}

func (r *commuteRegret) rank() {
	r.first = math.Inf(1)
	r.second = math.Inf(1)
	for n, cost := range r.costs {
		if cost < r.first {
			r.second = r.first
			r.first = cost
			r.route = n - 1
		} else if cost < r.second {
			r.second = cost
		}
	}
}
