package pruning

import "math"

// The spanning bound has the car full on every arc between open cities. But a seat
// stays taken only by a relay: each rider leaves where the next boards, from one who is
// aboard at the front to one who is aboard at the back. Each seat that can have
// no such relay is empty on at least one of those arcs.

// citySet holds cities modulo 64. Past that it holds too many, which only weakens the bound.
type citySet uint64

func only(city int32) citySet { return 1 << (city & 63) }

// emptySeatCost is at most what each empty seat adds to the driver's share of an arc.
func (t *Pruned) emptySeatCost() float64 {
	cheapest := math.Inf(1)
	for i := 1; i < t.Cities; i++ {
		for j := 1; j < t.Cities; j++ {
			if i != j {
				cheapest = min(cheapest, t.Cost(i, j))
			}
		}
	}
	if t.Seats == 0 || t.Cities < 3 {
		return 0
	}
	return cheapest / float64(t.Seats*(t.Seats+1))
}

// relays returns the open cities to which riders can pass a seat that is freed at city.
func (w *Worker) relays(city int32) citySet {
	if w.relayed[city].round == w.round {
		return w.relayed[city].reach
	}
	w.visit++
	w.visited[city] = w.visit
	var reach citySet
	w.queue = append(w.queue[:0], city)
	queue := w.queue
	for next := 0; next < len(queue); next++ {
		reach |= only(queue[next])
		for _, rider := range w.trip.Waiting[queue[next]] {
			if to := w.ends[front].leaves[rider]; w.sides[to] == open && w.visited[to] != w.visit {
				w.visited[to], queue = w.visit, append(queue, to)
			}
		}
	}
	w.queue, w.relayed[city] = queue, relayed{reach, w.round}
	return reach
}

// relayed is what relays returned in some round. Each node has a round of its own.
type relayed struct {
	reach citySet
	round int64
}

// brokenRelays is at most the number of seats that are empty somewhere between the open cities.
func (w *Worker) brokenRelays(first, last *load) int {
	// A seat that is empty at the front may be taken at the very next city.
	broken := int(first.count) - w.trip.Seats
	for _, rider := range last.riders[:last.count] {
		if origin := w.ends[back].leaves[rider]; w.sides[origin] == open && first.reach&only(origin) == 0 {
			broken++
		}
	}
	return max(broken, 0)
}
