package results

import (
	"math"

	"github.com/carona/carona/results/internal/phrase"
)

// Trip is a journey of a car or shuttle. Its times are of day, like 07:45.
type Trip struct {
	// Route is the index of its path among the solution's routes. It is -1 for a shuttle home, which has a Path.
	Route  int    `json:"route"`
	Seats  int    `json:"seats"`
	Start  Place  `json:"start"`
	Leaves string `json:"leaves"`
	// Passengers has their names, in the order that they board or, on a trip home, get off.
	Passengers []string `json:"passengers"`
	Arrives    string   `json:"arrives"`
	Metres     float64  `json:"metres"`
	// DetourMetres and DetourMinutes are the driving beyond that of the driver's own route.
	DetourMetres  float64 `json:"detour_m"`
	DetourMinutes float64 `json:"detour_minutes"`
	// SavedMetres is how much more would be driven if everyone on the trip drove alone.
	SavedMetres float64 `json:"saved_m"`
	// End is where a trip home ends.
	End *Place `json:"end,omitempty"`
	// Home is a car's trip home, if the plan has one.
	Home *Trip `json:"home,omitempty"`
	// Path lists the nodes that a shuttle home passes.
	Path []int `json:"path,omitempty"`
}

// Detour writes a trip's detour for a person to read.
func (t *Trip) Detour() string { return t.DetourIn(English) }

// DetourIn is like Detour, in a language.
func (t *Trip) DetourIn(language Language) string {
	say := phrase.In(language)
	switch {
	case t.DetourMetres <= 0 && t.DetourMinutes < 0.5:
		return say.Sprintf("no detour")
	case t.DetourMinutes < 0.5:
		return say.Sprintf("detour %s", say.Distance(t.DetourMetres))
	}
	return say.Sprintf("detour %s, %.0f min", say.Distance(max(t.DetourMetres, 0)), math.Round(t.DetourMinutes))
}

// Shuttle is one route of a plan. Its trip starts at its garage or, with none, at its first pickup. It has no detour.
type Shuttle struct {
	// Name is like "Route 3", or "Home 3" for a route home.
	Name    string `json:"name"`
	Vehicle string `json:"vehicle"`
	// Garage is set if the trip starts at the vehicle's garage or, going home, ends there.
	Garage bool `json:"garage,omitempty"`
	Trip   Trip `json:"trip"`
	// Taken is how many of the trip's seats are.
	Taken   int     `json:"taken"`
	Revenue float64 `json:"revenue"`
	Cost    float64 `json:"cost"`
	// Margin is 1 - Cost / Revenue, or nil if there is no revenue.
	Margin *float64 `json:"margin"`
}

// Takings writes a shuttle's money for a person to read.
func (s *Shuttle) Takings() string { return s.takingsIn(phrase.Printer{}) }

func (s *Shuttle) takingsIn(say phrase.Printer) string {
	return say.Sprintf("fares %s, cost %s, margin %s", say.Money(s.Revenue), say.Money(s.Cost), say.Percent(s.Margin))
}

// Money writes those of a shuttle's fares, cost and margin that the plan has. It is empty if it has none.
func (r *Record) Money(s *Shuttle, language Language) string {
	say := phrase.In(language)
	switch overview := r.overview(); {
	case overview.Unpriced:
		return ""
	case overview.NoFares:
		return say.Sprintf("cost %s", say.Money(s.Cost))
	}
	return s.takingsIn(say)
}

// Car is a driver and their passengers on one trip, in the order of their stops.
type Car struct {
	Person
	Riders []Person
	// Shuttle is set if the driver stands for a shuttle's route.
	Shuttle *Shuttle
	// Homeward is set if Trip is a trip home.
	Homeward bool
}

// Stop is where one of a car's riders boards or, on a trip home, gets off.
type Stop struct {
	Pickup
	Rider Person
	// WalkMetres and Walk are as for a [Person], between there and their home.
	WalkMetres float64
	Walk       *Line
}

// Stops returns the stop of each rider.
func (c Car) Stops() (stops []Stop) {
	for _, p := range c.Riders {
		switch {
		case c.Homeward && p.Dropoff != nil:
			stops = append(stops, Stop{p.Dropoff.Pickup, p, p.Dropoff.WalkMetres, p.Dropoff.Walk})
		case !c.Homeward && p.Pickup != nil && p.WalkMetres != nil:
			stops = append(stops, Stop{*p.Pickup, p, *p.WalkMetres, p.Walk})
		}
	}
	return stops
}

// Taken returns how many seats its riders take.
func (c Car) Taken() (seats int) {
	if c.Shuttle != nil {
		return c.Shuttle.Taken
	}
	for _, p := range c.Riders {
		seats += p.Seats()
	}
	return seats
}

// Cars groups the people of a plan who drive or ride to the destination.
func (r *Record) Cars() (cars []Car) {
	for _, trips := range r.Vehicles() {
		if !trips[0].Homeward {
			cars = append(cars, trips[0])
		}
	}
	return cars
}

// Vehicles returns the trips of each car and shuttle. A car's trip home follows its trip to the destination.
// Shuttles home have routes of their own, and come last.
func (r *Record) Vehicles() (vehicles [][]Car) {
	named := make(map[string]Person, len(r.People))
	for _, p := range r.People {
		named[p.Name] = p
	}
	for _, p := range r.People {
		if p.Trip == nil {
			continue
		}
		trips := []Car{Car{Person: p}.withRiders(named)}
		if p.Trip.Home != nil {
			p.Trip = p.Trip.Home
			trips = append(trips, Car{Person: p, Homeward: true}.withRiders(named))
		}
		vehicles = append(vehicles, trips)
	}
	addShuttles := func(shuttles []Shuttle, homeward bool) {
		for n := range shuttles {
			s := &shuttles[n]
			driver := Person{Name: s.Name, Role: "shuttle", Outcome: Drives, Home: s.Trip.Start, Trip: &s.Trip}
			vehicles = append(vehicles, []Car{Car{Person: driver, Shuttle: s, Homeward: homeward}.withRiders(named)})
		}
	}
	addShuttles(r.Shuttles, false)
	addShuttles(r.overview().ShuttlesHome, true)
	return vehicles
}

func (c Car) withRiders(named map[string]Person) Car {
	for _, name := range c.Trip.Passengers {
		if rider := named[name]; rider.Pickup != nil && rider.WalkMetres != nil {
			c.Riders = append(c.Riders, rider)
		}
	}
	return c
}
