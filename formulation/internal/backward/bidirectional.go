package backward

import (
	"cmp"
	"context"
	"math"
	"slices"

	"github.com/carona/carona/formulation/setpack"
	"github.com/carona/carona/instances/commute/pruning"
	"github.com/carona/carona/instances/roads"
	"github.com/carona/carona/internal/parallel"
	"github.com/carona/carona/internal/timetable"
	"github.com/carona/carona/internal/tolerance"
)

// This file labels from both ends, after Righini and Salani, "Symmetry helps: Bounded bi-directional dynamic
// programming for the elementary shortest path problem with resource constraints". The start of a route is a label of
// the mirror graph. The positions of a route's two parts add up to less than all the buckets. So if the two sweeps have
// done that many between them, every route either is a label, or has a rider where its end first passes the last bucket
// done, and where the mirror has its start.

// isReversible reports whether a route driven backwards has limits of the same kind. That takes one type of vehicle,
// no route margin, no limits on rides, and one deadline for all arrivals.
func (g *Graph) isReversible() bool {
	if len(g.fleet) > 1 || g.RouteShare < pruning.NoLimit || len(g.riders) < 2 || slices.Max(g.copies) > 1 {
		return false
	}
	for _, r := range g.riders {
		if min(r.MaxMetres, r.MaxSeconds) < pruning.NoLimit || r.LatestArrival != g.riders[0].LatestArrival {
			return false
		}
	}
	// Only the seats end a cycle here, so the two smallest riders must not be able to go round for long.
	const mostRoundsPerRider = 20
	return g.leastLoads[0] > 0 && g.capacity()/g.leastLoads[1] <= mostRoundsPerRider*len(g.riders)
}

// capacity is the most load of a route in a reversible graph.
func (g *Graph) capacity() int { return min(g.fleet[0].Seats, g.leastLoads[len(g.leastLoads)-1]) }

// addMirror makes the graph in which the garage is the hub, each leg is turned round, and time runs backwards.
// It first turns the deadline of the arrival into one on the last pickup, so that only pickups have windows.
func (g *Graph) addMirror(legs [][]roads.Leg) {
	deadline := g.riders[0].LatestArrival
	if deadline < pruning.NoLimit {
		g.atHub.LatestPickup = deadline - tolerance.Feasibility // the test of a pickup adds the tolerance again
	}
	mirror := *g
	mirror.atHub = timetable.AtDestination
	mirror.riders = nil
	mirror.toHub = nil
	mirrorLegs := make([][]roads.Leg, len(legs))
	first, last := math.Inf(1), math.Inf(-1)
	for i := range g.riders {
		r := &g.riders[i]
		r.EarliestArrival = -pruning.NoLimit
		r.LatestArrival = pruning.NoLimit
		r.LatestPickup = min(r.LatestPickup, g.atHub.LatestPickup)
		first = min(first, r.EarliestPickup)
		last = max(last, r.LatestPickup)
		reversed := *r
		reversed.EarliestPickup = -r.LatestPickup
		reversed.LatestPickup = -r.EarliestPickup
		mirror.riders = append(mirror.riders, reversed)
		mirror.toHub = append(mirror.toHub, roads.Leg{Metres: g.approaches[0][i]})
		for j := range legs {
			mirrorLegs[i] = append(mirrorLegs[i], legs[j][i])
		}
	}
	mirror.index(mirrorLegs)
	g.mirror = &mirror
	sameMetres := func(a, b roads.Leg) bool { return a.Metres == b.Metres }
	sameRow := func(a, b []roads.Leg) bool { return slices.EqualFunc(a, b, sameMetres) }
	g.isSymmetric = !g.limited && sameRow(g.toHub, mirror.toHub) && slices.EqualFunc(legs, mirrorLegs, sameRow)
	if g.isLimitedMoreByTime(last - first) {
		g.order = orderFromBothEnds(timeResource, last-first, last)
		mirror.order = orderFromBothEnds(timeResource, last-first, -first)
		mirror.order.width = max(mirror.order.width, g.order.width)
		g.order.width = mirror.order.width
	} else {
		g.order = orderFromBothEnds(loadResource, float64(g.capacity()), 0)
		mirror.order = g.order
	}
}

