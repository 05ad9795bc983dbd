package planner

import (
	"context"
	"errors"
	"math"
	"slices"

	"github.com/carona/carona/instances/people"
	"github.com/carona/carona/instances/ridematch"
	"github.com/carona/carona/instances/roads"
	"github.com/carona/carona/internal/tolerance"
	"github.com/carona/carona/internal/words"
	"github.com/carona/carona/results"
	"github.com/carona/carona/warmstart"
)

// longestDetour, in metres or in seconds, stands for no limit.
const longestDetour = 1_000_000

// carpool is the transport in which people on the list drive the others.
type carpool struct {
	*planner
	groups []*group
	// avoided has the pairs who never share a car.
	avoided [][2]*member

	instance *ridematch.Instance
	// drivers and passengers are in the order of the instance. Someone with a free role is among both.
	drivers, passengers         []*member
	driverIndex, passengerIndex map[*member]int
	// start carries the passengers who are required, or is nil if none is. kept of them are from the earlier plan.
	start *ridematch.Solution
	kept  int
}

func (c *carpool) prepare() { c.formGroups() }

func (c *carpool) vetMembers() {
	unusedLimits := 0
	for _, who := range c.travellers() {
		if who.Role != people.Passenger {
			c.vetDriver(who)
		} else if who.MaxDetour != nil && who.MaxDetour.Minutes == 0 {
			unusedLimits++
		}
	}
	if unusedLimits > 0 {
		c.warnOfList("the max_detour of %d passenger(s) is not used, as a passenger's must be in minutes", unusedLimits)
	}
	if len(c.members) > 1 && !slices.ContainsFunc(c.members, func(who member) bool { return who.mayRide }) {
		c.warnOfList("everyone is a driver, so no car is shared; give the role either to those who would as soon ride")
	}
	if !slices.ContainsFunc(c.members, func(who member) bool { return who.Role != people.Passenger }) {
		c.warnOfList("nobody drives, so nobody rides; add the drivers, or hire vehicles with --shuttle")
	}
	c.findAvoided()
	c.vetGroups()
}

// vetDriver rejects one who can't make their own trips.
func (c *carpool) vetDriver(who *member) {
	switch {
	case !who.direct.Exists():
		c.reject(who, "no road on the map leads from their home to the destination")
	case c.Return && !who.directHome.Exists():
		c.reject(who, "no road on the map leads from the destination to their home")
	case who.earliest != nil && *who.earliest+who.direct.Seconds > who.arrival.to+tolerance.Feasibility:
		c.reject(who, "they can't arrive in time even alone: they set out at %s or later, drive for %d min, "+
			"and must arrive by %s", who.part.Earliest, minutesUp(who.direct.Seconds), who.part.ArriveBy)
	case who.away > remarkMetres:
		c.warn(who, "their home is %s from the nearest road on the map, where their route starts",
			words.Distance(who.away))
	}
}

// pose makes the instance, with everyone who travels.
func (c *carpool) pose(ctx context.Context) error {
	c.instance = &ridematch.Instance{
		Name: c.Name, Roads: c.town.Graph, Destination: c.destination,
		StopSeconds: c.Stop.Seconds(), CarCost: c.CarCost, RoundTrip: c.Return,
	}
	if c.Quickest {
		c.instance.Legs = ridematch.Quickest
	}
	c.driverIndex, c.passengerIndex = map[*member]int{}, map[*member]int{}
	for _, who := range c.travellers() {
		if who.Role != people.Passenger {
			c.addDriver(who)
		}
		if who.mayRide {
			c.addPassenger(who)
		}
	}
	c.poseWindows()
	c.poseCompany()
	c.instance.Prize = min(c.dominantPrize(), mostPrize)
	if err := c.requireGroups(ctx); err != nil {
		return err
	}
	return c.keepPairings(ctx)
}

func (c *carpool) addDriver(who *member) {
	detour := own(who.MaxDetour, c.MaxDetour)
	driver := ridematch.Driver{Origin: who.node, Seats: own(who.Seats, c.Seats), Earliest: who.earliest}
	driver.MaxLength, driver.MaxSeconds = drivingLimits(detour, who.direct)
	if c.Return {
		metres, seconds := drivingLimits(detour, who.directHome)
		driver.MaxSecondsHome = seconds
		if seconds == nil {
			driver.MaxLengthHome = &metres
		}
	}
	c.driverIndex[who] = len(c.drivers)
	c.drivers = append(c.drivers, who)
	c.instance.Drivers = append(c.instance.Drivers, driver)
}

// drivingLimits returns what a detour allows on a trip: a time if it is in minutes, and otherwise a length.
func drivingLimits(detour people.Detour, direct roads.Leg) (metres float64, seconds *float64) {
	if detour.Minutes > 0 {
		return math.Inf(1), new(direct.Seconds + min(60*detour.Minutes, longestDetour))
	}
	extra := min(max(detour.Ratio-1, 0), longestDetour)*direct.Metres + detour.Metres
	return direct.Metres + math.Floor(min(extra, longestDetour)+tolerance.Feasibility), nil
}

func (c *carpool) addPassenger(who *member) {
	rider := ridematch.Passenger{Origin: who.node, Points: who.points, Seats: who.part.Party, Earliest: who.earliest}
	if k, drives := c.driverIndex[who]; drives {
		rider.Driver = &k
	}
	// A ride counts from the start of the pickup, so even a direct one has one stop in it.
	if limit := own(who.MaxDetour, people.Detour{}); limit.Minutes > 0 && who.direct.Exists() {
		rider.MaxSeconds = new(who.direct.Seconds + c.instance.StopSeconds + min(60*limit.Minutes, longestDetour))
	}
	c.passengerIndex[who] = len(c.passengers)
	c.passengers = append(c.passengers, who)
	c.instance.Passengers = append(c.instance.Passengers, rider)
}

// poseWindows gives everyone their windows. It leaves out those that can rule out no car, as they are the same for
// everyone, so that a list without times is the basic problem, which every method can solve.
func (c *carpool) poseWindows() {
	all := c.travellers()
	needsArrival := slices.ContainsFunc(all, func(who *member) bool {
		return who.earliest != nil || who.arrival != all[0].arrival
	})
	needsLeaving := c.Return && slices.ContainsFunc(all, func(who *member) bool { return who.leaving != all[0].leaving })
	posed := func(w window, needed bool) *ridematch.Window {
		if !needed {
			return nil
		}
		return &ridematch.Window{From: w.from, To: w.to}
	}
	for k, who := range c.drivers {
		c.instance.Drivers[k].Arrival = posed(who.arrival, needsArrival)
		c.instance.Drivers[k].Leaving = posed(who.leaving, needsLeaving)
	}
	for i, who := range c.passengers {
		c.instance.Passengers[i].Arrival = posed(who.arrival, needsArrival)
		c.instance.Passengers[i].Leaving = posed(who.leaving, needsLeaving)
	}
}

func (c *carpool) solve(ctx context.Context) (*results.Record, error) {
	opts := c.solving(nil)
	if c.start != nil {
		opts = c.solving(c.start)
	}
	record, err := warmstart.Solve(ctx, c.instance, opts)
	if record == nil {
		return nil, err
	}
	record.Kept = c.kept
	if s := record.Ridematch(); s != nil {
		err = errors.Join(err, c.shortenWalks(ctx, s))
	}
	return record, err
}
