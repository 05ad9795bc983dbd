package pruning

// reachable marks the nodes that a breadth-first search finds.
func (a *adjacency) reachable(from int32) []bool {
	reached := make([]bool, len(a.first))
	reached[from] = true
	for queue := []int32{from}; len(queue) > 0; queue = queue[1:] {
		neighbours, _ := a.of(queue[0])
		for _, node := range neighbours {
			if !reached[node] {
				reached[node] = true
				queue = append(queue, node)
			}
		}
	}
	return reached
}

// biconnectedComponent marks the nodes that a path could visit if every link were two-way. With an edge added
// from the source to the target, such a path closes a cycle, so they are the biconnected component of that edge.
// It is found by the depth-first search of Hopcroft and Tarjan.
func (p *Pruned) biconnectedComponent() []bool {
	nodes := p.instance.Nodes
	source, target := int32(p.instance.Source), int32(p.instance.Target)
	rank := make([]int32, nodes)     // Nodes are ranked from 1, in the order of discovery.
	lowpoint := make([]int32, nodes) // This is the least rank that is adjacent to a node's subtree.
	parent := make([]int32, nodes)
	tried := make([]int, nodes)
	rank[source], rank[target] = 1, 2
	parent[target] = source
	order := []int32{source, target}
	for node := target; node != source; {
		next, exists := p.neighbour(node, tried[node])
		tried[node]++
		switch {
		case !exists:
			lowpoint[parent[node]] = min(lowpoint[parent[node]], lowpoint[node])
			node = parent[node]
		case rank[next] > 0:
			lowpoint[node] = min(lowpoint[node], rank[next])
		default:
			order = append(order, next)
			rank[next] = int32(len(order))
			lowpoint[next] = rank[node]
			parent[next] = node
			node = next
		}
	}
	inside := make([]bool, nodes)
	inside[source], inside[target] = true, true
	for _, node := range order[2:] {
		inside[node] = inside[parent[node]] && lowpoint[node] < rank[parent[node]]
	}
	return inside
}

// neighbour returns the k-th of a node's successors and predecessors, if it has so many.
func (p *Pruned) neighbour(node int32, k int) (neighbour int32, exists bool) {
	successors, _ := p.out.of(node)
	if k < len(successors) {
		return successors[k], true
	}
	predecessors, _ := p.in.of(node)
	if k < len(successors)+len(predecessors) {
		return predecessors[k-len(successors)], true
	}
	return 0, false
}