// isLimitedMoreByTime reports whether a span of time allows fewer short legs than the seats allow riders, or nearly so.
func (g *Graph) isLimitedMoreByTime(span float64) bool {
	seconds := 0.0
	for _, arcs := range g.arcs {
		if len(arcs) > 0 {
			seconds += arcs[0].Seconds
		}
	}
	seats := float64(g.leastLoads[len(g.leastLoads)-1])
	return span < pruning.NoLimit/2 && span*seats < 2*float64(g.capacity())*seconds
}

// isSymmetric reports whether a pricing problem treats each arc as it does the opposite one.
func isSymmetric(q *setpack.PricingProblem) bool {
	for _, arc := range q.ForbiddenArcs {
		if !slices.Contains(q.ForbiddenArcs, [2]int32{arc[1], arc[0]}) {
			return false
		}
	}
	size := len(q.ItemProfits)
	for i := 0; i < size && q.ArcPenalties != nil; i++ {
		for j := range i {
			if q.ArcPenalties[i*size+j] != q.ArcPenalties[j*size+i] {
				return false
			}
		}
	}
	return len(q.ForcedArcs) == 0
}

// meetHalfway gives the next bucket to whichever sweep has fewer labels, until they have all buckets between them.
// It returns the sweep that has the starts of routes.
func (p *Pricer) meetHalfway(ctx context.Context) *sweep {
	backward, forward := p.backward, p.forward
	if p.isSymmetric {
		forward = backward
	}
	for backward.bucketsDone+forward.bucketsDone < p.buckets && !backward.hasStopped(ctx) && !forward.gaveUp {
		if forward.labels < backward.labels {
			forward.addBucket(ctx)
		} else {
			backward.addBucket(ctx)
		}
	}
	backward.gaveUp = backward.gaveUp || forward.gaveUp
	return forward
}

// joinHalves finds, at each rider, the best route whose end passes the last bucket there.
func (s *sweep) joinHalves(ctx context.Context, starts *routeStarts) {
	s.starts = starts
	beyond := span{start: s.order.start(s.bucketsDone), end: s.order.start(s.buckets)}
	// The caller looks at ctx itself.
	_ = parallel.For(ctx, len(s.labellers), len(s.vertices), func(worker, i int) {
		w := s.labellers[worker]
		w.joining = true
		w.makeLayer(int32(i), beyond)
		w.joining = false
	})
}

// join keeps the route that a label makes with its best start, if that is the best at its rider so far.
func (w *labeller) join(l *label) {
	best := &w.vertex.joined
	start, value := w.starts.find(w.rider, l, w.lowestThreshold+best.excess, false)
	if start == nil {
		return
	}
	opposite := w.starts.sweep
	first := &opposite.vertices[w.rider].labels[start.place]
	riders := opposite.route(best.riders[:0], w.rider, first)
	slices.Reverse(riders)
	*best = candidate{
		riders: w.route(riders[:len(riders)-1], w.rider, l),
		cost:   l.rate * (first.Metres + l.Metres),
		excess: value - w.lowestThreshold,
	}
}

// routeStarts is the labels of one sweep, in the form in which they complete those of the other.
type routeStarts struct {
	sweep    *sweep
	vertices []startsAt
}

// startsAt is the starts that lead up to one rider, by bucket, and in each bucket the best first.
type startsAt struct {
	starts []routeStart
	// ends has where each bucket ends, and bests the best value in it or any before.
	ends  []int
	bests []float64
}

// routeStart is a label as it was just before its own rider boarded.
type routeStart struct {
	value, earliestPickup float64
	cuts                  setpack.CutState
	load, place           int32
	memory                ngMemory
}

