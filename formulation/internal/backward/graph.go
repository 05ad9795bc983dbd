// Package backward prices shuttle routes by labelling, from the hub back to the first pickup.
//
// A label is the end of a route. It is extended by letting one more rider board before it. Labels are kept few in
// three ways, each in a file of its own:
//
//   - Routes are the ng-routes of Baldacci, Mingozzi and Roberti, "New Route Relaxation and Pricing Strategies for the
//     Vehicle Routing Problem". One may come back to a rider, but only after going where they are forgotten. Every
//     real route is an ng-route, so the relaxation only ever raises a bound.
//   - A label that another dominates is dropped.
//   - A label is dropped if a completion bound shows that no route which ends with it is worth adding.
package backward

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/carona/carona/instances/commute/pruning"
	"github.com/carona/carona/instances/roads"
	"github.com/carona/carona/internal/memory"
)

// ngSetSize is how many others a route remembers at each rider. More hardly lower the bound,
// and a dominanceKey has room for no more.
const ngSetSize = 6

// Graph is what all pricers of an instance share.
type Graph struct {
	pruning.Objective
	pruning.Legs
	riders []pruning.Rider
	fleet  []pruning.Vehicle
	// limited is false if every order of pickups has a schedule.
	limited bool

	// arcsFrom has, by rider, the legs to those who may board next, the nearest first.
	arcsFrom [][]arc
	// arcsInto has the same legs by their ends.
	arcsInto [][]arc
	// ngSets has, by rider, the others whom a route does not forget there.
	ngSets [][]int32
	// leastLoads has the fewest seats that one rider takes, that two do, and so on.
	leastLoads []int

	timeScale       timeScale
	distanceBuckets []distanceBuckets // by rider
	arrivalBuckets  []arrivalBucket
}

// arc is a leg as seen from one of its ends.
type arc struct {
	roads.Leg
	other int32
	// ngBit is the bit by which a label at the leg's end remembers the rider at its start, or 0.
	ngBit uint32
}

// NewGraph lists the arcs and the ng-sets of an instance that has riders, unless they do not fit in memory.
func NewGraph(p *pruning.Pruned) (*Graph, error) {
	const bytesPerPair = 2 * 24
	g := &Graph{Objective: p.Objective(), Legs: p.Legs(), riders: p.Riders(), fleet: p.Vehicles()}
	what := fmt.Sprintf("pricing the routes of %d passengers", len(g.riders))
	if err := memory.Check(what, bytesPerPair*float64(p.Pairs())); err != nil {
		return nil, err
	}
	g.limited = slices.ContainsFunc(g.riders, pruning.Rider.IsLimited)
	g.timeScale = newTimeScale(g.riders)
	g.arrivalBuckets = g.findArrivalBuckets()
	for i, r := range g.riders {
		g.ngSets = append(g.ngSets, g.nearest(int32(i), ngSetSize))
		g.leastLoads = append(g.leastLoads, r.Seats)
		g.distanceBuckets = append(g.distanceBuckets, newDistanceBuckets(r.BestTail.Metres, r.MaxMetres))
	}
	slices.Sort(g.leastLoads)
	for k := 1; k < len(g.leastLoads); k++ {
		g.leastLoads[k] += g.leastLoads[k-1]
	}
	g.listArcs()
	return g, nil
}

func (g *Graph) listArcs() {
	g.arcsFrom = make([][]arc, len(g.riders))
	g.arcsInto = make([][]arc, len(g.riders))
	for from := range g.Hub() {
		for to := range g.Hub() {
			leg := g.Leg(from, to)
			if !leg.Exists() {
				continue
			}
			a := arc{Leg: leg, other: to}
			if slot := slices.Index(g.ngSets[to], from); slot >= 0 {
				a.ngBit = 1 << slot
			}
			g.arcsFrom[from] = append(g.arcsFrom[from], a)
			g.arcsInto[to] = append(g.arcsInto[to], arc{Leg: leg, other: from})
		}
		slices.SortStableFunc(g.arcsFrom[from], func(a, b arc) int { return cmp.Compare(a.Metres, b.Metres) })
	}
}

// mostStops is how many riders fit in so many seats.
func (g *Graph) mostStops(seats int) int {
	stops, _ := slices.BinarySearch(g.leastLoads, seats+1)
	return stops
}

// nearest lists the riders with whom one makes the shortest loops.
func (g *Graph) nearest(rider int32, most int) (near []int32) {
	loop := func(j int32) float64 {
		there, back := g.Leg(rider, j).Metres, g.Leg(j, rider).Metres
		return min(there+back, 4*min(there, back)) // a loop may come back by way of others
	}
	for j := range g.Hub() {
		if loop(j) < pruning.NoLimit {
			near = append(near, j)
		}
	}
	slices.SortStableFunc(near, func(a, b int32) int { return cmp.Compare(loop(a), loop(b)) })
	return slices.Clone(near[:min(len(near), most)])
}
