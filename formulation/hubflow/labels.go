package hubflow

import (
	"math"
	"slices"

	"github.com/carona/carona/formulation/internal/milp"
	"github.com/carona/carona/instances/commute"
	"github.com/carona/carona/instances/commute/pruning"
	"github.com/carona/carona/lp"
)

// labelling writes the rows that hold along a leg only if it is driven, in the manner of Miller, Tucker and Zemlin.
type labelling struct {
	*Model
	// No route has more than mostLoad, mostMetres and mostFares.
	mostLoad, mostMetres, mostFares float64
	// No schedule needs a time before firstTime or after lastTime.
	firstTime, lastTime float64
	// These say which labels some limit needs.
	needsMetres, needsTimes, needsRanks bool
}

func newLabelling(m *Model) *labelling {
	b := &labelling{Model: m, mostMetres: m.pruned.MaxRideMetres(), needsMetres: m.objective.RouteShare < pruning.NoLimit}
	mostSeats := 0
	for _, v := range m.vehicles {
		mostSeats = max(mostSeats, v.Seats)
	}
	for _, r := range m.riders {
		b.mostLoad = min(b.mostLoad+float64(r.Seats), float64(mostSeats))
		b.mostFares += r.Fare
		b.needsMetres = b.needsMetres || r.MaxMetres < pruning.NoLimit
		b.needsTimes = b.needsTimes || min(r.LatestPickup, r.LatestArrival, r.MaxSeconds) < pruning.NoLimit
		b.needsRanks = b.needsRanks || r.Seats == 0
	}
	b.findHorizon()
	return b
}

// findHorizon widens the span of the times that windows name by the longest that any route can drive.
func (b *labelling) findHorizon() {
	var times []float64
	driving := 0.0
	for i, r := range b.riders {
		slowest := 0.0
		for j := range b.legs.Hub() + 1 {
			if leg := b.legs.Leg(int32(i), j); leg.Exists() {
				slowest = max(slowest, leg.Seconds)
			}
		}
		driving += slowest
		times = append(times, r.EarliestPickup, r.LatestPickup, r.EarliestArrival, r.LatestArrival)
	}
	times = slices.DeleteFunc(times, func(t float64) bool { return math.Abs(t) >= pruning.NoLimit })
	if len(times) == 0 {
		times = append(times, 0)
	}
	b.firstTime = math.Floor(slices.Min(times) - driving)
	b.lastTime = math.Ceil(slices.Max(times) + driving)
}

// declare adds a rider's labels. Their bounds allow all that Check does, so no solution is lost. The little more
// that they let through is removed by [Model.cutInfeasibleRoutes].
func (b *labelling) declare(i int32) {
	s, r := &b.stops[i], &b.riders[i]
	best := &r.BestTail
	label := func(needed bool, name string, lower, upper float64) lp.Var {
		if !needed {
			return absent
		}
		return b.lp.Continuous(b.name(name, i), milp.RoundDown(lower), milp.RoundUp(max(upper, lower)))
	}
	s.load = label(true, "load", float64(r.Seats), b.mostLoad)
	// The upper bound on the metres is (7).
	s.metres = label(b.needsMetres, "metres", best.Metres, min(r.MaxMetres, b.mostMetres+commute.Tolerance))
	s.fares = label(b.objective.RouteShare < pruning.NoLimit, "fares", r.Fare, b.mostFares)
	s.pickup = label(b.needsTimes, "pickup",
		max(r.EarliestPickup-commute.Tolerance, best.EarliestArrival-r.MaxSeconds, b.firstTime),
		min(r.LatestPickup, r.LatestArrival-best.Seconds, b.lastTime))
	s.arrival = label(b.needsTimes, "arrival",
		max(best.EarliestArrival, b.firstTime),
		min(best.LatestArrival, b.lastTime))
	s.rank = label(b.needsRanks, "rank", 1, float64(len(b.stops)))
}

