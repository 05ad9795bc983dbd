package pruning

import "slices"

// prune keeps the links between nodes that lie on the way, and not up a dead end.
func (g *Pruned) prune() {
	keep := func(nodes []bool) {
		before := len(g.Links)
		if g.Links = slices.DeleteFunc(g.Links, func(l Link) bool { return !nodes[l.From] || !nodes[l.To] }); len(g.Links) < before {
			g.index()
		}
	}
	keep(g.out.reached(int32(g.Source)))
	keep(g.in.reached(int32(g.Target)))
	keep(g.block())
}

func (a *adjacency) reached(from int32) []bool {
	reached := make([]bool, len(a.first))
	reached[from] = true
	for queue := []int32{from}; len(queue) > 0; queue = queue[1:] {
		for _, s := range a.of(queue[0]) {
			if !reached[s.node] {
				reached[s.node], queue = true, append(queue, s.node)
			}
		}
	}
	return reached
}

// block marks the nodes that a path could visit if every link were two-way. They are the
// biconnected component of an added edge from source to target, found as Hopcroft and Tarjan do.
func (g *Pruned) block() []bool {
	source, target := int32(g.Source), int32(g.Target)
	// rank is the order of discovery, from 1; low is the least rank next to a node's subtree.
	rank, low, parent, tried := make([]int32, g.Nodes), make([]int32, g.Nodes), make([]int32, g.Nodes), make([]int, g.Nodes)
	rank[source], rank[target], parent[target] = 1, 2, source
	order := []int32{source, target}
	for node := target; node != source; {
		out, in := g.out.of(node), g.in.of(node)
		var next int32
		switch k := tried[node]; {
		case k < len(out):
			next = out[k].node
		case k < len(out)+len(in):
			next = in[k-len(out)].node
		default:
			low[parent[node]], node = min(low[parent[node]], low[node]), parent[node]
			continue
		}
		if tried[node]++; rank[next] > 0 {
			low[node] = min(low[node], rank[next])
			continue
		}
		order = append(order, next)
		rank[next], low[next], parent[next], node = int32(len(order)), rank[node], node, next
	}
	inside := make([]bool, g.Nodes)
	inside[source], inside[target] = true, true
	for _, node := range order[2:] {
		inside[node] = inside[parent[node]] && low[node] < rank[parent[node]]
	}
	return inside
}
