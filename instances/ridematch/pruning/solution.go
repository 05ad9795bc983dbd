package pruning

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"

	"github.com/carona/carona/instances/ridematch"
	"github.com/carona/carona/internal/shortest"
)

// Alone returns the solution in which everyone drives alone.
func (t *Town) Alone() *ridematch.Solution {
	return t.Describe(t.paths(make([][]int32, t.Drivers())), make([][]int32, t.Drivers()))
}

// OnTheWay returns a solution that needs no table: each driver takes the first passengers whom their shortest route passes.
func (t *Town) OnTheWay() *ridematch.Solution {
	waiting := map[int32][]int32{}
	for i, nodes := range t.points {
		for _, node := range nodes {
			waiting[node] = append(waiting[node], int32(i))
		}
	}
	paths, riders, taken := t.paths(make([][]int32, t.Drivers())), make([][]int32, t.Drivers()), make([]bool, t.Passengers())
	for k, path := range paths {
		for _, node := range path {
			for ; len(waiting[node]) > 0 && len(riders[k]) < t.Seats(k); waiting[node] = waiting[node][1:] {
				if i := waiting[node][0]; !taken[i] {
					riders[k], taken[i] = append(riders[k], i), true
				}
			}
		}
	}
	return t.Describe(paths, riders)
}

// paths joins each driver's waypoints by shortest paths.
func (t *Town) paths(waypoints [][]int32) [][]int32 {
	search := t.newSearch()
	paths := make([][]int32, t.Drivers())
	for k, d := range t.instance.Drivers {
		paths[k] = []int32{int32(d.Origin)}
		for _, node := range append(waypoints[k], int32(t.instance.Destination)) {
			leg, _ := search.Path(paths[k][len(paths[k])-1], node)
			paths[k] = append(paths[k], leg[1:]...)
		}
	}
	return paths
}

// Redescribe returns a feasible solution with its derived fields made afresh.
func (t *Town) Redescribe(s *ridematch.Solution) *ridematch.Solution {
	paths, riders := make([][]int32, t.Drivers()), make([][]int32, t.Drivers())
	for _, route := range s.Routes {
		for _, node := range route.Path {
			paths[route.Driver] = append(paths[route.Driver], int32(node))
		}
		for _, pickup := range route.Pickups {
			riders[route.Driver] = append(riders[route.Driver], int32(pickup.Passenger))
		}
	}
	return t.Describe(paths, riders)
}

// Describe completes a solution from each driver's path and passengers. A
// passenger boards at the point on the path that is nearest their home.
func (t *Town) Describe(paths, riders [][]int32) *ridematch.Solution {
	s := &ridematch.Solution{Routes: make([]ridematch.Route, len(paths)), Unserved: []ridematch.Unserved{}}
	served := make([]bool, t.Passengers())
	for k, path := range paths {
		route := ridematch.Route{Driver: k, Path: make([]int, len(path)), Pickups: []ridematch.Pickup{}}
		var length int64
		for n, node := range path {
			route.Path[n] = int(node)
			if n > 0 {
				arc, _ := t.instance.Roads.Between(route.Path[n-1], route.Path[n])
				length += t.ticks(arc.Metres)
			}
		}
		route.Length, route.Detour = t.Metres(length), t.Metres(length-t.Direct(k))
		for _, i := range riders[k] {
			served[i] = true
			route.Pickups = append(route.Pickups, ridematch.Pickup{Passenger: int(i), Point: t.nearestPoint(int(i), path)})
		}
		slices.SortFunc(route.Pickups, func(a, b ridematch.Pickup) int {
			return cmp.Or(slices.Index(route.Path, a.Point)-slices.Index(route.Path, b.Point), a.Passenger-b.Passenger)
		})
		s.Routes[k] = route
	}
	for i := range served {
		if !served[i] {
			s.Unserved = append(s.Unserved, t.explain(i))
		}
	}
	return s
}

// nearestPoint returns -1, which fails Check, if the path misses the passenger.
func (t *Town) nearestPoint(passenger int, path []int32) int {
	graph, home := t.instance.Roads, t.instance.Passengers[passenger].Origin
	best, shortestWalk := -1, 0.0
	for _, node := range path {
		if !t.Boards(passenger, node) {
			continue
		}
		if int(node) == home {
			return home
		}
		if walk := graph.Node(home).MetresTo(graph.Node(int(node))); best < 0 || walk < shortestWalk {
			best, shortestWalk = int(node), walk
		}
	}
	return best
}

func (t *Town) explain(passenger int) ridematch.Unserved {
	const unreachable = "no driver can reach them: "
	u := ridematch.Unserved{Passenger: passenger}
	switch shortfall := t.shortfall(passenger); {
	case shortfall <= 0:
		u.Reachable, u.Reason = true, "lost a trade-off: within reach, but the seats and detours went to others or cost more than the prize"
	case shortfall < shortest.Unreached/2:
		u.ExtraDetour = new(t.Metres(shortfall))
		u.Reason = fmt.Sprintf(unreachable+"an extra detour of %s m would", strconv.FormatFloat(*u.ExtraDetour, 'f', -1, 64))
	case len(t.points[passenger]) == 0:
		u.Reason = unreachable + "they have no pickup point other than the destination"
	default:
		u.Reason = unreachable + "no car with seats has a road to their points and on to the destination"
	}
	return u
}
