package streetmap

import "github.com/carona/carona/instances/roads"

// Request says what [Place] is to put on a map.
type Request struct {
	Destination roads.Node
	Sites       []Site
	Boarding    Boarding
	// Shuttles is set for vehicles that turn round only at junctions and dead ends.
	// A car also may at a stop on a minor street.
	Shuttles bool
	// Return is set if the vehicles also drive back from the destination.
	Return bool
	// StraightWalks measures walks as the crow flies, and not along the footways.
	StraightWalks bool
	// OffMapMetres is the distance from any usable road past which a place is off the map. The default is 500.
	OffMapMetres float64
	// Hours is when the vehicles drive. The rules that hold only at some hours apply if they overlap it.
	Hours []roads.Period
}

// Boarding says where people may board.
type Boarding int

const (
	// WithinWalk is at each junction within their walk, and at the nearest point of each street within it.
	WithinWalk Boarding = iota
	// AtTheDoor is at the point of a road to which their walk is shortest.
	AtTheDoor
	// AtSharedStops is at any node within their walk, so that neighbours have points in common.
	AtSharedStops
	// AtFixedStops is at the sites within their walk that are stops.
	AtFixedStops
)

// Site is a home, a garage or a stop.
type Site struct {
	At roads.Node
	// Starts is set if a vehicle sets out from it, Boards if someone who lives
	// there may be picked up, and IsStop if it is a fixed stop.
	Starts, Boards, IsStop bool
	// MayWalk is set if whoever lives there needs no vehicle when the destination is within their walk.
	MayWalk    bool
	WalkMetres float64
}

// Location is where a site is on the graph of a [Placement].
type Location struct {
	// OffMap is set if no road that the site can use is near enough.
	OffMap bool
	// Node is the site's point of the road, at Away metres as the crow flies. It is -1 if OffMap or Walks is set.
	Node int
	Away float64
	// Points has the nodes where someone from the site may board, in ascending order.
	Points []Point
	// ShortestWalk is that to any road where they could board, within their limit or not. It is
	// infinite if no footway leads to one.
	ShortestWalk float64
	// Walks is set if the destination is within the site's walk, which is then ToDestination metres long.
	Walks         bool
	ToDestination float64
	// Moved is nil unless the site could not be put on its nearest road.
	Moved *Move
	// Swapped is set if the site is off the map, and would be on it with its latitude and longitude swapped.
	Swapped bool
}

// Point is a node, and the length of the walk to it.
type Point struct {
	Node       int
	WalkMetres float64
}

// Move describes the nearest road of a site that was not put on it.
type Move struct {
	// Street is the road's name, which may be empty.
	Street string
	Away   float64
	Cause  Cause
}

// Cause is why a road can't be used.
type Cause int

const (
	// NotConnected is for a road that the map does not join, both ways, to its main part.
	NotConnected Cause = iota + 1
	// ClosedToCars is for a road that is never open to them.
	ClosedToCars
	// ClosedAtTheHour is for a road that is closed at some time while the vehicles drive.
	ClosedAtTheHour
	// NoStopping is for a motorway, a tunnel or a ferry.
	NoStopping
	// OnlyThrough is for a private road that a vehicle can't enter and leave without cutting through.
	OnlyThrough
	// InsideJunction is for a road in the middle of a banned turn, where a round trip can't begin and end.
	InsideJunction
)

// String ends a sentence that begins with the road.
func (c Cause) String() string {
	switch c {
	case NotConnected:
		return "is not connected to the rest of the map"
	case ClosedToCars:
		return "is closed to cars"
	case ClosedAtTheHour:
		return "is closed at the plan's hours"
	case NoStopping:
		return "is one where nobody may stop"
	case OnlyThrough:
		return "is private, and has no way in and out but to cut through"
	case InsideJunction:
		return "is part of a junction with a banned turn"
	}
	return "can be used"
}
