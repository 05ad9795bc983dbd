package pruning

import (
	"math"

	"github.com/carona/carona/instances/commute"
	"github.com/carona/carona/instances/roads"
	"github.com/carona/carona/internal/timetable"
)

// NoLimit stands for a limit that is absent. It is finite, so that a leg that can't be driven exceeds it.
const NoLimit = timetable.NoLimit

// Head is a rider's windows, EarliestPickup to LatestPickup and EarliestArrival to LatestArrival, and the limits
// MaxMetres and MaxSeconds on their ride. LatestArrival and the two limits include the tolerance of the comparisons.
type Head = timetable.Head

// Tail sums up a route from one pickup on: its Metres and Seconds, the LatestPickup there, and the window from
// EarliestArrival to LatestArrival within which it can end.
type Tail = timetable.Tail

// Rider is a passenger who might ride.
type Rider struct {
	Head
	// Passenger is their index in the instance.
	Passenger int
	Seats     int
	Required  bool
	Fare      float64
	// BestTail is no worse, in any respect, than the tail from their pickup in any route.
	BestTail Tail
}

// IsLimited reports whether the rider's windows and limits can rule out an order of pickups.
func (r Rider) IsLimited() bool {
	return min(r.LatestPickup, r.LatestArrival, r.MaxMetres, r.MaxSeconds) < NoLimit
}

func newRider(in *commute.Instance, passenger int, direct roads.Leg) Rider {
	p := &in.Passengers[passenger]
	earliestPickup, latestPickup := p.Pickup.Span()
	earliestArrival, latestArrival := p.Arrival.Span()
	metres, seconds := in.LongestRide(p, direct.Metres, direct.Seconds)
	// A limit stays just inside the tolerance, so that Check agrees whatever its order of summing.
	relaxed := func(limit float64) float64 { return min(limit+0.99*commute.Tolerance, NoLimit) }
	return Rider{
		Head: Head{
			EarliestPickup:  max(earliestPickup, -NoLimit),
			LatestPickup:    min(latestPickup, NoLimit),
			EarliestArrival: max(earliestArrival, -NoLimit),
			LatestArrival:   relaxed(latestArrival),
			MaxMetres:       relaxed(metres),
			MaxSeconds:      relaxed(seconds),
		},
		Passenger: passenger,
		Seats:     p.Load(),
		Required:  p.Required,
		Fare:      in.FarePerKM * direct.Metres / 1000,
	}
}

// asGiven takes the tolerance out of a rider's limit again.
func asGiven(limit float64) float64 { return math.Round((limit-0.99*commute.Tolerance)*1e8) / 1e8 }
