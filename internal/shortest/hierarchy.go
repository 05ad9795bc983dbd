package shortest

import (
	"context"
	"slices"

	"github.com/carona/carona/internal/minheap"
)

// Hierarchy is a contraction hierarchy, after Geisberger, Sanders, Schultes and Delling, "Contraction hierarchies:
// faster and simpler hierarchical routing in road networks". It is safe for concurrent use.
//
// Nodes are taken out of the graph one at a time, and shortcuts keep the distances among the rest. Every shortest
// path then has a twin that first climbs to nodes taken out later, and then descends. The nodes that are never taken
// out are the core, within which a path may move freely. With the whole graph as its core, it is a plain graph.
type Hierarchy struct {
	// up has the arcs that climb, and down the reverse of those that descend. Both have the core's too.
	up, down *Graph
	// order lists the nodes that were taken out, the first first.
	order []int32
}

const (
	// worthContracting is about how many searches of a road graph cost as much as its contraction.
	worthContracting = 150
	// maxDegree is the number of arcs past which a node stays in the core, as every node of a matrix does.
	maxDegree = 64
	// maxWitnessNodes limits the search for a path that makes a shortcut needless. Missing one only adds an arc.
	maxWitnessNodes = 40
)

// NewHierarchy prepares about so many searches of g. It contracts nothing if they are few, and stops if ctx ends.
func NewHierarchy(ctx context.Context, g *Graph, searches int) *Hierarchy {
	if searches < worthContracting || len(g.arcs) > maxDegree/4*g.Nodes() {
		return &Hierarchy{up: g, down: g.Reversed()}
	}
	c := newContractor(g)
	order := c.contractAll(ctx)
	return &Hierarchy{up: graphOf(c.out), down: graphOf(c.in), order: order}
}

// Reversed returns the hierarchy of the reversed graph, in constant time.
func (h *Hierarchy) Reversed() *Hierarchy { return &Hierarchy{up: h.down, down: h.up, order: h.order} }

// link is an arc as one of its ends lists it.
type link struct {
	node int32
	weight
}

// weight is compared by length, and then by secondary cost.
type weight struct {
	length    int64
	secondary float64
}

func (w weight) plus(other weight) weight {
	return weight{w.length + other.length, w.secondary + other.secondary}
}

func (w weight) less(other weight) bool {
	return w.length < other.length || w.length == other.length && w.secondary < other.secondary
}

func graphOf(links [][]link) *Graph {
	var arcs []Arc
	var secondary []float64
	for from := range links {
		for _, l := range links[from] {
			arcs = append(arcs, Arc{From: int32(from), To: l.node, Length: l.length})
			secondary = append(secondary, l.secondary)
		}
	}
	return NewLexicographicGraph(len(links), arcs, secondary)
}

// contractor takes nodes out of a graph. The lists of a node that is out stay as they were at that moment.
type contractor struct {
	out, in [][]link
	// depth has, by node, the longest chain of nodes taken out that leads up to it.
	depth     []int32
	shortcuts []shortcut

	// These are the state of a witness search.
	best    []weight
	touched []int32
	queue   minheap.Heap[int64, int32]
}

type shortcut struct {
	from int32
	link
}

func newContractor(g *Graph) *contractor {
	c := &contractor{
		out:   make([][]link, g.Nodes()),
		in:    make([][]link, g.Nodes()),
		depth: make([]int32, g.Nodes()),
		best:  slices.Repeat([]weight{{length: Unreached}}, g.Nodes()),
	}
	for i, a := range g.arcs {
		w := weight{length: a.Length}
		if g.secondary != nil {
			w.secondary = g.secondary[i]
		}
		if a.From != a.To {
			c.addArc(a.From, link{a.To, w})
		}
	}
	return c
}

func (c *contractor) addArc(from int32, to link) {
	c.out[from] = withLink(c.out[from], to)
	c.in[to.node] = withLink(c.in[to.node], link{from, to.weight})
}

// withLink keeps the better of two links to one node.
func withLink(links []link, added link) []link {
	for n, l := range links {
		if l.node == added.node {
			if added.less(l.weight) {
				links[n] = added
			}
			return links
		}
	}
	return append(links, added)
}

// contractAll takes out first the nodes that add the fewest arcs. A node's priority is updated when its turn comes.
func (c *contractor) contractAll(ctx context.Context) (order []int32) {
	var waiting minheap.Heap[int64, int32]
	for node := range int32(len(c.out)) {
		waiting.Push(c.priority(node, len(c.in[node])*len(c.out[node])/2), node)
	}
	for turn := 0; waiting.Len() > 0 && (turn%256 != 0 || ctx.Err() == nil); turn++ {
		promised, node := waiting.Pop()
		if len(c.in[node])+len(c.out[node]) > maxDegree {
			continue
		}
		c.findShortcuts(node)
		if priority := c.priority(node, len(c.shortcuts)); priority > promised {
			waiting.Push(priority, node)
			continue
		}
		c.contract(node)
		order = append(order, node)
	}
	return order
}

// priority counts the arcs gained, and the depth so that the contraction spreads evenly.
func (c *contractor) priority(node int32, shortcuts int) int64 {
	return int64(2*shortcuts-len(c.in[node])-len(c.out[node])) + int64(c.depth[node])
}

// findShortcuts lists the paths of two arcs through a node that no other path is known to match.
func (c *contractor) findShortcuts(node int32) {
	c.shortcuts = c.shortcuts[:0]
	for _, before := range c.in[node] {
		longest := int64(-1)
		for _, after := range c.out[node] {
			if after.node != before.node {
				longest = max(longest, before.length+after.length)
			}
		}
		c.searchWitnesses(before.node, node, longest)
		for _, after := range c.out[node] {
			if through := before.plus(after.weight); through.less(c.best[after.node]) && through.length < noBudget {
				c.shortcuts = append(c.shortcuts, shortcut{before.node, link{after.node, through}})
			}
		}
	}
}

// searchWitnesses finds some paths from a source that avoid a node. Each is a true path, but may not be the best.
func (c *contractor) searchWitnesses(source, avoided int32, maxLength int64) {
	for _, node := range c.touched {
		c.best[node].length = Unreached
	}
	c.touched = append(c.touched[:0], source)
	c.best[source] = weight{}
	c.queue.Clear()
	c.queue.Push(0, source)
	for settled := 0; c.queue.Len() > 0 && settled < maxWitnessNodes; {
		length, node := c.queue.Pop()
		if length > c.best[node].length {
			continue
		}
		settled++
		for _, l := range c.out[node] {
			next := c.best[node].plus(l.weight)
			if l.node != avoided && next.length <= maxLength && next.less(c.best[l.node]) {
				c.best[l.node] = next
				c.touched = append(c.touched, l.node)
				c.queue.Push(next.length, l.node)
			}
		}
	}
}

// contract takes out the node whose shortcuts were last found.
func (c *contractor) contract(node int32) {
	isNode := func(l link) bool { return l.node == node }
	for _, l := range c.out[node] {
		c.in[l.node] = slices.DeleteFunc(c.in[l.node], isNode)
		c.depth[l.node] = max(c.depth[l.node], c.depth[node]+1)
	}
	for _, l := range c.in[node] {
		c.out[l.node] = slices.DeleteFunc(c.out[l.node], isNode)
		c.depth[l.node] = max(c.depth[l.node], c.depth[node]+1)
	}
	for _, s := range c.shortcuts {
		c.addArc(s.from, s.link)
	}
}
