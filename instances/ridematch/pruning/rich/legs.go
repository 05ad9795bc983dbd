package rich

import (
	"context"
	"fmt"
	"slices"
	"sync/atomic"

	"github.com/carona/carona/internal/memory"
	"github.com/carona/carona/internal/parallel"
	"github.com/carona/carona/internal/shortest"
)

// pageSize is the number of consecutive points whose legs are stored, or left out, together.
const pageSize = 16

// row holds the legs that end at one point. All the pages that hold no leg are one page, the first.
type row struct {
	pages  []int32 // where each page starts
	costs  []int32
	others []float64 // nil if the other measure is not tracked
}

func (r *row) index(from int32) uint32 {
	return uint32(r.pages[uint32(from)/pageSize]) + uint32(from)%pageSize
}

// cost returns that of the leg from a point, or Unreachable.
func (r *row) cost(from int32) int64 { return int64(r.costs[r.index(from)]) }

func (r *row) leg(from int32) leg {
	at := r.index(from)
	if r.others == nil {
		return leg{cost: int64(r.costs[at])}
	}
	return leg{int64(r.costs[at]), r.others[at]}
}

// bitset is a set of small numbers.
type bitset []uint64

func newBitset(size int) bitset   { return make(bitset, size/64+1) }
func (b bitset) add(n int32)      { b[n/64] |= 1 << (n % 64) }
func (b bitset) has(n int32) bool { return b[n/64]>>(n%64)&1 == 1 }
func (b bitset) addAll(other bitset) {
	for w := range b {
		b[w] |= other[w]
	}
}

func (b bitset) meets(other bitset) bool {
	for w := range b {
		if b[w]&other[w] != 0 {
			return true
		}
	}
	return false
}

// legBuilder fills a trip's minExcess and into.
//
// A row holds the legs from every point that may come anywhere before its own, and not only just before it. The
// bounds of a [Suffix] rely on that. For the same reason, all the points of a passenger get legs from the same points.
type legBuilder struct {
	*Trip
	pruned *Pruned
	// remaining has, by passenger and as in points, the most of each measure that a driver of theirs has left there.
	remaining [][]leg
	// driversOf has each passenger's candidates, and predecessors the points that may come before them.
	driversOf, predecessors []bitset
	// stopping has, by point, the passengers who may stop there.
	stopping [][]int32
}

// measureLegs takes, for each thread, searches that run against the arcs.
func (t *Trip) measureLegs(ctx context.Context, workers []searches, p *Pruned) error {
	passengers, points := float64(len(t.points)), float64(len(t.nodes))
	what := fmt.Sprintf("the table of legs for %.0f passengers and %.0f pickup points", passengers, points)
	// These are minExcess, predecessors and the rows' indexes.
	if err := memory.Check(what, passengers*(8*passengers+points/8)+4*points*points/pageSize); err != nil {
		return err
	}
	b := newLegBuilder(t, p)
	t.minExcess = make([][]estimate, len(t.points)+1)
	t.minExcess[len(t.points)] = make([]estimate, len(t.points))
	err := parallel.For(ctx, len(workers), len(t.points), func(w, i int) { b.findPredecessors(int32(i), workers[w]) })
	if err != nil {
		return err
	}
	if err := b.buildRows(ctx, workers, what); err != nil {
		return err
	}
	return t.tightenLimits(p)
}

func newLegBuilder(t *Trip, p *Pruned) *legBuilder {
	b := &legBuilder{
		Trip:         t,
		pruned:       p,
		predecessors: make([]bitset, len(t.points)),
		stopping:     make([][]int32, len(t.nodes)),
	}
	for i, points := range t.points {
		drivers := newBitset(len(t.drivers))
		remaining := slices.Repeat([]leg{{-1, -1}}, len(points))
		for _, k := range p.candidateDrivers[i] {
			drivers.add(k)
			_, maxOther := t.split(t.drivers[k].MaxMetres, t.drivers[k].MaxSeconds)
			for n, point := range points {
				first := t.fromOrigins[k][point]
				remaining[n].cost = max(remaining[n].cost, t.costLimits[k]-int64(first.cost))
				remaining[n].other = max(remaining[n].other, maxOther-float64(first.minOther))
			}
		}
		b.driversOf = append(b.driversOf, drivers)
		b.remaining = append(b.remaining, remaining)
		for _, point := range points {
			if len(p.candidateDrivers[i]) > 0 {
				b.stopping[point] = append(b.stopping[point], int32(i))
			}
		}
	}
	return b
}

// findPredecessors finds who may come before a passenger, and at which points. It searches backwards from all
// the passenger's points at once, which gives each node the least of each measure by way of them to the destination.
func (b *legBuilder) findPredecessors(later int32, s searches) {
	b.minExcess[later] = slices.Repeat([]estimate{noWay}, len(b.points))
	if len(b.pruned.candidateDrivers[later]) == 0 {
		return
	}
	predecessors := newBitset(len(b.nodes))
	var byCost, byOther []shortest.Source
	for _, point := range b.points[later] {
		predecessors.add(point) // for the dominance among their own points
		rest := b.minToDestination[point]
		byCost = append(byCost, shortest.Source{Node: b.nodes[point], Distance: rest.cost})
		byOther = append(byOther, shortest.Source{Node: b.nodes[point], Distance: int64(rest.other / otherUnit)})
	}
	s.byCost.From(byCost...)
	if b.tracksOther {
		s.byOther.From(byOther...)
	}
	var usable []int32
	for earlier := range int32(len(b.points)) {
		if !b.mayShare(earlier, later) {
			continue
		}
		usable = usable[:0]
		excess := noWay
		for n, point := range b.points[earlier] {
			via, left := s.least(point), b.remaining[earlier][n]
			if via.cost <= left.cost && via.other <= left.other {
				usable = append(usable, point)
				rest := b.minToDestination[point]
				excess.lower(leg{via.cost - rest.cost, via.other - rest.other})
			}
		}
		if len(usable) == 0 || !b.mayRideThrough(earlier, later, excess) {
			continue
		}
		b.minExcess[later][earlier] = excess
		for _, point := range usable {
			predecessors.add(point)
		}
	}
	b.predecessors[later] = predecessors
}

