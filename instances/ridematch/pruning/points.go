package pruning

import (
	"slices"

	"github.com/carona/carona/internal/shortest"
)

// Point numbers the nodes that the distance tables join: drivers' origins and passengers' entry points.
//
// An entry point of a passenger is one that a car can come to first: it has an
// arc from outside their set, or it is a driver's origin. Any route that passes
// one of their points passes an entry point, so the others can be ignored.
type Point int32

// Origin returns where a driver starts.
func (p *Pruned) Origin(driver int) Point { return p.origins[driver] }

// EntryPoints returns those entry points of a passenger that some driver can reach.
func (p *Pruned) EntryPoints(passenger int32) []Point { return p.entries[passenger] }

// entryNodes returns the entry points of each passenger, as nodes.
func (p *Pruned) entryNodes() [][]int32 {
	n := p.network
	reversed := n.graph.Reversed()
	isOrigin := make([]bool, n.graph.Nodes())
	for _, d := range n.instance.Drivers {
		isOrigin[d.Origin] = true
	}
	inside := make([]bool, n.graph.Nodes())
	fromOutside := func(a shortest.Arc) bool { return !inside[a.To] }
	entries := make([][]int32, n.NumPassengers())
	for i, nodes := range n.pickupNodes {
		for _, node := range nodes {
			inside[node] = true
		}
		for _, node := range nodes {
			usable := n.toDestination[node] <= p.budgetAfter(node)
			if usable && (isOrigin[node] || slices.ContainsFunc(reversed.Out(node), fromOutside)) {
				entries[i] = append(entries[i], node)
			}
		}
		for _, node := range nodes {
			inside[node] = false
		}
	}
	return entries
}

// budgetAfter is the most that any driver may still drive after a node.
func (p *Pruned) budgetAfter(node int32) int64 {
	if p.keepAll {
		return shortest.Unreached / 2
	}
	return max(p.network.remainingLimit[node], -1)
}

// numberPoints gives the origins and the entry nodes their numbers as points.
func (p *Pruned) numberPoints(entries [][]int32) {
	n := p.network
	isPoint := make([]bool, n.graph.Nodes())
	for _, node := range slices.Concat(entries...) {
		isPoint[node] = true
	}
	for _, d := range n.instance.Drivers {
		isPoint[d.Origin] = true
	}
	// Neighbours get close numbers in this order, so a row of Legs has few pages.
	pointOf := make([]Point, n.graph.Nodes())
	for _, node := range n.sparse.Reversed().TreeOrder(int32(n.instance.Destination), n.toDestination) {
		if isPoint[node] {
			pointOf[node] = Point(len(p.nodes))
			p.nodes = append(p.nodes, node)
			p.toDestination = append(p.toDestination, int32(min(n.toDestination[node], Unreachable)))
		}
	}
	for _, d := range n.instance.Drivers {
		p.origins = append(p.origins, pointOf[d.Origin])
	}
	p.entries = make([][]Point, len(entries))
	for i, nodes := range entries {
		for _, node := range nodes {
			p.entries[i] = append(p.entries[i], pointOf[node])
		}
		slices.Sort(p.entries[i])
	}
}
