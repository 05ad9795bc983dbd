package rich

import (
	"cmp"
	"context"
	"fmt"
	"math"
	"slices"

	"github.com/carona/carona/internal/memory"
	"github.com/carona/carona/internal/parallel"
	"github.com/carona/carona/internal/shortest"
)

// Unreachable is the cost or the detour of a way that no driver can use.
const Unreachable = math.MaxInt32

// storedCost makes a leg that is too long for the tables the longest that they
// can hold. That is over every limit that [Trip.tightenLimits] accepts.
func storedCost(cost int64) int32 { return int32(min(cost, Unreachable-1)) }

// Trip has the tables of the trip out, or of the trip home. A detour is a trip's cost less that of the direct one.
type Trip struct {
	*direction
	// tracksOther is false if nothing limits the other measure. The tables then hold 0 for it.
	tracksOther bool
	// entriesOnly is set if nothing but the cost can matter. The tables then hold only entry points.
	entriesOnly bool

	// nodes has the node of each point. The destination is point 0.
	nodes []int32
	// minToDestination has, by point, the least of each measure on any way to the destination.
	minToDestination []leg
	// points has, by passenger, where they may stop. entries has those of their points that a car can come to first.
	points, entries [][]int32
	// minRides has, by passenger, the least minToDestination of their points.
	minRides []leg

	// fromOrigins has, by driver and point, the first leg of a trip.
	fromOrigins [][]firstLeg
	// minTrips has, by driver and passenger, the least of each measure on any trip with that passenger.
	minTrips [][]estimate
	// minExcess has, by passenger and then by an earlier one, the least by which the way from the earlier one to the
	// destination exceeds its minimum if it passes the later one. Its last row, of zeros, is for the destination.
	minExcess [][]estimate
	// into has, by point, the legs that end there.
	into []row

	maxDetours []int64 // by driver
	// safeArrivals has, by driver, a time that ends none of the windows of anyone whom they could take.
	safeArrivals []float64
}

// firstLeg is the leg from an origin to a point, and the least of the other measure on any way there.
type firstLeg struct {
	cost     int32
	minOther float32
	other    float64
}

// estimate is a lower bound on each measure.
type estimate struct {
	cost  int32
	other float32
}

var noWay = estimate{Unreachable, math.MaxFloat32}

func (e estimate) leg() leg { return leg{int64(e.cost), float64(e.other)} }

// lower takes in one more way.
func (e *estimate) lower(l leg) {
	e.cost = int32(min(int64(e.cost), l.cost))
	if l.other < float64(e.other) {
		e.other = roundDown(l.other)
	}
}

func roundDown(x float64) float32 {
	rounded := float32(x)
	if float64(rounded) > x {
		return math.Nextafter32(rounded, -math.MaxFloat32)
	}
	return rounded
}

func newTrip(d *direction) *Trip {
	t := &Trip{direction: d, tracksOther: d.limitsOther()}
	t.entriesOnly = !t.tracksOther && !d.limitsTime()
	t.numberPoints()
	return t
}

// measureRides takes a search that runs against the arcs.
func (t *Trip) measureRides(s searches) {
	s.from(int32(t.network.in.Destination))
	for point := range int32(len(t.nodes)) {
		t.minToDestination = append(t.minToDestination, s.least(point))
	}
	for _, points := range t.points {
		ride := noWay
		for _, point := range points {
			ride.lower(t.minToDestination[point])
		}
		t.minRides = append(t.minRides, ride.leg())
	}
}

// numberPoints keeps only the entry points if nothing but the cost can matter. Any trip that stops at another
// point has passed an entry point on the way, and stopping there instead costs no more.
func (t *Trip) numberPoints() {
	entryNodes := t.entryNodes()
	stopNodes := t.network.pickupNodes
	if t.entriesOnly {
		stopNodes = entryNodes
	}
	destination := int32(t.network.in.Destination)
	isPoint := make([]bool, t.graph.Nodes())
	for _, node := range append(slices.Concat(stopNodes...), destination) {
		isPoint[node] = t.toDestination[node] < Unreachable
	}
	pointOf := slices.Repeat([]int32{-1}, t.graph.Nodes())
	pointOf[destination] = 0
	t.nodes = append(t.nodes, destination)
	for _, i := range t.neighboursTogether(stopNodes) {
		for _, node := range stopNodes[i] {
			if isPoint[node] && pointOf[node] < 0 {
				pointOf[node] = int32(len(t.nodes))
				t.nodes = append(t.nodes, node)
			}
		}
	}
	asPoints := func(nodes []int32) (points []int32) {
		for _, node := range nodes {
			if isPoint[node] {
				points = append(points, pointOf[node])
			}
		}
		slices.Sort(points)
		return points
	}
	for i := range stopNodes {
		t.points = append(t.points, asPoints(stopNodes[i]))
		t.entries = append(t.entries, asPoints(entryNodes[i]))
	}
}

