package backward

import (
	"math"

	"github.com/carona/carona/formulation/setpack"
)

// labeller is one thread of a sweep. It makes one layer of one vertex at a time.
type labeller struct {
	*sweep
	rider  int32
	vertex *vertex
	target span
	// ngBits has, by rider, the bit by which the one at hand remembers them.
	ngBits []ngMemory
	// made has every label that was kept for the layer at hand, and ranked those that still are.
	made   []label
	ranked ranking
	// newcomers is scratch space for rankPending.
	newcomers [bandCount]ranking
	// dominators is the labels that last dominated another, by its length. They are likely to do so again.
	dominators [distanceBucketCount][2]*label
	// joining is set while labels are not kept, but only joined to the starts of routes.
	joining bool
}

// makeLayer sets a rider's pending labels.
func (w *labeller) makeLayer(rider int32, target span) {
	v := &w.vertices[rider]
	w.rider = rider
	w.vertex = v
	w.target = target
	w.made = w.made[:0]
	w.ranked.reset()
	clear(w.dominators[:])
	if w.profits[rider] != setpack.Banned {
		w.extendAll()
	}
	v.pending = v.pending[:0]
	for _, place := range w.ranked.places {
		v.pending = append(v.pending, w.made[place])
	}
	w.rankPending()
}

// rankPending enters the pending labels in the bands of their vertex.
func (w *labeller) rankPending() {
	v := w.vertex
	for k := range v.pending {
		band := &w.newcomers[w.bandOf(&v.pending[k])]
		band.insert(len(band.keys), v.pending[k].value, w.ranked.keys[k], len(v.labels)+k)
	}
	for band := range w.newcomers {
		if more := &w.newcomers[band]; len(more.keys) > 0 {
			v.bands[band].merge(more)
			more.reset()
		}
	}
}

// bandOf returns the band of a label. Those that dominate it are in no later one.
func (w *labeller) bandOf(l *label) int {
	if !w.comparesMetres {
		return 0
	}
	return w.distanceBuckets[w.rider].of(l.Metres) * bandCount / distanceBucketCount
}

// extendAll has the rider board just before each label that then falls in the target.
func (w *labeller) extendAll() {
	r := &w.riders[w.rider]
	floor := w.order.floor(r, r.LatestPickup)
	if floor >= w.target.end {
		return
	}
	if !w.target.isFurther && w.canBeLast[w.rider] {
		w.extendFromHub()
	}
	for slot, other := range w.ngSets[w.rider] {
		w.ngBits[other] = 1 << slot
	}
	longestStep := w.target.end
	if w.target.isFurther {
		longestStep = 1.001 * w.order.width // with room for rounding
	}
	profit, leastRate, seats := w.profits[w.rider], w.vehicles[0].Rate, int32(r.Seats)
	arcs := w.openArcs[w.rider]
	for k := range arcs {
		a := &arcs[k]
		if a.step >= longestStep {
			continue
		}
		next := &w.vertices[a.other]
		gain := profit - a.penalty - leastRate*a.Metres
		// If the whole bucket of a layer falls short of the target, so do all the layers before it.
		for at := len(next.layers) - 1; at >= 0 && int(next.layers[at].number) >= w.target.fromLayer; at-- {
			l := &next.layers[at]
			if max(floor, l.bucketEnd+a.step) < w.target.start {
				break
			}
			least := max(floor, l.least+a.step)
			if least < w.target.end && max(floor, l.most+a.step) >= w.target.start {
				leastValue := max(w.leastValue(least), w.cutoffAt(l.leastLoad+seats))
				if l.best+gain > leastValue {
					w.extend(a, next.labels[:l.to], int(l.from), floor, leastValue)
				}
			}
		}
	}
	for _, other := range w.ngSets[w.rider] {
		w.ngBits[other] = 0
	}
}

func (w *labeller) extendFromHub() {
	var l label
	if !w.prepend(&l, w.rider, &arc{Leg: w.toHub[w.rider], other: w.hub()}, &label{Tail: w.atHub}) {
		return
	}
	l.position = w.order.floor(&w.riders[w.rider], l.LatestPickup)
	if l.position >= w.target.start && l.position < w.target.end && !w.prunedByTable(w.rider, &l) {
		w.offer(&l)
	}
}

