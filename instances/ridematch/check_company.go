package ridematch

import "fmt"

// roles judges which cars run and who must ride.
func (c *checker) roles() {
	staysHome := map[int]bool{} // by driver
	for i, p := range c.in.Passengers {
		_, rides := c.driverOf[i]
		if p.Required && !rides {
			c.violate("required", "routes", "passenger %d must ride, but nobody takes them", i)
		}
		if p.Driver == nil || !rides {
			continue
		}
		staysHome[*p.Driver] = true
		if r, runs := c.routeOf[*p.Driver]; runs {
			c.violate("drives_and_rides", fmt.Sprintf("routes[%d]", r),
				"driver %d has a route, but also rides as passenger %d", *p.Driver, i)
		}
	}
	for k := range c.in.Drivers {
		if _, runs := c.routeOf[k]; !runs && !staysHome[k] {
			c.violate("missing_route", "routes", "driver %d has no route", k)
		}
	}
}

// company judges who shares a car with whom.
func (c *checker) company() {
	for n, list := range c.in.Together {
		for _, i := range list {
			if c.carOf(i) != c.carOf(list[0]) {
				c.violate("together", fmt.Sprintf("together[%d]", n),
					"passengers %d and %d must ride in one car or not at all", list[0], i)
				break
			}
		}
	}
	for n, pair := range c.in.Apart {
		if k := c.carOf(pair[0]); k >= 0 && k == c.carOf(pair[1]) {
			c.violate("apart", fmt.Sprintf("apart[%d]", n),
				"passengers %d and %d must not share a car, but both ride with driver %d", pair[0], pair[1], k)
		}
	}
}

// carOf returns the driver who takes a passenger, or -1.
func (c *checker) carOf(passenger int) int {
	if k, rides := c.driverOf[passenger]; rides {
		return k
	}
	return -1
}
