package rich

import (
	"fmt"
	"math"
	"slices"

	"github.com/carona/carona/instances/ridematch"
	"github.com/carona/carona/internal/shortest"
	"github.com/carona/carona/internal/timetable"
	"github.com/carona/carona/internal/tolerance"
)

// leg is the two measures of a way between two places.
type leg struct {
	cost  int64
	other float64
}

// direction is the roads and the limits of the trip out, or of the trip home.
type direction struct {
	network *Network
	home    bool
	// quickest, costUnit and stopSeconds are copied here for the inner loops. costUnit is one tick.
	quickest              bool
	costUnit, stopSeconds float64

	// graph leads from the origins to the destination. It finds the legs that a car takes.
	graph, reversed *shortest.Graph
	// toDestination has the cost of the leg from each node, and otherToDestination its other measure.
	toDestination      []int64
	otherToDestination []float64

	// drivers and passengers have each person's limits, with the tolerance in them.
	drivers, passengers []timetable.Head
	// directCosts and costLimits have the least and the most that each driver's trip can cost.
	directCosts, costLimits []int64
}

func newDirection(n *Network, home bool) *direction {
	d := &direction{
		network:     n,
		home:        home,
		quickest:    n.in.Legs == ridematch.Quickest,
		costUnit:    1 / n.ticksPerUnit,
		stopSeconds: n.in.StopSeconds,
	}
	arcs, others := d.arcs()
	maxCostPerOther := 0.0
	for i, arc := range arcs {
		if arc.Length > 0 {
			maxCostPerOther = max(maxCostPerOther, float64(arc.Length)/others[i])
		}
	}
	d.graph = shortest.NewLexicographicGraph(n.in.Roads.NumNodes(), arcs, others)
	d.reversed = d.graph.Reversed()
	d.measureToDestination()
	d.convertLimits(maxCostPerOther)
	return d
}

func (d *direction) arcs() (arcs []shortest.Arc, others []float64) {
	in := d.network.in
	arcs = make([]shortest.Arc, in.Roads.NumArcs())
	others = make([]float64, len(arcs))
	for i := range arcs {
		cost, other := arcMeasures(in, i)
		from, to := in.Roads.Arc(i).From, in.Roads.Arc(i).To
		if d.home {
			from, to = to, from
		}
		arcs[i] = shortest.Arc{From: int32(from), To: int32(to), Length: d.network.ticks(cost)}
		others[i] = other
	}
	return arcs, others
}

func (d *direction) measureToDestination() {
	search := shortest.NewSearch(d.reversed, nil)
	search.All(shortest.Source{Node: int32(d.network.in.Destination)})
	d.toDestination = search.Distances()
	d.otherToDestination = make([]float64, len(d.toDestination))
	for _, node := range search.Reached() {
		d.otherToDestination[node] = search.Secondary(node)
	}
}

// convertLimits also turns a limit on the other measure into one on the cost, by the road with the highest ratio.
func (d *direction) convertLimits(maxCostPerOther float64) {
	for _, p := range d.network.in.Passengers {
		limits := personalLimits(p.Arrival, p.Earliest, nil, p.MaxSeconds)
		if d.home {
			limits = personalLimits(p.Leaving, nil, nil, p.MaxSeconds)
		}
		d.passengers = append(d.passengers, limits)
	}
	for _, driver := range d.network.in.Drivers {
		limits := personalLimits(driver.Arrival, driver.Earliest, &driver.MaxLength, driver.MaxSeconds)
		if d.home {
			limits = personalLimits(driver.Leaving, nil, driver.MaxLengthHome, driver.MaxSecondsHome)
		}
		d.drivers = append(d.drivers, limits)
		d.directCosts = append(d.directCosts, d.toDestination[driver.Origin])
		maxCost, maxOther := d.split(limits.MaxMetres, limits.MaxSeconds)
		costLimit := min(maxCost*d.network.ticksPerUnit, maxOther*maxCostPerOther+1, maxTicks)
		d.costLimits = append(d.costLimits, int64(costLimit))
	}
}

