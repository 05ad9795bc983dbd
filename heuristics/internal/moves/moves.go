// Package moves edits carpool routes as the published heuristics do: a move
// leaves the other passengers' order and points as they are.
package moves

import (
	"slices"

	"github.com/carona/carona/instances/ridematch/pruning"
)

// Insertion is a place for a passenger in a route, and the length that results.
type Insertion struct {
	Position int
	Stop     pruning.Stop
	Length   int64
}

// Cheapest tries every position and point, and reports whether any is within
// the driver's limit. It does not count seats.
func Cheapest(n *pruning.Pruned, driver int, route pruning.Route, passenger int32) (Insertion, bool) {
	best := Insertion{Length: n.Limit(driver) + 1}
	at, driven := n.Origin(driver), int64(0)
	for position := 0; driven+int64(n.Via(at)[passenger]) < best.Length; position++ {
		onward := towards(n, route, position)
		others := route.Length - onward(at)
		for _, p := range n.Entries(passenger) {
			if length := others + n.From(at).To(p) + onward(p); length < best.Length {
				best = Insertion{position, pruning.Stop{Passenger: passenger, Point: p}, length}
			}
		}
		if position == len(route.Stops) {
			break
		}
		at, driven = route.Stops[position].Point, driven+onward(at)
	}
	return best, best.Length <= n.Limit(driver)
}

// Insert returns the route with the insertion made.
func Insert(route pruning.Route, in Insertion) pruning.Route {
	return pruning.Route{Stops: slices.Insert(slices.Clip(route.Stops), in.Position, in.Stop), Length: in.Length}
}

// Remove returns the route without a passenger who is on it.
func Remove(n *pruning.Pruned, driver int, route pruning.Route, passenger int32) pruning.Route {
	position := slices.IndexFunc(route.Stops, func(s pruning.Stop) bool { return s.Passenger == passenger })
	before, point := n.Origin(driver), route.Stops[position].Point
	if position > 0 {
		before = route.Stops[position-1].Point
	}
	onward := towards(n, route, position+1)
	return pruning.Route{
		Stops:  slices.Concat(route.Stops[:position], route.Stops[position+1:]),
		Length: route.Length - n.From(before).To(point) - onward(point) + onward(before),
	}
}

// towards gives distances to the stop at a position, or past the last to the destination.
func towards(n *pruning.Pruned, route pruning.Route, position int) func(pruning.Point) int64 {
	return func(from pruning.Point) int64 {
		if position == len(route.Stops) {
			return n.ToEnd(from)
		}
		return n.From(from).To(route.Stops[position].Point)
	}
}
