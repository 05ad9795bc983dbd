package pruning

import (
	"github.com/carona/carona/instances/commute"
	"github.com/carona/carona/instances/roads"
)

// Path is the way that a route drives. Stops has the index among Nodes of each pickup, and then of the hub.
type Path struct{ Nodes, Stops []int }

// Paths returns those of a checked solution of an instance that has roads.
func Paths(in *commute.Instance, s *commute.Solution) []Path {
	search, paths := roads.NewRouter(in.Roads, in.Hub, roads.RouterOptions{KMH: in.Speed()}).NewSearch(), make([]Path, len(s.Routes))
	for r, route := range s.Routes {
		var stops []int
		for _, i := range route.Passengers {
			stops = append(stops, in.Passengers[i].Origin)
		}
		path := search.Through(append(stops, in.Hub))
		paths[r] = Path{Nodes: path.Nodes, Stops: path.Stops}
	}
	return paths
}