// personalLimits takes the window of leaving for home as one of arrival, since it too need only be shared.
func personalLimits(window *ridematch.Window, earliest, maxMetres, maxSeconds *float64) timetable.Head {
	loosened := func(limit *float64) float64 {
		if limit == nil {
			return timetable.NoLimit
		}
		return min(*limit+tolerance.Feasibility, timetable.NoLimit)
	}
	from, to := window.Span()
	limits := timetable.Head{
		EarliestPickup:  -timetable.NoLimit,
		LatestPickup:    timetable.NoLimit,
		EarliestArrival: max(from, -timetable.NoLimit),
		LatestArrival:   loosened(&to),
		MaxMetres:       loosened(maxMetres),
		MaxSeconds:      loosened(maxSeconds),
	}
	if earliest != nil {
		limits.EarliestPickup = *earliest
	}
	return limits
}

// checkRange refuses a direct trip that the tables could not hold.
func (d *direction) checkRange() error {
	for k := range d.drivers {
		if d.directCosts[k] >= Unreachable {
			return d.tooLong(k)
		}
	}
	return nil
}

func (d *direction) tooLong(driver int) error {
	unit := "m"
	if d.quickest {
		unit = "s"
	}
	return fmt.Errorf("drivers[%d]: trips are limited to %.0f %s at this precision; "+
		"lower the driver's limits, or round the roads", driver, math.Floor((Unreachable-1)*d.costUnit), unit)
}

func (d *direction) origin(driver int) int32 { return int32(d.network.in.Drivers[driver].Origin) }

func (d *direction) direct(driver int) leg {
	return leg{d.toDestination[d.origin(driver)], d.otherToDestination[d.origin(driver)]}
}

// measures converts a leg.
func (d *direction) measures(l leg) (metres, seconds float64) {
	if d.quickest {
		return l.other, float64(l.cost) * d.costUnit
	}
	return float64(l.cost) * d.costUnit, l.other
}

// split says which of two figures is in the unit of the cost, and which in that of the other measure.
func (d *direction) split(metres, seconds float64) (cost, other float64) {
	if d.quickest {
		return seconds, metres
	}
	return metres, seconds
}

// limitsTime reports whether it can matter how long any part of the trip takes.
func (d *direction) limitsTime() bool {
	limited := func(h timetable.Head) bool {
		return h.EarliestPickup > -timetable.NoLimit || h.MaxSeconds < timetable.NoLimit
	}
	return slices.ContainsFunc(d.drivers, limited) || slices.ContainsFunc(d.passengers, limited)
}

// limitsOther reports whether the other measure of a leg can matter.
func (d *direction) limitsOther() bool {
	if !d.quickest {
		return d.limitsTime()
	}
	return slices.ContainsFunc(d.drivers, func(h timetable.Head) bool { return h.MaxMetres < timetable.NoLimit })
}

// emptyTail is the end of a driver's trip before any pickup is put in front of it.
func (d *direction) emptyTail(driver int) timetable.Tail {
	tail := timetable.AtDestination
	tail.EarliestArrival = d.drivers[driver].EarliestArrival
	tail.LatestArrival = d.drivers[driver].LatestArrival
	return tail
}

// joinPickup makes tail the pickup of a passenger, a leg, and rest. It reports whether that keeps everyone's limits.
func (d *direction) joinPickup(tail *timetable.Tail, passenger int32, l leg, rest *timetable.Tail) bool {
	metres, seconds := d.measures(l)
	return tail.Join(&d.passengers[passenger], metres, seconds+d.stopSeconds, rest)
}

// driverCanLead reports whether a driver can set out, drive a leg, and go on by a tail of so many stops.
func (d *direction) driverCanLead(driver int, l leg, rest *timetable.Tail, stops int) bool {
	limits := d.drivers[driver]
	limits.MaxSeconds += float64(stops) * d.stopSeconds // a driver's limit is on the driving alone
	metres, seconds := d.measures(l)
	var whole timetable.Tail
	return whole.Join(&limits, metres, seconds, rest)
}
