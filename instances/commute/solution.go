package commute

import (
	"github.com/carona/carona/internal/input"
)

// Solution is some routes. [Check] judges their vehicles and orders; the other
// fields are derived from those for the reader.
type Solution struct {
	Routes   []Route    `json:"routes"`
	Unserved []Unserved `json:"unserved"`
}

// Route is one vehicle's trip to the hub.
type Route struct {
	Vehicle string `json:"vehicle"`
	// Passengers is in the order that they board, and so is Pickups.
	Passengers []int    `json:"passengers"`
	Pickups    []Pickup `json:"pickups"`
	// Arrival is in seconds after midnight.
	Arrival float64 `json:"arrival"`
	Metres  float64 `json:"metres"`
	Revenue float64 `json:"revenue"`
	Cost    float64 `json:"cost"`
	// Margin is 1 - Cost / Revenue, or nil if there is no revenue.
	Margin *float64 `json:"margin"`
}

// Pickup is when a passenger boards, how far and how long they ride, and what they pay.
type Pickup struct {
	Passenger   int     `json:"passenger"`
	Time        float64 `json:"time"`
	RideMetres  float64 `json:"ride_metres"`
	RideSeconds float64 `json:"ride_seconds"`
	Fare        float64 `json:"fare"`
}

// Unserved is a passenger left out, and why.
type Unserved struct {
	Passenger int    `json:"passenger"`
	Reason    string `json:"reason"`
	// Reachable is false if it is proven that no route can carry them.
	Reachable bool `json:"reachable"`
}

// UnmarshalJSON reads a solution strictly, so that a misspelt field is an error
// and not an empty vehicle. The derived fields may be left out.
func (s *Solution) UnmarshalJSON(data []byte) error {
	*s = Solution{}
	j := (&input.File{Name: "solution", Text: data}).JSON()
	j.Object(
		input.Field{Name: "routes", Required: true, Read: func() { s.Routes = input.Items(j, 2*maxPassengers, readRoute) }},
		input.Field{Name: "unserved", Read: func() { s.Unserved = input.Items(j, 2*maxPassengers, readUnserved) }},
	)
	return j.Finish()
}

func readRoute(j *input.JSON) (r Route) {
	j.Object(
		input.Field{Name: "vehicle", Required: true, Read: func() { r.Vehicle = j.Text() }},
		input.Field{Name: "passengers", Required: true, Read: func() { r.Passengers = input.Items(j, 2*maxPassengers, (*input.JSON).Int) }},
		input.Field{Name: "pickups", Read: func() { r.Pickups = input.Items(j, 2*maxPassengers, readPickup) }},
		numberField(j, "arrival", &r.Arrival), numberField(j, "metres", &r.Metres),
		numberField(j, "revenue", &r.Revenue), numberField(j, "cost", &r.Cost), optionalField(j, "margin", &r.Margin),
	)
	return r
}

func readPickup(j *input.JSON) (p Pickup) {
	j.Object(
		input.Field{Name: "passenger", Required: true, Read: func() { p.Passenger = j.Int() }},
		numberField(j, "time", &p.Time), numberField(j, "ride_metres", &p.RideMetres),
		numberField(j, "ride_seconds", &p.RideSeconds), numberField(j, "fare", &p.Fare),
	)
	return p
}

func readUnserved(j *input.JSON) (u Unserved) {
	j.Object(
		input.Field{Name: "passenger", Required: true, Read: func() { u.Passenger = j.Int() }},
		input.Field{Name: "reason", Read: func() { u.Reason = j.Text() }},
		input.Field{Name: "reachable", Read: func() { u.Reachable = j.Bool() }},
	)
	return u
}
