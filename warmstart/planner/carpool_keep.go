package planner

import (
	"cmp"
	"context"
	"fmt"
	"maps"
	"slices"
	"time"

	"github.com/carona/carona/instances/ridematch"
	"github.com/carona/carona/instances/roads"
	"github.com/carona/carona/results"
	"github.com/carona/carona/warmstart"
)

// pairings has, by driver, some passengers, in the order in which they would best be fetched.
type pairings [][]int

// requireGroups makes each group that has a driver ride with them, if it can, whoever else might use the seats.
func (c *carpool) requireGroups(ctx context.Context) error {
	wanted := make(pairings, len(c.drivers))
	for _, g := range c.groups {
		if g.driver == nil {
			continue
		}
		k := c.driverIndex[g.driver]
		for _, who := range g.riders {
			wanted[k] = append(wanted[k], c.passengerIndex[who])
		}
	}
	return c.require(ctx, wanted)
}

// keepPairings makes everyone ride with their earlier driver, as far as that still works.
func (c *carpool) keepPairings(ctx context.Context) error {
	if !c.keepsEarlierPlan() {
		return nil
	}
	wanted, earlier := c.earlierPairings()
	if err := c.require(ctx, wanted); err != nil {
		return err
	}
	for _, i := range earlier {
		if c.instance.Passengers[i].Required {
			c.kept++
		}
	}
	return nil
}

// earlierPairings returns those of the earlier plan that the list still allows, with the passengers who are already
// required and the rest of each rider's group. It also lists the passengers who come from the earlier plan.
func (c *carpool) earlierPairings() (wanted pairings, earlier []int) {
	wanted = make(pairings, len(c.drivers))
	driverOf := map[int]int{}
	for i, rider := range c.instance.Passengers {
		if rider.Required {
			driverOf[i] = rider.Drivers[0]
		}
	}
	for _, before := range c.Previous.People {
		k, drives := c.driverIndex[c.successor[before.Name]]
		if !drives || before.Trip == nil {
			continue
		}
		for _, name := range before.Trip.Passengers {
			i, rides := c.passengerIndex[c.successor[name]]
			if rides && c.pair(i, k, driverOf) {
				wanted[k] = append(wanted[k], i)
				earlier = append(earlier, i)
			}
		}
	}
	for i := range c.passengers {
		if k, paired := driverOf[i]; paired && !slices.Contains(wanted[k], i) {
			wanted[k] = append(wanted[k], i)
		}
	}
	return wanted, earlier
}

// pair gives passenger i and their group to driver k, unless that goes against the list or an earlier call.
func (c *carpool) pair(i, k int, driverOf map[int]int) bool {
	if other, paired := driverOf[i]; paired {
		return other == k
	}
	if self, mayRide := c.passengerIndex[c.drivers[k]]; mayRide {
		if _, rides := driverOf[self]; rides {
			return false
		}
	}
	riders := []int{i}
	for _, together := range c.instance.Together {
		if slices.Contains(together, i) {
			riders = together
		}
	}
	for _, j := range riders {
		rider := c.instance.Passengers[j]
		if rider.Drivers != nil && !slices.Contains(rider.Drivers, k) {
			return false
		}
		if rider.Driver != nil && slices.Contains(slices.Collect(maps.Values(driverOf)), *rider.Driver) {
			return false // others count on their car
		}
	}
	for _, j := range riders {
		driverOf[j] = k
	}
	return true
}

// require binds to their drivers as many of some passengers as fit, and makes a start that carries them.
// They must include those who are already required.
func (c *carpool) require(ctx context.Context, wanted pairings) error {
	if len(slices.Concat(wanted...)) == 0 {
		return nil
	}
	routes, err := c.fit(ctx, wanted)
	if err != nil {
		return err
	}
	staysHome := map[int]bool{}
	for _, route := range routes {
		for _, pickup := range route.Pickups {
			rider := &c.instance.Passengers[pickup.Passenger]
			rider.Required, rider.Drivers = true, []int{route.Driver}
			if rider.Driver != nil {
				staysHome[*rider.Driver] = true
			}
		}
	}
	routes = slices.DeleteFunc(routes, func(route ridematch.Route) bool { return staysHome[route.Driver] })
	c.start = &ridematch.Solution{Routes: routes}
	return nil
}

// fit returns a route for every driver, with as many of their wanted passengers as they can take. Most cars can
// simply drive as before, which needs no search. The others are solved for.
func (c *carpool) fit(ctx context.Context, wanted pairings) ([]ridematch.Route, error) {
	in := c.restricted(wanted)
	retraced := &ridematch.Solution{}
	for k, riders := range wanted {
		retraced.Routes = append(retraced.Routes, c.retrace(k, riders))
	}
	retraced = in.DrawPaths(retraced)
	unsettled := unsettledPairings(wanted, ridematch.Check(in, retraced))
	if len(slices.Concat(unsettled...)) == 0 {
		return retraced.Routes, nil
	}
	solved, err := c.solveRestricted(ctx, unsettled)
	if err != nil {
		return nil, err
	}
	for _, route := range solved.Routes {
		if len(unsettled[route.Driver]) > 0 {
			retraced.Routes[route.Driver] = route
		}
	}
	return retraced.Routes, nil
}

