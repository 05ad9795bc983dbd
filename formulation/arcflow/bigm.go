package arcflow

import (
	"slices"
	"sort"

	"github.com/carona/carona/internal/shortest"
)

// The bounds here hold for every route made of shortest paths between its
// pickups. Some optimal solution has only such routes, and Encode makes them.

// legs is the most shortest paths that a route is made of. Each passes a node or an arc at most once.
func (d *driver) legs() int { return min(d.network.Seats(d.index), len(d.passengers)) + 1 }

// mostUses bounds x. Each use of an arc after the first closes a loop, which must fit in the length
// that the driver has to spare: x ≤ 1 + spare / (the shortest loop through the arc).
func (d *driver) mostUses(a int) float64 {
	arc := d.Arcs[a]
	spare := d.network.Limit(d.index) - d.Before[arc.From] - arc.Length - d.After[arc.To]
	// By the triangle inequality, the way back is no shorter than either difference.
	loop := arc.Length + max(0, d.After[arc.To]-d.After[arc.From], d.Before[arc.From]-d.Before[arc.To])
	return d.mostRepeats(spare, loop)
}

// mostVisits is the M of (10). It bounds the visits to a node as mostUses does the uses of an arc.
func (d *driver) mostVisits(node int) float64 {
	if len(d.out[node]) == 0 {
		return 1
	}
	spare := d.network.Limit(d.index) - d.Before[node] - d.After[node]
	return d.mostRepeats(spare, d.shortestOf(d.out[node])+d.shortestOf(d.in[node]))
}

func (d *driver) mostRepeats(spare, loop int64) float64 {
	if loop == 0 {
		return float64(d.legs())
	}
	return float64(min(int64(d.legs()), 1+max(spare, 0)/loop))
}

// mostFlows gives the M of (13) for each arc. Its flow is at most the number of
// nodes left before its last use, and leaving a node takes at least its shortest arc.
func (d *driver) mostFlows() []float64 {
	var cheapest []int64
	for node, arcs := range d.out {
		if node != d.destination && len(arcs) > 0 {
			cheapest = append(cheapest, d.shortestOf(arcs))
		}
	}
	slices.Sort(cheapest)
	for n := 1; n < len(cheapest); n++ {
		cheapest[n] += cheapest[n-1]
	}
	most := make([]float64, len(d.Arcs))
	for a, arc := range d.Arcs {
		driven := d.network.Limit(d.index) - d.After[arc.To]
		most[a] = float64(max(1, sort.Search(len(cheapest), func(n int) bool { return cheapest[n] > driven })))
	}
	return most
}

func (d *driver) shortestOf(arcs []int) int64 {
	least := int64(shortest.Unreached)
	for _, a := range arcs {
		least = min(least, d.Arcs[a].Length)
	}
	return least
}