// mayShare reports whether two passengers have a driver in common, may be together, and have windows that meet.
func (b *legBuilder) mayShare(i, j int32) bool {
	for _, d := range b.pruned.directions {
		first, second := &d.passengers[i], &d.passengers[j]
		if max(first.EarliestArrival, second.EarliestArrival) > min(first.LatestArrival, second.LatestArrival) {
			return false
		}
	}
	return i != j && b.driversOf[i].meets(b.driversOf[j]) && !slices.Contains(b.pruned.apart[i], j)
}

// mayRideThrough reports whether a passenger's own limits allow for the way past a later one, and their stop.
func (b *legBuilder) mayRideThrough(earlier, later int32, excess estimate) bool {
	tail := b.passengerTail(later)
	ride := b.minRides[earlier]
	return b.joinPickup(&tail, earlier, leg{ride.cost + int64(excess.cost), ride.other + float64(excess.other)}, &tail)
}

// buildRows makes one search from each point. The size of a row is known only after its
// search, so they are counted as they come, and the work stops before they fill the memory.
func (b *legBuilder) buildRows(ctx context.Context, workers []searches, what string) error {
	ctx, stop := context.WithCancel(ctx)
	defer stop()
	b.into = make([]row, len(b.nodes))
	b.into[0] = b.packRow(&row{}, func(from int32) (leg, bool) {
		node := b.nodes[from]
		return leg{b.toDestination[node], b.otherToDestination[node]}, true
	})
	room := memory.Available()
	var bytes atomic.Int64
	scratch := make([]row, len(workers))
	err := parallel.For(ctx, len(workers), len(b.nodes), func(w, point int) {
		if len(b.stopping[point]) == 0 {
			return
		}
		r := b.buildRow(int32(point), workers[w].byCost, &scratch[w])
		b.into[point] = r
		if float64(bytes.Add(int64(4*(len(r.pages)+len(r.costs))+8*len(r.others)))) > room {
			stop()
		}
	})
	if float64(bytes.Load()) > room {
		return fmt.Errorf("%w: %s needs more than the %.0f MB that this process may still use",
			memory.ErrInsufficient, what, room/1e6)
	}
	return err
}

func (b *legBuilder) buildRow(to int32, search *shortest.TableSearch, scratch *row) row {
	wanted := newBitset(len(b.nodes))
	for _, i := range b.stopping[to] {
		wanted.addAll(b.predecessors[i])
	}
	search.From(shortest.Source{Node: b.nodes[to]})
	return b.packRow(scratch, func(from int32) (leg, bool) {
		if !wanted.has(from) {
			return leg{}, false
		}
		cost := search.Distance(from)
		return leg{cost, search.Secondary(from)}, cost < shortest.Unreached
	})
}

var emptyPage = slices.Repeat([]int32{Unreachable}, pageSize)

// packRow stores the legs that exist.
func (b *legBuilder) packRow(scratch *row, legFrom func(point int32) (leg, bool)) row {
	pages := make([]int32, len(b.nodes)/pageSize+1)
	costs, others := scratch.costs[:0], scratch.others[:0]
	costs = append(costs, emptyPage...)
	others = append(others, make([]float64, pageSize)...)
	for from := range int32(len(b.nodes)) {
		l, exists := legFrom(from)
		if !exists {
			continue
		}
		if pages[from/pageSize] == 0 {
			pages[from/pageSize] = int32(len(costs))
			costs = append(costs, emptyPage...)
			others = append(others, make([]float64, pageSize)...)
		}
		at := pages[from/pageSize] + from%pageSize
		costs[at] = storedCost(l.cost)
		others[at] = l.other
	}
	scratch.costs, scratch.others = costs, others
	packed := row{pages: pages, costs: slices.Clone(costs)}
	if b.tracksOther {
		packed.others = slices.Clone(others)
	}
	return packed
}

// tightenLimits lowers each limit to the longest leg once for each stop, and once more.
// It refuses an instance in which a trip could still be too long for the tables.
func (t *Trip) tightenLimits(p *Pruned) error {
	var longest int64
	for _, r := range t.into {
		for _, cost := range r.costs {
			if cost < Unreachable {
				longest = max(longest, int64(cost))
			}
		}
	}
	// A node that is too far from the destination for the tables has no point, so its last leg is counted here.
	for _, nodes := range t.network.pickupNodes {
		for _, node := range nodes {
			if cost := t.toDestination[node]; cost < shortest.Unreached {
				longest = max(longest, cost)
			}
		}
	}
	for k, legs := range t.fromOrigins {
		longestFirst := t.directCosts[k]
		for _, first := range legs {
			if first.cost < Unreachable {
				longestFirst = max(longestFirst, int64(first.cost))
			}
		}
		stops := max(min(p.Seats(k), len(p.candidatePassengers[k])), 1)
		limit := int64(min(float64(t.costLimits[k]), float64(longestFirst)+float64(longest)*float64(stops)))
		if limit >= Unreachable-1 {
			return t.tooLong(k)
		}
		t.maxDetours[k] = limit - t.directCosts[k]
	}
	return nil
}
