package planner

import (
	"math"
	"slices"

	"github.com/carona/carona/instances/ridematch"
	"github.com/carona/carona/instances/roads"
	"github.com/carona/carona/internal/number"
	"github.com/carona/carona/results"
)

func (c *carpool) describe(record *results.Record) {
	s, in := record.Ridematch(), c.instance
	seconds := 0.0
	for r, route := range s.Routes {
		seconds += c.describeCar(r, route)
	}
	for i, who := range c.passengers {
		who.part.CarAtHome = in.Passengers[i].Driver != nil && who.part.Outcome == results.Rides
	}
	for _, u := range s.Unserved {
		if who := c.passengers[u.Passenger]; who.part.Outcome == "" {
			who.leaveOut(c.whyLeftOut(who, u))
		}
	}
	c.overview.Quickest = in.Legs == ridematch.Quickest
	c.overview.PricesCars = in.CarCost > 0
	c.overview.SmallPrize = in.Prize <= c.costRange()
	c.describeGap(record, roads.Leg{Metres: c.overview.DrivenMetres, Seconds: seconds})
}

// describeGap sets the gap against the driving, where the prizes would hide it. Once no plan carries more people,
// a better one has the same prizes, so all of Bound - Objective is driving and cars. With every car on the road,
// no more than the detours can be saved.
func (c *carpool) describeGap(record *results.Record, driven roads.Leg) {
	if record.GapMetres == nil || record.Served == nil || own(record.ServedBound, -1) != *record.Served {
		return
	}
	measure := conversion{quickest: c.overview.Quickest}
	total := measure.cost(driven)
	avoidable := total
	for _, who := range c.drivers {
		_, mayRide := c.passengerIndex[who]
		switch {
		case mayRide && who.part.Outcome == results.Drives:
			avoidable += c.instance.CarCost
		case !mayRide && c.Return:
			avoidable -= measure.cost(who.direct) + measure.cost(who.directHome)
		case !mayRide:
			avoidable -= measure.cost(who.direct)
		}
	}
	gap := number.ToMillimetre(max(min(*record.GapMetres, avoidable), 0))
	c.overview.Gap = &gap
	c.overview.GapShare = new(gap / max(total, 1))
}

// describeCar describes a route, and returns its seconds of driving.
func (c *carpool) describeCar(r int, route ridematch.Route) (seconds float64) {
	driver := c.drivers[route.Driver]
	if !c.instance.Timed() && c.instance.Legs == ridematch.Shortest {
		route.Pickups = inPathOrder(route.Path, route.Pickups)
	}
	table := c.instance.Timetable(route)
	out := c.journey(r, route.Driver, route.Path, route.Pickups, table.Out)
	out.metres = route.Length
	out.arrives, out.undated = c.moment(table.Arrival, driver.arrival.to)
	out.leaves = out.arrives - table.Out.Total
	driver.part.Outcome = results.Drives
	driver.part.Trip = c.describeDrive(out, driver.direct, table.Out)
	if route.Home != nil {
		home := c.journey(r, route.Driver, route.Home.Path, route.Home.Dropoffs, table.Home)
		home.homeward, home.metres = true, route.Home.Length
		home.leaves, home.undated = c.moment(table.Leaving, driver.leaving.from)
		home.arrives = home.leaves + table.Home.Total
		driver.part.Trip.Home = c.describeDrive(home, driver.directHome, table.Home)
	}
	return table.Out.Driving + table.Home.Driving
}

// inPathOrder sorts stops by when a path first passes them. The basic problem lets a solution list them in any order.
func inPathOrder(path []int, stops []ridematch.Pickup) []ridematch.Pickup {
	return slices.SortedStableFunc(slices.Values(stops), func(a, b ridematch.Pickup) int {
		return slices.Index(path, a.Point) - slices.Index(path, b.Point)
	})
}

// moment returns when a car is at the destination. If the instance has no windows, that is the time that everyone on
// the list shares. If there is no list either, it is undated.
func (c *carpool) moment(byWindows, shared float64) (seconds float64, undated bool) {
	switch {
	case !math.IsInf(byWindows, 0):
		return byWindows, false
	case len(c.list.People) > 0:
		return shared, false
	}
	return 0, true
}

// journey returns a trip of driver k, but for its direction, its length and its times of day.
func (c *carpool) journey(r, k int, path []int, stops []ridematch.Pickup, times ridematch.TripTimes) journey {
	driver := c.drivers[k]
	j := journey{name: driver.part.Name, driver: driver, route: r, seats: c.instance.Drivers[k].Seats, path: path}
	at := 0
	for n, ride := range times.Rides {
		at += slices.Index(path[at:], stops[n].Point)
		j.calls = append(j.calls, call{who: c.passengers[stops[n].Passenger], at: at, ride: ride})
	}
	return j
}

func (c *carpool) describeDrive(j journey, direct roads.Leg, times ridematch.TripTimes) *results.Trip {
	trip := c.describeJourney(j)
	trip.DetourMetres = number.ToMillimetre(j.metres - direct.Metres)
	trip.DetourMinutes = math.Round(max(times.Driving-direct.Seconds, 0)/6) / 10
	return &trip
}

// whyLeftOut puts the solver's cause in the terms of the list.
func (c *carpool) whyLeftOut(who *member, u ridematch.Unserved) results.Reason {
	hasSeats := func(d ridematch.Driver) bool { return d.Seats > 0 }
	switch {
	case len(who.points) == 0 && len(c.list.People) > 0:
		return who.beyondWalk()
	case !slices.ContainsFunc(c.instance.Drivers, hasSeats):
		return results.Reason{Cause: results.CauseNoVehicle}
	}
	switch u.Cause {
	case ridematch.CauseNoPoint, ridematch.CauseNoRoad:
		return results.Reason{Cause: results.CauseNoRoad}
	case ridematch.CauseCompany:
		return results.Reason{Cause: results.CauseCompany}
	case ridematch.CauseSeats:
		return results.Reason{Cause: results.CauseSeats, Needed: float64(c.seatsNeeded(who))}
	case ridematch.CauseTimes:
		return results.Reason{Cause: results.CauseTimes}
	case ridematch.CauseDetour:
		return results.Reason{Cause: results.CauseDetour, Needed: own(u.ExtraDetour, 0)}
	case ridematch.CauseTradeOff:
		return results.Reason{Cause: results.CauseTradeOff}
	}
	return results.Reason{Cause: results.CauseNotTried}
}

// seatsNeeded counts those of someone's party and of their group.
func (c *carpool) seatsNeeded(who *member) (seats int) {
	riders := []*member{who}
	for _, g := range c.groups {
		if slices.Contains(g.riders, who) {
			riders = g.riders
		}
	}
	for _, rider := range riders {
		seats += rider.part.Seats()
	}
	return seats
}
