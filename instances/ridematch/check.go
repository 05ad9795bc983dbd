package ridematch

import (
	"fmt"
	"slices"

	"github.com/carona/carona/instances/violation"
	"github.com/carona/carona/internal/number"
)

// Report is what [Check] found.
type Report struct {
	// Violations is empty exactly when the solution is feasible.
	Violations []violation.Violation
	// Served counts the seats that earn the prize.
	Served int
	// Length is the metres driven, both ways.
	Length    float64
	Objective float64
}

// Check judges any solution of a valid instance, and names every violation. It
// follows the paths arc by arc and shares no code with the solvers.
func Check(in *Instance, s *Solution) Report {
	c := checker{in: in, routeOf: map[int]int{}, driverOf: map[int]int{}}
	if in == nil || in.Roads == nil || s == nil {
		c.violate("no_solution", "solution", "a check needs an instance with roads, and a solution")
		return c.Report
	}
	c.prepareLegs()
	for r, route := range s.Routes {
		c.route(r, route)
	}
	c.roles()
	c.company()
	for n, u := range s.Unserved {
		place := fmt.Sprintf("unserved[%d]", n)
		if k, served := c.driverOf[u.Passenger]; c.knownPassenger(place, u.Passenger) && served {
			c.violate("served_and_unserved", place, "passenger %d is listed as unserved but rides with driver %d",
				u.Passenger, k)
		}
	}
	c.total()
	return c.Report
}

type checker struct {
	Report
	in       *Instance
	routeOf  map[int]int // by driver
	driverOf map[int]int // by passenger
	seconds  float64     // of driving
	// legs is nil if a car may take any path.
	legs *legJudge
}

func (c *checker) violate(rule, place, format string, args ...any) {
	c.Violations = append(c.Violations, violation.New(rule, place, format, args...))
}

func (c *checker) total() {
	for i := range c.driverOf {
		if p := c.in.Passengers[i]; p.Driver == nil {
			c.Served += p.Party()
		}
	}
	c.Length = number.ToMillimetre(c.Length)
	driving := c.Length
	if c.in.Legs == Quickest {
		driving = c.seconds
	}
	prizes := number.ToMillimetre(c.in.Prize) * float64(c.Served)
	cars := number.ToMillimetre(c.in.CarCost) * float64(len(c.routeOf))
	c.Objective = number.ToMillimetre(prizes - driving - cars)
}

func (c *checker) route(r int, route Route) {
	place, k := fmt.Sprintf("routes[%d]", r), route.Driver
	if !c.in.hasDriver(k) {
		c.violate("unknown_driver", place, "there is no driver %d among the %d", k, len(c.in.Drivers))
		return
	}
	if earlier, ok := c.routeOf[k]; ok {
		c.violate("repeated_driver", place, "driver %d already has routes[%d]", k, earlier)
	}
	c.routeOf[k] = r
	driver := c.in.Drivers[k]
	out := trip{
		place: place, stopsPlace: place + ".pickups", driver: k, path: route.Path, stops: route.Pickups,
		maxLength: &driver.MaxLength, maxSeconds: driver.MaxSeconds,
	}
	followed := c.path(out)
	c.seats(place, route)
	for n, pickup := range route.Pickups {
		if c.knownPassenger(out.stopPlace(n), pickup.Passenger) {
			c.boarding(out.stopPlace(n), k, pickup.Passenger)
			c.stop(out, n)
		}
	}
	c.timetable(out, followed, route)
	c.tripHome(place, route)
}

// trip is the way to the destination, or the way home.
type trip struct {
	place, stopsPlace     string
	driver                int
	home                  bool
	path                  []int
	stops                 []Pickup
	maxLength, maxSeconds *float64
}

func (t trip) stopPlace(n int) string { return fmt.Sprintf("%s[%d]", t.stopsPlace, n) }

