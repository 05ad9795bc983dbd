package commute

import (
	"fmt"
	"math"
	"slices"
	"strconv"

	"github.com/carona/carona/instances/violation"
)

// Report is what [Check] finds. Its figures mean something only if there are no violations.
type Report struct {
	Violations []violation.Violation
	// Objective is Revenue - Cost or, for the goal [Cost], the reverse.
	Objective             float64
	Served                int
	Metres, Revenue, Cost float64
	// Margin is 1 - Cost / Revenue, or nil if there is no revenue.
	Margin *float64
	// Routes is those of the solution, with their derived fields worked out afresh.
	Routes []Route
}

// Check judges a solution of a valid instance. It shares no code with the methods: it reads the fields of the
// instance itself, finds its own shortest paths, and works out its own timetable.
func Check(in *Instance, s *Solution) Report {
	c := checker{
		in:      in,
		routeOf: map[int]int{},
		report:  Report{Routes: []Route{}},
	}
	switch {
	case in == nil || in.Roads == nil && in.Distance == nil:
		c.fail("instance", "roads", "the instance has no roads and no distances")
		return c.report
	case s == nil:
		c.fail("no_solution", "routes", "there is no solution to check")
		return c.report
	}
	c.legs = newLegFinder(in)
	c.used = make([]int, len(in.Vehicles))
	for r, route := range s.Routes {
		c.checkRoute(r, route)
	}
	c.checkUnserved(s.Unserved)

	report := &c.report
	report.Served = len(c.routeOf)
	report.Margin = margin(report.Revenue, report.Cost)
	report.Objective = report.Revenue - report.Cost
	if in.Goal == Cost {
		report.Objective = report.Cost - report.Revenue
	}
	if len(report.Violations) == 0 {
		c.checkMargin("total_margin", "routes", in.TotalMargin, report.Revenue, report.Cost)
	}
	return *report
}

type checker struct {
	in      *Instance
	legs    *legFinder
	routeOf map[int]int // by passenger
	used    []int       // by vehicle
	report  Report
}

func (c *checker) fail(rule, place, format string, args ...any) {
	c.report.Violations = append(c.report.Violations, violation.New(rule, place, format, args...))
}

func (c *checker) checkRoute(r int, given Route) {
	place := fmt.Sprintf("routes[%d]", r)
	k := slices.IndexFunc(c.in.Vehicles, func(v Vehicle) bool { return v.Name == given.Vehicle })
	if k < 0 {
		c.fail("vehicle", place+".vehicle", "there is no vehicle named %.40q", given.Vehicle)
	}
	load, boarded := c.board(r, given.Passengers)
	if k < 0 || !boarded {
		return
	}
	vehicle := c.in.Vehicles[k]
	c.used[k]++
	if vehicle.Count != nil && c.used[k] > *vehicle.Count {
		c.fail("count", place+".vehicle", "this is route %d of %.40q, of which there are %d",
			c.used[k], vehicle.Name, *vehicle.Count)
	}
	if load > vehicle.Seats {
		c.fail("seats", place, "its passengers take %d seats, but %.40q has %d", load, vehicle.Name, vehicle.Seats)
	}
	stops := c.measure(place, given.Passengers)
	if stops == nil {
		return
	}
	route := Route{Vehicle: given.Vehicle, Passengers: given.Passengers, Metres: stops[0].onward.Metres}
	c.schedule(&route, stops)
	if vehicle.Origin != nil && !c.leaveGarage(&route, *vehicle.Origin, stops[0]) {
		return
	}
	route.Cost = vehicle.CostPerKM * route.Metres / 1000
	route.Margin = margin(route.Revenue, route.Cost)
	c.checkMargin("route_margin", place, c.in.RouteMargin, route.Revenue, route.Cost)

	c.report.Routes = append(c.report.Routes, route)
	c.report.Metres += route.Metres
	c.report.Revenue += route.Revenue
	c.report.Cost += route.Cost
}

// leaveGarage adds the empty drive to the first pickup, and reports whether there is a road for it.
func (c *checker) leaveGarage(route *Route, garage int, first stop) bool {
	leg := c.legs.between(garage, first.Origin)
	if isMissing(leg) {
		c.fail("road", first.place, "no road leads from the garage of %.40q, at node %d, to node %d",
			route.Vehicle, garage, first.Origin)
		return false
	}
	route.Approach = &Approach{Departure: route.Pickups[0].Time - leg.Seconds, Metres: leg.Metres, Seconds: leg.Seconds}
	route.Metres += leg.Metres
	return true
}

// board returns the seats that a route's passengers take, and whether they all exist and ride only here.
func (c *checker) board(r int, passengers []int) (load int, ok bool) {
	before := len(c.report.Violations)
	if len(passengers) == 0 {
		c.fail("empty", fmt.Sprintf("routes[%d].passengers", r), "the route has no passengers")
	}
	for n, i := range passengers {
		place := fmt.Sprintf("routes[%d].passengers[%d]", r, n)
		if earlier, rides := c.routeOf[i]; rides {
			c.fail("once", place, "passenger %d is already in route %d", i, earlier)
			continue
		}
		if !c.checkExists(place, i) {
			continue
		}
		c.routeOf[i] = r
		if seats := c.in.Passengers[i].Seats; seats != nil {
			load += *seats
		} else {
			load++
		}
	}
	return load, len(c.report.Violations) == before
}

func (c *checker) checkExists(place string, passenger int) bool {
	count := len(c.in.Passengers)
	if passenger < 0 || passenger >= count {
		c.fail("passenger", place, "there is no passenger %d; they run from 0 to %d", passenger, count-1)
		return false
	}
	return true
}

func (c *checker) checkUnserved(unserved []Unserved) {
	for n, u := range unserved {
		place := fmt.Sprintf("unserved[%d]", n)
		c.checkExists(place, u.Passenger)
		if r, rides := c.routeOf[u.Passenger]; rides {
			c.fail("unserved", place, "passenger %d is listed as unserved, but is in route %d", u.Passenger, r)
		}
	}
	for i, p := range c.in.Passengers {
		if _, rides := c.routeOf[i]; p.Required && !rides {
			c.fail("required", "routes", "passenger %d is required, but is in no route", i)
		}
	}
}

// checkMargin is equations (5) and (6), multiplied by the revenue, which may be 0.
func (c *checker) checkMargin(rule, place string, least *float64, revenue, cost float64) {
	if least != nil && cost > (1-*least+Tolerance)*revenue {
		c.fail(rule, place, "a cost of %s on a revenue of %s leaves less than the margin of %v",
			number(cost), number(revenue), *least)
	}
}

func margin(revenue, cost float64) *float64 {
	if revenue == 0 {
		return nil
	}
	return new(1 - cost/revenue)
}

// number prints to the precision of the comparisons.
func number(x float64) string { return strconv.FormatFloat(math.Round(x*1e6)/1e6, 'f', -1, 64) }
