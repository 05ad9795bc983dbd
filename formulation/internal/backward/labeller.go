package backward

import (
	"math/bits"
	"slices"
	"sort"

	"github.com/carona/carona/formulation/setpack"
	"github.com/carona/carona/instances/commute/pruning"
	"github.com/carona/carona/internal/timetable"
)

// label is the end of a route.
type label struct {
	// value is its profit less its cost, at the rate of its load.
	value float64
	timetable.Tail
	load int32
	// ngMemory has a bit for each of its first rider's ng-set whom it remembers.
	ngMemory uint32
	rate     float64
	fares    float64
	cuts     setpack.CutState
	// next is the rider who boards next, or the hub. parent is the label there, in the layer before.
	next, parent int32
}

// profit is the dual profits of its riders, less the penalties of the cuts.
func (l *label) profit() float64 { return l.value + l.rate*l.Metres }

// vertex is the labels that start at one rider.
type vertex struct {
	// layers is by the number of riders, less one. In each, the best come first.
	layers   [][]label
	rankings []ranking
	// pending is the next layer, until all riders have theirs.
	pending []label
}

// ranking is some labels in the form that is quickest to search, the best first.
type ranking struct {
	values []float64
	keys   []dominanceKey
}

// atLeast returns the keys of the labels that are worth so much.
func (r *ranking) atLeast(value float64) []dominanceKey {
	return r.keys[:sort.Search(len(r.values), func(k int) bool { return r.values[k] < value })]
}

// nextRival returns the first of some keys, from a place on, that may dominate another, or -1.
func nextRival(keys []dominanceKey, from int, key dominanceKey) int {
	for k, rival := range keys[from:] {
		if rival.mayDominate(key) {
			return from + k
		}
	}
	return -1
}

// lookBack is how many earlier layers are searched for a dominating label. Those before them seldom have one.
const lookBack = 2

// labeller is one thread of a pricer. It makes one layer of one vertex at a time.
type labeller struct {
	*Pricer
	vertex *vertex
	// ngBits has, by rider, the bit by which the one at hand remembers them.
	ngBits []uint32
	// made has every label that was kept for the layer at hand. ranked has those that
	// still are, and places where each of them is in made.
	made   []label
	ranked ranking
	places []int32
	// dominators is the labels that last dominated another, by its length. They are likely to do so again.
	dominators [distanceBucketCount][2]*label
}

// makeLayer makes the labels with so many riders that start at one of them.
func (w *labeller) makeLayer(rider int32, riders int) {
	w.vertex = &w.vertices[rider]
	w.made = w.made[:0]
	w.places = w.places[:0]
	w.ranked = ranking{w.ranked.values[:0], w.ranked.keys[:0]}
	clear(w.dominators[:])
	switch {
	case w.profits[rider] == setpack.Banned:
	case riders > 1:
		w.extendAll(rider, riders-2)
	case w.forcedNext[rider] < 0:
		toHub := arc{Leg: w.Leg(rider, w.Hub()), other: w.Hub()}
		w.extend(rider, &toHub, []label{{Tail: timetable.AtDestination}})
	}
	w.vertex.pending = make([]label, len(w.places))
	for k, place := range w.places {
		w.vertex.pending[k] = w.made[place]
	}
	w.vertex.rankings = append(w.vertex.rankings, ranking{slices.Clone(w.ranked.values), slices.Clone(w.ranked.keys)})
}

// extendAll has a rider board just before the labels of one layer.
func (w *labeller) extendAll(rider int32, layer int) {
	for slot, other := range w.ngSets[rider] {
		w.ngBits[other] = 1 << slot
	}
	for k := range w.arcsFrom[rider] {
		a := &w.arcsFrom[rider][k]
		if labels := w.vertices[a.other].layers[layer]; len(labels) > 0 && w.allows(rider, a.other) {
			w.extend(rider, a, labels)
		}
	}
	for _, other := range w.ngSets[rider] {
		w.ngBits[other] = 0
	}
}

