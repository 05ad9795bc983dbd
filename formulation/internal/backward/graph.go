// Package backward prices shuttle routes by labelling, from the hub back to the first pickup.
//
// Routes are the ng-routes of Baldacci, Mingozzi and Roberti: one may come back to a rider, but only
// after going where they are forgotten. That keeps the labels few, and only ever raises a bound.
package backward

import (
	"cmp"
	"os"
	"slices"
	"strconv"

	"github.com/carona/carona/internal/shuttle"
	"github.com/carona/carona/internal/travel"
)

func Tune(name string, x float64) float64 {
	if v, err := strconv.ParseFloat(os.Getenv(name), 64); err == nil {
		return v
	}
	return x
}

// Fleet is vehicles that one labelling prices: a type that is limited, or all that are not.
type Fleet struct {
	// Vehicles has the cheapest first.
	Vehicles []int
	Count    int
}

// Fleets groups a network's vehicles.
func Fleets(n *shuttle.Network) (fleets []Fleet) {
	ample := Fleet{Count: len(n.Riders)}
	for k, v := range n.Vehicles {
		if v.Count == shuttle.Unlimited {
			ample.Vehicles = append(ample.Vehicles, k)
		} else {
			fleets = append(fleets, Fleet{[]int{k}, v.Count})
		}
	}
	if ample.Vehicles != nil {
		fleets = append(fleets, ample)
	}
	return fleets
}

// vehicleFor returns the cheapest that takes a load, or -1.
func (f *Fleet) vehicleFor(n *shuttle.Network, load int) int {
	for _, k := range f.Vehicles {
		if n.Vehicles[k].Seats >= load {
			return k
		}
	}
	return -1
}

// Route puts some riders in the cheapest vehicle that takes them.
func (f *Fleet) Route(n *shuttle.Network, riders []int32) shuttle.Route {
	load := 0
	for _, i := range riders {
		load += n.Riders[i].Seats
	}
	return shuttle.Route{Vehicle: f.vehicleFor(n, load), Riders: riders}
}

// mostStops is how many riders its largest vehicle can take.
func (f *Fleet) mostStops(n *shuttle.Network) (stops int) {
	seats := make([]int, len(n.Riders))
	for i, r := range n.Riders {
		seats[i] = r.Seats
	}
	slices.Sort(seats)
	for load := 0; stops < len(seats) && f.vehicleFor(n, load+seats[stops]) >= 0; stops++ {
		load += seats[stops]
	}
	return stops
}

// Graph is what all pricers of a network share.
type Graph struct {
	*shuttle.Network
	fleets []Fleet
	// arcs has, by rider, those who may board next, the nearest first.
	arcs [][]arc
	// remembered has, by rider, the others whom a route does not forget there.
	remembered [][]int32
}

type arc struct {
	travel.Leg
	next int32
	// memory is the bit by which a route at next remembers the rider, or 0.
	memory uint32
}

// NewGraph lists the legs, and who is near whom.
func NewGraph(n *shuttle.Network, fleets []Fleet) *Graph {
	g := &Graph{Network: n, fleets: fleets, arcs: make([][]arc, len(n.Riders)), remembered: make([][]int32, len(n.Riders))}
	for i := range n.Hub() {
		var near []int32
		for j, leg := range n.From(i)[:len(n.Riders)] {
			if leg.Metres < shuttle.Open {
				g.arcs[i] = append(g.arcs[i], arc{Leg: leg, next: int32(j)})
			}
			if int32(j) != i && min(leg.Metres, n.Leg(int32(j), i).Metres) < shuttle.Open {
				near = append(near, int32(j))
			}
		}
		slices.SortStableFunc(g.arcs[i], func(a, b arc) int { return cmp.Compare(a.Metres, b.Metres) })
		around := func(j int32) float64 {
			there, back := n.Leg(i, j).Metres, n.Leg(j, i).Metres
			return min(there+back, 4*min(there, back))
		}
		slices.SortStableFunc(near, func(a, b int32) int { return cmp.Compare(around(a), around(b)) })
		g.remembered[i] = slices.Clone(near[:min(len(near), int(Tune("NG", 8)))])
	}
	for i, arcs := range g.arcs {
		for k, a := range arcs {
			if slot := slices.Index(g.remembered[a.next], int32(i)); slot >= 0 {
				arcs[k].memory = 1 << slot
			}
		}
	}
	return g
}