// addIndicator adds the row e ≥ least, to hold if one of some binaries x is 1. It is written with a big M:
//
//	e - M Σx ≥ lowest,  where lowest is the least that e can be within its bounds, and M = least - lowest.
//
// Both lowest and M are rounded down, which loosens the row whether Σx is 0 or 1.
func (b *labelling) addIndicator(name string, binaries []lp.Var, e lp.Expr, least float64) {
	lowest := 0.0
	for _, term := range e {
		v := b.lp.Variable(term.Var)
		lowest += min(term.Coef*v.Lower, term.Coef*v.Upper)
	}
	lowest = milp.RoundDown(lowest)
	bigM := milp.RoundDown(milp.RoundDown(least) - lowest)
	// Below this, the bounds imply the row to within the tolerance, and its M would only upset a solver.
	if bigM > 3*commute.Tolerance {
		b.lp.AtLeast(name, e.Plus(-bigM, binaries...), lowest)
	}
}

// grows adds sign × (label at the start of an arc - label at its end) ≥ by, to hold if the arc is driven.
// At the hub, a label is 0.
func (b *labelling) grows(name string, a *arc, label func(*stop) lp.Var, sign, by float64) {
	e := lp.Expr{}.Plus(sign, label(&b.stops[a.from]))
	if a.to != b.legs.Hub() {
		e = e.Plus(-sign, label(&b.stops[a.to]))
	}
	b.addIndicator(b.name(name, a.from, a.to), a.x, e, by)
}

func (b *labelling) keepSeats(i int32) {
	s := &b.stops[i]
	for _, a := range s.out {
		b.grows("load", a, func(s *stop) lp.Var { return s.load }, 1, float64(b.riders[i].Seats))
	}
	seats := lp.Sum(s.load)
	for k, v := range b.vehicles {
		seats = seats.Plus(max(b.mostLoad-float64(v.Seats), 0), s.rides[k])
	}
	b.lp.AtMost(b.name("seats", i), seats, b.mostLoad)
}

func (b *labelling) keepDistances(i int32) {
	if !b.needsMetres {
		return
	}
	for _, a := range b.stops[i].out {
		b.grows("eq7_metres", a, func(s *stop) lp.Var { return s.metres }, 1, a.Metres)
	}
}

// keepTimes has one arrival for all in a route, and (8), in which waiting counts.
func (b *labelling) keepTimes(i int32) {
	if !b.needsTimes {
		return
	}
	s, r := &b.stops[i], &b.riders[i]
	ride := func() lp.Expr { return lp.Sum(s.arrival).Plus(-1, s.pickup) }
	longest := max(min(r.MaxSeconds, b.lastTime-b.firstTime), r.BestTail.Seconds)
	b.lp.Range(b.name("eq8_ride", i), milp.RoundDown(r.BestTail.Seconds), ride(), milp.RoundUp(longest))
	for _, a := range s.out {
		if a.to == b.legs.Hub() {
			b.addIndicator(b.name("time", i, a.to), a.x, ride(), a.Seconds)
			continue
		}
		b.grows("time", a, func(s *stop) lp.Var { return s.pickup }, -1, a.Seconds)
		b.grows("no_sooner", a, func(s *stop) lp.Var { return s.arrival }, 1, 0)
		b.grows("no_later", a, func(s *stop) lp.Var { return s.arrival }, -1, 0)
	}
}

// keepRouteMargin is (5), at the first rider of each route.
func (b *labelling) keepRouteMargin(i int32) {
	s := &b.stops[i]
	if s.fares == absent {
		return
	}
	for _, a := range s.out {
		b.grows("fares", a, func(s *stop) lp.Var { return s.fares }, -1, -b.riders[i].Fare)
	}
	for k, v := range b.vehicles {
		surplus := lp.Expr{}.Plus(b.objective.RouteShare, s.fares).Plus(-v.Rate, s.metres)
		approach, _ := b.approachCost(k, i)
		b.addIndicator(b.typedName("eq5_margin", k, i), s.first[k:k+1], surplus, approach)
	}
}

// keepOrder forbids the loops that the loads would not, of riders who take no seat.
func (b *labelling) keepOrder(i int32) {
	if !b.needsRanks {
		return
	}
	for _, a := range b.stops[i].out {
		b.grows("rank", a, func(s *stop) lp.Var { return s.rank }, 1, 1)
	}
}
