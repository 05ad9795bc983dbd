package results

import (
	"fmt"

	"github.com/carona/carona/results/internal/phrase"
)

// Language is one in which a plan can be told. Any but Portuguese means English.
type Language string

// The languages.
const (
	English    Language = "en"
	Portuguese Language = "pt"
)

// Outcome is how a person gets to the destination.
type Outcome string

// The outcomes.
const (
	Drives  Outcome = "drives"
	Rides   Outcome = "rides"
	Walks   Outcome = "walks"
	LeftOut Outcome = "left_out"
)

// Person is one person's part in a plan. Its times are of day, like 07:45.
type Person struct {
	// Name is different for everyone in a plan. Namesakes have their ID after it, in brackets.
	Name string `json:"name"`
	// Role is "driver", "passenger" or "either", as in the list.
	Role string `json:"role"`
	// Driver is the name of the one they ride with, or of their shuttle's route.
	Driver  *string `json:"driver"`
	Outcome Outcome `json:"outcome"`
	// Note says why they walk or are left out, or what is amiss with their ride. Reason is the same, as a value.
	Note   string  `json:"note,omitempty"`
	Reason *Reason `json:"reason,omitempty"`
	// Home is zero if their row has a mistake.
	Home Place `json:"home"`
	// Trip is for one who drives, Pickup for one who rides, and Dropoff for one who rides home too.
	Trip    *Trip    `json:"trip,omitempty"`
	Pickup  *Pickup  `json:"pickup,omitempty"`
	Dropoff *Dropoff `json:"dropoff,omitempty"`
	// WalkMetres is to the pickup or, for one who walks, to the destination. Walk is its shape, or nil if it is straight.
	WalkMetres *float64 `json:"walk_m,omitempty"`
	Walk       *Line    `json:"walk,omitempty"`
	// CarAtHome is set for one who could drive, and rides.
	CarAtHome bool `json:"car_at_home,omitempty"`

	// ID is that of their row, and Match says how its address was found on the map.
	ID    string `json:"id,omitempty"`
	Match string `json:"match,omitempty"`
	// Party is how many seats a passenger takes, if that is more than one.
	Party int `json:"party,omitempty"`
	// ArriveBy, Earliest and LeaveAt are the times that they asked for.
	ArriveBy string `json:"arrive_by,omitempty"`
	Earliest string `json:"earliest_pickup,omitempty"`
	LeaveAt  string `json:"leave_at,omitempty"`
	// Carried has the cells of their row that were asked to be passed on.
	Carried *Cells `json:"carried,omitempty"`
}

// Seats returns how many seats a passenger takes.
func (p Person) Seats() int { return max(p.Party, 1) }

// Line is a shape on the map. Each point is a latitude and a longitude.
type Line [][2]float64

// Cells is a part of a row of a list.
type Cells []Cell

// Cell is a text from a list, and the header of its column.
type Cell struct {
	Column string `json:"column"`
	Text   string `json:"text"`
}

// Place is a point on the map.
type Place struct {
	Lat float64 `json:"lat"`
	Lon float64 `json:"lon"`
	// Street names the street, or the corner. It is empty if the map has no name for it.
	Street string `json:"street,omitempty"`
	// Near is the nearest street that has a name, if this one has none.
	Near string `json:"near,omitempty"`
}

// String gives the street, or else the nearest one, or else the coordinates.
func (p Place) String() string { return p.In(English) }

// In is like String, in a language.
func (p Place) In(language Language) string {
	switch {
	case p.Street != "":
		return p.Street
	case p.Near != "":
		say := phrase.In(language)
		return say.Sprintf("a road near %s", p.Near)
	}
	return fmt.Sprintf("%.5f, %.5f", p.Lat, p.Lon)
}

// Pickup is where and when a passenger boards.
type Pickup struct {
	Place
	Time        string `json:"time"`
	RideMinutes int    `json:"ride_minutes"`
	// Fare is for a shuttle that charges one.
	Fare *float64 `json:"fare,omitempty"`
}

// Dropoff is where and when a passenger gets off on the trip home.
type Dropoff struct {
	Pickup
	// Driver is the name of the one they ride with, or of their shuttle's route.
	Driver string `json:"driver"`
	// WalkMetres and Walk are as for a [Person], between there and their home.
	WalkMetres float64 `json:"walk_m"`
	Walk       *Line   `json:"walk,omitempty"`
}

// Who returns the people of a plan who have some outcome.
func (r *Record) Who(outcome Outcome) (people []Person) {
	for _, p := range r.People {
		if p.Outcome == outcome {
			people = append(people, p)
		}
	}
	return people
}

// Headcount returns how many people ride, of those who need a ride, and how many others leave a car at home.
// As for Served, a party counts for its seats in a carpool, and as one in a shuttle.
func (r *Record) Headcount() (riding, needing, carsAtHome int) {
	for _, p := range r.People {
		count := p.Seats()
		if r.Takings != nil {
			count = 1
		}
		switch {
		case p.CarAtHome:
			carsAtHome++
		case p.Outcome == Rides:
			riding += count
			needing += count
		case p.Outcome == LeftOut:
			needing += count
		}
	}
	return riding, needing, carsAtHome
}
