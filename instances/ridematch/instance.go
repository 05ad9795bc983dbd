// Package ridematch defines carpooling with close-enough pickups, after
// Balardino and Santos, "Transporte compartilhado com atendimento
// suficientemente próximo de passageiros".
//
// Drivers go from their origins to one destination. A driver may pick up a
// passenger by passing any of that passenger's points, other than the
// destination. A route may repeat nodes and arcs. The goal is to maximise
// prize x passengers served - total length driven. That is the basic problem.
//
// A rich instance also uses some of the optional fields: times, parties, who rides with whom, people who
// may either drive or ride, and trips home. A field that is nil or zero sets no limit. The goal is then to
// maximise prize x seats served - length driven both ways - car cost x cars that run.
//
// This package reads, writes, generates and checks. Package warmstart solves.
package ridematch

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/carona/carona/instances/roads"
)

// Kind is the name of this problem in files and results.
const Kind = "ridematch"

// defaultKMH is the speed on arcs that have no time of their own, unless the instance gives another.
const defaultKMH = 30

// Instance is a carpool problem. Places are nodes of Roads, and lengths are in metres.
// Times of day are in seconds after midnight, and may lie before 0 or past 86,400.
type Instance struct {
	Name  string
	Roads *roads.Graph
	// RoadsFile is the path of the file that Roads came from, if it has one of its own.
	RoadsFile   string
	Destination int
	// Prize is what a served seat is worth, in metres, to the millimetre.
	Prize      float64
	Drivers    []Driver
	Passengers []Passenger

	// SpeedKMH is for arcs that have no time of their own; 0 means 30.
	SpeedKMH float64
	// StopSeconds is how long each pickup and each drop-off takes.
	StopSeconds float64
	// CarCost is paid for every car that runs, in the unit of Prize.
	CarCost float64
	// RoundTrip makes each car take its passengers home again.
	// Without it, the fields that describe the trip home have no effect.
	RoundTrip bool
	Legs      Legs
	// Together has lists of passengers who ride in one car or not at all.
	Together [][]int
	// Apart has pairs of passengers who never share a car.
	Apart [][2]int
}

// Legs says which path a car takes between two stops, and so what the objective measures.
type Legs string

const (
	// Shortest is the shortest path and, of those that tie, the quickest. The objective is in metres.
	Shortest Legs = ""
	// Quickest is the quickest path and, of those that tie, the shortest. The prize, the car cost and the
	// objective are in seconds of driving. They, and the time of each arc, are kept to the millisecond.
	Quickest Legs = "quickest"
)

// Driver offers seats on a route of limited length.
type Driver struct {
	Origin int `json:"origin"`
	Seats  int `json:"seats"`
	// MaxLength may be +Inf if MaxSeconds is set.
	MaxLength float64 `json:"max_length"`
	// MaxSeconds limits the driving, without the stops.
	MaxSeconds *float64 `json:"max_seconds,omitempty"`
	// Arrival is when they may reach the destination, and Earliest is when they can set out.
	Arrival  *Window  `json:"arrival,omitempty"`
	Earliest *float64 `json:"earliest,omitempty"`
	// Leaving is when they may leave the destination for home.
	Leaving        *Window  `json:"leaving,omitempty"`
	MaxLengthHome  *float64 `json:"max_length_home,omitempty"`
	MaxSecondsHome *float64 `json:"max_seconds_home,omitempty"`
}

