package backward

import (
	"math"

	"github.com/carona/carona/instances/commute/pruning"
	"github.com/carona/carona/internal/tolerance"
)

// order says in which order labels are made. Each label has a position, which no extension lowers:
//
//	position = max(floor of its rider, position of its parent + step of the arc)
//
// Labels are made by buckets of positions. A label that dominates another is in no later bucket.
type order struct {
	resource resource
	buckets  int
	width    float64
	// horizon is the time from which positions in time are counted back.
	horizon float64
}

// resource is what a position measures.
type resource int

const (
	// stopsResource is the number of riders, less a half.
	stopsResource resource = iota
	// loadResource is the seats taken, less half those of the label's own rider.
	loadResource
	// timeResource is how long before the horizon the label's latest pickup is.
	timeResource
)

// bucketsFromBothEnds is the number of buckets of a graph that has a mirror. It is even.
const bucketsFromBothEnds = 16

func orderByStops(riders int) order { return order{resource: stopsResource, buckets: riders, width: 1} }

// orderFromBothEnds is for a resource of which a route uses at most some span. At each of its riders, the positions of
// the route's two parts then add up to less than buckets × width.
func orderFromBothEnds(r resource, span, horizon float64) order {
	slack := 10*tolerance.Feasibility + 1e-9*(span+math.Abs(horizon))
	return order{resource: r, buckets: bucketsFromBothEnds, width: (span + slack) / bucketsFromBothEnds, horizon: horizon}
}

// step is that of an arc from a rider to the next.
func (o *order) step(rider, next *pruning.Rider, seconds float64) float64 {
	switch o.resource {
	case loadResource:
		return float64(rider.Seats+next.Seats) / 2
	case timeResource:
		return seconds
	}
	return 1
}

// floor is the least position of a label at a rider, which has some latest pickup.
func (o *order) floor(rider *pruning.Rider, latestPickup float64) float64 {
	switch o.resource {
	case loadResource:
		return float64(rider.Seats) / 2
	case timeResource:
		return o.horizon - latestPickup
	}
	return 0.5
}

func (o *order) start(bucket int) float64 { return float64(bucket) * o.width }

// lastBucketBeside returns the last bucket of the mirror that has the start of a route whose end is at a position.
func (o *order) lastBucketBeside(position float64) int {
	return o.buckets - 1 - int(position/o.width)
}
