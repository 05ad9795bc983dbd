// Package ridematch defines carpooling with close-enough pickups, after
// Balardino and Santos, "Transporte compartilhado com atendimento
// suficientemente próximo de passageiros".
//
// Drivers go from their origins to one destination. A driver may pick up a
// passenger by passing any of that passenger's points, other than the
// destination. A route may repeat nodes and arcs. The goal is to maximise
// prize x passengers served - total length driven.
//
// This package reads, writes, generates and checks. Package warmstart solves.
package ridematch

import (
	"cmp"
	"fmt"
	"math"

	"github.com/carona/carona/instances/roads"
	"github.com/carona/carona/internal/input"
	"github.com/carona/carona/internal/number"
)

// Kind is the name of this problem in files and results.
const Kind = "ridematch"

// The limits on an instance.
const (
	maxDrivers    = 20_000
	maxPassengers = 50_000
	maxPoints     = 100_000 // of one passenger
	maxPrize      = 1e9
)

// tolerance absorbs rounding in sums of lengths, which are whole millimetres.
const tolerance = 1e-6

// Instance is a carpool problem. Places are nodes of Roads, and lengths are in metres.
type Instance struct {
	Name  string
	Roads *roads.Graph
	// RoadsFile is the path of the file that Roads came from, if it has one of its own.
	RoadsFile   string
	Destination int
	// Prize is what a served passenger is worth, in metres, to the millimetre.
	Prize      float64
	Drivers    []Driver
	Passengers []Passenger
}

// Driver offers seats on a route of limited length.
type Driver struct {
	Origin    int     `json:"origin"`
	Seats     int     `json:"seats"`
	MaxLength float64 `json:"max_length"`
}

// Passenger lives at Origin and can be picked up at any of Points.
type Passenger struct {
	Origin int   `json:"origin"`
	Points []int `json:"points"`
}

// Kind returns "ridematch".
func (in *Instance) Kind() string { return Kind }

// Validate returns the first mistake in the instance, naming its place. In a
// valid instance every driver can reach the destination within their limit.
func (in *Instance) Validate() error {
	switch {
	case in.Roads == nil:
		return input.At("roads", `the instance needs "roads" or a "distance" matrix`)
	case len(in.Drivers) > maxDrivers:
		return input.At("drivers", "%d drivers are over the limit of %d", len(in.Drivers), maxDrivers)
	case len(in.Passengers) > maxPassengers:
		return input.At("passengers", "%d passengers are over the limit of %d", len(in.Passengers), maxPassengers)
	case in.Prize < 0:
		return input.At("prize", "the prize %v is negative", in.Prize)
	case !(in.Prize <= maxPrize):
		return input.At("prize", "the prize %v is not within the limit of %.0f", in.Prize, float64(maxPrize))
	case !in.hasNode(in.Destination):
		return in.outOfRange("destination", in.Destination)
	}
	return cmp.Or(in.validateDrivers(), in.validatePassengers())
}

func (in *Instance) validateDrivers() error {
	direct := in.Roads.MetresTo(in.Destination)
	for k, d := range in.Drivers {
		place := fmt.Sprintf("drivers[%d]", k)
		switch {
		case !in.hasNode(d.Origin):
			return in.outOfRange(place+".origin", d.Origin)
		case d.Seats < 0:
			return input.At(place+".seats", "the number of seats, %d, is negative", d.Seats)
		case d.MaxLength < 0:
			return input.At(place+".max_length", "the length %v is negative", d.MaxLength)
		case !(d.MaxLength < math.Inf(1)):
			return input.At(place+".max_length", "the length %v is not a finite number", d.MaxLength)
		case math.IsInf(direct[d.Origin], 1):
			return input.At(place, "driver %d can't reach the destination: no road leads from node %d to node %d",
				k, d.Origin, in.Destination)
		case direct[d.Origin] > d.MaxLength+tolerance:
			return input.At(place+".max_length", "driver %d can't reach the destination within %s m: the shortest route is %s m",
				k, number.Plain(d.MaxLength), number.Plain(direct[d.Origin]))
		}
	}
	return nil
}

func (in *Instance) validatePassengers() error {
	for i, p := range in.Passengers {
		if !in.hasNode(p.Origin) {
			return in.outOfRange(fmt.Sprintf("passengers[%d].origin", i), p.Origin)
		}
		for n, point := range p.Points {
			if !in.hasNode(point) {
				return in.outOfRange(fmt.Sprintf("passengers[%d].points[%d]", i, n), point)
			}
		}
	}
	return nil
}

func (in *Instance) hasNode(node int) bool { return node >= 0 && node < in.Roads.NumNodes() }

func (in *Instance) outOfRange(place string, node int) error {
	return input.At(place, "node %d is out of range: the nodes are 0 to %d", node, in.Roads.NumNodes()-1)
}