// extend has a rider board just before some labels. They come best first, so it stops at the first that is too poor.
func (w *labeller) extend(rider int32, a *arc, labels []label) {
	r := &w.riders[rider]
	profit := w.profits[rider]
	longest := r.MaxMetres - a.Metres + 1e-6
	for k := range labels {
		parent := &labels[k]
		if len(w.places) == w.width && parent.value+profit-parent.rate*a.Metres <= w.ranked.values[w.width-1] {
			return
		}
		if parent.Metres > longest || parent.ngMemory&a.ngBit != 0 {
			continue
		}
		var tail timetable.Tail
		if !tail.Join(&r.Head, a.Metres, a.Seconds, &parent.Tail) {
			continue
		}
		l := label{
			Tail: tail, load: parent.load + int32(r.Seats), fares: parent.fares + r.Fare, next: a.other, parent: int32(k),
		}
		if w.evaluate(rider, parent, &l) {
			w.insertLabel(rider, &l)
		}
	}
}

// evaluate fills in the rest of the label that a rider makes of a parent, and reports whether it is of any use.
func (w *labeller) evaluate(rider int32, parent, l *label) bool {
	var penalty float64
	l.cuts, penalty = w.subsetRows.Extend(parent.cuts, rider)
	profit := parent.profit() + w.profits[rider] - penalty
	if w.bounded && w.prunedByBound(rider, l, profit) {
		return false
	}
	l.rate = w.rateFor(int(l.load))
	if l.rate > pruning.NoLimit {
		return false
	}
	l.value = profit - l.rate*l.Metres
	if l.LatestArrival < pruning.NoLimit { // no later pickup is of any use, and more labels now compare
		l.LatestPickup = min(l.LatestPickup, l.LatestArrival-l.Seconds)
	}
	if l.next != w.Hub() {
		l.ngMemory = w.ngBits[l.next]
		for set := parent.ngMemory; set != 0; set &= set - 1 {
			l.ngMemory |= w.ngBits[w.ngSets[l.next][bits.TrailingZeros32(set)]]
		}
	}
	return true
}

// insertLabel keeps a label unless it is dominated.
func (w *labeller) insertLabel(rider int32, l *label) {
	recent := &w.dominators[w.distanceBuckets[rider].of(l.Metres)]
	if recent[0] != nil && w.dominates(recent[0], l) {
		return
	}
	if recent[1] != nil && w.dominates(recent[1], l) {
		recent[0], recent[1] = recent[1], recent[0]
		return
	}
	key := w.keyOf(rider, l)
	if dominator := w.findDominator(l, key); dominator != nil {
		recent[0], recent[1] = dominator, recent[0]
		return
	}
	w.rank(l, key)
}

// findDominator returns a label that dominates l, or nil.
func (w *labeller) findDominator(l *label, key dominanceKey) *label {
	better := w.ranked.atLeast(l.value)
	for k := nextRival(better, 0, key); k >= 0; k = nextRival(better, k+1, key) {
		if rival := &w.made[w.places[k]]; w.dominates(rival, l) {
			return rival
		}
	}
	layers := len(w.vertex.layers)
	for layer := layers - 1; layer >= max(layers-lookBack, 0); layer-- {
		better = w.vertex.rankings[layer].atLeast(l.value)
		for k := nextRival(better, 0, key); k >= 0; k = nextRival(better, k+1, key) {
			if rival := &w.vertex.layers[layer][k]; w.dominates(rival, l) {
				return rival
			}
		}
	}
	return nil
}

// rank adds a label to the layer, and drops those that it dominates or that no longer fit in the width.
func (w *labeller) rank(l *label, key dominanceKey) {
	r := &w.ranked
	at := sort.Search(len(r.values), func(k int) bool { return r.values[k] <= l.value })
	for k := len(r.values) - 1; k >= at; k-- {
		if key.mayDominate(r.keys[k]) && w.dominates(l, &w.made[w.places[k]]) {
			r.values = slices.Delete(r.values, k, k+1)
			r.keys = slices.Delete(r.keys, k, k+1)
			w.places = slices.Delete(w.places, k, k+1)
		}
	}
	size := min(len(r.values)+1, w.width)
	r.values = slices.Insert(r.values, at, l.value)[:size]
	r.keys = slices.Insert(r.keys, at, key)[:size]
	w.places = slices.Insert(w.places, at, int32(len(w.made)))[:size]
	w.made = append(w.made, *l)
}
