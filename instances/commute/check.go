package commute

import (
	"fmt"
	"math"
	"slices"
	"strconv"

	"github.com/carona/carona/instances/internal/checkpath"
	"github.com/carona/carona/instances/roads"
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

// Check judges a solution of a valid instance. It shares no code with the methods.
func Check(in *Instance, s *Solution) Report {
	c := checker{Instance: in, routeOf: map[int]int{}, used: make([]int, len(in.Vehicles)), report: Report{Routes: []Route{}}}
	if in.Roads != nil {
		c.finder = checkpath.New(in.Roads, in.Speed(), false)
		c.toHub = c.finder.AllTo(in.Hub)
	}
	for r, route := range s.Routes {
		c.checkRoute(r, route)
	}
	c.checkUnserved(s.Unserved)
	report := &c.report
	report.Served, report.Margin = len(c.routeOf), margin(report.Revenue, report.Cost)
	if report.Objective = report.Revenue - report.Cost; in.Goal == Cost {
		report.Objective = report.Cost - report.Revenue
	}
	if len(report.Violations) == 0 {
		c.checkMargin("total_margin", "routes", in.TotalMargin, report.Revenue, report.Cost)
	}
	return *report
}

type checker struct {
	*Instance
	finder  *checkpath.Finder
	toHub   []roads.Leg // by node
	routeOf map[int]int // by passenger
	used    []int       // by vehicle
	report  Report
}

func (c *checker) fail(rule, place, format string, args ...any) {
	c.report.Violations = append(c.report.Violations, violation.New(rule, place, format, args...))
}

func (c *checker) checkRoute(r int, route Route) {
	place := fmt.Sprintf("routes[%d]", r)
	k := slices.IndexFunc(c.Vehicles, func(v Vehicle) bool { return v.Name == route.Vehicle })
	if k < 0 {
		c.fail("vehicle", place+".vehicle", "there is no vehicle named %.40q", route.Vehicle)
	}
	load, boarded := c.board(r, route.Passengers)
	if k < 0 || !boarded {
		return
	}
	vehicle := c.Vehicles[k]
	if c.used[k]++; vehicle.Count != nil && c.used[k] > *vehicle.Count {
		c.fail("count", place+".vehicle", "this is route %d of %.40q, of which there are %d", c.used[k], vehicle.Name, *vehicle.Count)
	}
	if load > vehicle.Seats {
		c.fail("seats", place, "its passengers take %d seats, but %.40q has %d", load, vehicle.Name, vehicle.Seats)
	}
	stops := c.measure(place, route.Passengers)
	if stops == nil {
		return
	}
	route = c.schedule(Route{Vehicle: route.Vehicle, Passengers: route.Passengers, Metres: stops[0].onward.Metres}, stops)
	route.Cost = vehicle.CostPerKM * route.Metres / 1000
	route.Margin = margin(route.Revenue, route.Cost)
	c.checkMargin("route_margin", place, c.RouteMargin, route.Revenue, route.Cost)
	report := &c.report
	report.Routes, report.Metres, report.Revenue, report.Cost = append(report.Routes, route), report.Metres+route.Metres, report.Revenue+route.Revenue, report.Cost+route.Cost
}

// board returns the seats that a route's passengers take, and whether they can be followed.
func (c *checker) board(r int, passengers []int) (load int, ok bool) {
	before := len(c.report.Violations)
	if len(passengers) == 0 {
		c.fail("empty", fmt.Sprintf("routes[%d].passengers", r), "the route has no passengers")
	}
	for n, i := range passengers {
		place := fmt.Sprintf("routes[%d].passengers[%d]", r, n)
		if earlier, rides := c.routeOf[i]; rides {
			c.fail("once", place, "passenger %d is already in route %d", i, earlier)
		} else if i < 0 || i >= len(c.Passengers) {
			c.fail("passenger", place, "there is no passenger %d; they run from 0 to %d", i, len(c.Passengers)-1)
		} else {
			c.routeOf[i], load = r, load+c.Passengers[i].Load()
		}
	}
	return load, len(c.report.Violations) == before
}

func (c *checker) checkUnserved(unserved []Unserved) {
	for n, u := range unserved {
		place := fmt.Sprintf("unserved[%d]", n)
		if r, rides := c.routeOf[u.Passenger]; rides {
			c.fail("unserved", place, "passenger %d is listed as unserved, but is in route %d", u.Passenger, r)
		} else if u.Passenger < 0 || u.Passenger >= len(c.Passengers) {
			c.fail("passenger", place, "there is no passenger %d; they run from 0 to %d", u.Passenger, len(c.Passengers)-1)
		}
	}
	for i, p := range c.Passengers {
		if _, rides := c.routeOf[i]; p.Required && !rides {
			c.fail("required", "routes", "passenger %d is required, but is in no route", i)
		}
	}
}

// checkMargin is equations (5) and (6), multiplied by the revenue, which may be 0.
func (c *checker) checkMargin(rule, place string, least *float64, revenue, cost float64) {
	if least != nil && cost > (1-*least+Tolerance)*revenue {
		c.fail(rule, place, "a cost of %s on a revenue of %s leaves less than the margin of %v", number(cost), number(revenue), *least)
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
