// Package moves edits carpool routes as the published heuristics do: a move
// leaves the other passengers' order and points as they are.
package moves

import (
	"slices"

	"github.com/carona/carona/internal/carpool"
)

// Insertion is a place for a passenger in a route, and the length that results.
type Insertion struct {
	Position int
	Stop     carpool.Stop
	Length   int64
}

// Cheapest tries every position and point, and reports whether any is within
// the driver's limit. It does not count seats.
func Cheapest(n *carpool.Network, driver int, route carpool.Route, passenger int32) (Insertion, bool) {
	best := Insertion{Length: n.Limit(driver) + 1}
	at, driven := n.Origin(driver), int64(0)
	for position := 0; driven+int64(n.Via(at)[passenger]) < best.Length; position++ {
		onward := towards(n, route, position)
		others := route.Length - onward(at)
		for _, p := range n.Entries(passenger) {
			if length := others + n.From(at).To(p) + onward(p); length < best.Length {
				best = Insertion{position, carpool.Stop{Passenger: passenger, Point: p}, length}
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
func Insert(route carpool.Route, in Insertion) carpool.Route {
	return carpool.Route{Stops: slices.Insert(slices.Clip(route.Stops), in.Position, in.Stop), Length: in.Length}
}

// Remove returns the route without a passenger who is on it.
func Remove(n *carpool.Network, driver int, route carpool.Route, passenger int32) carpool.Route {
	position := slices.IndexFunc(route.Stops, func(s carpool.Stop) bool { return s.Passenger == passenger })
	before, point := n.Origin(driver), route.Stops[position].Point
	if position > 0 {
		before = route.Stops[position-1].Point
	}
	onward := towards(n, route, position+1)
	return carpool.Route{
		Stops:  slices.Concat(route.Stops[:position], route.Stops[position+1:]),
		Length: route.Length - n.From(before).To(point) - onward(point) + onward(before),
	}
}

// towards gives distances to the stop at a position, or past the last to the destination.
func towards(n *carpool.Network, route carpool.Route, position int) func(carpool.Point) int64 {
	return func(from carpool.Point) int64 {
		if position == len(route.Stops) {
			return n.ToEnd(from)
		}
		return n.From(from).To(route.Stops[position].Point)
	}
}
