package backward

import (
	"context"
	"iter"
	"math"
	"sync/atomic"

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
	// reducedCosts is scratch space for mostPromising.
	reducedCosts []float64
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
	// bands has the labels by their length, or all in the first if lengths are not compared.
	bands [bandCount]ranking
	// pending is the next layer, the best first, until all riders have theirs.
	pending []label
	// joined is the best route that was found by joining two halves here.
	joined  candidate
	cutoffs cutoffs
	// isThinned is set if a layer was too wide, so that labels may be missing.
	isThinned bool
}

// layer is a span of a vertex's labels, the best first. It is never empty.
type layer struct {
	from, to int32
	// number counts the layers of the whole sweep.
	number, bucket int32
	// least and most enclose the positions of its labels, and bucketEnd is where its bucket ends.
	least, most, bucketEnd float64
	// best is the value of its first label, and leastLoad is the least load of any.
	best      float64
	leastLoad int32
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

// reset forgets all labels and bounds. It keeps their memory, unless that is a lot.
func (s *sweep) reset() {
	if s.labels > mostLabels/8 {
		clear(s.vertices)
	}
	for i := range s.vertices {
		v := &s.vertices[i]
		v.labels = v.labels[:0]
		v.layers = v.layers[:0]
		for band := range v.bands {
			v.bands[band].reset()
		}
		v.joined = candidate{}
		v.cutoffs.reset()
		v.isThinned = false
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

// isExact reports whether the labels so far leave out no route.
func (s *sweep) isExact() bool {
	for i := range s.vertices {
		if s.vertices[i].isThinned {
			return false
		}
	}
	return s.level == byEverything && !s.gaveUp
}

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
	if s.hasCutoffs() && s.order.resource == timeResource {
		s.raiseCutoffsByBucket()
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

// labelsAbove yields the labels whose value is above a threshold.
func (v *vertex) labelsAbove(threshold float64) iter.Seq[*label] {
	return func(yield func(*label) bool) {
		for _, l := range v.layers {
			for place := l.from; place < l.to && v.labels[place].value > threshold; place++ {
				if !yield(&v.labels[place]) {
					return
				}
			}
		}
	}
}

// commit makes the pending labels a layer, and returns how many they are.
func (v *vertex) commit(l layer) int {
	if len(v.pending) == 0 {
		return 0
	}
	l.from = int32(len(v.labels))
	l.least = math.Inf(1)
	l.most = math.Inf(-1)
	l.best = v.pending[0].value
	l.leastLoad = math.MaxInt32
	for k := range v.pending {
		l.least = min(l.least, v.pending[k].position)
		l.most = max(l.most, v.pending[k].position)
		l.leastLoad = min(l.leastLoad, v.pending[k].load)
	}
	v.labels = append(v.labels, v.pending...)
	l.to = int32(len(v.labels))
	v.layers = append(v.layers, l)
	return len(v.pending)
}
