package driving

import (
	"cmp"
	"slices"

	"github.com/carona/carona/instances/roads"
	"github.com/carona/carona/internal/shortest"
)

// Trips is what the vehicles of a plan do, in the nodes of a network.
type Trips struct {
	// Shuttles is set for vehicles that turn round only at junctions and dead ends.
	// A car also may at a stop on a minor street.
	Shuttles bool
	// Return is set if the vehicles also drive from the destination back to their starts.
	Return      bool
	Destination int
	// Starts are where vehicles set out, and Stops where they may pick someone up.
	Starts, Stops []int
}

// Graph is a network as a plain graph.
type Graph struct {
	*roads.Graph
	Destination int
	// Starts has the node for each of the trips' starts.
	Starts []int

	// The graph's nodes for node v of the network are those from firstCopy[v] up to firstCopy[v+1].
	firstCopy []int32
	reachable []bool
}

// Copies returns the graph's nodes, from first up to but not including end, for a node of the network.
func (g *Graph) Copies(node int) (first, end int) {
	return int(g.firstCopy[node]), int(g.firstCopy[node+1])
}

// Original returns the node of the network that one of the graph's is a copy of.
func (g *Graph) Original(node int) int {
	after, _ := slices.BinarySearch(g.firstCopy, int32(node)+1)
	return after - 1
}

// Reachable reports whether a vehicle can come to a node from the main part of the public streets.
func (g *Graph) Reachable(node int) bool { return g.reachable[node] }

// PublicGraph returns the largest strongly connected graph of the public streets, for a car that may stop anywhere.
// It returns nil if there is no street on which a car can go and come back.
func (n *Network) PublicGraph(attribution string) (*roads.Graph, error) {
	everywhere := slices.Repeat([]bool{true}, len(n.Nodes))
	e := n.newExpansion(Public, n.noTurningForCars(everywhere))
	e.explore()
	main := n.mainPart(len(e.states), e.links)
	if !slices.Contains(main, true) {
		return nil, nil
	}
	g, _, err := e.graph(attribution, main)
	if err != nil {
		return nil, err
	}
	return g.Graph, nil
}

// GraphFor returns the graph for some trips. It has the public streets, and the local ones that the trips need.
func (n *Network) GraphFor(attribution string, trips Trips) (*Graph, error) {
	noTurning := n.midStreet
	if !trips.Shuttles {
		isStop := make([]bool, len(n.Nodes))
		for _, node := range slices.Concat(trips.Starts, trips.Stops, []int{trips.Destination}) {
			isStop[node] = true
		}
		noTurning = n.noTurningForCars(isStop)
	}
	e := n.newExpansion(Public, noTurning)
	destination, starts := e.addTrips(trips)
	e.explore()
	g, numbers, err := e.graph(attribution, slices.Repeat([]bool{true}, len(e.states)))
	if err != nil {
		return nil, err
	}
	g.Destination = int(numbers[destination])
	for _, start := range starts {
		g.Starts = append(g.Starts, int(numbers[start]))
	}
	g.reachable = make([]bool, len(numbers))
	for _, s := range e.reachableStates() {
		g.reachable[numbers[s]] = true
	}
	return g, nil
}

// minorKinds are the streets where a car may turn round at a stop. A graph made from arcs has no kinds.
var minorKinds = []string{"residential", "living_street", "service", "unclassified", "track", "road", ""}

// noTurningForCars marks the mid-street nodes, but for the stops on minor streets.
func (n *Network) noTurningForCars(isStop []bool) []bool {
	noTurning := make([]bool, len(n.Nodes))
	// If a car may turn at every stop and no turn is banned, no shortest path turns anywhere else.
	matters := len(n.bans) > 0
	for i, s := range n.Streets {
		if n.Classes[i].Usable() && !slices.Contains(minorKinds, s.Kind) {
			noTurning[s.From] = true
			noTurning[s.To] = true
			matters = true
		}
	}
	for node, major := range noTurning {
		noTurning[node] = matters && n.midStreet[node] && (major || !isStop[node])
	}
	return noTurning
}

