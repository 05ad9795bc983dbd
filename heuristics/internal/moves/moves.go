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
func Cheapest(p *pruning.Pruned, driver int, route pruning.Route, passenger int32) (Insertion, bool) {
	best := Insertion{Length: p.Limit(driver) + 1}
	at, driven := p.Origin(driver), int64(0)
	// No insertion from here on is shorter than ending with the passenger at once.
	for position := 0; driven+int64(p.Via(at)[passenger]) < best.Length; position++ {
		onward := towards(p, route, position)
		others := route.Length - onward(at)
		for _, point := range p.EntryPoints(passenger) {
			if length := others + p.From(at).To(point) + onward(point); length < best.Length {
				best = Insertion{position, pruning.Stop{Passenger: passenger, Point: point}, length}
			}
		}
		if position == len(route.Stops) {
			break
		}
		driven += onward(at)
		at = route.Stops[position].Point
	}
	return best, best.Length <= p.Limit(driver)
}

// Insert returns the route with the insertion made.
func Insert(route pruning.Route, in Insertion) pruning.Route {
	return pruning.Route{Stops: slices.Insert(slices.Clip(route.Stops), in.Position, in.Stop), Length: in.Length}
}

// Remove returns the route without a passenger who is on it.
func Remove(p *pruning.Pruned, driver int, route pruning.Route, passenger int32) pruning.Route {
	position := slices.IndexFunc(route.Stops, func(s pruning.Stop) bool { return s.Passenger == passenger })
	before := pointBefore(p, driver, route, position)
	point := route.Stops[position].Point
	onward := towards(p, route, position+1)
	return pruning.Route{
		Stops:  slices.Concat(route.Stops[:position], route.Stops[position+1:]),
		Length: route.Length - p.From(before).To(point) - onward(point) + onward(before),
	}
}

// DriversOf returns who carries each passenger in a plan, or -1.
func DriversOf(p *pruning.Pruned, plan pruning.Plan) []int32 {
	driverOf := slices.Repeat([]int32{-1}, p.Network().NumPassengers())
	for k, route := range plan {
		for _, stop := range route.Stops {
			driverOf[stop.Passenger] = int32(k)
		}
	}
	return driverOf
}

// pointBefore returns where the car comes from to the stop at a position.
func pointBefore(p *pruning.Pruned, driver int, route pruning.Route, position int) pruning.Point {
	if position == 0 {
		return p.Origin(driver)
	}
	return route.Stops[position-1].Point
}

// towards gives distances to the stop at a position, or past the last to the destination.
func towards(p *pruning.Pruned, route pruning.Route, position int) func(pruning.Point) int64 {
	return func(from pruning.Point) int64 {
		if position == len(route.Stops) {
			return p.ToDestination(from)
		}
		return p.From(from).To(route.Stops[position].Point)
	}
}