// Passenger lives at Origin and can be picked up at any of Points.
type Passenger struct {
	Origin int   `json:"origin"`
	Points []int `json:"points"`
	// Seats is the size of their party; 0 means 1.
	Seats int `json:"seats,omitempty"`
	// Arrival is when they may reach the destination, and Earliest is when their pickup can begin.
	Arrival  *Window  `json:"arrival,omitempty"`
	Earliest *float64 `json:"earliest,omitempty"`
	// MaxSeconds limits their ride, each way. It includes their own stop and the others on the way.
	MaxSeconds *float64 `json:"max_seconds,omitempty"`
	// Leaving is when they may leave the destination for home.
	Leaving *Window `json:"leaving,omitempty"`
	// Drivers lists the only drivers who may take them. Nil means any driver, and an empty list none.
	Drivers []int `json:"drivers,omitzero"`
	// Driver gives them a free role: they are that driver, whose car stays at home if they ride.
	// They earn no prize, as they get there either way.
	Driver *int `json:"driver,omitempty"`
	// Required means that they must ride, so the instance may have no solution.
	// With one entry in Drivers, it keeps a pairing.
	Required bool `json:"required,omitempty"`
}

// Party returns the number of seats that the passenger takes.
func (p Passenger) Party() int { return max(p.Seats, 1) }

// Window is a span of seconds after midnight. An end that is open is infinite.
type Window struct{ From, To float64 }

// Span returns the ends of a window. Both ends of a nil window are open.
func (w *Window) Span() (from, to float64) {
	if w == nil {
		return math.Inf(-1), math.Inf(1)
	}
	return w.From, w.To
}

// Kind returns "ridematch".
func (in *Instance) Kind() string { return Kind }

// ArcSeconds returns the time to drive an arc.
func (in *Instance) ArcSeconds(arc roads.Arc) float64 {
	if !arc.HasSeconds {
		arc.Seconds = roads.DrivingSeconds(arc.Metres, in.speed())
	}
	if in.Legs == Quickest {
		return math.Round(arc.Seconds*1000) / 1000
	}
	return arc.Seconds
}

func (in *Instance) speed() float64 { return cmp.Or(in.SpeedKMH, defaultKMH) }

// Timed reports whether the instance has any limit in time. If it has, or if its legs are [Quickest],
// a car must take the path that [Instance.Legs] names between each stop and the next.
func (in *Instance) Timed() bool {
	timedDriver := func(d Driver) bool {
		home := d.Leaving != nil || d.MaxSecondsHome != nil
		return d.Arrival != nil || d.Earliest != nil || d.MaxSeconds != nil || in.RoundTrip && home
	}
	timedPassenger := func(p Passenger) bool {
		return p.Arrival != nil || p.Earliest != nil || p.MaxSeconds != nil || in.RoundTrip && p.Leaving != nil
	}
	return slices.ContainsFunc(in.Drivers, timedDriver) || slices.ContainsFunc(in.Passengers, timedPassenger)
}

// RichFields names, as a file does, the fields that take the instance beyond the basic problem.
// It returns nil for a basic instance.
func (in *Instance) RichFields() []string {
	if in == nil {
		return nil
	}
	var names []string
	note := func(name string, used bool) {
		if used && !slices.Contains(names, name) {
			names = append(names, name)
		}
	}
	for _, d := range in.Drivers {
		note("arrival", d.Arrival != nil)
		note("earliest", d.Earliest != nil)
		note("max_seconds", d.MaxSeconds != nil)
	}
	for _, p := range in.Passengers {
		note("arrival", p.Arrival != nil)
		note("earliest", p.Earliest != nil)
		note("max_seconds", p.MaxSeconds != nil)
		note("seats", p.Seats > 1)
		note("drivers", p.Drivers != nil)
		note("driver", p.Driver != nil)
		note("required", p.Required)
	}
	note("together", len(in.Together) > 0)
	note("apart", len(in.Apart) > 0)
	note("car_cost", in.CarCost != 0)
	note("round_trip", in.RoundTrip)
	note("legs", in.Legs != Shortest)
	return names
}

// RequireBasic is for a method that solves only the basic problem. Its error names the fields that it can't honour.
func (in *Instance) RequireBasic() error {
	fields := in.RichFields()
	if fields == nil {
		return nil
	}
	return fmt.Errorf(`this method is for the basic carpool, and can't honour "%s"; search, exact and mtz can`,
		strings.Join(fields, `", "`))
}
