package shortest

import (
	"math"
	"slices"

	"github.com/carona/carona/internal/minheap"
)

// Unreached is the distance to a node that a search did not reach. Two of them
// can be added without overflow.
const Unreached = math.MaxInt64 / 4

// Source is where a search starts, with a head start or handicap.
type Source struct {
	Node     int32
	Distance int64
}

// Search is Dijkstra's algorithm with reusable memory: a run costs time in
// proportion to the part of the graph that it touches. It serves one goroutine.
type Search struct {
	graph    *Graph
	onward   []int64
	distance []int64
	previous []int32
	reached  []int32
	queue    minheap.Heap[int64, int32]
}

// NewSearch prepares searches in g. onward is nil, or holds each node's
// shortest distance to some goal; the search then counts that distance against
// its budget, and takes first the nodes that are least out of the way.
func NewSearch(g *Graph, onward []int64) *Search {
	if onward == nil {
		onward = make([]int64, g.Nodes())
	}
	return &Search{
		graph: g, onward: onward,
		distance: slices.Repeat([]int64{Unreached}, g.Nodes()), previous: make([]int32, g.Nodes()),
	}
}

// Within finds each node whose distance, plus its onward distance, is at most budget.
func (s *Search) Within(budget int64, sources ...Source) { s.run(sources, budget, -1) }

// All finds every node that has a path from a source and, if there is a goal, onward to it.
func (s *Search) All(sources ...Source) { s.run(sources, Unreached/2, -1) }

// Path returns the nodes and length of a shortest path, or nil if there is none.
func (s *Search) Path(from, to int32) ([]int32, int64) {
	s.run([]Source{{Node: from}}, Unreached/2, to)
	if s.distance[to] == Unreached {
		return nil, Unreached
	}
	var path []int32
	for node := to; node >= 0; node = s.previous[node] {
		path = append(path, node)
	}
	slices.Reverse(path)
	return path, s.distance[to]
}

// Distances gives, until the next run, the distance to each node or Unreached.
func (s *Search) Distances() []int64 { return s.distance }

// Reached lists, until the next run, the nodes that have a distance.
func (s *Search) Reached() []int32 { return s.reached }

// Previous returns the node before a reached node on its path, or -1 at a source.
func (s *Search) Previous(node int32) int32 { return s.previous[node] }

func (s *Search) run(sources []Source, budget int64, target int32) {
	for _, node := range s.reached {
		s.distance[node] = Unreached
	}
	s.reached = s.reached[:0]
	s.queue.Clear()
	for _, source := range sources {
		if source.Distance < s.distance[source.Node] {
			s.improve(source.Node, -1, source.Distance, budget)
		}
	}
	for s.queue.Len() > 0 {
		key, node := s.queue.Pop()
		distance := s.distance[node]
		if key != distance+s.onward[node] {
			continue // superseded by a shorter path
		}
		if node == target {
			return
		}
		for _, arc := range s.graph.Out(node) {
			if distance+arc.Length < s.distance[arc.To] {
				s.improve(arc.To, node, distance+arc.Length, budget)
			}
		}
	}
}

func (s *Search) improve(node, previous int32, distance, budget int64) {
	key := distance + s.onward[node]
	if key > budget {
		return
	}
	if s.distance[node] == Unreached {
		s.reached = append(s.reached, node)
	}
	s.distance[node], s.previous[node] = distance, previous
	s.queue.Push(key, node)
}
