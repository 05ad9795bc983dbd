package ridematch

import (
	"github.com/carona/carona/internal/input"
)

// maxPathNodes is the limit on one path in a solution file.
const maxPathNodes = 10_000_000

// UnmarshalJSON reads a solution strictly, so that a misspelt field is an error and not an empty
// car. The derived fields may be left out, and so may the paths: see [Instance.DrawPaths].
func (s *Solution) UnmarshalJSON(data []byte) error {
	*s = Solution{}
	j := (&input.File{Name: "solution", Text: data}).JSON()
	j.Object(
		required(j, "routes", &s.Routes, listOf(2*maxDrivers, readRoute)),
		optional(j, "unserved", &s.Unserved, listOf(2*maxPassengers, readUnserved)),
	)
	return j.Finish()
}

func readRoute(j *input.JSON) (r Route) {
	j.Object(
		required(j, "driver", &r.Driver, (*input.JSON).Int),
		optional(j, "path", &r.Path, listOf(maxPathNodes, (*input.JSON).Int)),
		optional(j, "pickups", &r.Pickups, listOf(2*maxPassengers, readPickup)),
		optional(j, "length", &r.Length, (*input.JSON).Float),
		optional(j, "detour", &r.Detour, (*input.JSON).Float),
		optional(j, "seconds", &r.Seconds, readNumber),
		optional(j, "departure", &r.Departure, readNumber),
		optional(j, "arrival", &r.Arrival, readNumber),
		optional(j, "times", &r.Times, listOf(2*maxPassengers, (*input.JSON).Float)),
		optional(j, "home", &r.Home, readHomeTrip),
	)
	return r
}

func readHomeTrip(j *input.JSON) *HomeTrip {
	h := &HomeTrip{}
	j.Object(
		optional(j, "path", &h.Path, listOf(maxPathNodes, (*input.JSON).Int)),
		optional(j, "dropoffs", &h.Dropoffs, listOf(2*maxPassengers, readPickup)),
		optional(j, "length", &h.Length, (*input.JSON).Float),
		optional(j, "detour", &h.Detour, (*input.JSON).Float),
		optional(j, "seconds", &h.Seconds, readNumber),
		optional(j, "departure", &h.Departure, readNumber),
		optional(j, "times", &h.Times, listOf(2*maxPassengers, (*input.JSON).Float)),
	)
	return h
}

func readPickup(j *input.JSON) (p Pickup) {
	j.Object(
		required(j, "passenger", &p.Passenger, (*input.JSON).Int),
		required(j, "point", &p.Point, (*input.JSON).Int),
	)
	return p
}

func readUnserved(j *input.JSON) (u Unserved) {
	j.Object(
		required(j, "passenger", &u.Passenger, (*input.JSON).Int),
		optional(j, "reason", &u.Reason, (*input.JSON).Text),
		optional(j, "reachable", &u.Reachable, (*input.JSON).Bool),
		optional(j, "extra_detour", &u.ExtraDetour, readNumber),
		optional(j, "cause", &u.Cause, func(j *input.JSON) Cause { return Cause(j.Text()) }),
	)
	return u
}