// addTrips opens the zones that some trips need, and returns the states where they end and begin.
func (e *expansion) addTrips(trips Trips) (destination int32, starts []int32) {
	n := e.network
	var finder *visitFinder
	visited := map[int]errand{}
	// visit returns the errand of the nearest visit to a node, or leaving if there is none.
	visit := func(node int) errand {
		if _, known := visited[node]; !known && n.zoneAt(int32(node)) != NoZone {
			if finder == nil {
				finder = n.newVisitFinder()
			}
			for _, v := range slices.Backward(finder.visits(int32(node))) {
				visited[node] = e.allowVisit(v)
			}
		}
		return cmp.Or(visited[node], leaving)
	}
	for _, node := range trips.Stops {
		visit(node)
	}
	atStart, atEnd := begins, ends
	if trips.Return {
		atStart, atEnd = begins|ends, begins|ends
	}
	e.destinationZone = n.zoneAt(int32(trips.Destination))
	destination = e.terminal(int32(trips.Destination), atEnd, leaving)
	for _, node := range trips.Starts {
		why := leaving
		if trips.Return && n.zoneAt(int32(node)) != e.destinationZone {
			why = visit(node)
		}
		starts = append(starts, e.terminal(int32(node), atStart, why))
	}
	return destination, starts
}

func (e *expansion) reachableStates() []int32 {
	main := slices.Index(e.network.mainPart(len(e.states), e.links), true)
	if main < 0 {
		return nil
	}
	search := shortest.NewSearch(linkGraph(len(e.states), e.links), nil)
	search.All(shortest.Source{Node: int32(main)})
	return search.Reached()
}

// graph makes a node of each state that is kept, in the order of the network's nodes, and returns their numbers.
func (e *expansion) graph(attribution string, keep []bool) (*Graph, []int32, error) {
	n := e.network
	g := &Graph{firstCopy: make([]int32, len(n.Nodes)+1)}
	for i, s := range e.states {
		if keep[i] {
			g.firstCopy[s.node+1]++
		}
	}
	for node := range n.Nodes {
		g.firstCopy[node+1] += g.firstCopy[node]
	}
	nodes := make([]roads.Node, g.firstCopy[len(n.Nodes)])
	numbers := make([]int32, len(e.states))
	next := slices.Clone(g.firstCopy)
	for i, s := range e.states {
		if keep[i] {
			numbers[i] = next[s.node]
			nodes[numbers[i]] = n.Nodes[s.node]
			next[s.node]++
		}
	}
	links := slices.DeleteFunc(slices.Clone(e.links), func(l link) bool { return !keep[l.from] || !keep[l.to] })
	for i, l := range links {
		links[i] = link{numbers[l.from], numbers[l.to], l.passage}
	}
	var err error
	g.Graph, err = roads.AdoptStreets(attribution, nodes, n.streetsOf(links))
	return g, numbers, err
}

// streetsOf makes a two-way street of each two links that are each other's reverse, and a one-way street of the rest.
func (n *Network) streetsOf(links []link) []roads.Street {
	compare := func(a, b link) int {
		if a.passage != b.passage {
			return cmp.Compare(a.passage, b.passage)
		}
		return cmp.Or(cmp.Compare(a.from, b.from), cmp.Compare(a.to, b.to))
	}
	slices.SortFunc(links, compare)
	// The streets are counted first, as they are most of a graph's memory.
	isTwoWay := make([]bool, len(links))
	streetCount := len(links)
	for first := 0; first < len(links); {
		end := first + 1
		for end < len(links) && links[end].passage.street() == links[first].passage.street() {
			end++
		}
		for i := first; i < end; i++ {
			l := links[i]
			_, isTwoWay[i] = slices.BinarySearchFunc(links[first:end], link{l.to, l.from, l.passage.opposite()}, compare)
			if isTwoWay[i] && l.passage.isBackward() {
				streetCount--
			}
		}
		first = end
	}
	streets := make([]roads.Street, 0, streetCount)
	for i, l := range links {
		if !isTwoWay[i] || !l.passage.isBackward() {
			streets = append(streets, n.streetOf(l, isTwoWay[i]))
		}
	}
	return streets
}

func (n *Network) streetOf(l link, twoWay bool) roads.Street {
	s := *n.Streets[l.passage.street()]
	s.From, s.To = int(l.from), int(l.to)
	if l.passage.isBackward() {
		s.Seconds = s.SecondsBack
		s.Bends = slices.Clone(s.Bends)
		slices.Reverse(s.Bends)
	}
	if !twoWay {
		s.OneWay = true
		s.SecondsBack = 0
	}
	return s
}
