package backward

import (
	"math/bits"
	"slices"
	"sort"

	"github.com/carona/carona/formulation/setpack"
	"github.com/carona/carona/instances/commute/pruning"
)

// lookBack is how many earlier layers are searched for a better label. Those before them seldom have one.
const lookBack = 2

// grower is one thread of a pricer.
type grower struct {
	*Pricer
	// slots has, by rider, the bit by which the one at hand remembers them.
	slots []uint32
	stop  *stop
	// made has every label that was kept for the layer at hand, and ranks those that still are.
	made  []label
	ranks ranking
	// indexes has the place in made of each of ranks.
	indexes []int32
	// beaters is the labels that last dominated another, by its length. They are likely to do so again.
	beaters [bands][2]*label
}

// ranking is some labels in the form that is quickest to search, the best first.
type ranking struct {
	values   []float64
	sketches []sketch
}

// atLeast returns the sketches of the labels that are worth so much.
func (r *ranking) atLeast(value float64) []sketch {
	return r.sketches[:sort.Search(len(r.values), func(k int) bool { return r.values[k] < value })]
}

// firstRival returns the first of some sketches that may beat another, from a place on, or -1.
func firstRival(sketches []sketch, from int, s sketch) int {
	for k, rival := range sketches[from:] {
		if rival.mayBeat(s) {
			return from + k
		}
	}
	return -1
}

// grow makes the labels of some length that start at a rider.
func (g *grower) grow(rider int32, length int) {
	g.stop, g.made, g.indexes = &g.stops[rider], g.made[:0], g.indexes[:0]
	g.ranks = ranking{g.ranks.values[:0], g.ranks.sketches[:0]}
	clear(g.beaters[:])
	switch {
	case g.gains[rider] == setpack.Banned:
	case length > 1:
		g.followAll(rider, length-2)
	case g.mustNext[rider] < 0:
		g.follow(rider, &arc{Leg: g.Leg(rider, g.Hub()), next: g.Hub()}, []label{{Tail: pruning.AtHub}})
	}
	g.stop.fresh = make([]label, len(g.indexes))
	for k, index := range g.indexes {
		g.stop.fresh[k] = g.made[index]
	}
	g.stop.rankings = append(g.stop.rankings, ranking{slices.Clone(g.ranks.values), slices.Clone(g.ranks.sketches)})
}

