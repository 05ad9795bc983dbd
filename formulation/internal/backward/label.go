package backward

import (
	"math/bits"

	"github.com/carona/carona/formulation/setpack"
	"github.com/carona/carona/instances/commute/pruning"
	"github.com/carona/carona/internal/timetable"
)

// label is the end of a route.
type label struct {
	// value is its profit less its cost, at the rate of its load.
	value    float64
	position float64
	timetable.Tail
	load   int32
	memory ngMemory
	// run is how many copies of its first rider it starts with.
	run   uint16
	rate  float64
	fares float64
	cuts  setpack.CutState
	// next is the rider who boards next, or the hub. parent is the place of the label there.
	next, parent int32
}

// profit is the dual profits of its riders, less the penalties of its arcs and cuts.
func (l *label) profit() float64 { return l.value + l.rate*l.Metres }

// prepend makes l the label in which a rider boards just before a parent, all but its position, its ng-memory and the
// place of that parent. It reports whether a vehicle can drive it.
func (s *sweep) prepend(l *label, rider int32, a *arc, parent *label) bool {
	r := &s.riders[rider]
	if !s.joinTail(l, r, a, parent) {
		return false
	}
	l.run = 1
	if a.other == rider {
		l.run += parent.run
	}
	l.load = parent.load + int32(r.Seats)
	l.rate = s.rateFor(int(l.load))
	if l.rate > pruning.NoLimit || int(l.run) > s.copies[rider] {
		return false
	}
	var penalty float64
	l.cuts, penalty = s.subsetRows.Extend(parent.cuts, rider)
	l.value = parent.profit() + s.profits[rider] - a.penalty - penalty - l.rate*l.Metres
	l.fares = parent.fares + r.Fare
	l.next = a.other
	if l.LatestArrival < pruning.NoLimit { // no later pickup is of any use, and more labels now compare
		l.LatestPickup = min(l.LatestPickup, l.LatestArrival-l.Seconds)
	}
	return true
}

// joinTail works out a label's metres and times, and reports whether they keep to the limits.
func (s *sweep) joinTail(l *label, r *pruning.Rider, a *arc, parent *label) bool {
	if s.limited {
		return l.Join(&r.Head, a.Metres, a.Seconds, &parent.Tail)
	}
	l.Tail = parent.Tail
	l.Metres += a.Metres
	return l.Metres < pruning.NoLimit
}

// memoryAfter returns what a label remembers, given what its parent at the next rider does. ngBits has, by rider, the
// bit by which the label's own rider remembers them.
func (s *sweep) memoryAfter(next int32, parent ngMemory, ngBits []ngMemory) ngMemory {
	if next == s.hub() {
		return 0
	}
	memory := ngBits[next]
	for ; parent != 0; parent &= parent - 1 {
		memory |= ngBits[s.ngSets[next][bits.TrailingZeros16(uint16(parent))]]
	}
	return memory
}

// route appends the riders of a label at a rider, in the order that they board.
func (s *sweep) route(riders []int32, first int32, l *label) []int32 {
	riders = append(riders, first)
	for l.next != s.hub() {
		riders = append(riders, l.next)
		l = &s.vertices[l.next].labels[l.parent]
	}
	return riders
}
