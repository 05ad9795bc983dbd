package rich

import (
	"slices"

	"github.com/carona/carona/instances/ridematch"
)

// OnTheWay returns a solution that needs no table: every car runs, and takes the first passengers whom its direct
// trips pass and whose limits they keep. It fails [ridematch.Check] if that leaves out a required passenger.
func (n *Network) OnTheWay() *ridematch.Solution { return n.Describe(n.onTheWay()) }

// OnTheWay is like [Network.OnTheWay], and also says why each passenger is left out.
func (p *Pruned) OnTheWay() *ridematch.Solution { return p.Describe(p.onTheWay()) }

func (n *Network) onTheWay() *ridematch.Solution {
	waitingAt := map[int][]int32{}
	for i, nodes := range n.pickupNodes {
		for _, node := range nodes {
			waitingAt[int(node)] = append(waitingAt[int(node)], int32(i))
		}
	}
	s := &ridematch.Solution{}
	drawers := n.newDrawers()
	served := make([]bool, len(n.groups))
	lastOffer := slices.Repeat([]int{-1}, len(n.groups)) // the last driver who tried each group
	for k := range n.ownPassenger {
		var paths []*path
		for _, d := range drawers {
			paths = append(paths, d.draw(k, nil, nil))
		}
		for _, node := range paths[0].nodes {
			for _, i := range waitingAt[node] {
				if g := n.groupOf[i]; !served[g] && lastOffer[g] != k {
					lastOffer[g] = k
					served[g] = n.board(paths, n.groups[g])
				}
			}
		}
		s.Routes = append(s.Routes, routeOf(paths))
	}
	return s
}

// board adds a group to a driver's paths if they fit as they are, and reports whether they did.
func (n *Network) board(paths []*path, group []int32) bool {
	driver := paths[0].driver
	aboard := slices.Clone(group)
	for _, s := range paths[0].stops {
		aboard = append(aboard, s.passenger)
	}
	shutOut := func(i int32) bool {
		p := &n.in.Passengers[i]
		return p.Driver != nil || p.Drivers != nil && !slices.Contains(p.Drivers, driver) ||
			slices.ContainsFunc(n.apart[i], func(other int32) bool { return slices.Contains(aboard, other) })
	}
	if n.seatsOf(aboard) > n.in.Drivers[driver].Seats || slices.ContainsFunc(group, shutOut) {
		return false
	}
	stops := make([][]stop, len(paths))
	for trip, p := range paths {
		stops[trip] = p.stops
		for _, i := range group {
			position := p.lastPosition(i)
			if position < 0 {
				return false
			}
			stops[trip] = withStop(stops[trip], stop{i, position})
		}
		if !p.keepsLimits(stops[trip]) {
			return false
		}
	}
	for trip, p := range paths {
		p.stops = stops[trip]
	}
	return true
}

// lastPosition returns the place on the path at which a passenger's ride is shortest, or -1 if it misses them.
func (p *path) lastPosition(passenger int32) int {
	for position, node := range slices.Backward(p.nodes) {
		if p.network.canStopAt(passenger, node) {
			return position
		}
	}
	return -1
}