// path judges the ends, the arcs and the length of a trip, and adds it to the totals.
func (c *checker) path(t trip) followedPath {
	atOrigin, atDestination := 0, len(t.path)-1
	originVerb, destinationVerb := "start", "end"
	if t.home {
		atOrigin, atDestination = atDestination, atOrigin
		originVerb, destinationVerb = destinationVerb, originVerb
	}
	if origin := c.in.Drivers[t.driver].Origin; len(t.path) == 0 || t.path[atOrigin] != origin {
		c.violate("origin", t.place+".path", "the path of driver %d does not %s at their origin, node %d",
			t.driver, originVerb, origin)
	}
	if len(t.path) == 0 || t.path[atDestination] != c.in.Destination {
		c.violate("destination", t.place+".path", "the path of driver %d does not %s at the destination, node %d",
			t.driver, destinationVerb, c.in.Destination)
	}
	followed := c.in.follow(t.path, t.stops)
	for _, n := range followed.missingArcs {
		c.violate("no_road", fmt.Sprintf("%s.path[%d]", t.place, n),
			"driver %d goes from node %d to node %d, but there is no such arc", t.driver, t.path[n-1], t.path[n])
	}
	length := number.ToMillimetre(followed.whole().Metres)
	if exceeds(length, t.maxLength) {
		c.violate("max_length", t.place, "driver %d has a route of length %s m, over their limit of %s m",
			t.driver, number.Plain(length), number.Plain(*t.maxLength))
	}
	c.Length += length
	c.seconds += followed.whole().Seconds
	return followed
}

func (c *checker) seats(place string, route Route) {
	taken := 0
	for _, pickup := range route.Pickups {
		if c.in.hasPassenger(pickup.Passenger) {
			taken += c.in.Passengers[pickup.Passenger].Party()
		}
	}
	if seats := c.in.Drivers[route.Driver].Seats; taken > seats {
		c.violate("seats", place, "driver %d takes %d passengers but has %d seats", route.Driver, taken, seats)
	}
}

func (c *checker) boarding(place string, driver, i int) {
	if k, ok := c.driverOf[i]; ok {
		c.violate("picked_up_twice", place, "passenger %d is picked up twice, by driver %d and by driver %d",
			i, k, driver)
	}
	c.driverOf[i] = driver
	if allowed := c.in.Passengers[i].Drivers; allowed != nil && !slices.Contains(allowed, driver) {
		c.violate("drivers", place, "driver %d is not among those who may take passenger %d", driver, i)
	}
}

// stop judges the point of a known passenger.
func (c *checker) stop(t trip, n int) {
	place := t.stopPlace(n)
	i, point := t.stops[n].Passenger, t.stops[n].Point
	if point == c.in.Destination {
		c.violate("pickup_at_destination", place, "the stop of passenger %d is at the destination, node %d", i, point)
	}
	if !slices.Contains(c.in.Passengers[i].Points, point) {
		c.violate("not_their_point", place, "node %d is not one of the points of passenger %d", point, i)
	}
	if !slices.Contains(t.path, point) {
		c.violate("off_route", place, "the point of passenger %d, node %d, is not on the path of driver %d",
			i, point, t.driver)
	}
}

func (c *checker) tripHome(place string, route Route) {
	switch {
	case c.in.RoundTrip && route.Home == nil:
		c.violate("home", place, "driver %d has no trip home", route.Driver)
		return
	case route.Home == nil:
		return
	case !c.in.RoundTrip:
		c.violate("home", place+".home", "driver %d has a trip home, but the instance has no round trips", route.Driver)
		return
	}
	driver := c.in.Drivers[route.Driver]
	home := trip{
		place: place + ".home", stopsPlace: place + ".home.dropoffs", driver: route.Driver, home: true,
		path: route.Home.Path, stops: route.Home.Dropoffs,
		maxLength: driver.MaxLengthHome, maxSeconds: driver.MaxSecondsHome,
	}
	followed := c.path(home)
	for n, dropoff := range home.stops {
		if c.knownPassenger(home.stopPlace(n), dropoff.Passenger) {
			c.stop(home, n)
		}
	}
	if brought, taken := passengersOf(route.Pickups), passengersOf(home.stops); !slices.Equal(brought, taken) {
		c.violate("dropoffs", home.stopsPlace, "driver %d brings passengers %v, but takes %v home",
			route.Driver, brought, taken)
	}
	c.timetable(home, followed, route)
}

func passengersOf(stops []Pickup) []int {
	var passengers []int
	for _, stop := range stops {
		passengers = append(passengers, stop.Passenger)
	}
	slices.Sort(passengers)
	return passengers
}

func (c *checker) knownPassenger(place string, i int) bool {
	known := c.in.hasPassenger(i)
	if !known {
		c.violate("unknown_passenger", place, "there is no passenger %d among the %d", i, len(c.in.Passengers))
	}
	return known
}
