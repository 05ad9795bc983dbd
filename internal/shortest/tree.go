package shortest

// TreeOrder lists the nodes that can be reached from a root, depth first along a tree of shortest paths.
// distance has each node's distance from the root. Nodes that are near in the list tend to be near in the graph.
func (g *Graph) TreeOrder(root int32, distance []int64) []int32 {
	var order []int32
	seen := make([]bool, g.Nodes())
	seen[root] = true
	for stack := []int32{root}; len(stack) > 0; {
		node := stack[len(stack)-1]
		stack = stack[:len(stack)-1]
		order = append(order, node)
		for _, a := range g.Out(node) {
			if !seen[a.To] && distance[a.To] == distance[node]+a.Length {
				seen[a.To] = true
				stack = append(stack, a.To)
			}
		}
	}
	return order
}
