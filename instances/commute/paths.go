package commute

import (
	"slices"

	"github.com/carona/carona/instances/roads"
)

// Paths returns the way that each route of a checked solution drives, or nil if the instance has no roads.
// A path starts at its vehicle's garage, if that has one. Its Stops are the pickups and then the hub.
func Paths(in *Instance, s *Solution) []roads.Path {
	if in == nil || s == nil || in.Roads == nil {
		return nil
	}
	search := roads.NewRouter(in.Roads, in.Hub, roads.RouterOptions{KMH: in.Speed()}).NewSearch()
	paths := make([]roads.Path, len(s.Routes))
	for r, route := range s.Routes {
		var nodes []int
		k := slices.IndexFunc(in.Vehicles, func(v Vehicle) bool { return v.Name == route.Vehicle })
		if k >= 0 && in.Vehicles[k].Origin != nil {
			nodes = append(nodes, *in.Vehicles[k].Origin)
		}
		garages := len(nodes)
		for _, i := range route.Passengers {
			nodes = append(nodes, in.Passengers[i].Origin)
		}
		paths[r] = search.Through(append(nodes, in.Hub))
		if paths[r].Exists() {
			paths[r].Stops = paths[r].Stops[garages:]
		}
	}
	return paths
}
