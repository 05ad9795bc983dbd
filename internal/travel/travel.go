// Package travel measures journeys on a road graph: the length of a shortest
// path and the time along it. Of equally short paths, the quickest counts.
package travel

import (
	"math"
	"slices"

	"github.com/carona/carona/instances/roads"
	"github.com/carona/carona/internal/minheap"
)

// Leg is a journey. Both its parts are infinite if no road leads there.
type Leg struct{ Metres, Seconds float64 }

// None is the journey that can't be made.
var None = Leg{math.Inf(1), math.Inf(1)}

// Map is a road graph with a time on each arc. It is safe for concurrent use.
type Map struct {
	first []int32
	arcs  []arc
	// onward has the millimetres from each node to the goal.
	onward []int64
	toGoal []Leg
}

type arc struct {
	from, to int32
	cost
}

// cost is in whole millimetres, so that paths of one length tie exactly.
type cost struct {
	millimetres int64
	seconds     float64
}

const unreached = math.MaxInt64 / 4

func (c cost) less(other cost) bool {
	return c.millimetres < other.millimetres || c.millimetres == other.millimetres && c.seconds < other.seconds
}

// NewMap prepares journeys that can go on to a goal. An arc with no time of its own is driven at the given speed.
func NewMap(g *roads.Graph, goal int, kmh float64) *Map {
	forward, backward := make([]arc, g.NumArcs()), make([]arc, g.NumArcs())
	for i := range forward {
		a := g.Arc(i)
		if !a.HasSeconds {
			a.Seconds = Seconds(a.Metres, kmh)
		}
		c := cost{int64(math.Round(1000 * a.Metres)), a.Seconds}
		forward[i], backward[i] = arc{int32(a.From), int32(a.To), c}, arc{int32(a.To), int32(a.From), c}
	}
	back := index(g.NumNodes(), backward).NewSearch()
	back.Around(goal, math.Inf(1))
	m := index(g.NumNodes(), forward)
	for node := range m.onward {
		m.onward[node], m.toGoal = back.best[node].millimetres, append(m.toGoal, back.To(node))
	}
	return m
}

// Seconds returns the time to drive so far at a speed.
func Seconds(metres, kmh float64) float64 { return metres * 3.6 / kmh }

// index sorts arcs by their tails, by counting.
func index(nodes int, arcs []arc) *Map {
	m := &Map{first: make([]int32, nodes+1), arcs: make([]arc, len(arcs)), onward: make([]int64, nodes)}
	for _, a := range arcs {
		m.first[a.from]++
	}
	for node := range nodes {
		m.first[node+1] += m.first[node]
	}
	for _, a := range slices.Backward(arcs) {
		m.first[a.from]--
		m.arcs[m.first[a.from]] = a
	}
	return m
}

// ToGoal returns the journey from a node to the goal.
func (m *Map) ToGoal(node int) Leg { return m.toGoal[node] }

// Search is Dijkstra's algorithm with reusable memory. It serves one goroutine.
type Search struct {
	*Map
	best     []cost
	previous []int32
	reached  []int32
	queue    minheap.Heap[int64, visit]
}

type visit struct {
	node    int32
	seconds float64
}

// NewSearch returns a search that has not run.
func (m *Map) NewSearch() *Search {
	return &Search{Map: m, best: slices.Repeat([]cost{{millimetres: unreached}}, len(m.onward)), previous: make([]int32, len(m.onward))}
}

// Around finds each node through which the goal is at most so many metres from a source.
func (s *Search) Around(source int, metres float64) {
	s.run(int32(source), -1, int64(min(math.Ceil(1000*metres), unreached-1)))
}

// Between returns the journey between two nodes, of which the second can reach the goal.
func (s *Search) Between(from, to int) Leg {
	s.run(int32(from), int32(to), unreached-1)
	return s.To(to)
}

// To returns the journey to a node that the last run was to find.
func (s *Search) To(node int) Leg {
	if c := s.best[node]; c.millimetres < unreached {
		return Leg{float64(c.millimetres) / 1000, c.seconds}
	}
	return None
}

// Through returns the nodes of the journey through some stops in their order, and the index
// among them of each stop. Each must have a road to the next.
func (s *Search) Through(stops []int) (path, places []int) {
	path, places = []int{stops[0]}, []int{0}
	for n, stop := range stops[1:] {
		s.Between(stops[n], stop)
		for node := stop; node != stops[n]; node = int(s.previous[node]) {
			path = append(path, node)
		}
		slices.Reverse(path[places[n]+1:])
		places = append(places, len(path)-1)
	}
	return path, places
}

func (s *Search) run(source, target int32, budget int64) {
	for _, node := range s.reached {
		s.best[node] = cost{millimetres: unreached}
	}
	s.reached = append(s.reached[:0], source)
	s.best[source] = cost{}
	s.queue.Clear()
	for s.queue.Push(0, visit{node: source}); s.queue.Len() > 0; {
		millimetres, at := s.queue.Pop()
		if target >= 0 && millimetres > s.best[target].millimetres { // only now can no tie be quicker
			return
		}
		if s.best[at.node] != (cost{millimetres, at.seconds}) {
			continue
		}
		for _, a := range s.arcs[s.first[at.node]:s.first[at.node+1]] {
			next := cost{millimetres + a.millimetres, at.seconds + a.seconds}
			if !next.less(s.best[a.to]) || next.millimetres+s.onward[a.to] > budget {
				continue
			}
			if s.best[a.to].millimetres == unreached {
				s.reached = append(s.reached, a.to)
			}
			s.best[a.to], s.previous[a.to] = next, at.node
			s.queue.Push(next.millimetres, visit{a.to, next.seconds})
		}
	}
}