// unsettledPairings returns the pairings of the cars whose routes break a rule. A violation that is
// in no one route unsettles them all.
func unsettledPairings(wanted pairings, report ridematch.Report) pairings {
	unsettled := make(pairings, len(wanted))
	for _, v := range report.Violations {
		var k int
		if _, err := fmt.Sscanf(v.Place, "routes[%d]", &k); err != nil {
			return wanted
		}
		unsettled[k] = wanted[k]
	}
	return unsettled
}

// leastFittingTime is given to finding which pairings still fit even if the plan's time is up, so that they are kept.
const leastFittingTime = time.Second

func (c *carpool) solveRestricted(ctx context.Context, wanted pairings) (*ridematch.Solution, error) {
	in := c.restricted(wanted)
	start := &ridematch.Solution{}
	for k := range wanted {
		start.Routes = append(start.Routes, ridematch.Route{Driver: k})
	}
	if c.start != nil {
		for _, route := range c.start.Routes {
			if len(wanted[route.Driver]) > 0 {
				start.Routes[route.Driver] = route
			}
		}
	}
	opts := c.solving(in.DrawPaths(start))
	opts.Method = ""
	opts.Gap = 0
	opts.Certify = false
	opts.Progress = nil
	if deadline, limited := ctx.Deadline(); limited {
		opts.TimeLimit = max(time.Until(deadline)/4, leastFittingTime)
		ctx = context.WithoutCancel(ctx)
	}
	record, err := warmstart.Solve(ctx, in, opts)
	if record == nil || record.Ridematch() == nil {
		return nil, cmp.Or(err, fmt.Errorf("%w: the pairings to keep have no solution", warmstart.ErrInternal))
	}
	return record.Ridematch(), nil
}

// restricted returns a copy of the instance that allows only some pairings. Nobody in it has a free role,
// so that each of those pairings earns the prize.
func (c *carpool) restricted(wanted pairings) *ridematch.Instance {
	in := *c.instance
	in.Passengers = make([]ridematch.Passenger, len(c.passengers))
	for i, rider := range c.instance.Passengers {
		in.Passengers[i] = ridematch.Passenger{Origin: rider.Origin, Drivers: []int{}}
	}
	for k, riders := range wanted {
		for _, i := range riders {
			rider := c.instance.Passengers[i]
			rider.Driver = nil
			if rider.Drivers == nil || slices.Contains(rider.Drivers, k) {
				rider.Drivers = []int{k}
			}
			in.Passengers[i] = rider
		}
	}
	return &in
}

// retrace returns the stops of a route that is as like the earlier one as can be.
func (c *carpool) retrace(k int, riders []int) ridematch.Route {
	route := ridematch.Route{Driver: k}
	for _, i := range riders {
		who := c.passengers[i]
		at := who.Home
		if who.before != nil && who.before.Pickup != nil {
			at = nodeAt(who.before.Pickup.Place)
		}
		route.Pickups = append(route.Pickups, ridematch.Pickup{Passenger: i, Point: c.nearestPoint(who, at)})
	}
	if before := c.drivers[k].before; c.Return && before != nil && before.Trip != nil && before.Trip.Home != nil {
		route.Home = c.retraceHome(before.Trip.Home, riders)
	}
	return route
}

// retraceHome returns the stops of an earlier trip home, or nil if it did not take all of some riders.
func (c *carpool) retraceHome(earlier *results.Trip, riders []int) *ridematch.HomeTrip {
	home := &ridematch.HomeTrip{}
	for _, name := range earlier.Passengers {
		who := c.successor[name]
		i, rides := c.passengerIndex[who]
		if rides && slices.Contains(riders, i) && who.before.Dropoff != nil {
			point := c.nearestPoint(who, nodeAt(who.before.Dropoff.Place))
			home.Dropoffs = append(home.Dropoffs, ridematch.Pickup{Passenger: i, Point: point})
		}
	}
	if len(home.Dropoffs) != len(riders) {
		return nil
	}
	return home
}

// nearestPoint returns the one of someone's points that is nearest a place or, if they have none, their own node.
func (p *planner) nearestPoint(who *member, at roads.Node) int {
	if len(who.points) == 0 {
		return who.node
	}
	return slices.MinFunc(who.points, func(a, b int) int {
		return cmp.Compare(at.MetresTo(p.town.Node(a)), at.MetresTo(p.town.Node(b)))
	})
}
