// Package backward prices shuttle routes by labelling, from the hub back to the first pickup.
//
// Routes are the ng-routes of Baldacci, Mingozzi and Roberti: one may come back to a rider, but only
// after going where they are forgotten. That keeps the labels few, and only ever raises a bound.
package backward

import (
	"cmp"
	"slices"

	"github.com/carona/carona/instances/commute/pruning"
	"github.com/carona/carona/instances/roads"
)

// memorySize is how many others a route remembers at each rider. More hardly lower the bound, and a sketch has room for no more.
const memorySize = 6

// Graph is what all pricers of a network share.
type Graph struct {
	*pruning.Pruned
	// arcs has, by rider, those who may board next, the nearest first.
	arcs [][]arc
	// remembered has, by rider, the others whom a route does not forget there.
	remembered [][]int32
	// arcsInto has the same legs by their ends, and with their starts for next.
	arcsInto [][]arc
	clock    clock
	rulers   []ruler
	spells   []spell
	// leastLoads has the fewest seats that one rider takes, that two do, and so on.
	leastLoads []int
}

type arc struct {
	roads.Leg
	next int32
	// memory is the bit by which a route at next remembers the rider, or 0.
	memory uint32
}

// NewGraph lists the legs, and who is near whom.
func NewGraph(n *pruning.Pruned) *Graph {
	g := &Graph{Pruned: n, clock: newClock(n), spells: findSpells(n), arcs: make([][]arc, len(n.Riders)), arcsInto: make([][]arc, len(n.Riders)), remembered: make([][]int32, len(n.Riders))}
	for i := range n.Hub() {
		g.remembered[i], g.leastLoads = nearest(n, i, memorySize), append(g.leastLoads, n.Riders[i].Seats)
		g.rulers = append(g.rulers, newRuler(n.Riders[i].Least.Metres, n.Riders[i].Metres))
	}
	slices.Sort(g.leastLoads)
	for k := 1; k < len(g.leastLoads); k++ {
		g.leastLoads[k] += g.leastLoads[k-1]
	}
	for from := range n.Hub() {
		for to, leg := range n.From(from)[:len(n.Riders)] {
			if leg.Metres > pruning.Open {
				continue
			}
			a := arc{Leg: leg, next: int32(to)}
			if slot := slices.Index(g.remembered[to], from); slot >= 0 {
				a.memory = 1 << slot
			}
			g.arcs[from], g.arcsInto[to] = append(g.arcs[from], a), append(g.arcsInto[to], arc{Leg: leg, next: from})
		}
	}
	for _, arcs := range g.arcs {
		slices.SortStableFunc(arcs, func(a, b arc) int { return cmp.Compare(a.Metres, b.Metres) })
	}
	return g
}

// mostStops is how many riders fit in so many seats.
func (g *Graph) mostStops(seats int) int {
	stops, _ := slices.BinarySearch(g.leastLoads, seats+1)
	return stops
}

// nearest lists the riders with whom one makes the shortest loops.
func nearest(n *pruning.Pruned, rider int32, most int) (near []int32) {
	around := func(j int32) float64 {
		there, back := n.Leg(rider, j).Metres, n.Leg(j, rider).Metres
		return min(there+back, 4*min(there, back))
	}
	for j := range n.Hub() {
		if around(j) < pruning.Open {
			near = append(near, j)
		}
	}
	slices.SortStableFunc(near, func(a, b int32) int { return cmp.Compare(around(a), around(b)) })
	return slices.Clone(near[:min(len(near), most)])
}
