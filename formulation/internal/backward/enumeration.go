package backward

import (
	"context"
	"slices"

	"github.com/carona/carona/formulation/setpack"
	"github.com/carona/carona/internal/hash"
	"github.com/carona/carona/internal/memory"
)

// path is a label that has no rider twice, except for copies.
type path struct {
	label
	rider int32
	// rival is the place of an earlier path with the same riders and the same first one, or -1.
	rival       int32
	isDominated bool
}

// enumerator lists paths by their number of riders. The parent of a label is a place among the paths.
type enumerator struct {
	*sweep
	paths    []path
	arcsInto [][]arc
	// rivals has the last path of the layer at hand with each set of riders and first rider.
	rivals map[uint64]int32
	// ngBits is by the rider who remembers, and then by the one remembered.
	ngBits [][]ngMemory
	// aboard is the riders of the path at hand, and isAboard marks them.
	aboard   []int32
	isAboard []bool

	columns []setpack.Column
	// columnOf has the place among the columns of each vehicle and set of riders.
	columnOf map[uint64]int
}

// Enumerate returns every route above its problem's threshold that has no rider twice, in its cheapest order.
// It gives up once there are more than limit ends of such routes.
//
// Values depend on the duals, which will change, so a path dominates another only if it has the same riders and the
// same first one, and is no worse in its metres and times.
func (p *Pricer) Enumerate(
	ctx context.Context, problems []*setpack.PricingProblem, limit int,
) (columns []setpack.Column, complete bool) {
	if !p.beginBounded(ctx, problems) {
		return nil, false
	}
	e := newEnumerator(p.backward)
	for i := range e.hub() {
		if e.canBeLast[i] && e.profits[i] != setpack.Banned {
			e.extend(i, &arc{Leg: e.toHub[i], other: e.hub()}, &label{Tail: e.atHub}, -1)
		}
	}
	layerEnd := 0
	for place := 0; place < len(e.paths); place++ { //nolint:intrange // The list grows.
		if place == layerEnd {
			layerEnd = len(e.paths)
			clear(e.rivals)
		}
		if len(e.paths) > limit || place%1024 == 0 && (ctx.Err() != nil || memory.Low()) {
			return nil, false
		}
		if !e.paths[place].isDominated {
			e.visit(int32(place))
		}
	}
	return e.columns, true
}

func newEnumerator(s *sweep) *enumerator {
	e := &enumerator{
		sweep:    s,
		arcsInto: s.arcsByEnd(nil),
		rivals:   map[uint64]int32{},
		isAboard: make([]bool, len(s.riders)),
		columnOf: map[uint64]int{},
	}
	for _, set := range s.ngSets {
		bits := make([]ngMemory, len(s.riders))
		for slot, other := range set {
			bits[other] = 1 << slot
		}
		e.ngBits = append(e.ngBits, bits)
	}
	return e
}

// visit makes a path a route in each vehicle, and extends it by each rider who is not aboard.
func (e *enumerator) visit(place int32) {
	parent := e.paths[place]
	e.aboard = e.aboard[:0]
	for at := place; at >= 0; at = e.paths[at].parent {
		e.aboard = append(e.aboard, e.paths[at].rider)
		e.isAboard[e.paths[at].rider] = true
	}
	e.addRoutes(&parent)
	for _, a := range e.arcsInto[parent.rider] {
		rider := a.other
		a.other = parent.rider
		if !e.isAboard[rider] || rider == parent.rider {
			e.extend(rider, &a, &parent.label, place)
		}
	}
	for _, i := range e.aboard {
		e.isAboard[i] = false
	}
}

// extend has a rider board before the path at hand, unless the bounds rule that out.
func (e *enumerator) extend(rider int32, a *arc, parent *label, place int32) {
	l := label{parent: place}
	r := &e.riders[rider]
	if place >= 0 {
		l.position = max(e.order.floor(r, r.LatestPickup), parent.position+a.step)
	}
	if l.position >= e.order.start(e.buckets) {
		return
	}
	best := parent.value + e.profits[rider] - a.penalty - parent.rate*a.Metres
	if e.starts != nil && best+e.starts.best(rider, l.position) <= e.lowestThreshold || !e.prepend(&l, rider, a, parent) {
		return
	}
	if place < 0 {
		l.position = e.order.floor(r, l.LatestPickup)
	}
	l.memory = e.memoryAfter(a.other, parent.memory, e.ngBits[rider])
	if !e.prunedByTable(rider, &l) && (e.starts == nil || e.starts.completes(rider, &l)) {
		e.insert(path{label: l, rider: rider, rival: -1})
	}
}

// insert keeps a path unless a rival dominates it.
func (e *enumerator) insert(p path) {
	dominates := func(a, b *path) bool { return a.Metres <= b.Metres && e.dominatesInTime(&a.label, &b.label) }
	key := hash.Set(int(p.rider), e.aboard)
	if rival, known := e.rivals[key]; known {
		p.rival = rival
	}
	for at := p.rival; at >= 0; at = e.paths[at].rival {
		rival := &e.paths[at]
		if dominates(rival, &p) {
			return
		}
		if dominates(&p, rival) {
			rival.isDominated = true
		}
	}
	e.rivals[key] = int32(len(e.paths))
	e.paths = append(e.paths, p)
}

// addRoutes lists the path at hand in each vehicle in which it is above the threshold and is the cheapest order so far.
func (e *enumerator) addRoutes(p *path) {
	for _, v := range e.vehicles {
		cost, feasible := e.costOf(&p.label, p.rider, v)
		if !feasible || p.profit()-cost <= v.threshold-e.rounding {
			continue
		}
		key := hash.Set(v.group, e.aboard)
		at, known := e.columnOf[key]
		if !known {
			at = len(e.columns)
			e.columnOf[key] = at
			e.columns = append(e.columns, setpack.Column{})
		}
		if !known || cost < e.columns[at].Cost {
			e.columns[at] = setpack.Column{Group: v.group, Items: slices.Clone(e.aboard), Cost: cost}
		}
	}
}
