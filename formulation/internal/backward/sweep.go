package backward

import (
	"context"
	"math"
	"slices"
	"sync/atomic"

	"github.com/carona/carona/formulation/setpack"
	"github.com/carona/carona/internal/memory"
	"github.com/carona/carona/internal/parallel"
)

// mostLabels take 1.5 GB.
const mostLabels = 12_000_000

// sweep labels a graph, or its mirror, bucket by bucket. A bucket is made in layers: the first extends the labels of
// earlier buckets, and each further one extends the layer before. The riders of one layer don't depend on each other,
// so they can be shared among threads without changing the result.
type sweep struct {
	*Graph
	*request
	labellers []*labeller

	// openArcs has, by rider, the arcs that the request allows, with their penalties.
	openArcs [][]arc
	// canBeLast and canBeFirst are false for a rider who has to be followed, or preceded, by another.
	canBeLast, canBeFirst []bool

	vertices []vertex // by rider
	// These count what has been made. bucketsDone is also the number of the next bucket.
	bucketsDone, layers, labels int
	// gaveUp is set once the labels have outgrown their limit or the memory.
	gaveUp bool

	// table and starts, if not nil, rule out the labels that are in no route above the threshold.
	table  *completionTable
	starts *routeStarts
	// usedArcs, if not nil, marks by their two ends the arcs of the extensions that are not ruled out.
	usedArcs []bool
}

// vertex is the labels that start at one rider.
type vertex struct {
	labels []label
	layers []layer
	ranked ranking
	// pending is the next layer, the best first, until all riders have theirs.
	pending []label
	// joined is the best route that was found by joining two halves here.
	joined candidate
}

// layer is a span of a vertex's labels, the best first. It is never empty.
type layer struct {
	from, to int32
	// number counts the layers of the whole sweep.
	number, bucket int32
	// least and most enclose the positions of its labels, and bucketEnd is where its bucket ends.
	least, most, bucketEnd float64
}

func newSweep(g *Graph, r *request, threads int) *sweep {
	size := len(g.riders)
	s := &sweep{
		Graph:      g,
		request:    r,
		openArcs:   make([][]arc, size),
		canBeLast:  make([]bool, size),
		canBeFirst: make([]bool, size),
		vertices:   make([]vertex, size),
	}
	for range threads {
		s.labellers = append(s.labellers, &labeller{sweep: s, ngBits: make([]ngMemory, size)})
	}
	return s
}

// openArcsFor takes in the penalties and the branches of a pricing problem. In a mirror, each arc is turned round.
func (s *sweep) openArcsFor(q *setpack.PricingProblem, mirrored bool) {
	size := len(s.riders)
	start, end := 0, 1
	if mirrored {
		start, end = 1, 0
	}
	forcedNext := slices.Repeat([]int32{-1}, size)
	forcedPrevious := slices.Repeat([]int32{-1}, size)
	for _, pair := range q.ForcedArcs {
		forcedNext[pair[start]] = pair[end]
		forcedPrevious[pair[end]] = pair[start]
	}
	for from := range s.hub() {
		s.canBeLast[from] = forcedNext[from] < 0
		s.canBeFirst[from] = forcedPrevious[from] < 0
		open := s.openArcs[from][:0]
		for _, a := range s.arcs[from] {
			ends := [2]int32{from, a.other}
			if q.ArcPenalties != nil {
				a.penalty = q.ArcPenalties[int(ends[start])*size+int(ends[end])]
			}
			isForcedElsewhere := !s.canBeLast[from] && forcedNext[from] != a.other ||
				forcedPrevious[a.other] >= 0 && forcedPrevious[a.other] != from
			isBanned := s.profits[from] == setpack.Banned || s.profits[a.other] == setpack.Banned
			if !isForcedElsewhere && !isBanned && !math.IsInf(a.penalty, 1) {
				a.ngBit = s.ngSets.bit(a.other, from)
				a.step = s.order.step(&s.riders[from], &s.riders[a.other], a.Seconds)
				open = append(open, a)
			}
		}
		s.openArcs[from] = open
	}
	for _, pair := range q.ForbiddenArcs {
		isForbidden := func(a arc) bool { return a.other == pair[end] }
		s.openArcs[pair[start]] = slices.DeleteFunc(s.openArcs[pair[start]], isForbidden)
	}
}

// reset forgets all labels and bounds. It keeps their memory, unless that is a lot.
func (s *sweep) reset() {
	if s.labels > mostLabels/8 {
		clear(s.vertices)
	}
	for i := range s.vertices {
		v := &s.vertices[i]
		v.labels = v.labels[:0]
		v.layers = v.layers[:0]
		v.ranked.reset()
		v.joined = candidate{}
	}
	s.bucketsDone = 0
	s.layers = 0
	s.labels = 0
	s.gaveUp = false
	s.table = nil
	s.starts = nil
	s.usedArcs = nil
}

func (s *sweep) hasStopped(ctx context.Context) bool { return s.gaveUp || ctx.Err() != nil }

// finish makes the buckets that are left.
func (s *sweep) finish(ctx context.Context) {
	for s.bucketsDone < s.buckets && !s.hasStopped(ctx) {
		added := s.addBucket(ctx)
		if added == 0 && s.order.resource == stopsResource { // each step is one bucket, so no more can follow
			return
		}
	}
}

// addBucket makes the next bucket, and returns how many labels that has.
func (s *sweep) addBucket(ctx context.Context) int {
	before := s.labels
	target := span{start: s.order.start(s.bucketsDone), end: s.order.start(s.bucketsDone + 1)}
	for !s.hasStopped(ctx) {
		added := s.addLayer(ctx, target)
		if added == 0 || s.order.resource == stopsResource {
			break
		}
		target.fromLayer = s.layers - 1
		target.isFurther = true
	}
	s.bucketsDone++
	return s.labels - before
}

// span says which labels a layer has: those at the positions from start to before end,
// whose parents are in the layers from fromLayer on.
type span struct {
	start, end float64
	fromLayer  int
	// isFurther is set for all but the first layer of a bucket. Only the first has labels of one rider.
	isFurther bool
}

func (s *sweep) addLayer(ctx context.Context, target span) (added int) {
	var isLow atomic.Bool
	err := parallel.For(ctx, len(s.labellers), len(s.vertices), func(worker, i int) {
		if s.level == byEverything && memory.Low() {
			isLow.Store(true)
			s.vertices[i].pending = nil
			return
		}
		s.labellers[worker].makeLayer(int32(i), target)
	})
	if err != nil {
		return 0
	}
	made := layer{number: int32(s.layers), bucket: int32(s.bucketsDone), bucketEnd: target.end}
	for i := range s.vertices {
		added += s.vertices[i].commit(made)
	}
	s.layers++
	s.labels += added
	s.gaveUp = isLow.Load() || s.labels > mostLabels
	return added
}

// commit makes the pending labels a layer, and returns how many they are.
func (v *vertex) commit(l layer) int {
	if len(v.pending) == 0 {
		return 0
	}
	l.from = int32(len(v.labels))
	l.least = math.Inf(1)
	l.most = math.Inf(-1)
	for k := range v.pending {
		l.least = min(l.least, v.pending[k].position)
		l.most = max(l.most, v.pending[k].position)
	}
	v.labels = append(v.labels, v.pending...)
	l.to = int32(len(v.labels))
	v.layers = append(v.layers, l)
	return len(v.pending)
}
