package driving

import (
	"slices"

	"github.com/carona/carona/internal/shortest"
)

// link is a passage between two nodes of some graph.
type link struct {
	from, to int32
	passage  passage
}

// classifyByConnection keeps as public only the largest part in which each public street leads to every other.
// The streets that can reach that part and be reached from it become local, and the rest are unconnected.
func (n *Network) classifyByConnection() {
	tagged := slices.Clone(n.Classes)
	n.demoteOutsideMainPart(Local, n.plainLinks)
	if slices.Contains(n.Classes, Local) {
		n.demoteOutsideMainPart(Public, n.plainLinks)
	}
	if !slices.Contains(n.Classes, Public) {
		// On a map of private streets alone, there is nothing to cut through.
		for i, class := range n.Classes {
			if class == Local {
				n.Classes[i] = Public
			}
		}
	}
	n.findMidStreetNodes(tagged)
	if len(n.bans) > 0 {
		n.demoteOutsideMainPart(Public, n.legalLinks)
		n.demoteOutsideMainPart(Local, n.legalLinks)
	}
}

// demoteOutsideMainPart looks at the streets up to some class, and gives the next class to those
// that are not in their largest strongly connected part.
func (n *Network) demoteOutsideMainPart(upTo Class, graph func(upTo Class) (nodes int, links []link)) {
	nodes, links := graph(upTo)
	main := n.mainPart(nodes, links)
	inside := make([]bool, len(n.Streets))
	for _, l := range links {
		if main[l.from] && main[l.to] {
			inside[l.passage.street()] = true
		}
	}
	for i, class := range n.Classes {
		if class <= upTo && !inside[i] {
			n.Classes[i] = upTo + 1
		}
	}
}

// plainLinks is the graph of the streets up to some class, under their one-way rules alone.
func (n *Network) plainLinks(upTo Class) (nodes int, links []link) {
	links = make([]link, 0, len(n.exits))
	for _, p := range n.exits {
		if n.Classes[p.street()] <= upTo {
			links = append(links, link{n.tail(p), n.head(p), p})
		}
	}
	return len(n.Nodes), links
}

// legalLinks is like plainLinks, under the rules of turning too.
func (n *Network) legalLinks(upTo Class) (nodes int, links []link) {
	e := n.newExpansion(upTo, n.midStreet)
	e.explore()
	return len(e.states), e.links
}

// mainPart marks the nodes of the strongly connected component that has the greatest length of street.
func (n *Network) mainPart(nodes int, links []link) []bool {
	component := linkGraph(nodes, links).Components()
	metres := make([]float64, nodes)
	counted := slices.Repeat([]int32{-1}, len(n.Streets)) // the component in which each street last counted
	largest := int32(-1)
	for _, l := range links {
		c, street := component[l.from], l.passage.street()
		if c != component[l.to] || counted[street] == c {
			continue
		}
		counted[street] = c
		metres[c] += n.Streets[street].Metres
		if largest < 0 || metres[c] > metres[largest] {
			largest = c
		}
	}
	main := make([]bool, nodes)
	for node, c := range component {
		main[node] = c == largest
	}
	return main
}

// linkGraph has arcs of no length, for questions of what can be reached.
func linkGraph(nodes int, links []link) *shortest.Graph {
	arcs := make([]shortest.Arc, len(links))
	for i, l := range links {
		arcs[i] = shortest.Arc{From: l.from, To: l.to}
	}
	return shortest.NewGraph(nodes, arcs)
}
