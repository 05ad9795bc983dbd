package ridematch

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/carona/carona/instances/internal/checkpath"
	"github.com/carona/carona/instances/roads"
	"github.com/carona/carona/internal/number"
)

// legJudge knows the path that a car must take between two stops.
type legJudge struct {
	finder        *checkpath.Finder
	toDestination []roads.Leg
}

func (c *checker) prepareLegs() {
	if !c.in.Timed() && c.in.Legs != Quickest {
		return
	}
	finder := checkpath.New(c.in.timedRoads(), c.in.speed(), c.in.Legs == Quickest)
	c.legs = &legJudge{finder: finder, toDestination: finder.AllTo(c.in.Destination)}
}

// timetable judges the legs and the times of one trip of a route.
func (c *checker) timetable(t trip, followed followedPath, route Route) {
	if c.legs == nil || len(t.path) == 0 || len(followed.missingArcs) > 0 || !c.in.hasNode(t.path[0]) {
		return
	}
	if n := len(followed.stops); n < len(t.stops) {
		if slices.Contains(t.path, t.stops[n].Point) { // otherwise it is off the route, which is already named
			c.violate("order", t.stopPlace(n), "the path of driver %d does not pass node %d after the stop before it",
				t.driver, t.stops[n].Point)
		}
		return
	}
	c.bestLegs(t, followed)
	times := c.in.tripTimes(followed, t.home)
	c.durations(t, times)
	arrival, leaving := c.in.sharedWindows(route)
	if t.home {
		c.window("leaving", t, leaving)
		return
	}
	c.window("arrival", t, arrival)
	c.earliest(t, times, arrival.To)
}

func (c *checker) bestLegs(t trip, followed followedPath) {
	start := 0
	for _, end := range append(followed.stops, len(t.path)-1) {
		from, to := t.path[start], t.path[end]
		driven := difference(followed.driven[end], followed.driven[start])
		start = end
		// No leg is better than the progress that it makes towards the destination, so one that is as good is best.
		progress := difference(c.legs.toDestination[from], c.legs.toDestination[to])
		if c.legs.toDestination[from].Exists() && !c.in.betterLeg(progress, driven) {
			continue
		}
		if best := c.legs.finder.Between(from, to); c.in.betterLeg(best, driven) {
			c.violate("leg", fmt.Sprintf("%s.path[%d]", t.place, end),
				"driver %d goes from node %d to node %d in %s, but the %s way takes %s",
				t.driver, from, to, describeLeg(driven), cmp.Or(string(c.in.Legs), "shortest"), describeLeg(best))
		}
	}
}

func difference(a, b roads.Leg) roads.Leg {
	return roads.Leg{Metres: a.Metres - b.Metres, Seconds: a.Seconds - b.Seconds}
}

func describeLeg(leg roads.Leg) string {
	return fmt.Sprintf("%s m and %s s", number.Plain(number.ToMillimetre(leg.Metres)), plainSeconds(leg.Seconds))
}

func (c *checker) durations(t trip, times TripTimes) {
	if exceeds(times.Driving, t.maxSeconds) {
		c.violate("max_seconds", t.place, "driver %d drives for %s s, over their limit of %s s",
			t.driver, plainSeconds(times.Driving), number.Plain(*t.maxSeconds))
	}
	for n, stop := range t.stops {
		if !c.in.hasPassenger(stop.Passenger) {
			continue
		}
		if limit := c.in.Passengers[stop.Passenger].MaxSeconds; exceeds(times.Rides[n], limit) {
			c.violate("max_seconds", t.stopPlace(n), "passenger %d rides for %s s, over their limit of %s s",
				stop.Passenger, plainSeconds(times.Rides[n]), number.Plain(*limit))
		}
	}
}

func (c *checker) window(rule string, t trip, shared Window) {
	if exceeds(shared.From, &shared.To) {
		c.violate(rule, t.place,
			"the %s windows in the car of driver %d share no moment: one ends at %s, and another starts at %s",
			rule, t.driver, number.Plain(shared.To), number.Plain(shared.From))
	}
}

func (c *checker) earliest(t trip, times TripTimes, arrival float64) {
	departure := arrival - times.Total
	if earliest := c.in.Drivers[t.driver].Earliest; earliest != nil && exceeds(*earliest, &departure) {
		c.violate("earliest", t.place, "driver %d would set out at %s, but can't before %s",
			t.driver, plainSeconds(departure), number.Plain(*earliest))
	}
	for n, stop := range t.stops {
		if !c.in.hasPassenger(stop.Passenger) {
			continue
		}
		pickup := arrival - times.Rides[n]
		if earliest := c.in.Passengers[stop.Passenger].Earliest; earliest != nil && exceeds(*earliest, &pickup) {
			c.violate("earliest", t.stopPlace(n), "passenger %d would be picked up at %s, but is not ready until %s",
				stop.Passenger, plainSeconds(pickup), number.Plain(*earliest))
		}
	}
}
