package commute

import (
	"fmt"
	"math"
	"slices"

	"github.com/carona/carona/instances/internal/checkpath"
	"github.com/carona/carona/instances/roads"
)

// legFinder measures the legs of an instance for Check.
type legFinder struct {
	in  *Instance
	kmh float64
	// paths and toHub are nil if the instance has a matrix.
	paths *checkpath.Finder
	toHub []roads.Leg
}

func newLegFinder(in *Instance) *legFinder {
	f := &legFinder{in: in, kmh: in.SpeedKMH}
	if f.kmh == 0 {
		f.kmh = defaultKMH
	}
	if in.Roads != nil {
		f.paths = checkpath.New(in.Roads, f.kmh, false)
		f.toHub = f.paths.AllTo(in.Hub)
	}
	return f
}

func (f *legFinder) between(from, to int) roads.Leg {
	switch {
	case from == to:
		return roads.Leg{}
	case f.paths != nil && to == f.in.Hub:
		return f.toHub[from]
	case f.paths != nil:
		return f.paths.Between(from, to)
	case f.in.Time == nil:
		return roads.Leg{Metres: f.in.Distance[from][to], Seconds: f.in.Distance[from][to] * 3.6 / f.kmh}
	}
	return roads.Leg{Metres: f.in.Distance[from][to], Seconds: f.in.Time[from][to]}
}

func isMissing(leg roads.Leg) bool { return math.IsInf(leg.Metres, 1) || math.IsInf(leg.Seconds, 1) }

// stop is a passenger's place in a route.
type stop struct {
	*Passenger
	place string
	// next leads to the following pickup, and onward to the hub. Both include the stops, but no waiting.
	next, onward roads.Leg
	// direct is the drive to the hub that the passenger pays for.
	direct roads.Leg
}

// measure returns the stops of a route, or nil if a road is missing.
func (c *checker) measure(route string, passengers []int) []stop {
	stops := make([]stop, len(passengers))
	following := c.in.Hub
	var onward roads.Leg
	for n, i := range slices.Backward(passengers) {
		s := stop{Passenger: &c.in.Passengers[i], place: fmt.Sprintf("%s.passengers[%d]", route, n)}
		s.direct = c.legs.between(s.Origin, c.in.Hub)
		s.next = c.legs.between(s.Origin, following)
		if isMissing(s.direct) || isMissing(s.next) {
			if isMissing(s.direct) {
				following = c.in.Hub
			}
			c.fail("road", s.place, "no road leads from passenger %d, at node %d, to node %d", i, s.Origin, following)
			return nil
		}
		boardsWithNext := c.in.SharedStops && n+1 < len(passengers) && s.Origin == following
		if !boardsWithNext {
			s.next.Seconds += c.in.StopSeconds
		}
		onward.Metres += s.next.Metres
		onward.Seconds += s.next.Seconds
		s.onward = onward
		stops[n] = s
		following = s.Origin
	}
	return stops
}
