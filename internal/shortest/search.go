package shortest

import (
	"math"
	"slices"
)

// Unreached is the distance to a node that a search did not reach. Two of them
// can be added without overflow.
const Unreached = math.MaxInt64 / 4

// noBudget lets a search go on to every node that it can reach.
const noBudget = Unreached / 2

// Source is where a search starts. Its Distance, which may be negative, is added to every path from it.
type Source struct {
	Node     int32
	Distance int64
}

// Search is Dijkstra's algorithm with reusable memory: a run costs time in
// proportion to the part of the graph that it touches. It serves one goroutine.
type Search struct {
	graph     *Graph
	toGoal    []int64
	distance  []int64
	secondary []float64 // nil unless the graph has secondary costs
	previous  []int32
	settled   []bool
	reached   []int32
	queue     radixHeap
}

// NewSearch prepares searches in g. toGoal is nil, or holds each node's shortest distance to some goal.
// The search is then A* with that exact potential: it counts the distance to the goal against its
// budget, and settles first the nodes that are least out of the way.
func NewSearch(g *Graph, toGoal []int64) *Search {
	if toGoal == nil {
		toGoal = make([]int64, g.Nodes())
	}
	s := &Search{
		graph:    g,
		toGoal:   toGoal,
		distance: slices.Repeat([]int64{Unreached}, g.Nodes()),
		previous: make([]int32, g.Nodes()),
		settled:  make([]bool, g.Nodes()),
	}
	if g.secondary != nil {
		s.secondary = make([]float64, g.Nodes())
		s.queue.secondary = s.secondary
	}
	return s
}

// Within finds each node whose distance, plus its distance to the goal, is at most budget.
func (s *Search) Within(budget int64, sources ...Source) { s.run(sources, min(budget, noBudget), -1) }

// All finds every node that has a path from a source and, if there is a goal, on to it.
func (s *Search) All(sources ...Source) { s.run(sources, noBudget, -1) }

// Path returns the nodes and length of a shortest path, or nil if there is none.
func (s *Search) Path(from, to int32) ([]int32, int64) {
	s.run([]Source{{Node: from}}, noBudget, to)
	return s.PathTo(to), s.distance[to]
}

// PathTo returns the path from a source of the last run to a node, or nil if that run did not reach it.
func (s *Search) PathTo(node int32) []int32 {
	if s.distance[node] == Unreached {
		return nil
	}
	var path []int32
	for ; node >= 0; node = s.previous[node] {
		path = append(path, node)
	}
	slices.Reverse(path)
	return path
}

// Distances gives, until the next run, the distance to each node or Unreached.
func (s *Search) Distances() []int64 { return s.distance }

// Secondary returns the secondary cost of the path to a reached node of a lexicographic graph.
func (s *Search) Secondary(node int32) float64 { return s.secondary[node] }

// Reached lists, until the next run, the nodes that have a distance.
func (s *Search) Reached() []int32 { return s.reached }

// Previous returns the node before a reached node on its path, or -1 at a source.
func (s *Search) Previous(node int32) int32 { return s.previous[node] }

// run stops once it has settled target, which is -1 if there is none.
func (s *Search) run(sources []Source, budget int64, target int32) {
	s.reset()
	for _, source := range sources {
		if source.Distance < s.distance[source.Node] && source.Distance+s.toGoal[source.Node] <= budget {
			s.label(source.Node, -1, source.Distance, 0)
		}
	}
	for node := s.queue.pop(); node >= 0 && node != target; node = s.queue.pop() {
		if !s.settled[node] {
			s.settled[node] = true
			s.relaxArcs(node, budget)
		}
	}
}

func (s *Search) reset() {
	for _, node := range s.reached {
		s.distance[node] = Unreached
		s.settled[node] = false
	}
	s.reached = s.reached[:0]
	s.queue.clear()
}

func (s *Search) relaxArcs(node int32, budget int64) {
	g := s.graph
	first := g.first[node]
	here := s.distance[node]
	for i, arc := range g.arcs[first:g.first[node+1]] {
		distance := here + arc.Length
		known := s.distance[arc.To]
		if distance > known || distance+s.toGoal[arc.To] > budget {
			continue
		}
		var secondary float64
		if s.secondary != nil {
			secondary = s.secondary[node] + g.secondary[int(first)+i]
		}
		if distance < known || s.secondary != nil && secondary < s.secondary[arc.To] {
			s.label(arc.To, node, distance, secondary)
		}
	}
}

// label records a better path to a node, and queues the node.
func (s *Search) label(node, previous int32, distance int64, secondary float64) {
	if s.distance[node] == Unreached {
		s.reached = append(s.reached, node)
	}
	s.distance[node] = distance
	s.previous[node] = previous
	if s.secondary != nil {
		s.secondary[node] = secondary
	}
	s.queue.push(distance+s.toGoal[node], node)
}
