package backward

import (
	"math/bits"
	"slices"

	"github.com/carona/carona/formulation/internal/setpack"
	"github.com/carona/carona/internal/shuttle"
	"github.com/carona/carona/internal/travel"
)

// grower is one thread of a pricer.
type grower struct {
	*Pricer
	// slots has, by rider, the bit by which the one at hand remembers them.
	slots []uint32
	// beaters is the labels that last dominated another. They are likely to do so again.
	beaters [8]label
	beaten  int
}

// grow makes the labels of some length that start at a rider.
func (g *grower) grow(rider int32, length int) {
	s := &g.stops[rider]
	s.fresh, g.beaten = s.fresh[:0], 0
	if g.query.Gains[rider] == setpack.Banned {
		return
	}
	if length == 1 {
		if g.mustNext[rider] < 0 {
			g.extend(rider, &arc{Leg: g.Leg(rider, g.Hub()), next: g.Hub()}, &label{Tail: shuttle.AtHub, odd: g.parities.Start}, 0)
		}
		return
	}
	for slot, other := range g.remembered[rider] {
		g.slots[other] = 1 << slot
	}
	gain := g.query.Gains[rider]
	for k := range g.arcs[rider] {
		a := &g.arcs[rider][k]
		from := &g.stops[a.next]
		if from.last == len(from.labels) || !g.allows(rider, a.next) {
			continue
		}
		for parent := from.last; parent < len(from.labels); parent++ {
			l := &from.labels[parent]
			if len(s.fresh) == g.width && l.value+gain-l.rate*a.Metres <= s.fresh[g.width-1].value {
				s.cut = true
				break
			}
			if l.memory&a.memory == 0 {
				g.extend(rider, a, l, int32(parent))
			}
		}
	}
	for _, other := range g.remembered[rider] {
		g.slots[other] = 0
	}
}

func (g *grower) allows(rider, next int32) bool {
	return (g.mustNext[rider] < 0 || g.mustNext[rider] == next) && (g.mustFollow[next] < 0 || g.mustFollow[next] == rider) &&
		!slices.Contains(g.parted[rider], next)
}

// extend keeps the label in which a rider boards just before another's, unless it is infeasible or dominated.
func (g *grower) extend(rider int32, a *arc, from *label, parent int32) {
	r := &g.Riders[rider]
	tail, fits := shuttle.Join(&r.Head, a.Metres, a.Seconds, &from.Tail)
	if !fits {
		return
	}
	load := int(from.load) + r.Seats
	vehicle := g.fleet.vehicleFor(g.Network, load)
	if vehicle < 0 {
		return
	}
	l := label{Tail: tail, rate: g.Vehicles[vehicle].Rate, fares: from.fares + r.Fare, load: int32(load), next: a.next, parent: parent}
	if latest := l.Closes - l.Seconds; latest < l.Leaves && l.Closes < shuttle.Open { // no later time is of any use, and more labels now compare
		l.Leaves = latest
	}
	var penalty float64
	l.odd, penalty = g.parities.Add(from.odd, rider)
	l.value = from.value + from.rate*from.Metres + g.query.Gains[rider] - penalty - l.rate*l.Metres
	if a.next != g.Hub() {
		l.memory = g.slots[a.next]
		for set := from.memory; set != 0; set &= set - 1 {
			l.memory |= g.slots[g.remembered[a.next][bits.TrailingZeros32(set)]]
		}
	}
	if s := &g.stops[rider]; !g.dominated(s, &l) {
		g.keep(s, &l)
	}
}

func (g *grower) dominated(s *stop, l *label) bool {
	for k := range min(g.beaten, len(g.beaters)) {
		if g.dominates(&g.beaters[k], l) {
			return true
		}
	}
	for _, labels := range [...][]label{s.fresh, s.labels} {
		for k := range labels {
			if a := &labels[k]; g.leads(a, l) && g.dominates(a, l) {
				g.beaters[g.beaten%len(g.beaters)], g.beaten = *a, g.beaten+1
				return true
			}
		}
	}
	return false
}

// leads is the part of dominates that most often fails.
func (g *grower) leads(a, b *label) bool {
	return a.value >= b.value && (a.Metres <= b.Metres || !g.byLength)
}

// dominates reports whether whatever b can grow into, a can too, and be worth as much.
func (g *grower) dominates(a, b *label) bool {
	if !g.leads(a, b) || a.load > b.load || a.memory&^b.memory != 0 {
		return false
	}
	if g.Limited && (a.Seconds > b.Seconds || a.Leaves < b.Leaves || a.Opens > b.Opens || a.Closes < b.Closes) {
		return false
	}
	// At any higher rate, the shorter gains on the other.
	cost := b.rate * a.Metres
	gains := a.value + a.rate*a.Metres
	if gains-cost-g.parities.Handicap(a.odd, b.odd) < b.value {
		return false
	}
	return g.RouteShare > shuttle.Open || g.RouteShare*a.fares-gains >= g.safe || g.RouteShare*(a.fares-b.fares) >= cost-b.rate*b.Metres
}

// keep adds a label to the fresh ones, in order of value, and drops those that it dominates or that no longer fit.
func (g *grower) keep(s *stop, l *label) {
	at := len(s.fresh)
	for at > 0 && s.fresh[at-1].value <= l.value {
		at--
	}
	kept := s.fresh[:at]
	for k := at; k < len(s.fresh); k++ {
		if !g.dominates(l, &s.fresh[k]) {
			kept = append(kept, s.fresh[k])
		}
	}
	if s.fresh = slices.Insert(kept, at, *l); len(s.fresh) > g.width {
		s.fresh, s.cut = s.fresh[:g.width], true
	}
}

var _ = travel.None