// leastValue returns a value that a label at some position or later must exceed to be of use.
func (w *labeller) leastValue(position float64) float64 {
	if w.starts == nil {
		return math.Inf(-1)
	}
	return w.lowestThreshold + w.vertex.joined.excess - w.starts.best(w.rider, position)
}

// extend has the rider board just before the labels of a layer, which are those from a place on.
// They come best first, so it stops at the first that is too poor.
func (w *labeller) extend(a *arc, labels []label, from int, floor, leastValue float64) {
	gain := w.profits[w.rider] - a.penalty
	longest := w.riders[w.rider].MaxMetres - a.Metres + 1e-6
	seats := int32(w.riders[w.rider].Seats)
	var l label
	for place := from; place < len(labels); place++ {
		parent := &labels[place]
		if len(w.ranked.values) == w.width {
			leastValue = max(leastValue, w.ranked.values[w.width-1])
		}
		value := parent.value + gain - parent.rate*a.Metres
		if value <= leastValue {
			return
		}
		l.position = max(floor, parent.position+a.step)
		if l.position < w.target.start || l.position >= w.target.end {
			continue
		}
		if parent.Metres > longest || parent.memory&a.ngBit != 0 || value <= w.cutoffAt(parent.load+seats) {
			continue
		}
		if w.prepend(&l, w.rider, a, parent) && !w.prunedByTable(w.rider, &l) {
			l.parent = int32(place)
			l.memory = w.memoryAfter(a.other, parent.memory, w.ngBits)
			w.offer(&l)
		}
	}
}

// offer joins a label, or keeps it unless it is of no use.
func (w *labeller) offer(l *label) {
	if w.joining {
		w.join(l)
		return
	}
	if w.starts != nil && !w.starts.completes(w.rider, l) {
		return
	}
	if w.usedArcs != nil && l.next != w.hub() {
		w.usedArcs[int(w.rider)*len(w.riders)+int(l.next)] = true
	}
	w.insertLabel(l)
}

// insertLabel keeps a label unless it is dominated.
func (w *labeller) insertLabel(l *label) {
	recent := &w.dominators[0]
	if w.comparesMetres {
		recent = &w.dominators[w.distanceBuckets[w.rider].of(l.Metres)]
	}
	if recent[0] != nil && w.dominates(recent[0], l) {
		return
	}
	if recent[1] != nil && w.dominates(recent[1], l) {
		recent[0], recent[1] = recent[1], recent[0]
		return
	}
	key := w.keyOf(w.rider, l)
	dominator := w.findDominator(&w.ranked, w.made, l, key)
	for band := w.bandOf(l); band >= 0 && dominator == nil; band-- {
		if r := &w.vertex.bands[band]; len(r.values) > 0 && r.values[0] >= l.value {
			dominator = w.findDominator(r, w.vertex.labels, l, key)
		}
	}
	if dominator != nil {
		recent[0], recent[1] = dominator, recent[0]
		return
	}
	w.rank(l, key)
}

// findDominator returns one of some ranked labels that dominates l, or nil.
func (w *labeller) findDominator(r *ranking, labels []label, l *label, key dominanceKey) *label {
	better := r.keys[:r.countAtLeast(l.value)]
	for k := nextRival(better, 0, key); k >= 0; k = nextRival(better, k+1, key) {
		if rival := &labels[r.places[k]]; w.dominates(rival, l) {
			return rival
		}
	}
	return nil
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

// rank adds a label to the layer, and drops those that it dominates or that no longer fit in the width.
func (w *labeller) rank(l *label, key dominanceKey) {
	r := &w.ranked
	at := r.countAtLeast(math.Nextafter(l.value, math.Inf(1)))
	for k := len(r.keys) - 1; k >= at; k-- {
		if key.mayDominate(r.keys[k]) && w.dominates(l, &w.made[r.places[k]]) {
			r.delete(k)
		}
	}
	r.insert(at, l.value, key, len(w.made))
	w.made = append(w.made, *l)
	if len(r.keys) > w.width {
		r.delete(w.width)
	}
	if len(r.keys) == w.width {
		w.vertex.isThinned = true
	}
	if w.order.resource == loadResource && w.hasCutoffs() {
		w.raiseCutoffs(w.rider, l)
	}
}
