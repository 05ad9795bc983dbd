package ruin

import (
	"math"

	"github.com/carona/carona/heuristics/internal/dispatch"
)

// regret is a waiting rider's cheapest insertion into each route, a new one first, and the two least of those.
type regret struct {
	rider         int32
	costs         []float64
	first, second float64
	route         int
}

// insertByRegret always seats the rider who would lose most by their second-best route.
func (s *schrimpf) insertByRegret() {
	for len(s.regrets) < len(s.waiting) {
		s.regrets = append(s.regrets, regret{})
	}
	waiting := s.regrets[:len(s.waiting)]
	for n, i := range s.waiting {
		w := &waiting[n]
		w.rider, w.costs = i, w.costs[:0]
		for r := dispatch.NewRoute; r < s.Routes(); r++ {
			w.costs = append(w.costs, s.into(r, i).Cost)
		}
		w.rank()
	}
	for len(waiting) > 0 {
		w := &waiting[0]
		for n := range waiting {
			if other := &waiting[n]; other.urgency() > w.urgency() {
				w = other
			}
		}
		if math.IsInf(w.first, 1) {
			return
		}
		where := s.into(w.route, w.rider)
		if where == dispatch.Nowhere { // another route has taken the vehicle that it needed
			w.set(w.route, where.Cost)
			continue
		}
		changed, last := s.Insert(w.rider, where), &waiting[len(waiting)-1]
		*w, *last, waiting = *last, *w, waiting[:len(waiting)-1]
		for n := range waiting {
			waiting[n].set(changed, s.into(changed, waiting[n].rider).Cost)
		}
	}
}

func (s *schrimpf) into(route int, rider int32) dispatch.Insertion {
	if route == dispatch.NewRoute {
		return s.Alone(rider)
	}
	best := dispatch.Nowhere
	s.Into(route, rider, &best)
	return best
}

func (w *regret) urgency() float64 {
	if w.first > math.MaxFloat64 {
		return -1
	}
	return w.second - w.first
}

func (w *regret) set(route int, cost float64) {
	if route+1 == len(w.costs) {
		w.costs = append(w.costs, math.Inf(1))
	}
	old := w.costs[route+1]
	if w.costs[route+1] = cost; cost != old && (old <= w.second || cost < w.second) {
		w.rank()
	}
}

func (w *regret) rank() {
	w.first, w.second = math.Inf(1), math.Inf(1)
	for n, cost := range w.costs {
		if cost < w.first {
			w.first, w.second, w.route = cost, w.first, n-1
		} else if cost < w.second {
			w.second = cost
		}
	}
}
