package ridematch

import (
	"github.com/carona/carona/internal/input"
)

// maxPathNodes is the limit on one path in a solution file.
const maxPathNodes = 10_000_000

// UnmarshalJSON reads a solution strictly, so that a misspelt field is an error
// and not an empty car. The derived fields may be left out.
func (s *Solution) UnmarshalJSON(data []byte) error {
	*s = Solution{}
	j := (&input.File{Name: "solution", Text: data}).JSON()
	j.Object(
		input.Field{Name: "routes", Required: true, Read: func() { s.Routes = input.Items(j, 2*maxDrivers, readRoute) }},
		input.Field{Name: "unserved", Read: func() { s.Unserved = input.Items(j, 2*maxPassengers, readUnserved) }},
	)
	return j.Finish()
}

func readRoute(j *input.JSON) (r Route) {
	j.Object(
		input.Field{Name: "driver", Required: true, Read: func() { r.Driver = j.Int() }},
		input.Field{Name: "path", Required: true, Read: func() { r.Path = input.Items(j, maxPathNodes, (*input.JSON).Int) }},
		input.Field{Name: "pickups", Read: func() { r.Pickups = input.Items(j, 2*maxPassengers, readPickup) }},
		input.Field{Name: "length", Read: func() { r.Length = j.Float() }},
		input.Field{Name: "detour", Read: func() { r.Detour = j.Float() }},
	)
	return r
}

func readPickup(j *input.JSON) (p Pickup) {
	j.Object(
		input.Field{Name: "passenger", Required: true, Read: func() { p.Passenger = j.Int() }},
		input.Field{Name: "point", Required: true, Read: func() { p.Point = j.Int() }},
	)
	return p
}

func readUnserved(j *input.JSON) (u Unserved) {
	j.Object(
		input.Field{Name: "passenger", Required: true, Read: func() { u.Passenger = j.Int() }},
		input.Field{Name: "reason", Read: func() { u.Reason = j.Text() }},
		input.Field{Name: "reachable", Read: func() { u.Reachable = j.Bool() }},
		input.Field{Name: "extra_detour", Read: func() { u.ExtraDetour = new(j.Float()) }},
	)
	return u
}
