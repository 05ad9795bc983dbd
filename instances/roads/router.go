package roads

import (
	"iter"
	"math"

	"github.com/carona/carona/internal/shortest"
)

// defaultKMH is the speed on an arc that has no time of its own, unless another is given.
const defaultKMH = 30

// The router adds whole millimetres or nanoseconds, so that equal paths tie exactly.
const (
	millimetresPerMetre  = 1e3
	nanosecondsPerSecond = 1e9
)

// Leg is the length and the driving time of a path. Both are infinite if there is no path.
type Leg struct{ Metres, Seconds float64 }

// NoLeg returns the leg between two nodes that no path joins.
func NoLeg() Leg { return Leg{math.Inf(1), math.Inf(1)} }

// Exists reports whether the leg can be driven.
func (l Leg) Exists() bool { return !math.IsInf(l.Metres+l.Seconds, 1) }

// DrivingSeconds returns the time to drive so far at a speed.
func DrivingSeconds(metres, kmh float64) float64 { return metres * 3.6 / kmh }

// RouterOptions says which paths a [Router] finds. The zero value asks for the
// shortest path and, of those that tie, the quickest.
type RouterOptions struct {
	// Quickest asks for the quickest path and, of those that tie, the shortest.
	Quickest bool
	// Reversed follows every arc backwards, so that a search finds the paths that end at its source.
	Reversed bool
	// KMH is the speed on arcs that have no time of their own. The default is 30.
	KMH float64
}

// NoGoal is the goal of a [Router] whose paths may lead anywhere.
const NoGoal = -1

// Router finds paths in a graph. It is safe for concurrent use; each goroutine takes its own [Search].
//
// Most routes end at one place, the router's goal. Its searches keep to the nodes that lead on to the
// goal, and visit first those that are least out of the way. A node that is not in the graph has no paths.
type Router struct {
	graph    *shortest.Graph
	quickest bool
	// toGoal has each node's distance to the goal in the units of graph, and legsToGoal the same as legs.
	// Both are nil if there is no goal.
	toGoal     []int64
	legsToGoal []Leg
}

// NewRouter prepares searches in g towards a goal, which may be [NoGoal]. It costs one search of the whole graph.
func NewRouter(g *Graph, goal int, opts RouterOptions) *Router {
	r := &Router{graph: searchGraph(g, opts), quickest: opts.Quickest}
	if goal == NoGoal {
		return r
	}
	backward := (&Router{graph: r.graph.Reversed(), quickest: opts.Quickest}).NewSearch()
	backward.Within(goal, math.Inf(1))
	r.toGoal = backward.search.Distances()
	r.legsToGoal = make([]Leg, len(r.toGoal))
	for node := range r.legsToGoal {
		r.legsToGoal[node] = backward.To(node)
	}
	return r
}

// searchGraph makes the measure that is minimised each arc's length, and the other its secondary cost.
func searchGraph(g *Graph, opts RouterOptions) *shortest.Graph {
	g = g.orZero()
	if !(opts.KMH > 0) {
		opts.KMH = defaultKMH
	}
	arcs := make([]shortest.Arc, len(g.arcs))
	secondary := make([]float64, len(g.arcs))
	for i, a := range g.arcs {
		if opts.Reversed {
			a.From, a.To = a.To, a.From
		}
		if !a.HasSeconds {
			a.Seconds = DrivingSeconds(a.Metres, opts.KMH)
		}
		length := math.Round(a.Metres * millimetresPerMetre)
		secondary[i] = a.Seconds
		if opts.Quickest {
			secondary[i] = length
			length = min(math.Round(a.Seconds*nanosecondsPerSecond), shortest.Unreached)
		}
		arcs[i] = shortest.Arc{From: int32(a.From), To: int32(a.To), Length: int64(length)}
	}
	return shortest.NewLexicographicGraph(g.size, arcs, secondary)
}

// ToGoal returns the leg from a node to the goal.
func (r *Router) ToGoal(node int) Leg {
	if node < 0 || node >= len(r.legsToGoal) {
		return NoLeg()
	}
	return r.legsToGoal[node]
}

