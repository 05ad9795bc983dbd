package testkit

import (
	"math"
	"slices"

	"github.com/carona/carona/instances/ridematch"
)

// ExhaustiveRich returns the optimum of a carpool with few passengers and any of the optional fields, or -Inf if it has
// no solution. It tries every order and every point for every car, and every way to combine the cars. It shares no
// code with the methods, the router or Check: its legs come from the algorithm of Floyd and Warshall.
func ExhaustiveRich(in *ridematch.Instance) float64 {
	e := &richEnumeration{in: in, legs: allLegs(in)}
	sets := 1 << len(in.Passengers)
	for k := range in.Drivers {
		costs := slices.Repeat([]float64{math.Inf(1)}, sets)
		for set := range sets {
			if e.mayShare(k, set) {
				costs[set] = e.carCost(k, set)
			}
		}
		e.costs = append(e.costs, costs)
	}
	best := math.Inf(-1)
	for served := range sets {
		if prizes, allowed := e.prizes(served); allowed {
			best = max(best, prizes-e.cheapestCover(0, served, served))
		}
	}
	return math.Round(best*1000) / 1000
}

// richEnumeration holds sets of passengers as bits.
type richEnumeration struct {
	in   *ridematch.Instance
	legs [][]richLeg
	// costs has, by driver and set, the least that the car costs with just those passengers.
	costs [][]float64
}

// richSlack is what a comparison with a limit allows.
const richSlack = 1e-6

func has(set, passenger int) bool { return set>>passenger&1 == 1 }

func (e *richEnumeration) members(set int) []int {
	var passengers []int
	for i := range e.in.Passengers {
		if has(set, i) {
			passengers = append(passengers, i)
		}
	}
	return passengers
}

// prizes also reports whether the set has all who must ride.
func (e *richEnumeration) prizes(served int) (float64, bool) {
	total := 0.0
	for i, p := range e.in.Passengers {
		if p.Required && !has(served, i) {
			return 0, false
		}
		if has(served, i) && p.Driver == nil {
			total += e.in.Prize * float64(max(p.Seats, 1))
		}
	}
	return total, true
}

// cheapestCover shares the waiting passengers among the drivers from k on. A driver who is served stays at home.
func (e *richEnumeration) cheapestCover(k, waiting, served int) float64 {
	if k == len(e.in.Drivers) && waiting == 0 {
		return 0
	}
	if k == len(e.in.Drivers) {
		return math.Inf(1)
	}
	for _, i := range e.members(served) {
		if own := e.in.Passengers[i].Driver; own != nil && *own == k {
			return e.cheapestCover(k+1, waiting, served)
		}
	}
	least := math.Inf(1)
	for set, cost := range e.costs[k] {
		if set&^waiting == 0 && !math.IsInf(cost, 1) {
			least = min(least, cost+e.cheapestCover(k+1, waiting&^set, served))
		}
	}
	return least
}

// mayShare applies the rules of seats and company.
func (e *richEnumeration) mayShare(k, set int) bool {
	seats := 0
	for _, i := range e.members(set) {
		p := e.in.Passengers[i]
		if p.Drivers != nil && !slices.Contains(p.Drivers, k) {
			return false
		}
		seats += max(p.Seats, 1)
	}
	for _, group := range e.in.Together {
		if slices.ContainsFunc(group, func(i int) bool { return has(set, i) != has(set, group[0]) }) {
			return false
		}
	}
	isBroken := func(pair [2]int) bool { return has(set, pair[0]) && has(set, pair[1]) }
	return seats <= e.in.Drivers[k].Seats && !slices.ContainsFunc(e.in.Apart, isBroken)
}

func (e *richEnumeration) carCost(k, set int) float64 {
	driver := e.in.Drivers[k]
	riders := e.members(set)
	arrivals := []*ridematch.Window{driver.Arrival}
	leavings := []*ridematch.Window{driver.Leaving}
	for _, i := range riders {
		arrivals = append(arrivals, e.in.Passengers[i].Arrival)
		leavings = append(leavings, e.in.Passengers[i].Leaving)
	}
	arrival, canArrive := lastSharedMoment(arrivals)
	_, canLeave := lastSharedMoment(leavings)
	if !canArrive || e.in.RoundTrip && !canLeave {
		return math.Inf(1)
	}
	cost := e.in.CarCost + e.cheapestOrder(riders, nil, func(stops []ridematch.Pickup) float64 {
		return e.tripOut(driver, stops, arrival)
	})
	if e.in.RoundTrip {
		cost += e.cheapestOrder(riders, nil, func(stops []ridematch.Pickup) float64 { return e.tripHome(driver, stops) })
	}
	return cost
}

