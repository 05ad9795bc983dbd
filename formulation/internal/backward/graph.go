// Package backward prices shuttle routes by labelling, from the hub back to the first pickup.
//
// A label is the end of a route. It is extended by letting one more rider board before it. Labels are kept few in
// these ways, each in a file of its own:
//
//   - Routes are ng-routes, which may come back to a rider whom they have forgotten (ng.go).
//   - A label that another dominates is dropped (dominance.go), often before it is made (cutoff.go).
//   - A label is dropped if a completion bound shows that no route which ends with it is worth adding
//     (completion_table.go, completion_reuse.go).
//   - Where only seats and windows limit a route, it is labelled from both ends, and the halves are joined
//     (bidirectional.go).
//
// The same labels serve to fix arcs by their reduced cost (fixing.go), and to enumerate routes (enumeration.go). The
// completion bounds alone give a rough bound on a large instance (rough.go).
package backward

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/carona/carona/instances/commute/pruning"
	"github.com/carona/carona/instances/roads"
	"github.com/carona/carona/internal/memory"
	"github.com/carona/carona/internal/timetable"
)

// Graph is what all pricers of an instance share. Each of its riders may stand for several who are alike.
type Graph struct {
	pruning.Objective
	riders []pruning.Rider
	copies []int
	fleet  []pruning.Vehicle
	// arcs has, by rider, the legs to those who may board next, the nearest first.
	arcs [][]arc
	// toHub is by rider. approaches is by vehicle and rider.
	toHub      []roads.Leg
	approaches [][]float64
	// atHub is the tail that every label starts from.
	atHub timetable.Tail
	// limited is false if every order of pickups has a schedule.
	limited bool
	// leastLoads has the fewest seats that one rider takes, that two do, and so on.
	leastLoads []int
	ngSets     ngSets

	order           order
	timeScale       timeScale
	distanceBuckets []distanceBuckets // by rider
	arrivalBuckets  []arrivalBucket
	// mirror is the graph of the same routes driven backwards, or nil if they can't be labelled from both ends.
	mirror *Graph
	// isSymmetric is set if every route can be driven backwards at the same cost.
	isSymmetric bool
}

// arc is a leg as seen from one of its ends.
type arc struct {
	roads.Leg
	// penalty is what the cuts and the branches charge for it.
	penalty float64
	// step is what it adds to the position of a label.
	step  float64
	other int32
	// ngBit is the bit by which a label at the leg's end remembers the rider at its start, or 0.
	ngBit ngMemory
}

// NewGraph returns the graph that has one rider for each of some groups, unless it does not fit in memory.
// The groups come from [Apart] or [Alike], and there is at least one.
func NewGraph(p *pruning.Pruned, groups [][]int32) (*Graph, error) {
	const bytesPerPair = 16 + 5*40 // a leg, its arc, and that arc at both its ends in each of two pricers
	size := float64(len(groups))
	what := fmt.Sprintf("pricing the routes of %d passengers", len(groups))
	if err := memory.Check(what, bytesPerPair*min(float64(p.Pairs()), size*size)+16*size*size); err != nil {
		return nil, err
	}
	g := &Graph{Objective: p.Objective(), fleet: p.Vehicles(), atHub: timetable.AtDestination}
	riders := p.Riders()
	for _, group := range groups {
		g.riders = append(g.riders, riders[group[0]])
		g.copies = append(g.copies, len(group))
	}
	legs := g.measure(p.Legs(), groups)
	g.closeOverGroups(legs)
	g.limited = slices.ContainsFunc(g.riders, pruning.Rider.IsLimited)
	g.findLeastLoads()
	g.order = orderByStops(len(g.leastLoads))
	g.ngSets = newNGSets(legs, g.isReversible())
	g.index(legs)
	if g.isReversible() {
		g.addMirror(legs)
	}
	return g, nil
}

// IsSymmetric reports whether every route can be driven backwards at the same cost.
func (g *Graph) IsSymmetric() bool { return g.isSymmetric }

// hub is the number after that of the last rider.
func (g *Graph) hub() int32 { return int32(len(g.riders)) }

// measure fills in the legs to the hub and from the garages, and returns those between the groups.
// The leg from a group to itself is that between two of its members.
func (g *Graph) measure(table pruning.Legs, groups [][]int32) (legs [][]roads.Leg) {
	g.approaches = make([][]float64, len(g.fleet))
	for _, from := range groups {
		row := make([]roads.Leg, len(groups))
		for j, to := range groups {
			row[j] = table.Leg(from[0], to[len(to)-1])
		}
		legs = append(legs, row)
		g.toHub = append(g.toHub, table.Leg(from[0], table.Hub()))
		for k, v := range g.fleet {
			g.approaches[k] = append(g.approaches[k], table.Approach(v.Garage, from[0]))
		}
	}
	return legs
}

func (g *Graph) findLeastLoads() {
	for i, r := range g.riders {
		g.leastLoads = append(g.leastLoads, slices.Repeat([]int{r.Seats}, g.copies[i])...)
	}
	slices.Sort(g.leastLoads)
	for k := 1; k < len(g.leastLoads); k++ {
		g.leastLoads[k] += g.leastLoads[k-1]
	}
}

// index lists the arcs, and the buckets into which labels are sorted.
func (g *Graph) index(legs [][]roads.Leg) {
	g.arcs = make([][]arc, len(g.riders))
	g.distanceBuckets = make([]distanceBuckets, len(g.riders))
	for from, r := range g.riders {
		for to, leg := range legs[from] {
			if leg.Exists() {
				g.arcs[from] = append(g.arcs[from], arc{Leg: leg, other: int32(to)})
			}
		}
		slices.SortStableFunc(g.arcs[from], func(a, b arc) int { return cmp.Compare(a.Metres, b.Metres) })
		g.distanceBuckets[from] = newDistanceBuckets(r.BestTail.Metres, r.MaxMetres)
	}
	g.timeScale = newTimeScale(g.riders)
	g.arrivalBuckets = g.findArrivalBuckets()
}

// mostStops is how many riders fit in so many seats.
func (g *Graph) mostStops(seats int) int {
	stops, _ := slices.BinarySearch(g.leastLoads, seats+1)
	return stops
}
