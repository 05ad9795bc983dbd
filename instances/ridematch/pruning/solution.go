package pruning

import (
	"cmp"
	"slices"

	"github.com/carona/carona/instances/ridematch"
	"github.com/carona/carona/internal/number"
	"github.com/carona/carona/internal/shortest"
)

// OnTheWay returns a solution that needs no distance table:
// each driver takes the first passengers whom their shortest route passes.
func (n *Network) OnTheWay() *ridematch.Solution {
	waitingAt := map[int][]int{}
	for i, nodes := range n.pickupNodes {
		for _, node := range nodes {
			waitingAt[int(node)] = append(waitingAt[int(node)], i)
		}
	}
	routes := n.directRoutes()
	served := make([]bool, n.NumPassengers())
	for k := range routes {
		route := &routes[k]
		for _, node := range route.Path {
			for len(waitingAt[node]) > 0 && len(route.Pickups) < n.Seats(k) {
				i := waitingAt[node][0]
				waitingAt[node] = waitingAt[node][1:]
				if !served[i] {
					served[i] = true
					route.Pickups = append(route.Pickups, ridematch.Pickup{Passenger: i, Point: node})
				}
			}
		}
	}
	return n.Describe(&ridematch.Solution{Routes: routes})
}

func (n *Network) directRoutes() []ridematch.Route {
	routes := make([]ridematch.Route, n.NumDrivers())
	for k := range routes {
		routes[k].Driver = k
	}
	n.drawPaths(routes)
	return routes
}

// drawPaths joins each route's stops by shortest paths.
func (n *Network) drawPaths(routes []ridematch.Route) {
	if len(routes) == 0 {
		return
	}
	search := n.newSearch()
	for r := range routes {
		path := []int{n.instance.Drivers[routes[r].Driver].Origin}
		driveTo := func(end int) {
			leg, _ := search.Path(int32(path[len(path)-1]), int32(end))
			for _, node := range leg[1:] {
				path = append(path, int(node))
			}
		}
		for _, pickup := range routes[r].Pickups {
			driveTo(pickup.Point)
		}
		driveTo(n.instance.Destination)
		routes[r].Path = path
	}
}

// Describe returns a solution with the same paths and passengers as s, which has a route for each driver, and with
// all else derived afresh. Each passenger boards at the point on their driver's path that is nearest their home.
func (n *Network) Describe(s *ridematch.Solution) *ridematch.Solution {
	described := &ridematch.Solution{Routes: make([]ridematch.Route, n.NumDrivers()), Unserved: []ridematch.Unserved{}}
	if s == nil || n.graph == nil {
		return described
	}
	served := make([]bool, n.NumPassengers())
	for _, route := range s.Routes {
		described.Routes[route.Driver] = n.describeRoute(route)
		for _, pickup := range route.Pickups {
			served[pickup.Passenger] = true
		}
	}
	for i := range served {
		if !served[i] {
			described.Unserved = append(described.Unserved, n.explain(i))
		}
	}
	return described
}

func (n *Network) describeRoute(given ridematch.Route) ridematch.Route {
	route := ridematch.Route{Driver: given.Driver, Path: slices.Clone(given.Path), Pickups: []ridematch.Pickup{}}
	var length int64
	for at := 1; at < len(route.Path); at++ {
		arc, _ := n.instance.Roads.Between(route.Path[at-1], route.Path[at])
		length += n.ticks(arc.Metres)
	}
	route.Length = n.Metres(length)
	route.Detour = n.Metres(length - n.Direct(route.Driver))
	for _, pickup := range given.Pickups {
		point := n.nearestPoint(pickup.Passenger, route.Path)
		route.Pickups = append(route.Pickups, ridematch.Pickup{Passenger: pickup.Passenger, Point: point})
	}
	slices.SortFunc(route.Pickups, func(a, b ridematch.Pickup) int {
		return cmp.Or(slices.Index(route.Path, a.Point)-slices.Index(route.Path, b.Point), a.Passenger-b.Passenger)
	})
	return route
}

// nearestPoint returns -1, which fails Check, if the path misses the passenger.
func (n *Network) nearestPoint(passenger int, path []int) int {
	graph, home := n.instance.Roads, n.instance.Passengers[passenger].Origin
	best, shortestWalk := -1, 0.0
	for _, node := range path {
		if !n.canBoardAt(passenger, node) {
			continue
		}
		if node == home {
			return home
		}
		if walk := graph.Node(home).MetresTo(graph.Node(node)); best < 0 || walk < shortestWalk {
			best, shortestWalk = node, walk
		}
	}
	return best
}

func (n *Network) explain(passenger int) ridematch.Unserved {
	const unreachable = "no driver can reach them: "
	u := ridematch.Unserved{Passenger: passenger}
	missing := n.missingDetour(passenger)
	switch {
	case missing <= 0:
		u.Cause = ridematch.CauseTradeOff
		u.Reachable = true
		u.Reason = "lost a trade-off: within reach, but the seats and detours went to others or cost more than the prize"
	case missing < shortest.Unreached/2:
		u.Cause = ridematch.CauseDetour
		u.ExtraDetour = new(n.Metres(missing))
		u.Reason = unreachable + "an extra detour of " + number.Plain(*u.ExtraDetour) + " m would"
	case len(n.pickupNodes[passenger]) == 0:
		u.Cause = ridematch.CauseNoPoint
		u.Reason = unreachable + "they have no pickup point other than the destination"
	default:
		u.Cause = ridematch.CauseNoRoad
		if !slices.ContainsFunc(n.instance.Drivers, func(d ridematch.Driver) bool { return d.Seats > 0 }) {
			u.Cause = ridematch.CauseSeats
		}
		u.Reason = unreachable + "no car with seats has a road to their points and on to the destination"
	}
	return u
}
