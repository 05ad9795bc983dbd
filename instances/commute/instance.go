// Package commute defines profitable shuttle routes to one hub, after Lima and
// Saúde, "CommuteVRP: otimização de serviços privados de transporte contínuo".
//
// A route starts at its first pickup, or at its vehicle's garage, and ends at the hub. A passenger
// pays for their direct distance, and a route costs its vehicle's rate times its length.
// The goal is to maximise revenue - cost, within each passenger's windows and
// limits on their ride, and within margins on each route and on all together.
//
// This package reads, writes, generates and checks. Package warmstart solves.
package commute

import (
	"cmp"
	"math"
	"slices"

	"github.com/carona/carona/instances/roads"
)

// Kind is the name of this problem in files and results.
const Kind = "commute"

// Tolerance is what every comparison allows.
const Tolerance = 1e-6

// Goal is what makes one plan better than another.
type Goal string

// The goals.
const (
	// Profit maximises revenue - cost. It is what "" means.
	Profit Goal = "profit"
	// Served carries the most passengers, and then maximises profit, which is the objective reported.
	Served Goal = "served"
	// Cost minimises cost - revenue. An open VRP has this goal, no fares, and its length for a cost.
	Cost Goal = "cost"
)

// Instance is a shuttle problem. Places are nodes of Roads or, if that is nil, rows of Distance.
type Instance struct {
	Name  string
	Roads *roads.Graph
	// RoadsFile is the path of the file that Roads came from, if it has one of its own.
	RoadsFile string
	// Distance is in metres and Time, which may be nil, in seconds. An entry is taken as it is,
	// even if a way through other places is shorter. It is +Inf where there is no road.
	Distance, Time [][]float64
	// SpeedKMH is for what has no time of its own; 0 means 30.
	SpeedKMH float64
	Hub      int

	Goal      Goal
	FarePerKM float64
	// StopSeconds is the time of each pickup, and is part of that passenger's ride.
	StopSeconds float64
	// SharedStops lets passengers who board one after the other at one node do so within one StopSeconds.
	SharedStops bool
	Limits
	Vehicles   []Vehicle
	Passengers []Passenger
}

// Limits is what a plan must keep to. One that is nil is no limit.
type Limits struct {
	// DistanceTolerance and TimeTolerance limit a ride to a multiple of the direct one.
	DistanceTolerance *float64
	TimeTolerance     *float64
	// ExtraMetres and ExtraSeconds limit its excess over the direct one.
	ExtraMetres  *float64
	ExtraSeconds *float64
	// RouteMargin and TotalMargin are the least that 1 - cost / revenue may be.
	RouteMargin *float64
	TotalMargin *float64
}

// Vehicle is a type of vehicle. No two have the same name.
type Vehicle struct {
	Name      string  `json:"name"`
	Seats     int     `json:"seats"`
	CostPerKM float64 `json:"cost_per_km"`
	// Count is how many there are; nil means as many as are wanted.
	Count *int `json:"count,omitempty"`
	// Origin is the node of its garage, from which it drives to its first pickup at its own cost. It leaves
	// as early as it needs to. With no garage, a route starts at its first pickup.
	Origin *int `json:"origin,omitempty"`
}

// Passenger asks for a ride from Origin to the hub.
type Passenger struct {
	Origin int `json:"origin"`
	// Pickup and Arrival are nil if any time will do.
	Pickup  *Window `json:"pickup,omitempty"`
	Arrival *Window `json:"arrival,omitempty"`
	// Seats is how many they take; nil means 1. They pay one fare, and count as one served.
	Seats    *int `json:"seats,omitempty"`
	Required bool `json:"required,omitempty"`
	// MaxMetres and MaxSeconds, if not nil, limit their ride in place of the instance's limits.
	MaxMetres  *float64 `json:"max_metres,omitempty"`
	MaxSeconds *float64 `json:"max_seconds,omitempty"`
}

// Window is a span of seconds after midnight. An end that is open is infinite.
type Window struct{ From, To float64 }

// Kind returns "commute".
func (in *Instance) Kind() string { return Kind }

// PaperFleet returns the eight vehicles of Lima and Saúde's Table 1, in reais.
func PaperFleet() []Vehicle {
	return []Vehicle{
		{Name: "CARRO", Seats: 4, CostPerKM: 2.15},
		{Name: "SPIN", Seats: 6, CostPerKM: 2.20},
		{Name: "VAN15", Seats: 15, CostPerKM: 3.00},
		{Name: "VAN19", Seats: 19, CostPerKM: 3.50},
		{Name: "MICRO23", Seats: 23, CostPerKM: 3.60},
		{Name: "MICRO27", Seats: 27, CostPerKM: 3.80},
		{Name: "TOCO", Seats: 42, CostPerKM: 4.20},
		{Name: "TRUCKBUS", Seats: 47, CostPerKM: 5.40},
	}
}

const defaultKMH = 30

// Speed returns the kilometres an hour at which a road with no time of its own is driven.
func (in *Instance) Speed() float64 { return cmp.Or(in.SpeedKMH, defaultKMH) }

// AssumesSpeed reports whether the default speed has a say in what is feasible.
func (in *Instance) AssumesSpeed() bool {
	timed := func(p Passenger) bool { return p.Pickup != nil || p.MaxSeconds != nil }
	timeMatters := in.TimeTolerance != nil || in.ExtraSeconds != nil || slices.ContainsFunc(in.Passengers, timed)
	if in.SpeedKMH > 0 || !timeMatters {
		return false
	}
	for a := 0; in.Roads != nil && a < in.Roads.NumArcs(); a++ {
		if !in.Roads.Arc(a).HasSeconds {
			return true
		}
	}
	return in.Roads == nil && in.Time == nil
}

// Load returns the seats that a passenger takes.
func (p *Passenger) Load() int {
	if p.Seats == nil {
		return 1
	}
	return *p.Seats
}

// Span returns the ends of a window, which may be nil.
func (w *Window) Span() (from, to float64) {
	if w == nil {
		return math.Inf(-1), math.Inf(1)
	}
	return w.From, w.To
}

// LongestRide returns the most metres and seconds that a passenger may ride, given those of their direct ride.
func (in *Instance) LongestRide(p *Passenger, directMetres, directSeconds float64) (metres, seconds float64) {
	metres = longest(directMetres, p.MaxMetres, in.DistanceTolerance, in.ExtraMetres)
	seconds = longest(directSeconds, p.MaxSeconds, in.TimeTolerance, in.ExtraSeconds)
	return metres, seconds
}

func longest(direct float64, own, tolerance, extra *float64) float64 {
	most := math.Inf(1)
	if own != nil {
		return *own
	}
	if tolerance != nil {
		most = *tolerance * direct
	}
	if extra != nil {
		most = min(most, direct+*extra)
	}
	return most
}