// Search finds paths for one goroutine. A run costs time in proportion to the part of the graph that it visits.
type Search struct {
	search   *shortest.Search
	nodes    int
	quickest bool
}

// NewSearch returns a search that has not run.
func (r *Router) NewSearch() *Search {
	if r.graph == nil {
		return &Search{}
	}
	return &Search{search: shortest.NewSearch(r.graph, r.toGoal), nodes: r.graph.Nodes(), quickest: r.quickest}
}

func (s *Search) has(node int) bool { return node >= 0 && node < s.nodes }

// Within finds the paths from source to each node such that the path, and the one from that node on to the
// goal, come to at most limit. The limit is in metres, or in seconds for quickest paths, and may be +Inf.
// [Search.To] and [Search.Reached] give the results.
func (s *Search) Within(source int, limit float64) {
	if s.search == nil {
		return
	}
	if !s.has(source) || !(limit >= 0) {
		s.search.All() // with no source, this forgets the last run
		return
	}
	unitsPer := millimetresPerMetre
	if s.quickest {
		unitsPer = nanosecondsPerSecond
	}
	budget := min(math.Ceil(limit*unitsPer), shortest.Unreached)
	s.search.Within(int64(budget), shortest.Source{Node: int32(source)})
}

// To returns the leg to a node that [Search.Within] was last asked to find, or else [NoLeg].
func (s *Search) To(node int) Leg {
	if !s.has(node) || s.search.Distances()[node] == shortest.Unreached {
		return NoLeg()
	}
	length := float64(s.search.Distances()[node])
	secondary := s.search.Secondary(int32(node))
	if s.quickest {
		return Leg{Metres: secondary / millimetresPerMetre, Seconds: length / nanosecondsPerSecond}
	}
	return Leg{Metres: length / millimetresPerMetre, Seconds: secondary}
}

// Reached yields the nodes that [Search.Within] last found.
func (s *Search) Reached() iter.Seq[int] {
	return func(yield func(int) bool) {
		if s.search == nil {
			return
		}
		for _, node := range s.search.Reached() {
			if !yield(int(node)) {
				return
			}
		}
	}
}

// Between returns the leg from one node to another.
func (s *Search) Between(from, to int) Leg { return s.Through([]int{from, to}).Leg }

// Path is a way through some stops. If there is none, it has no nodes and its Leg does not exist.
type Path struct {
	Leg
	Nodes []int
	// Stops has the index in Nodes of each stop.
	Stops []int
}

// Through returns the path that visits some nodes in their order.
func (s *Search) Through(stops []int) Path {
	if len(stops) == 0 || !s.has(stops[0]) {
		return Path{Leg: NoLeg()}
	}
	path := Path{Nodes: []int{stops[0]}, Stops: []int{0}}
	for n, stop := range stops[1:] {
		if !s.has(stop) {
			return Path{Leg: NoLeg()}
		}
		nodes, _ := s.search.Path(int32(stops[n]), int32(stop))
		if nodes == nil {
			return Path{Leg: NoLeg()}
		}
		for _, node := range nodes[1:] {
			path.Nodes = append(path.Nodes, int(node))
		}
		path.Stops = append(path.Stops, len(path.Nodes)-1)
		leg := s.To(stop)
		path.Metres = math.Round((path.Metres+leg.Metres)*millimetresPerMetre) / millimetresPerMetre
		path.Seconds += leg.Seconds
	}
	return path
}

// MetresFrom returns the length of a shortest path from node to each node, or
// +Inf where there is none. It takes O(m log m) time for m arcs.
func (g *Graph) MetresFrom(node int) []float64 { return g.metresFrom(node, RouterOptions{}) }

// MetresTo is like MetresFrom, for the paths from each node to node.
func (g *Graph) MetresTo(node int) []float64 {
	return g.metresFrom(node, RouterOptions{Reversed: true})
}

func (g *Graph) metresFrom(source int, opts RouterOptions) []float64 {
	search := NewRouter(g, NoGoal, opts).NewSearch()
	search.Within(source, math.Inf(1))
	metres := make([]float64, search.nodes)
	for node := range metres {
		metres[node] = search.To(node).Metres
	}
	return metres
}
