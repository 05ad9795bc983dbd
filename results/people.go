package results

import (
	"cmp"
	"fmt"
	"math"

	"github.com/carona/carona/instances/commute"
	"github.com/carona/carona/internal/words"
	"github.com/carona/carona/lp"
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

// Person is one person's part in a plan.
type Person struct {
	Name string `json:"name"`
	// Role is "driver" or "passenger", as in the list.
	Role string `json:"role"`
	// Driver is the name of the one they ride with, or of their shuttle's route.
	Driver  *string `json:"driver"`
	Outcome Outcome `json:"outcome"`
	// Note says why they walk or are left out, or what is amiss with their ride.
	Note string `json:"note,omitempty"`
	Home Place  `json:"home"`
	// Trip is for one who drives, and Pickup for one who rides.
	Trip   *Trip   `json:"trip,omitempty"`
	Pickup *Pickup `json:"pickup,omitempty"`
	// WalkMetres, as the crow flies, is to the pickup or, for one who walks, to the destination.
	WalkMetres *float64 `json:"walk_m,omitempty"`
}

// Place is a point on the map.
type Place struct {
	Lat float64 `json:"lat"`
	Lon float64 `json:"lon"`
	// Street names the street, or the corner. It is empty if the map has no name for it.
	Street string `json:"street,omitempty"`
}

// String gives the street, or else the coordinates.
func (p Place) String() string { return cmp.Or(p.Street, fmt.Sprintf("%.5f, %.5f", p.Lat, p.Lon)) }

// Trip is a driver's journey. Its times are of day, like 07:45.
type Trip struct {
	// Route is the index of its path among the solution's routes.
	Route  int    `json:"route"`
	Seats  int    `json:"seats"`
	Start  Place  `json:"start"`
	Leaves string `json:"leaves"`
	// Passengers has their names, in the order that they board.
	Passengers []string `json:"passengers"`
	Arrives    string   `json:"arrives"`
	Metres     float64  `json:"metres"`
	// DetourMetres and DetourMinutes are the driving beyond that of the shortest route.
	DetourMetres  float64 `json:"detour_m"`
	DetourMinutes float64 `json:"detour_minutes"`
}

// Pickup is where and when a passenger boards.
type Pickup struct {
	Place
	Time        string `json:"time"`
	RideMinutes int    `json:"ride_minutes"`
	// Fare is for a shuttle.
	Fare *float64 `json:"fare,omitempty"`
}

// Shuttle is one route of a plan. Its trip starts at its first pickup, and has no detour.
type Shuttle struct {
	// Name is like "Route 3".
	Name    string `json:"name"`
	Vehicle string `json:"vehicle"`
	Trip    Trip   `json:"trip"`
	// Taken is how many of the trip's seats are.
	Taken   int     `json:"taken"`
	Revenue float64 `json:"revenue"`
	Cost    float64 `json:"cost"`
	// Margin is 1 - Cost / Revenue, or nil if there is no revenue.
	Margin *float64 `json:"margin"`
}

// Takings writes a shuttle's money for a person to read.
func (s *Shuttle) Takings() string {
	return fmt.Sprintf("fares %.2f, cost %.2f, margin %s", s.Revenue, s.Cost, words.Percent(s.Margin))
}

// Changes is how a plan differs from an earlier one.
type Changes struct {
	// Kept is how many of the earlier plan's Pairings of a passenger and a driver still stand.
	Kept     int      `json:"kept"`
	Pairings int      `json:"pairings"`
	List     []Change `json:"list"`
}

// Change is news for one person.
type Change struct {
	Name string `json:"name"`
	// Kind is "added", "removed", "outcome", "driver", "passengers", "place" or "time".
	Kind string `json:"kind"`
	Text string `json:"text"`
}

// Car is a driver and their passengers, in the order that they board.
type Car struct {
	Person
	Riders []Person
	// Shuttle is set if the driver stands for a shuttle's route.
	Shuttle *Shuttle
}

// Cars groups the people of a plan who drive or ride.
func (r *Record) Cars() (cars []Car) {
	named := make(map[string]Person, len(r.People))
	for _, p := range r.People {
		named[p.Name] = p
	}
	for _, p := range r.People {
		if p.Trip != nil {
			cars = append(cars, Car{Person: p})
		}
	}
	for n := range r.Shuttles {
		s := &r.Shuttles[n]
		cars = append(cars, Car{Person: Person{Name: s.Name, Role: "shuttle", Outcome: Drives, Home: s.Trip.Start, Trip: &s.Trip}, Shuttle: s})
	}
	for n := range cars {
		car := &cars[n]
		for _, name := range car.Trip.Passengers {
			if rider := named[name]; rider.Pickup != nil && rider.WalkMetres != nil {
				car.Riders = append(car.Riders, rider)
			}
		}
	}
	return cars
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

// Verdict says in plain words what is proven of a plan.
func (r *Record) Verdict() string {
	if r.Takings != nil {
		return r.shuttleVerdict()
	}
	among := ""
	if r.Kept > 0 {
		among = " that keeps the earlier pairings"
	}
	switch {
	case r.Status == lp.Optimal:
		return "Proven best: no plan" + among + " carries more people, or as many with less driving."
	case r.Served == nil || r.ServedBound == nil || r.GapMetres == nil:
		return "Not proven best."
	case *r.Served == *r.ServedBound:
		return fmt.Sprintf("No plan%s carries more people. One might save up to %s of driving.", among, words.Distance(min(*r.GapMetres, *r.Detour)))
	}
	return fmt.Sprintf("Not proven best: another plan%s might carry up to %d more.", among, *r.ServedBound-*r.Served)
}

// Detour writes a trip's detour for a person to read.
func (t *Trip) Detour() string {
	switch {
	case t.DetourMetres == 0:
		return "no detour"
	case t.DetourMinutes < 0.5:
		return "detour " + words.Distance(t.DetourMetres)
	}
	return fmt.Sprintf("detour %s, %.0f min", words.Distance(t.DetourMetres), math.Round(t.DetourMinutes))
}

func (r *Record) shuttleVerdict() string {
	switch goal := r.Takings.Goal; {
	case r.Reason != "":
		return "Nobody rides: " + r.Reason + "."
	case r.Status == lp.Optimal && goal == commute.Served:
		return "Proven best: no plan carries more people, or as many at a higher profit."
	case r.Status == lp.Optimal:
		return "Proven best: no plan makes a higher profit."
	case r.Bound != nil && r.Objective != nil && goal == commute.Served:
		return fmt.Sprintf("No plan carries more people. One might make up to %.2f more.", math.Abs(*r.Bound-*r.Objective))
	case r.Bound != nil && r.Objective != nil:
		return fmt.Sprintf("Not proven best: another plan might make up to %.2f more.", math.Abs(*r.Bound-*r.Objective))
	case r.Served != nil && r.ServedBound != nil:
		return fmt.Sprintf("Not proven best: another plan might carry up to %d more.", *r.ServedBound-*r.Served)
	}
	return "Not proven best."
}
