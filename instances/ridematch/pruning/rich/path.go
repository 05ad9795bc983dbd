package rich

import (
	"math"
	"slices"

	"github.com/carona/carona/instances/ridematch"
	"github.com/carona/carona/internal/shortest"
)

// path is one trip, node by node. It needs no table.
type path struct {
	*direction
	driver int
	nodes  []int
	// driven has the measures as far as each node.
	driven []leg
	stops  []stop
}

// stop is a passenger, and the position on a path at which the car stops for them.
type stop struct {
	passenger int32
	position  int
}

// drawer draws the paths of one direction.
type drawer struct {
	*direction
	search *shortest.Search
}

func (n *Network) newDrawers() (drawers []drawer) {
	for _, d := range n.directions {
		drawers = append(drawers, drawer{d, shortest.NewSearch(d.graph, d.toDestination)})
	}
	return drawers
}

// draw joins a driver's origin, the nodes at which some passengers stop, and the destination.
func (d drawer) draw(driver int, order, stopNodes []int32) *path {
	p := &path{direction: d.direction, driver: driver, nodes: []int{int(d.origin(driver))}, driven: []leg{{}}}
	driveTo := func(end int32) {
		start := p.driven[len(p.driven)-1]
		nodes, _ := d.search.Path(int32(p.nodes[len(p.nodes)-1]), end)
		for _, node := range nodes[1:] {
			p.nodes = append(p.nodes, int(node))
			driven := leg{start.cost + d.search.Distances()[node], start.other + d.search.Secondary(node)}
			p.driven = append(p.driven, driven)
		}
	}
	for n, node := range stopNodes {
		driveTo(node)
		p.stops = append(p.stops, stop{order[n], len(p.nodes) - 1})
	}
	driveTo(int32(d.network.in.Destination))
	return p
}

func (p *path) cost() int64 { return p.driven[len(p.driven)-1].cost }

// keepsLimits reports whether the path would keep everyone's limits with the given stops, which are in its order.
func (p *path) keepsLimits(stops []stop) bool {
	tail := p.emptyTail(p.driver)
	next := p.driven[len(p.driven)-1]
	for _, s := range slices.Backward(stops) {
		here := p.driven[s.position]
		if !p.joinPickup(&tail, s.passenger, leg{next.cost - here.cost, next.other - here.other}, &tail) {
			return false
		}
		next = here
	}
	return p.driverCanLead(p.driver, next, &tail, len(stops))
}

// shortenWalks moves each stop to the point on the path that is nearest its passenger's home, as far as the limits
// allow. A car takes the best leg between two stops, so it may then go another way. If that is worse, nothing moves.
func (d drawer) shortenWalks(p *path) *path {
	stops := p.stops
	for _, s := range p.stops {
		stops = p.moveNearerHome(stops, s.passenger)
	}
	if slices.Equal(stops, p.stops) {
		return p
	}
	var order, nodes []int32
	for _, s := range stops {
		order = append(order, s.passenger)
		nodes = append(nodes, int32(p.nodes[s.position]))
	}
	if moved := d.draw(p.driver, order, nodes); moved.cost() <= p.cost() && moved.keepsLimits(moved.stops) {
		return moved
	}
	return p
}

func (p *path) moveNearerHome(stops []stop, passenger int32) []stop {
	at := slices.IndexFunc(stops, func(s stop) bool { return s.passenger == passenger })
	others := slices.Delete(slices.Clone(stops), at, at+1)
	shortestWalk := p.network.walk(passenger, p.nodes[stops[at].position])
	for position, node := range p.nodes {
		if !p.network.canStopAt(passenger, node) || p.network.walk(passenger, node) >= shortestWalk {
			continue
		}
		if moved := withStop(others, stop{passenger, position}); p.keepsLimits(moved) {
			stops = moved
			shortestWalk = p.network.walk(passenger, node)
		}
	}
	return stops
}

// withStop returns a new list that has one more stop, in the order of the path.
func withStop(stops []stop, added stop) []stop {
	at, _ := slices.BinarySearchFunc(stops, added.position+1, func(s stop, position int) int {
		return s.position - position
	})
	return slices.Insert(slices.Clone(stops), at, added)
}

// walk ranks a passenger's points by their distance from home. Home comes first even on roads with no coordinates.
func (n *Network) walk(passenger int32, node int) float64 {
	home := n.in.Passengers[passenger].Origin
	if node == home {
		return math.Inf(-1)
	}
	return n.in.Roads.Node(home).MetresTo(n.in.Roads.Node(node))
}

// routeOf takes the path out and, if there is one, the path home.
func routeOf(paths []*path) ridematch.Route {
	route := ridematch.Route{Driver: paths[0].driver, Path: paths[0].nodes, Pickups: paths[0].pickups()}
	if len(paths) > 1 {
		route.Home = &ridematch.HomeTrip{Path: reversed(paths[1].nodes), Dropoffs: reversed(paths[1].pickups())}
	}
	return route
}

func (p *path) pickups() (pickups []ridematch.Pickup) {
	for _, s := range p.stops {
		pickups = append(pickups, ridematch.Pickup{Passenger: int(s.passenger), Point: p.nodes[s.position]})
	}
	return pickups
}
