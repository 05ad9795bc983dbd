package shortest

import "slices"

// Components labels each node with one node of its strongly connected component, by Kosaraju's
// algorithm, in linear time. It keeps its own stack, as a search of a map runs a million nodes deep.
func (g *Graph) Components() []int32 {
	reversed := g.Reversed()
	component := slices.Repeat([]int32{-1}, g.Nodes())
	var stack []int32
	for _, root := range slices.Backward(g.postorder()) {
		stack = append(stack, root)
		for len(stack) > 0 {
			node := stack[len(stack)-1]
			stack = stack[:len(stack)-1]
			if component[node] >= 0 {
				continue
			}
			component[node] = root
			for _, a := range reversed.Out(node) {
				stack = append(stack, a.To)
			}
		}
	}
	return component
}

// postorder lists the nodes as a depth-first search finishes them.
func (g *Graph) postorder() []int32 {
	finished := make([]int32, 0, g.Nodes())
	visited := make([]bool, g.Nodes())
	arcsTried := make([]int32, g.Nodes())
	var stack []int32
	visit := func(node int32) {
		if !visited[node] {
			visited[node] = true
			stack = append(stack, node)
		}
	}
	for root := range int32(g.Nodes()) {
		visit(root)
		for len(stack) > 0 {
			node := stack[len(stack)-1]
			if out := g.Out(node); int(arcsTried[node]) < len(out) {
				visit(out[arcsTried[node]].To)
				arcsTried[node]++
			} else {
				finished = append(finished, node)
				stack = stack[:len(stack)-1]
			}
		}
	}
	return finished
}
