// Package dispatch is a shuttle plan that the heuristics can change and change back. It has the moves that they
// share: inserting a rider, removing riders, and dropping those who do not pay.
package dispatch

import (
	"fmt"
	"math"
	"slices"

	"github.com/carona/carona/instances/commute/pruning"
	"github.com/carona/carona/internal/memory"
	"github.com/carona/carona/internal/minheap"
)

var inf = math.Inf(1)

// Network is a pruned instance, or a part of one, in the form that the heuristics read fastest.
// Many states may share it.
type Network struct {
	pruning.Objective
	pruning.Legs
	Riders   []pruning.Rider
	Vehicles []pruning.Vehicle
	// Credit is how much more than the total margin allows a plan may spend. Only a part has any.
	Credit float64

	// limited is false if every order of pickups has a schedule.
	limited bool
	// mixedGarages is set if the vehicles start in different places, so that the lowest rate need not be the cheapest.
	mixedGarages bool
	// distances is by rider, and then by rider or hub.
	distances []distancePair
}

// distancePair is the metres between a rider and another, in a form that fills few cache lines.
type distancePair struct{ from, to float32 }

// NewNetwork returns the network of a whole instance, unless that is empty or does not fit in memory.
func NewNetwork(p *pruning.Pruned) (*Network, error) {
	if err := p.Err(); err != nil {
		return nil, err
	}
	n := &Network{Objective: p.Objective(), Legs: p.Legs(), Riders: p.Riders(), Vehicles: p.Vehicles()}
	side := float64(len(n.Riders) + 1)
	if err := memory.Check(fmt.Sprintf("a search among %d passengers", len(n.Riders)), 8*side*side); err != nil {
		return nil, err
	}
	n.limited = slices.ContainsFunc(n.Riders, pruning.Rider.IsLimited)
	n.mixedGarages = slices.ContainsFunc(n.Vehicles, func(v pruning.Vehicle) bool {
		return v.Garage != n.Vehicles[0].Garage
	})
	n.tabulate()
	return n, nil
}

// Part returns the network of some riders, who are numbered in the order given. It has its own list of vehicles.
func (n *Network) Part(riders []int32) *Network {
	part := *n
	part.Legs = n.Subset(riders)
	part.Vehicles = slices.Clone(n.Vehicles)
	part.Riders = make([]pruning.Rider, len(riders))
	for k, i := range riders {
		part.Riders[k] = n.Riders[i]
	}
	part.tabulate()
	return &part
}

// tabulate writes each length in two places. That misses the cache unless the rows go in blocks.
func (n *Network) tabulate() {
	const block = 16
	side := len(n.Riders) + 1
	n.distances = make([]distancePair, side*side)
	for first := 0; first < len(n.Riders); first += block {
		for j := range side {
			for i := first; i < min(first+block, len(n.Riders)); i++ {
				metres := float32(n.Leg(int32(i), int32(j)).Metres)
				n.distances[i*side+j].to = metres
				n.distances[j*side+i].from = metres
			}
		}
	}
}

func (n *Network) distancesOf(rider int32) []distancePair {
	side := len(n.Riders) + 1
	return n.distances[int(rider)*side:][:side]
}

// Surplus returns how much more a plan could spend within the total margin and the credit.
func (n *Network) Surplus(a pruning.Account) float64 { return n.Credit + n.Objective.Surplus(a) }

// Nearest lists a rider and up to so many others, the nearest first, of those who can be next to them in a route.
func (n *Network) Nearest(rider int32, most int) []int32 {
	var farthestFirst minheap.Heap[float32, int32]
	limit := float32(inf)
	for j, d := range n.distancesOf(rider)[:len(n.Riders)] {
		metres := min(d.from, d.to)
		if metres >= limit {
			continue
		}
		farthestFirst.Push(-metres, int32(j))
		if farthestFirst.Len() > most {
			negated, _ := farthestFirst.Pop()
			limit = -negated
		}
	}
	list := make([]int32, 0, farthestFirst.Len()+1)
	for farthestFirst.Len() > 0 {
		_, j := farthestFirst.Pop()
		list = append(list, j)
	}
	list = append(list, rider)
	slices.Reverse(list)
	return list
}

// Prizes returns, by rider, their fare and bonus. A required rider's prize is more than all others can make up for.
func (n *Network) Prizes() []float64 {
	prizes := make([]float64, len(n.Riders))
	for i, r := range n.Riders {
		prizes[i] = r.Fare + n.Bonus
		if r.Required {
			prizes[i] += n.ProfitRange + n.Bonus*float64(len(n.Riders))
		}
	}
	return prizes
}
