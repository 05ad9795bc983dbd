package shortest

import (
	"math"
	"slices"
)

const (
	// MaxBatch is the most sources that a BatchSearch takes at once. Their distances to a node fill one cache line.
	MaxBatch = 16
	// BatchLimit is more than any distance or budget of a BatchSearch. Two of them add up within 32 bits.
	BatchLimit = math.MaxInt32
)

// BatchSearch finds the distances from several sources in one pass, which is many times quicker
// than a search from each if they are near each other. It serves one goroutine.
//
// It is Dijkstra's algorithm from all the sources together, in which each node also carries a vector of its distances
// from each. The order that suits the nearest source nearly suits the others. Where it does not, a settled node's
// vector improves and the node is scanned again, first in first out, as in the Bellman-Ford algorithm. So the
// distances are exact wherever the sources lie. Secondary costs are ignored.
type BatchSearch struct {
	graph  *Graph
	toGoal []int64
	width  int
	// slot has each node's place in reached, or -1. The slices that follow reached are in its order.
	slot    []int32
	reached []int32
	labels  []batchLabel
	vectors []uint32 // width for each
	queue   radixHeap
	rescans []int32
}

type batchLabel struct {
	// nearest is the distance from the nearest source.
	nearest uint32
	// upToDate is set if the node has been scanned since its vector last changed.
	settled, upToDate bool
}

// NewBatchSearch prepares searches in g, where toGoal holds each node's shortest distance to some goal.
func NewBatchSearch(g *Graph, toGoal []int64) *BatchSearch {
	return &BatchSearch{graph: g, toGoal: toGoal, slot: slices.Repeat([]int32{-1}, g.Nodes())}
}

// Within searches from up to MaxBatch sources. For each source s and node v with d(s, v) + d(v, goal) ≤ budget, it
// finds d(s, v). Every node of that path meets the same inequality, and so meets it for its nearest source, which is
// the test by which nodes are left out. Any other distance that it gives is too great for the inequality.
func (s *BatchSearch) Within(budget int64, sources []int32) {
	budget = min(budget, BatchLimit-1)
	s.reset(len(sources))
	for lane, source := range sources {
		slot := s.reach(source)
		s.labels[slot].nearest = 0
		s.vector(slot)[lane] = 0
		s.queue.push(0, slot)
	}
	for slot := s.queue.pop(); slot >= 0; slot = s.queue.pop() {
		if s.labels[slot].settled {
			continue
		}
		s.labels[slot].settled = true
		s.rescans = append(s.rescans[:0], slot)
		for next := 0; next < len(s.rescans); next++ { //nolint:intrange // The list grows.
			s.scan(s.rescans[next], budget)
		}
	}
}

// Reached lists, until the next run, the nodes that have distances.
func (s *BatchSearch) Reached() []int32 { return s.reached }

// Distance returns that from the sources' item lane to item i of Reached. It is BatchLimit if no path was found.
func (s *BatchSearch) Distance(lane, i int) int64 { return int64(s.vectors[i*s.width+lane]) }

func (s *BatchSearch) reset(width int) {
	for _, node := range s.reached {
		s.slot[node] = -1
	}
	s.width = width
	s.reached = s.reached[:0]
	s.labels = s.labels[:0]
	s.vectors = s.vectors[:0]
	s.queue.clear()
}

var unreachedVector = slices.Repeat([]uint32{BatchLimit}, MaxBatch)

// reach returns a node's slot, and gives it one if it has none.
func (s *BatchSearch) reach(node int32) int32 {
	if s.slot[node] < 0 {
		s.slot[node] = int32(len(s.reached))
		s.reached = append(s.reached, node)
		s.labels = append(s.labels, batchLabel{nearest: BatchLimit})
		s.vectors = append(s.vectors, unreachedVector[:s.width]...)
	}
	return s.slot[node]
}

func (s *BatchSearch) vector(slot int32) []uint32 { return s.vectors[int(slot)*s.width:][:s.width] }

func (s *BatchSearch) scan(slot int32, budget int64) {
	s.labels[slot].upToDate = true
	nearest := int64(s.labels[slot].nearest)
	for _, arc := range s.graph.Out(s.reached[slot]) {
		distance := nearest + arc.Length
		if distance+s.toGoal[arc.To] > budget {
			continue
		}
		head := s.slot[arc.To]
		if head < 0 {
			head = s.reach(arc.To)
		}
		label := &s.labels[head]
		if uint32(distance) < label.nearest {
			label.nearest = uint32(distance)
			s.queue.push(distance, head)
		}
		if relaxVector(s.vector(slot), uint32(arc.Length), s.vector(head)) && label.upToDate {
			label.upToDate = false
			s.rescans = append(s.rescans, head)
		}
	}
}

// relaxVector lowers each of to to the same lane of from plus length, and reports whether any changed.
// It has no branch that depends on the data, as those would be mispredicted.
func relaxVector(from []uint32, length uint32, to []uint32) bool {
	var changes uint32
	to = to[:len(from)]
	for lane, distance := range from {
		known := to[lane]
		least := min(distance+length, known)
		to[lane] = least
		changes |= least ^ known
	}
	return changes != 0
}