func (g *grower) followAll(rider int32, layer int) {
	for slot, other := range g.remembered[rider] {
		g.slots[other] = 1 << slot
	}
	for k := range g.arcs[rider] {
		a := &g.arcs[rider][k]
		if labels := g.stops[a.next].layers[layer]; len(labels) > 0 && g.allows(rider, a.next) {
			g.follow(rider, a, labels)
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

// follow has a rider board just before some labels. They come best first, so it stops at the first that is too poor.
func (g *grower) follow(rider int32, a *arc, labels []label) {
	r, gain := &g.Riders[rider], g.gains[rider]
	longest := r.Metres - a.Metres + 1e-6
	for parent := range labels {
		from := &labels[parent]
		if len(g.indexes) == g.width && from.value+gain-from.rate*a.Metres <= g.ranks.values[g.width-1] {
			return
		}
		if from.Metres > longest || from.memory&a.memory != 0 {
			continue
		}
		var tail pruning.Tail
		if tail.Join(&r.Head, a.Metres, a.Seconds, &from.Tail) {
			g.board(rider, from, &label{Tail: tail, load: from.load + int32(r.Seats), fares: from.fares + r.Fare, next: a.next, parent: int32(parent)})
		}
	}
}

// board finishes the label that a rider makes of another, and keeps it unless it is dominated.
func (g *grower) board(rider int32, from, l *label) {
	var penalty float64
	l.odd, penalty = g.parities.Extend(from.odd, rider)
	earned := from.earned() + g.gains[rider] - penalty
	if g.hoping && g.hopeless(rider, l, earned) {
		return
	}
	if l.rate = g.rateFor(int(l.load)); l.rate > pruning.Open {
		return
	}
	l.value = earned - l.rate*l.Metres
	if latest := l.Closes - l.Seconds; latest < l.Leaves && l.Closes < pruning.Open { // no later time is of any use, and more labels now compare
		l.Leaves = latest
	}
	if l.next != g.Hub() {
		l.memory = g.slots[l.next]
		for set := from.memory; set != 0; set &= set - 1 {
			l.memory |= g.slots[g.remembered[l.next][bits.TrailingZeros32(set)]]
		}
	}
	beaters := &g.beaters[g.rulers[rider].band(l.Metres)]
	switch {
	case beaters[0] != nil && g.dominates(beaters[0], l):
	case beaters[1] != nil && g.dominates(beaters[1], l):
		beaters[0], beaters[1] = beaters[1], beaters[0]
	default:
		s := g.sketchOf(rider, l)
		if beater := g.beater(l, s); beater != nil {
			beaters[0], beaters[1] = beater, beaters[0]
		} else {
			g.keep(l, s)
		}
	}
}

// beater returns a label that dominates l, or nil.
func (g *grower) beater(l *label, s sketch) *label {
	better := g.ranks.atLeast(l.value)
	for k := firstRival(better, 0, s); k >= 0; k = firstRival(better, k+1, s) {
		if a := &g.made[g.indexes[k]]; g.dominates(a, l) {
			return a
		}
	}
	for layer := len(g.stop.layers) - 1; layer >= max(len(g.stop.layers)-lookBack, 0); layer-- {
		better = g.stop.rankings[layer].atLeast(l.value)
		for k := firstRival(better, 0, s); k >= 0; k = firstRival(better, k+1, s) {
			if a := &g.stop.layers[layer][k]; g.dominates(a, l) {
				return a
			}
		}
	}
	return nil
}

// dominates reports whether whatever b can grow into, a can too, and be worth as much.
func (g *grower) dominates(a, b *label) bool {
	if a.value < b.value || a.Metres > b.Metres && g.byLength || a.load > b.load || a.memory&^b.memory != 0 && g.care == byEverything {
		return false
	}
	if g.Limited && g.care >= byTimesToo && (a.Seconds > b.Seconds || a.Leaves < b.Leaves || a.Opens > b.Opens || a.Closes < b.Closes) {
		return false
	}
	// They are compared at b's rate. At any higher one, the shorter gains on the other.
	lead := a.value - (b.rate-a.rate)*a.Metres - b.value
	if lead < 0 || g.care < byEverything {
		return lead >= 0
	}
	if a.odd != b.odd && lead < g.parities.DominancePenalty(a.odd, b.odd) {
		return false
	}
	return g.RouteShare > pruning.Open || g.RouteShare*a.fares-a.earned() >= g.safe || g.RouteShare*(a.fares-b.fares) >= b.rate*(a.Metres-b.Metres)
}

// keep ranks a label, and drops those that it dominates or that no longer fit.
func (g *grower) keep(l *label, s sketch) {
	r := &g.ranks
	at := sort.Search(len(r.values), func(k int) bool { return r.values[k] <= l.value })
	for k := len(r.values) - 1; k >= at; k-- {
		if s.mayBeat(r.sketches[k]) && g.dominates(l, &g.made[g.indexes[k]]) {
			r.values, r.sketches, g.indexes = slices.Delete(r.values, k, k+1), slices.Delete(r.sketches, k, k+1), slices.Delete(g.indexes, k, k+1)
		}
	}
	size := min(len(r.values)+1, g.width)
	r.values, r.sketches = slices.Insert(r.values, at, l.value)[:size], slices.Insert(r.sketches, at, s)[:size]
	g.indexes, g.made = slices.Insert(g.indexes, at, int32(len(g.made)))[:size], append(g.made, *l)
}