// collect replaces the starts by the labels that a sweep has now.
func (r *routeStarts) collect(s *sweep) *routeStarts {
	r.sweep = s
	if r.vertices == nil {
		r.vertices = make([]startsAt, len(s.vertices))
	}
	for i := range s.hub() {
		at, v := &r.vertices[i], &s.vertices[i]
		*at = startsAt{starts: at.starts[:0], ends: at.ends[:0], bests: at.bests[:0]}
		best := math.Inf(-1)
		layers := v.layers
		for bucket := range int32(s.bucketsDone) {
			from := len(at.starts)
			for ; len(layers) > 0 && layers[0].bucket == bucket; layers = layers[1:] {
				for place := layers[0].from; place < layers[0].to; place++ {
					at.starts = append(at.starts, s.startOf(i, place))
					best = max(best, at.starts[place].value)
				}
			}
			slices.SortFunc(at.starts[from:], func(a, b routeStart) int { return cmp.Compare(b.value, a.value) })
			at.ends = append(at.ends, len(at.starts))
			at.bests = append(at.bests, best)
		}
	}
	return r
}

// startOf takes a label's own rider out again. Boarding flips the state of each cut that counts the rider,
// so boarding once more restores it, and tells which of those cuts were charged.
func (s *sweep) startOf(rider, place int32) routeStart {
	l := &s.vertices[rider].labels[place]
	before, _ := s.subsetRows.Extend(l.cuts, rider)
	_, charged := s.subsetRows.Extend(before, rider)
	return routeStart{
		value:          l.value - s.profits[rider] + charged,
		earliestPickup: -l.LatestPickup,
		cuts:           before,
		load:           l.load - int32(s.riders[rider].Seats),
		place:          place,
		memory:         l.memory,
	}
}

func (r *routeStarts) lastBucket(rider int32, position float64) int {
	return min(r.sweep.order.lastBucketBeside(position), len(r.vertices[rider].ends)-1)
}

// best bounds the value of the starts that fit a label at a rider, from some position on.
func (r *routeStarts) best(rider int32, position float64) float64 {
	if bucket := r.lastBucket(rider, position); bucket >= 0 {
		return r.vertices[rider].bests[bucket]
	}
	return math.Inf(-1)
}

// completes reports whether some start makes a route above the threshold of a label. It is an exact completion bound.
func (r *routeStarts) completes(rider int32, l *label) bool {
	start, _ := r.find(rider, l, r.sweep.lowestThreshold, true)
	return start != nil
}

// find returns the best start for a label, or the first that will do, if their route is worth more than some value.
// The two must fit in the seats and in time, and remember nobody in common.
// A cut that both leave odd is charged once more.
func (r *routeStarts) find(rider int32, l *label, value float64, first bool) (found *routeStart, _ float64) {
	s, at := r.sweep, &r.vertices[rider]
	freeSeats := int32(s.mostSeats) - l.load
	latest := l.LatestPickup + tolerance.Feasibility
	for bucket := r.lastBucket(rider, l.position); bucket >= 0 && at.bests[bucket]+l.value > value; bucket-- {
		from := 0
		if bucket > 0 {
			from = at.ends[bucket-1]
		}
		for k := from; k < at.ends[bucket] && at.starts[k].value+l.value > value; k++ {
			start := &at.starts[k]
			if start.memory&l.memory != 0 || start.load > freeSeats || start.earliestPickup > latest {
				continue
			}
			total := start.value + l.value - s.subsetRows.DominancePenalty(commonCuts(start.cuts, l.cuts), setpack.CutState{})
			if total > value {
				found, value = start, total
			}
			if found != nil && first {
				return found, value
			}
		}
	}
	return found, value
}

func commonCuts(a, b setpack.CutState) setpack.CutState {
	for word := range a {
		a[word] &= b[word]
	}
	return a
}