func lastSharedMoment(windows []*ridematch.Window) (moment float64, exists bool) {
	first, last := math.Inf(-1), math.Inf(1)
	for _, w := range windows {
		if w != nil {
			first = max(first, w.From)
			last = min(last, w.To)
		}
	}
	return last, first <= last+richSlack
}

// cheapestOrder tries each way to go on from some stops, with each point of each passenger who is left.
func (e *richEnumeration) cheapestOrder(
	left []int, stops []ridematch.Pickup, cost func([]ridematch.Pickup) float64,
) float64 {
	if len(left) == 0 {
		return cost(stops)
	}
	least := math.Inf(1)
	for n, i := range left {
		for _, point := range e.in.Passengers[i].Points {
			if point != e.in.Destination {
				further := append(slices.Clip(stops), ridematch.Pickup{Passenger: i, Point: point})
				least = min(least, e.cheapestOrder(slices.Concat(left[:n], left[n+1:]), further, cost))
			}
		}
	}
	return least
}

// tripOut drives a trip forwards, from the departure that makes the car arrive at the given time.
func (e *richEnumeration) tripOut(driver ridematch.Driver, stops []ridematch.Pickup, arrival float64) float64 {
	whole := e.drive(driver.Origin, stops, e.in.Destination)
	duration := whole.seconds + e.in.StopSeconds*float64(len(stops))
	departure := arrival - duration
	if over(whole.metres, &driver.MaxLength) || over(whole.seconds, driver.MaxSeconds) ||
		before(departure, driver.Earliest) {
		return math.Inf(1)
	}
	for n, stop := range stops {
		p := e.in.Passengers[stop.Passenger]
		begins := e.drive(driver.Origin, stops[:n], stop.Point).seconds + e.in.StopSeconds*float64(n)
		if before(departure+begins, p.Earliest) || over(duration-begins, p.MaxSeconds) {
			return math.Inf(1)
		}
	}
	return e.cost(whole)
}

func (e *richEnumeration) tripHome(driver ridematch.Driver, stops []ridematch.Pickup) float64 {
	whole := e.drive(e.in.Destination, stops, driver.Origin)
	if over(whole.metres, driver.MaxLengthHome) || over(whole.seconds, driver.MaxSecondsHome) {
		return math.Inf(1)
	}
	for n, stop := range stops {
		ends := e.drive(e.in.Destination, stops[:n], stop.Point).seconds + e.in.StopSeconds*float64(n+1)
		if over(ends, e.in.Passengers[stop.Passenger].MaxSeconds) {
			return math.Inf(1)
		}
	}
	return e.cost(whole)
}

func over(x float64, limit *float64) bool { return limit != nil && x > *limit+richSlack }

func before(x float64, earliest *float64) bool { return earliest != nil && x < *earliest-richSlack }

func (e *richEnumeration) drive(from int, stops []ridematch.Pickup, to int) richLeg {
	var sum richLeg
	for _, stop := range stops {
		sum = sum.plus(e.legs[from][stop.Point])
		from = stop.Point
	}
	return sum.plus(e.legs[from][to])
}

func (e *richEnumeration) cost(leg richLeg) float64 {
	if e.in.Legs == ridematch.Quickest {
		return leg.seconds
	}
	return leg.metres
}

type richLeg struct{ metres, seconds float64 }

func (a richLeg) plus(b richLeg) richLeg { return richLeg{a.metres + b.metres, a.seconds + b.seconds} }

// beats compares by length and then by time, or the other way round.
func (a richLeg) beats(b richLeg, quickest bool) bool {
	if quickest {
		return richLeg{a.seconds, a.metres}.beats(richLeg{b.seconds, b.metres}, false)
	}
	return a.metres < b.metres-richSlack || a.metres <= b.metres+richSlack && a.seconds < b.seconds
}

// allLegs returns the leg between each two nodes.
func allLegs(in *ridematch.Instance) [][]richLeg {
	quickest := in.Legs == ridematch.Quickest
	legs := make([][]richLeg, in.Roads.NumNodes())
	for from := range legs {
		legs[from] = slices.Repeat([]richLeg{{math.Inf(1), math.Inf(1)}}, len(legs))
		legs[from][from] = richLeg{}
	}
	offer := func(from, to int, leg richLeg) {
		if leg.beats(legs[from][to], quickest) {
			legs[from][to] = leg
		}
	}
	for a := range in.Roads.NumArcs() {
		arc := in.Roads.Arc(a)
		offer(arc.From, arc.To, richLeg{arc.Metres, in.ArcSeconds(arc)})
	}
	for via := range legs {
		for from := range legs {
			for to := range legs {
				offer(from, to, legs[from][via].plus(legs[via][to]))
			}
		}
	}
	return legs
}
