package moves

import (
	"slices"

	"github.com/carona/carona/instances/ridematch/pruning"
)

// MovePoints is Santos's point search: in each car, it moves one
// passenger at a time to their best point, until no such move helps.
func MovePoints(p *pruning.Pruned, plan pruning.Plan) {
	for k := range plan {
		for s := 0; s < len(plan[k].Stops); s++ {
			if route := bestPoint(p, k, plan[k], s); route.Length < plan[k].Length {
				plan[k] = route
				s = -1 // start again from the first stop
			}
		}
	}
}

func bestPoint(p *pruning.Pruned, driver int, route pruning.Route, position int) pruning.Route {
	stop := route.Stops[position]
	before := pointBefore(p, driver, route, position)
	onward := towards(p, route, position+1)
	best := route
	others := route.Length - p.From(before).To(stop.Point) - onward(stop.Point)
	for _, point := range p.EntryPoints(stop.Passenger) {
		if length := others + p.From(before).To(point) + onward(point); length < best.Length {
			best = pruning.Route{Stops: slices.Clone(route.Stops), Length: length}
			best.Stops[position].Point = point
		}
	}
	return best
}