// neighboursTogether orders the passengers by their time, and then by their place in the tree of routes to the
// destination. With points numbered in that order, a row of legs has few pages, and each passenger is in few of those.
func (t *Trip) neighboursTogether(stopNodes [][]int32) []int {
	rank := make([]int, t.graph.Nodes())
	for n, node := range t.reversed.TreeOrder(int32(t.network.in.Destination), t.toDestination) {
		rank[node] = n
	}
	var order []int
	for i, nodes := range stopNodes {
		if len(nodes) > 0 {
			order = append(order, i)
		}
	}
	slices.SortStableFunc(order, func(i, j int) int {
		byTime := cmp.Compare(t.passengers[i].LatestArrival, t.passengers[j].LatestArrival)
		return cmp.Or(byTime, cmp.Compare(rank[stopNodes[i][0]], rank[stopNodes[j][0]]))
	})
	return order
}

// entryNodes returns those of each passenger's nodes that have an arc from outside their set, or are an origin.
func (t *Trip) entryNodes() [][]int32 {
	isOrigin := make([]bool, t.graph.Nodes())
	for k := range t.drivers {
		isOrigin[t.origin(k)] = true
	}
	inside := make([]bool, t.graph.Nodes())
	fromOutside := func(a shortest.Arc) bool { return !inside[a.To] }
	entries := make([][]int32, len(t.passengers))
	for i, nodes := range t.network.pickupNodes {
		for _, node := range nodes {
			inside[node] = true
		}
		for _, node := range nodes {
			if isOrigin[node] || slices.ContainsFunc(t.reversed.Out(node), fromOutside) {
				entries[i] = append(entries[i], node)
			}
		}
		for _, node := range nodes {
			inside[node] = false
		}
	}
	return entries
}

// measureOrigins finds the legs to all points, even those past a limit, so that it can explain who is out of reach.
func (t *Trip) measureOrigins(ctx context.Context, h hierarchies, threads int) error {
	drivers := len(t.drivers)
	what := fmt.Sprintf("the table of legs from %d drivers to %d pickup points", drivers, len(t.nodes))
	// A pair of a driver and a passenger has an estimate, and may be in two lists of candidates.
	if err := memory.Check(what, float64(drivers)*(16*float64(len(t.nodes))+24*float64(len(t.points)))); err != nil {
		return err
	}
	workers := t.newSearches(h, threads)
	t.fromOrigins = make([][]firstLeg, drivers)
	t.minTrips = make([][]estimate, drivers)
	t.maxDetours = make([]int64, drivers)
	return parallel.For(ctx, threads, drivers, func(w, k int) { t.measureOrigin(k, workers[w]) })
}

func (t *Trip) measureOrigin(driver int, s searches) {
	s.from(t.origin(driver))
	legs := make([]firstLeg, len(t.nodes))
	for point := range int32(len(t.nodes)) {
		cost := s.byCost.Distance(point)
		if cost == shortest.Unreached {
			legs[point].cost = Unreachable
			continue
		}
		legs[point].cost = storedCost(cost)
		if t.tracksOther {
			legs[point].other = s.byCost.Secondary(point)
			legs[point].minOther = roundDown(s.least(point).other)
		}
	}
	trips := slices.Repeat([]estimate{noWay}, len(t.points))
	for i, points := range t.points {
		for _, point := range points {
			first, rest := legs[point], t.minToDestination[point]
			trips[i].lower(leg{int64(first.cost) + rest.cost, float64(first.minOther) + rest.other})
		}
	}
	t.fromOrigins[driver] = legs
	t.minTrips[driver] = trips
	t.maxDetours[driver] = min(t.costLimits[driver], Unreachable-1) - t.directCosts[driver]
}

// mayFetch reports whether the lower bounds let a driver take a passenger.
func (t *Trip) mayFetch(driver int, passenger int32) bool {
	bound := t.emptyBound(driver, t.emptyTail(driver))
	return t.prependBound(&bound, passenger, estimate{}) < Unreachable
}

// restrictTo shuts each driver's other passengers out of the tables.
func (t *Trip) restrictTo(candidates [][]int32) {
	// lateTime is after every time of day, and early enough to have no rounding error.
	const lateTime = 1e9
	for k, passengers := range candidates {
		trips := slices.Repeat([]estimate{noWay}, len(t.points))
		safeArrival := min(t.drivers[k].LatestArrival, lateTime)
		for _, i := range passengers {
			trips[i] = t.minTrips[k][i]
			safeArrival = min(safeArrival, t.passengers[i].LatestArrival)
		}
		t.minTrips[k] = trips
		t.safeArrivals = append(t.safeArrivals, safeArrival)
	}
}

// MinDetour returns a lower bound on the detour of any trip on which a driver takes a passenger.
func (t *Trip) MinDetour(driver int, passenger int32) int64 {
	cost := int64(t.minTrips[driver][passenger].cost)
	if cost == Unreachable {
		return Unreachable
	}
	return cost - t.directCosts[driver]
}

// MinPairDetour is like [Trip.MinDetour] for two candidates of a driver, in either order.
func (t *Trip) MinPairDetour(driver int, a, b int32) int64 {
	aFirst := int64(t.minTrips[driver][a].cost) + int64(t.minExcess[b][a].cost)
	bFirst := int64(t.minTrips[driver][b].cost) + int64(t.minExcess[a][b].cost)
	if min(aFirst, bFirst) >= Unreachable {
		return Unreachable
	}
	return min(aFirst, bFirst) - t.directCosts[driver]
}
