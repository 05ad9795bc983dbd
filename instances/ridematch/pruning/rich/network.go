// Package rich preprocesses a rich ridematch instance: one with times, parties, company, free roles or trips home.
// Most callers get its result from the package above, by pruning.Prune.
//
// A leg has two measures. Its cost is the one that the objective counts, in whole ticks: metres, or seconds if
// legs are quickest. Costs obey the triangle inequality. The other measure does not, because a car takes the
// cheapest path between two stops: one more stop can lead it onto a faster road. So every bound on the other
// measure comes from the paths that are best in that measure, and every pickup point counts.
//
// The trip home is the trip out on the reversed roads. Both therefore run from a driver's origin to the
// destination here, and the order of a trip home is the reverse of its drop-offs.
//
// A slice that a method returns is shared, and must not be changed.
package rich

import (
	"math"
	"slices"

	"github.com/carona/carona/instances/ridematch"
	"github.com/carona/carona/internal/tolerance"
)

// Network is an instance in ticks, with what a few shortest-path searches tell about it: enough for a first solution
// and a bound. It never changes, and is safe for concurrent use.
type Network struct {
	in *ridematch.Instance
	// ticksPerUnit is 1, 10, 100 or 1000: the least that makes the prize, the car cost and every arc's cost whole.
	ticksPerUnit   float64
	prize, carCost int64
	// directions has the trip out and, for round trips, the trip home.
	directions []*direction

	// pickupNodes has each passenger's points in increasing order, without repeats or the destination.
	pickupNodes [][]int32
	// groups partitions the passengers into those who ride together, and groupOf indexes it by passenger.
	groups  [][]int32
	groupOf []int32
	// apart has, by passenger, those with whom they never share a car.
	apart [][]int32
	// ownPassenger has, by driver, the passenger who is that driver, or -1.
	ownPassenger []int32
}

// NewNetwork validates the instance, which must not change afterwards.
func NewNetwork(in *ridematch.Instance) (*Network, error) {
	if err := in.Validate(); err != nil {
		return nil, err
	}
	n := &Network{in: in, ticksPerUnit: ticksPerUnit(in)}
	n.prize = n.ticks(in.Prize)
	n.carCost = n.ticks(in.CarCost)
	n.indexPeople()
	n.formGroups()
	n.directions = []*direction{newDirection(n, false)}
	if in.RoundTrip {
		n.directions = append(n.directions, newDirection(n, true))
	}
	for _, d := range n.directions {
		if err := d.checkRange(); err != nil {
			return nil, err
		}
	}
	return n, nil
}

func ticksPerUnit(in *ridematch.Instance) float64 {
	thousandths := 1000.0
	refine := func(cost float64) {
		for thousandths > 1 && math.Mod(math.Round(cost*1000), thousandths) != 0 {
			thousandths /= 10
		}
	}
	refine(in.Prize)
	refine(in.CarCost)
	for i := range in.Roads.NumArcs() {
		cost, _ := arcMeasures(in, i)
		refine(cost)
	}
	return 1000 / thousandths
}

// arcMeasures returns an arc's cost, in metres or seconds, and its other measure.
func arcMeasures(in *ridematch.Instance, i int) (cost, other float64) {
	arc := in.Roads.Arc(i)
	if in.Legs == ridematch.Quickest {
		return in.ArcSeconds(arc), arc.Metres
	}
	return arc.Metres, in.ArcSeconds(arc)
}

// maxTicks is far more than any table holds, and far less than would overflow a sum.
const maxTicks = 1 << 50

func (n *Network) ticks(cost float64) int64 {
	return int64(min(math.Round(cost*n.ticksPerUnit), maxTicks))
}

func (n *Network) indexPeople() {
	n.ownPassenger = slices.Repeat([]int32{-1}, len(n.in.Drivers))
	for i, p := range n.in.Passengers {
		var nodes []int32
		for _, node := range p.Points {
			if node != n.in.Destination {
				nodes = append(nodes, int32(node))
			}
		}
		slices.Sort(nodes)
		n.pickupNodes = append(n.pickupNodes, slices.Compact(nodes))
		if p.Driver != nil {
			n.ownPassenger[*p.Driver] = int32(i)
		}
	}
	n.apart = make([][]int32, len(n.in.Passengers))
	for _, pair := range n.in.Apart {
		n.apart[pair[0]] = append(n.apart[pair[0]], int32(pair[1]))
		n.apart[pair[1]] = append(n.apart[pair[1]], int32(pair[0]))
	}
}

