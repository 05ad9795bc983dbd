package pruning

import (
	"math"

	"github.com/carona/carona/internal/maxflow"
	"github.com/carona/carona/internal/tolerance"
)

// MaxServed bounds the number served by the number of seats, and by that of the passengers within reach.
func (n *Network) MaxServed() int {
	seats := 0
	for k := range n.NumDrivers() {
		seats += n.Seats(k)
	}
	reachable := 0
	for i := range n.NumPassengers() {
		if n.missingDetour(i) <= 0 {
			reachable++
		}
	}
	return min(seats, reachable)
}

// MaxServed bounds the number served by a maximum matching of passengers to the seats
// of drivers who could fetch each of them alone. Every solution is such a matching.
// If there are too many pairs for that, it returns the bound of the network.
func (p *Pruned) MaxServed() int {
	drivers := p.Network().NumDrivers()
	passengers := p.Network().NumPassengers()
	pairs := 0
	for k := range drivers {
		pairs += len(p.candidatePassengers[k])
	}
	if !maxflow.Affordable(pairs) {
		return p.network.MaxServed()
	}
	source := drivers + passengers
	sink := source + 1
	flows := maxflow.New(sink + 1)
	for k := range drivers {
		flows.AddArc(source, k, float64(p.network.Seats(k)))
		for _, i := range p.candidatePassengers[k] {
			if p.canFetch(k, i) {
				flows.AddArc(k, drivers+int(i), 1)
			}
		}
	}
	for i := range passengers {
		flows.AddArc(drivers+i, sink, 1)
	}
	flow, _ := flows.Cut(source, sink)
	return int(math.Round(flow))
}

// Bound returns prize x served - the sum of the direct routes, in metres. No route is
// shorter than the direct one, so no solution that serves at most so many is better.
func (n *Network) Bound(served int) float64 {
	value := n.prize * int64(served)
	for k := range n.NumDrivers() {
		value -= n.Direct(k)
	}
	return n.Metres(value)
}

// MaxServedWithin bounds the number served by any solution, given an upper bound on the objective in metres.
// A solution has prize x served - the sum of the limits <= its objective <= bound.
func (n *Network) MaxServedWithin(bound float64) int {
	if n.prize == 0 {
		return n.NumPassengers()
	}
	prizes := bound * n.ticksPerMetre
	for _, limit := range n.limits {
		prizes += float64(limit)
	}
	return int(min(math.Floor(prizes/float64(n.prize)+tolerance.Relative), float64(n.NumPassengers())))
}

// RoundBound lowers an upper bound on the objective, in metres, to a whole number of ticks, as every objective is.
func (n *Network) RoundBound(metres float64) float64 {
	return tolerance.FloorToTick(metres, max(n.ticksPerMetre, 1))
}
