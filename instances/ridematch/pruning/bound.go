package pruning

import (
	"math"

	"github.com/carona/carona/internal/maxflow"
)

// MostServed bounds the number served by the seats and the passengers within reach.
func (t *Town) MostServed() int {
	seats, reachable := 0, 0
	for k := range t.Drivers() {
		seats += t.Seats(k)
	}
	for i := range t.Passengers() {
		if t.shortfall(i) <= 0 {
			reachable++
		}
	}
	return min(seats, reachable)
}

// MostServed bounds the number served by the largest assignment of passengers
// to seats of drivers who could fetch each of them alone.
func (n *Pruned) MostServed() int {
	t := n.town
	source, sink := t.Drivers()+t.Passengers(), t.Drivers()+t.Passengers()+1
	flows := maxflow.New(sink + 1)
	for k := range t.Drivers() {
		flows.AddArc(source, k, float64(t.Seats(k)))
		for _, i := range n.candidates[k] {
			if int64(n.via[n.origins[k]][i]) <= n.Limit(k) {
				flows.AddArc(k, t.Drivers()+int(i), 1)
			}
		}
	}
	for i := range t.Passengers() {
		flows.AddArc(t.Drivers()+i, sink, 1)
	}
	flow, _ := flows.Cut(source, sink)
	return int(math.Round(flow))
}

// Bound returns the objective, in metres, of serving so many with no detour.
func (t *Town) Bound(served int) float64 {
	value := t.prize * int64(served)
	for k := range t.Drivers() {
		value -= t.Direct(k)
	}
	return t.Metres(value)
}

// ServedWithin bounds the number served by any solution, given an upper bound on
// the objective: serving more would beat it even on the longest routes allowed.
func (t *Town) ServedWithin(bound float64) int {
	prizes := bound * t.ticksPerMetre
	for _, limit := range t.limits {
		prizes += float64(limit)
	}
	if t.prize == 0 {
		return t.Passengers()
	}
	return int(min(math.Floor(prizes/float64(t.prize)+1e-9), float64(t.Passengers())))
}