// formGroups finds the connected components of the lists of who rides together.
func (n *Network) formGroups() {
	linked := make([][]int32, len(n.in.Passengers))
	for _, list := range n.in.Together {
		for at := 1; at < len(list); at++ {
			linked[list[0]] = append(linked[list[0]], int32(list[at]))
			linked[list[at]] = append(linked[list[at]], int32(list[0]))
		}
	}
	n.groupOf = slices.Repeat([]int32{-1}, len(linked))
	for first := range int32(len(linked)) {
		if n.groupOf[first] >= 0 {
			continue
		}
		group := []int32{first}
		n.groupOf[first] = int32(len(n.groups))
		for at := 0; at < len(group); at++ {
			for _, i := range linked[group[at]] {
				if n.groupOf[i] < 0 {
					n.groupOf[i] = n.groupOf[first]
					group = append(group, i)
				}
			}
		}
		n.groups = append(n.groups, group)
	}
}

// Instance returns the instance.
func (n *Network) Instance() *ridematch.Instance { return n.in }

// Objective converts ticks to the unit of the objective.
func (n *Network) Objective(ticks int64) float64 { return float64(ticks) / max(n.ticksPerUnit, 1) }

// Prize returns what a served seat is worth.
func (n *Network) Prize() int64 { return n.prize }

// Groups returns the sets of passengers who ride in one car or not at all. Each passenger is in exactly one.
func (n *Network) Groups() [][]int32 { return n.groups }

// GroupOf returns the index of a passenger's group.
func (n *Network) GroupOf(passenger int32) int32 { return n.groupOf[passenger] }

// OwnPassenger returns the passenger that a driver with a free role is, or else -1.
func (n *Network) OwnPassenger(driver int) int32 { return n.ownPassenger[driver] }

// Alone returns the cost of a driver's trips with nobody else, the car cost included.
func (n *Network) Alone(driver int) int64 {
	cost := n.carCost
	for _, d := range n.directions {
		cost += d.directCosts[driver]
	}
	return cost
}

// Gain returns how many of a passenger's seats earn the prize if they ride, and the cost that they then save.
func (n *Network) Gain(passenger int32) (seats int, saving int64) {
	p := &n.in.Passengers[passenger]
	if p.Driver != nil {
		return 0, n.Alone(*p.Driver)
	}
	return p.Party(), 0
}

func (n *Network) seatsOf(passengers []int32) (seats int) {
	for _, i := range passengers {
		seats += n.in.Passengers[i].Party()
	}
	return seats
}

// MaxServed bounds the seats that earn the prize by those that are offered, and by those that are wanted.
func (n *Network) MaxServed() int {
	wanted := 0
	for i, nodes := range n.pickupNodes {
		if seats, _ := n.Gain(int32(i)); len(nodes) > 0 {
			wanted += seats
		}
	}
	offered := 0
	for k := range n.ownPassenger {
		offered += min(n.in.Drivers[k].Seats, wanted)
	}
	return min(offered, wanted)
}

// Bound returns prize x served - the cost of driving alone for each driver who has no free role.
// Those cars all run, and no trip is cheaper than the direct one, so no solution that serves at most so many is better.
func (n *Network) Bound(served int) float64 {
	value := n.prize * int64(served)
	for k, own := range n.ownPassenger {
		if own < 0 {
			value -= n.Alone(k)
		}
	}
	return n.Objective(value)
}

// MaxServedWithin bounds the seats that any solution serves, given an upper bound on the objective.
// A solution has prize x served - the most that all the cars can cost <= its objective <= bound.
func (n *Network) MaxServedWithin(bound float64) int {
	if n.prize == 0 {
		return n.MaxServed()
	}
	prizes := bound * n.ticksPerUnit
	for k := range n.ownPassenger {
		prizes += float64(n.carCost)
		for _, d := range n.directions {
			prizes += float64(d.costLimits[k])
		}
	}
	most := math.Floor(prizes/float64(n.prize) + tolerance.Relative)
	return int(max(min(most, float64(n.MaxServed())), 0))
}

// RoundBound lowers an upper bound on the objective to a whole number of ticks, as every objective is.
func (n *Network) RoundBound(bound float64) float64 {
	return tolerance.FloorToTick(bound, max(n.ticksPerUnit, 1))
}
