package tourtree

import "math"

// This file strengthens the Held-Karp bound, which takes the car to be full on every arc between open cities.
//
// A seat stays taken all the way from the front to the back only through a chain of passengers, each of whom
// boards where the last alights. If k seats have no such chain, then k seats are empty on some arc each,
// and the driver pays at least k × emptySeatCost more than the bound has counted.

// emptySeatCost is a lower bound on what each empty seat adds to the driver's share of an arc. With s seats
// and k of them empty, an arc of cost c adds c/(s+1-k) - c/(s+1) ≥ k × c/(s(s+1)).
func emptySeatCost(p Problem) float64 {
	seats, cities := p.Seats(), p.Cities()
	if seats == 0 || cities < 3 {
		return 0
	}
	cheapest := math.Inf(1)
	for from := 1; from < cities; from++ {
		for to := 1; to < cities; to++ {
			if from != to {
				cheapest = min(cheapest, p.Cost(from, to))
			}
		}
	}
	return cheapest / float64(seats*(seats+1))
}

// citySet holds cities modulo 64. With more cities it holds too many, which only weakens the bound.
type citySet uint64

func setOf(city int32) citySet { return 1 << (city & 63) }

// reachCache remembers the results of seatReach for the node at hand. Its stamps spare it from being cleared.
type reachCache struct {
	reach []citySet
	// reach[city] is current if reachStamps[city] equals nodeStamp.
	reachStamps []int64
	nodeStamp   int64
	// The search under way has seen a city if visitStamps[city] equals searchStamp.
	visitStamps []int64
	searchStamp int64
	queue       []int32
}

func newReachCache(places int) reachCache {
	return reachCache{
		reach:       make([]citySet, places),
		reachStamps: make([]int64, places),
		visitStamps: make([]int64, places),
	}
}

// seatReach returns the open cities to which a chain of passengers can keep a seat taken, once it is freed at city.
func (w *Worker) seatReach(city int32) citySet {
	c := &w.reach
	if c.reachStamps[city] == c.nodeStamp {
		return c.reach[city]
	}
	forward := &w.directions[front]
	c.searchStamp++
	c.visitStamps[city] = c.searchStamp
	c.queue = append(c.queue[:0], city)
	var reach citySet
	for next := 0; next < len(c.queue); next++ {
		reach |= setOf(c.queue[next])
		for _, passenger := range forward.boarding[c.queue[next]] {
			to := forward.alightsAt[passenger]
			if w.sides[to] == open && c.visitStamps[to] != c.searchStamp {
				c.visitStamps[to] = c.searchStamp
				c.queue = append(c.queue, to)
			}
		}
	}
	c.reach[city] = reach
	c.reachStamps[city] = c.nodeStamp
	return reach
}

// emptySeats is a lower bound on the number of seats that are empty on some arc between open cities.
// It counts the passengers at the back whom no chain from the front can reach.
func (w *Worker) emptySeats(head, tail *label) int {
	// A seat that is empty at the front may be taken at the very next city, and so start a chain anywhere.
	empty := int(head.count) - w.seats
	for _, passenger := range tail.aboard[:tail.count] {
		origin := w.directions[back].alightsAt[passenger]
		if w.sides[origin] == open && head.seatReach&setOf(origin) == 0 {
			empty++
		}
	}
	return max(empty, 0)
}
