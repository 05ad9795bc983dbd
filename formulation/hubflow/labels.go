package hubflow

import (
	"math"
	"slices"

	"github.com/carona/carona/instances/commute"
	"github.com/carona/carona/instances/commute/pruning"
	"github.com/carona/carona/lp"
)

// labelling writes the rows that hold along a leg only if it is driven.
type labelling struct {
	*Model
	// The next three are for routes and rides that have no limit.
	mostLoad, longest, fares float64
	// No time need be before dawn or after dusk.
	dawn, dusk              float64
	measured, timed, ranked bool
}

func newLabelling(m *Model) *labelling {
	n := m.network
	b := &labelling{Model: m, longest: n.LongestRoute(), measured: n.RouteShare < pruning.Open}
	slowest, times := 0.0, []float64{}
	for i, r := range n.Riders {
		b.mostLoad, b.fares = min(b.mostLoad+float64(r.Seats), float64(n.MostSeats())), b.fares+r.Fare
		b.measured, b.ranked = b.measured || r.Metres < pruning.Open, b.ranked || r.Seats == 0
		b.timed = b.timed || min(r.Leaves, r.Closes, r.Seconds) < pruning.Open
		leg := 0.0
		for _, l := range n.From(int32(i)) {
			if l.Metres < pruning.Open {
				leg = max(leg, l.Seconds)
			}
		}
		slowest, times = slowest+leg, append(times, r.Ready, r.Leaves, r.Opens, r.Closes)
	}
	if times = slices.DeleteFunc(times, func(t float64) bool { return math.Abs(t) >= pruning.Open }); len(times) == 0 {
		times = append(times, 0)
	}
	b.dawn, b.dusk = math.Floor(slices.Min(times)-slowest), math.Ceil(slices.Max(times)+slowest)
	return b
}

// plain takes the tolerance out of a limit, since a solver brings its own.
func plain(limit float64) float64 { return math.Round((limit-0.99*commute.Tolerance)*1e8) / 1e8 }

func (b *labelling) declare(i int32) {
	s, r := &b.stops[i], &b.network.Riders[i]
	label := func(needed bool, name string, lower, upper float64) lp.Var {
		if !needed {
			return absent
		}
		return b.lp.Continuous(b.name(name, i), lower, max(upper, lower))
	}
	s.load = label(true, "load", float64(r.Seats), b.mostLoad)
	s.metres = label(b.measured, "metres", r.Least.Metres, min(plain(r.Metres), b.longest+commute.Tolerance)) // the bound is (7)
	s.fares = label(b.network.RouteShare < pruning.Open, "fares", r.Fare, b.fares)
	s.pickup = label(b.timed, "pickup", max(r.Ready, r.Least.Opens-r.Seconds, b.dawn), min(r.Leaves, plain(r.Closes)-r.Least.Seconds, b.dusk))
	s.arrival = label(b.timed, "arrival", max(r.Least.Opens, b.dawn), min(plain(r.Least.Closes), b.dusk))
	s.rank = label(b.ranked, "rank", 1, float64(len(b.stops)))
}

// when adds the row e >= least, to hold if one of some binaries is 1. The bounds give the least big M.
func (b *labelling) when(name string, binaries []lp.Var, e lp.Expr, least float64) {
	lowest := 0.0
	for _, term := range e {
		v := b.lp.Variable(term.Var)
		lowest += min(term.Coef*v.Lower, term.Coef*v.Upper)
	}
	if least-lowest > 1e-7 {
		b.lp.AtLeast(name, e.Plus(lowest-least, binaries...), lowest)
	}
}

// grows makes a label at the start of a leg, times a sign, exceed that at its end, which is 0 at the hub.
func (b *labelling) grows(name string, l *link, label func(*stop) lp.Var, sign, by float64) {
	e := lp.Expr{}.Plus(sign, label(&b.stops[l.from]))
	if l.to != b.network.Hub() {
		e = e.Plus(-sign, label(&b.stops[l.to]))
	}
	b.when(b.name(name, l.from, l.to), l.x, e, by)
}

func (b *labelling) keepSeats(i int32) {
	s := &b.stops[i]
	for _, l := range s.out {
		b.grows("load", l, func(s *stop) lp.Var { return s.load }, 1, float64(b.network.Riders[i].Seats))
	}
	seats := lp.Sum(s.load)
	for k, v := range b.network.Vehicles {
		seats = seats.Plus(max(b.mostLoad-float64(v.Seats), 0), s.rides[k])
	}
	b.lp.AtMost(b.name("seats", i), seats, b.mostLoad)
}

func (b *labelling) keepDistances(i int32) {
	for _, l := range b.stops[i].out {
		if b.measured {
			b.grows("eq7_metres", l, func(s *stop) lp.Var { return s.metres }, 1, l.Metres)
		}
	}
}

// keepTimes has one arrival for all in a route, and (8), in which waiting counts.
func (b *labelling) keepTimes(i int32) {
	if !b.timed {
		return
	}
	s, r := &b.stops[i], &b.network.Riders[i]
	b.lp.Range(b.name("eq8_ride", i), r.Least.Seconds, lp.Sum(s.arrival).Plus(-1, s.pickup), max(min(plain(r.Seconds), b.dusk-b.dawn), r.Least.Seconds))
	for _, l := range s.out {
		if l.to == b.network.Hub() {
			b.when(b.name("time", i, l.to), l.x, lp.Sum(s.arrival).Plus(-1, s.pickup), l.Seconds)
			continue
		}
		b.grows("time", l, func(s *stop) lp.Var { return s.pickup }, -1, l.Seconds)
		b.grows("no_sooner", l, func(s *stop) lp.Var { return s.arrival }, 1, 0)
		b.grows("no_later", l, func(s *stop) lp.Var { return s.arrival }, -1, 0)
	}
}

// keepRouteMargin is (5).
func (b *labelling) keepRouteMargin(i int32) {
	n, s := b.network, &b.stops[i]
	if s.fares == absent {
		return
	}
	for _, l := range s.out {
		b.grows("fares", l, func(s *stop) lp.Var { return s.fares }, -1, -n.Riders[i].Fare)
	}
	for k, v := range n.Vehicles {
		b.when(b.typed("eq5_margin", k, i), s.first[k:k+1], lp.Expr{}.Plus(n.RouteShare, s.fares).Plus(-v.Rate, s.metres), 0)
	}
}

// keepOrder forbids the loops that the loads would not, of riders who take no seat.
func (b *labelling) keepOrder(i int32) {
	for _, l := range b.stops[i].out {
		if b.ranked {
			b.grows("rank", l, func(s *stop) lp.Var { return s.rank }, 1, 1)
		}
	}
}
