package certificate

import (
	"slices"

	"github.com/carona/carona/internal/minheap"
)

type arc struct {
	from, to int
	leg
}

// network measures the legs between stops. A leg is the least in one measure and, among ties, in the other.
// Its arcs lead away from the destination, so for a trip out they are reversed.
type network struct {
	measure int
	out     [][]arc
	// stop numbers the nodes at which a leg may begin or end, and is -1 elsewhere. nodes is its inverse.
	stop, nodes []int
	// reach is, by node, the most that a driver can have come from the destination and still end within their limit.
	reach []int64
	// fromDestination is by node. rows is by stop, and each is computed when it is first needed.
	fromDestination []leg
	rows            [][]leg
	scratch         []leg
}

var noLeg = leg{unlimited, unlimited}

// newNetwork takes the stops, with the destination first, and each driver's origin with their limit in the measure.
func newNetwork(nodes int, arcs []arc, measure int, stops []int, limits map[int]int64) *network {
	n := &network{measure: measure, out: make([][]arc, nodes), stop: slices.Repeat([]int{-1}, nodes)}
	into := make([][]arc, nodes)
	for _, a := range arcs {
		n.out[a.from] = append(n.out[a.from], a)
		into[a.to] = append(into[a.to], arc{a.to, a.from, a.leg})
	}
	for _, node := range stops {
		if n.stop[node] < 0 {
			n.stop[node] = len(n.nodes)
			n.nodes = append(n.nodes, node)
		}
	}
	n.rows = make([][]leg, len(n.nodes))
	everywhere := func(int, int64) bool { return true }
	n.fromDestination = slices.Clone(n.dijkstra(n.out, map[int]int64{stops[0]: 0}, everywhere))
	headStarts := map[int]int64{}
	for origin, limit := range limits {
		headStarts[origin] = -limit
	}
	for _, l := range n.dijkstra(into, headStarts, everywhere) {
		n.reach = append(n.reach, -l[measure])
	}
	return n
}

// from returns the legs from one stop to each. One that no driver could use within their limit may be noLeg.
func (n *network) from(stop int) []leg {
	if n.rows[stop] == nil {
		source := n.nodes[stop]
		driven := n.fromDestination[source][n.measure]
		isUseful := func(node int, distance int64) bool { return driven+distance <= n.reach[node] }
		best := n.dijkstra(n.out, map[int]int64{source: 0}, isUseful)
		n.rows[stop] = make([]leg, len(n.nodes))
		for other, node := range n.nodes {
			n.rows[stop][other] = best[node]
		}
	}
	return n.rows[stop]
}

// dijkstra starts each source at a given distance. Its result is valid until the next call.
func (n *network) dijkstra(arcs [][]arc, sources map[int]int64, isUseful func(node int, distance int64) bool) []leg {
	n.scratch = slices.Grow(n.scratch[:0], len(arcs))[:len(arcs)]
	best := n.scratch
	for node := range best {
		best[node] = noLeg
	}
	first, second := n.measure, 1-n.measure
	var queue minheap.Heap[int64, int]
	for node, distance := range sources {
		best[node] = leg{}
		best[node][first] = distance
		queue.Push(distance, node)
	}
	for queue.Len() > 0 {
		distance, node := queue.Pop()
		if distance > best[node][first] {
			continue
		}
		for _, a := range arcs[node] {
			// A node that gains only in the second measure is queued again, so ties end up right too.
			next, old := best[node].plus(a.leg), best[a.to]
			isBetter := next[first] < old[first] || next[first] == old[first] && next[second] < old[second]
			if isBetter && isUseful(a.to, next[first]) {
				best[a.to] = next
				queue.Push(next[first], a.to)
			}
		}
	}
	return best
}
