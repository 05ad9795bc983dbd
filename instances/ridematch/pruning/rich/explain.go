package rich

import (
	"math"
	"slices"

	"github.com/carona/carona/instances/ridematch"
	"github.com/carona/carona/internal/number"
	"github.com/carona/carona/internal/timetable"
	"github.com/carona/carona/internal/tolerance"
)

// reasons has the sentence for each cause.
var reasons = map[ridematch.Cause]string{
	ridematch.CauseNoPoint:  "no driver can reach them: they have no pickup point other than the destination",
	ridematch.CauseCompany:  "no driver can take them: the rules on who rides with whom leave none",
	ridematch.CauseSeats:    "no driver can take them: no car that they may ride in has enough seats",
	ridematch.CauseNoRoad:   "no driver can reach them: no car with seats has roads to and from their points",
	ridematch.CauseTimes:    "no driver can take them: their times fit those of no car",
	ridematch.CauseDetour:   "no driver can reach them: fetching them is over the limit of each driver whose times fit",
	ridematch.CauseNotTried: "not tried: the run ended before detours were measured",
	ridematch.CauseTradeOff: "lost a trade-off: within reach, but the seats and detours went to others " +
		"or cost more than the prize",
}

func unserved(passenger int32, cause ridematch.Cause) ridematch.Unserved {
	return ridematch.Unserved{
		Passenger: int(passenger),
		Cause:     cause,
		Reason:    reasons[cause],
		Reachable: cause == ridematch.CauseTradeOff,
	}
}

func (n *Network) explain(passenger int32) ridematch.Unserved {
	_, cause := n.driversWithSeats(passenger)
	return unserved(passenger, cause)
}

// driversWithSeats returns the drivers whom the rules that need no table
// leave to a passenger's group. If there are none, it also returns the cause.
func (n *Network) driversWithSeats(passenger int32) ([]int32, ridematch.Cause) {
	group := n.groups[n.groupOf[passenger]]
	if len(n.pickupNodes[passenger]) == 0 {
		return nil, ridematch.CauseNoPoint
	}
	drivers := n.allowedDrivers(group)
	hasNoPoint := func(i int32) bool { return len(n.pickupNodes[i]) == 0 }
	if len(drivers) == 0 && len(n.in.Drivers) > 0 || slices.ContainsFunc(group, hasNoPoint) {
		return nil, ridematch.CauseCompany
	}
	seats := n.seatsOf(group)
	drivers = slices.DeleteFunc(drivers, func(k int32) bool { return n.in.Drivers[k].Seats < seats })
	if len(drivers) == 0 {
		return nil, ridematch.CauseSeats
	}
	return drivers, ridematch.CauseNotTried
}

// obstacle is the first rule that keeps a driver from taking someone alone. A later one is nearer to success.
type obstacle int

const (
	noRoad obstacle = iota
	wrongTimes
	overLimit
	noObstacle
)

var causes = [...]ridematch.Cause{
	noRoad:     ridematch.CauseNoRoad,
	wrongTimes: ridematch.CauseTimes,
	overLimit:  ridematch.CauseDetour,
	noObstacle: ridematch.CauseTradeOff,
}

// explain names the obstacle of the driver who comes nearest to taking the passenger's group and nobody else.
func (p *Pruned) explain(passenger int32) ridematch.Unserved {
	drivers, cause := p.driversWithSeats(passenger)
	if len(drivers) == 0 {
		return unserved(passenger, cause)
	}
	group := p.groups[p.groupOf[passenger]]
	nearest, extraMetres := noRoad, math.Inf(1)
	for _, k := range drivers {
		found, missing := p.obstacleTo(int(k), group)
		nearest = max(nearest, found)
		if found == overLimit {
			extraMetres = min(extraMetres, missing)
		}
		if nearest == noObstacle {
			break
		}
	}
	u := unserved(passenger, causes[nearest])
	if nearest == overLimit && !math.IsInf(extraMetres, 1) {
		u.ExtraDetour = new(math.Ceil(1000*extraMetres) / 1000)
		u.Reason = "no driver can reach them: an extra detour of " + number.Plain(*u.ExtraDetour) + " m would"
	}
	return u
}

// obstacleTo also returns the rise of the driver's limits in metres that would remove the obstacle, or +Inf.
func (p *Pruned) obstacleTo(driver int, group []int32) (first obstacle, missingMetres float64) {
	first = noObstacle
	for _, t := range p.trips {
		for _, i := range group {
			found, missing := t.obstacleTo(driver, i)
			first = min(first, found)
			missingMetres = max(missingMetres, missing)
		}
	}
	if len(group) == 1 {
		return first, missingMetres
	}
	var evaluator Evaluator
	for _, t := range p.trips {
		if first != noObstacle {
			break
		}
		if _, least, _ := evaluator.BestOrder(t, driver, group, Unreachable); least == Unreachable {
			first = t.obstacleTogether(driver, group)
		}
	}
	return first, math.Inf(1)
}

// obstacleTo tries each of a passenger's points.
func (t *Trip) obstacleTo(driver int, passenger int32) (nearest obstacle, missingMetres float64) {
	nearest, missingMetres = noRoad, math.Inf(1)
	limits := t.drivers[driver]
	timesOnly := limits
	timesOnly.MaxMetres, timesOnly.MaxSeconds = timetable.NoLimit, timetable.NoLimit
	for _, point := range t.points[passenger] {
		first := t.fromOrigins[driver][point]
		if first.cost == Unreachable {
			continue
		}
		nearest = max(nearest, wrongTimes)
		tail := t.emptyTail(driver)
		metres, seconds := t.measures(leg{int64(first.cost), first.other})
		if !t.joinPickup(&tail, passenger, t.into[0].leg(point), &tail) || !tail.Join(&timesOnly, metres, seconds, &tail) {
			continue
		}
		nearest = max(nearest, overLimit)
		if tail.Seconds-t.stopSeconds > limits.MaxSeconds {
			continue
		}
		if tail.Metres <= limits.MaxMetres {
			return noObstacle, 0
		}
		// The limit has the tolerance in it, and half of that is enough to keep a whole figure from rounding up.
		missingMetres = min(missingMetres, tail.Metres-limits.MaxMetres+tolerance.Feasibility/2)
	}
	return nearest, missingMetres
}

// obstacleTogether is for a group whose members a driver could take one at a time, but not together.
func (t *Trip) obstacleTogether(driver int, group []int32) obstacle {
	tail := t.emptyTail(driver)
	for _, i := range group {
		tail.EarliestArrival = max(tail.EarliestArrival, t.passengers[i].EarliestArrival)
		tail.LatestArrival = min(tail.LatestArrival, t.passengers[i].LatestArrival)
	}
	if tail.EarliestArrival > tail.LatestArrival {
		return wrongTimes
	}
	return overLimit
}
