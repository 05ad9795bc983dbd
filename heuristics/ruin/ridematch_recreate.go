package ruin

import (
	"cmp"
	"context"
	"math"
	"slices"
)

// waiting is a request to be inserted. The lowest key goes first.
type waiting struct {
	request int32
	key     float64
	// added is the cost of its cheapest insertion when that was last priced.
	added int64
}

// insertionOrder weighs the parts of a key. Cheapest first shortens the
// routes, and the other orders seat those whom that would crowd out.
type insertionOrder struct {
	// byCost weighs the cost of the insertion, byChoice the number of drivers, and noise a random number.
	byCost, byChoice, noise float64
}

func (s *state) drawOrder() insertionOrder {
	order := insertionOrder{noise: s.meanDirect * 0.1 * s.random.Float64()}
	kind := s.random.IntN(4)
	switch kind {
	case 0, 1:
		order.byCost = 1
	case 2:
		order.byChoice = s.meanDirect * 0.3 / float64(len(s.cars))
	}
	return order
}

// recreate offers seats to every unserved request that a ruined car might serve.
func (s *state) recreate() {
	order := s.drawOrder()
	s.queue = s.queue[:0]
	for _, k := range s.changed {
		for _, r := range s.requestsOf[k] {
			s.enqueue(r)
		}
		if own := s.ownRequest[k]; own >= 0 && s.driverOf[own] < 0 {
			s.removed[own] = true
			s.enqueue(own)
		}
	}
	s.insertQueue(order)
	for _, k := range s.changed {
		for _, r := range s.saved[k].requests() {
			s.removed[r] = false
		}
		if own := s.ownRequest[k]; own >= 0 {
			s.removed[own] = false
		}
	}
}

// fillBatch is how many requests fill inserts between two looks at the context.
const fillBatch = 128

// fill offers every car to the unserved requests of a plan: first the required, and last those with a free role.
func (c *carpool) fill(ctx context.Context, plan []itinerary) []itinerary {
	s := newState(c, plan, 0, 0)
	rank := func(r int32) int {
		if c.requests[r].required {
			return -1
		}
		return len(c.requests[r].ownCars)
	}
	order := slices.SortedStableFunc(slices.Values(s.servable), func(a, b int32) int { return rank(a) - rank(b) })
	for batch := range slices.Chunk(order, fillBatch) {
		if ctx.Err() != nil {
			break
		}
		s.queue = s.queue[:0]
		s.changed = s.changed[:0]
		for _, r := range batch {
			s.removed[r] = true
			s.enqueue(r)
		}
		s.insertQueue(insertionOrder{byCost: 1})
	}
	return s.snapshot().plan
}

func (s *state) enqueue(r int32) {
	if s.driverOf[r] < 0 && !s.queued[r] {
		s.queued[r] = true
		s.queue = append(s.queue, waiting{request: r})
	}
}

// requiredFirst is taken off the key of a required request, in mean direct routes. No other part of a key is so large.
const requiredFirst = 1e6

// insertQueue inserts those of the queue that fit, in the order of their keys.
func (s *state) insertQueue(order insertionOrder) {
	queue := s.queue[:0]
	for _, w := range s.queue {
		s.queued[w.request] = false
		driver, added := s.bestCar(w.request)
		if driver < 0 {
			continue
		}
		request := &s.requests[w.request]
		w.added = added
		w.key = order.byCost*float64(added) + order.byChoice*float64(len(request.drivers))
		w.key = w.key + order.noise*s.random.Float64() - s.unservedPenalty[w.request]
		if request.required {
			w.key -= requiredFirst * s.meanDirect
		}
		queue = append(queue, w)
	}
	lowestLast := func(a, b waiting) int { return cmp.Compare(b.key, a.key) }
	slices.SortFunc(queue, lowestLast)
	for len(queue) > 0 {
		w := queue[len(queue)-1]
		queue = queue[:len(queue)-1]
		driver, added := s.bestCar(w.request)
		if driver < 0 {
			continue
		}
		// An insertion that has become dearer waits for its new turn.
		w.key += order.byCost * float64(added-w.added)
		w.added = added
		if len(queue) > 0 && w.key > queue[len(queue)-1].key {
			at, _ := slices.BinarySearchFunc(queue, w, lowestLast)
			queue = slices.Insert(queue, at, w)
			continue
		}
		s.save(driver)
		s.value += s.cars[driver].cost()
		s.cars[driver].insert()
		s.value -= s.cars[driver].cost()
		s.board(w.request, driver)
	}
}

// bestCar returns the driver of the cheapest insertion, or -1 if none fits and is worth the prize.
func (s *state) bestCar(r int32) (best int32, added int64) {
	request := &s.requests[r]
	for _, own := range request.ownCars {
		if len(s.cars[own].requests()) > 0 {
			return -1, 0
		}
	}
	drivers := s.changed
	if s.removed[r] {
		drivers = request.drivers
	}
	best, added = -1, request.prize+1
	if request.required {
		added = math.MaxInt64 / 2
	}
	for _, k := range drivers {
		if s.rides(k) {
			continue
		}
		if cost, ok := s.cars[k].cheapestInsertion(r, added-1); ok {
			best, added = k, cost
		}
	}
	return best, added
}
