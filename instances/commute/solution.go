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
	// Metres and Cost include the approach.
	Metres  float64 `json:"metres"`
	Revenue float64 `json:"revenue"`
	Cost    float64 `json:"cost"`
	// Margin is 1 - Cost / Revenue, or nil if there is no revenue.
	Margin *float64 `json:"margin"`
	// Approach is nil if the vehicle has no garage.
	Approach *Approach `json:"approach,omitempty"`
}

// Approach is the empty drive from a garage to the first pickup.
type Approach struct {
	// Departure is in seconds after midnight.
	Departure float64 `json:"departure"`
	Metres    float64 `json:"metres"`
	Seconds   float64 `json:"seconds"`
}

// Pickup is when a passenger boards, how far and how long they ride, and what they pay.
type Pickup struct {
	Passenger   int     `json:"passenger"`
	Time        float64 `json:"time"`
	RideMetres  float64 `json:"ride_metres"`
	RideSeconds float64 `json:"ride_seconds"`
	Fare        float64 `json:"fare"`
}

// UnmarshalJSON reads a solution strictly, so that a misspelt field is an error
// and not an empty vehicle. The derived fields may be left out.
func (s *Solution) UnmarshalJSON(data []byte) error {
	*s = Solution{}
	j := (&input.File{Name: "solution", Text: data}).JSON()
	routes := listField(j, "routes", 2*maxPassengers, &s.Routes, readRoute)
	j.Object(required(routes), listField(j, "unserved", 2*maxPassengers, &s.Unserved, readUnserved))
	return j.Finish()
}

func readRoute(j *input.JSON) (r Route) {
	j.Object(
		required(textField(j, "vehicle", &r.Vehicle)),
		required(listField(j, "passengers", 2*maxPassengers, &r.Passengers, (*input.JSON).Int)),
		listField(j, "pickups", 2*maxPassengers, &r.Pickups, readPickup),
		numberField(j, "arrival", &r.Arrival),
		numberField(j, "metres", &r.Metres),
		numberField(j, "revenue", &r.Revenue),
		numberField(j, "cost", &r.Cost),
		optionalField(j, "margin", &r.Margin),
		input.Field{Name: "approach", Read: func() { r.Approach = readApproach(j) }},
	)
	return r
}

func readApproach(j *input.JSON) *Approach {
	a := &Approach{}
	j.Object(
		numberField(j, "departure", &a.Departure),
		numberField(j, "metres", &a.Metres),
		numberField(j, "seconds", &a.Seconds),
	)
	return a
}

func readPickup(j *input.JSON) (p Pickup) {
	j.Object(
		required(wholeField(j, "passenger", &p.Passenger)),
		numberField(j, "time", &p.Time),
		numberField(j, "ride_metres", &p.RideMetres),
		numberField(j, "ride_seconds", &p.RideSeconds),
		numberField(j, "fare", &p.Fare),
	)
	return p
}

func readUnserved(j *input.JSON) (u Unserved) {
	j.Object(
		required(wholeField(j, "passenger", &u.Passenger)),
		textField(j, "reason", &u.Reason),
		flagField(j, "reachable", &u.Reachable),
		textField(j, "cause", &u.Cause),
		numberField(j, "needed", &u.Needed),
		numberField(j, "limit", &u.Limit),
	)
	return u
}
