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
	Served     int
	Length     float64
	Objective  float64
}

// Check judges any solution of a valid instance, and names every violation. It
// follows the paths arc by arc and shares no code with the solvers.
func Check(in *Instance, s *Solution) Report {
	c := checker{in: in, routeOf: map[int]int{}, driverOf: map[int]int{}}
	for r, route := range s.Routes {
		c.route(r, route)
	}
	for k := range in.Drivers {
		if _, ok := c.routeOf[k]; !ok {
			c.violate("missing_route", "routes", "driver %d has no route", k)
		}
	}
	for n, u := range s.Unserved {
		place := fmt.Sprintf("unserved[%d]", n)
		if k, served := c.driverOf[u.Passenger]; c.knownPassenger(place, u.Passenger) && served {
			c.violate("served_and_unserved", place, "passenger %d is listed as unserved but rides with driver %d", u.Passenger, k)
		}
	}
	c.Served = len(c.driverOf)
	c.Length = number.ToMillimetre(c.Length)
	c.Objective = number.ToMillimetre(number.ToMillimetre(in.Prize)*float64(c.Served) - c.Length)
	return c.Report
}

type checker struct {
	Report
	in       *Instance
	routeOf  map[int]int // by driver
	driverOf map[int]int // by passenger
}

func (c *checker) violate(rule, place, format string, args ...any) {
	c.Violations = append(c.Violations, violation.New(rule, place, format, args...))
}

func (c *checker) route(r int, route Route) {
	place, k := fmt.Sprintf("routes[%d]", r), route.Driver
	if k < 0 || k >= len(c.in.Drivers) {
		c.violate("unknown_driver", place, "there is no driver %d among the %d", k, len(c.in.Drivers))
		return
	}
	if earlier, ok := c.routeOf[k]; ok {
		c.violate("repeated_driver", place, "driver %d already has routes[%d]", k, earlier)
	}
	c.routeOf[k] = r
	driver := c.in.Drivers[k]
	if len(route.Path) == 0 || route.Path[0] != driver.Origin {
		c.violate("origin", place+".path", "the path of driver %d does not start at their origin, node %d", k, driver.Origin)
	}
	if len(route.Path) == 0 || route.Path[len(route.Path)-1] != c.in.Destination {
		c.violate("destination", place+".path", "the path of driver %d does not end at the destination, node %d", k, c.in.Destination)
	}
	length := c.follow(place, route)
	if c.Length += length; length > driver.MaxLength+tolerance {
		c.violate("max_length", place, "driver %d has a route of length %s m, over their limit of %s m", k, number.Plain(length), number.Plain(driver.MaxLength))
	}
	if len(route.Pickups) > driver.Seats {
		c.violate("seats", place, "driver %d takes %d passengers but has %d seats", k, len(route.Pickups), driver.Seats)
	}
	for n, pickup := range route.Pickups {
		c.pickup(fmt.Sprintf("%s.pickups[%d]", place, n), route, pickup)
	}
}

// follow returns the length of the path.
func (c *checker) follow(place string, route Route) float64 {
	length := 0.0
	for n := 1; n < len(route.Path); n++ {
		from, to := route.Path[n-1], route.Path[n]
		arc, ok := c.in.Roads.Between(from, to)
		if !ok {
			c.violate("no_road", fmt.Sprintf("%s.path[%d]", place, n), "driver %d goes from node %d to node %d, but there is no such arc", route.Driver, from, to)
		}
		length += arc.Metres
	}
	return number.ToMillimetre(length)
}

func (c *checker) pickup(place string, route Route, pickup Pickup) {
	i, point := pickup.Passenger, pickup.Point
	if !c.knownPassenger(place, i) {
		return
	}
	if k, ok := c.driverOf[i]; ok {
		c.violate("picked_up_twice", place, "passenger %d is picked up twice, by driver %d and by driver %d", i, k, route.Driver)
	}
	c.driverOf[i] = route.Driver
	if point == c.in.Destination {
		c.violate("pickup_at_destination", place, "passenger %d is picked up at the destination, node %d", i, point)
	}
	if !slices.Contains(c.in.Passengers[i].Points, point) {
		c.violate("not_their_point", place, "node %d is not one of the points of passenger %d", point, i)
	}
	if !slices.Contains(route.Path, point) {
		c.violate("off_route", place, "the point of passenger %d, node %d, is not on the path of driver %d", i, point, route.Driver)
	}
}

func (c *checker) knownPassenger(place string, i int) bool {
	known := i >= 0 && i < len(c.in.Passengers)
	if !known {
		c.violate("unknown_passenger", place, "there is no passenger %d among the %d", i, len(c.in.Passengers))
	}
	return known
}
