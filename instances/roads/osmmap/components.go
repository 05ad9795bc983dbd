package osmmap

import (
	"slices"

	"github.com/carona/carona/instances/roads"
	"github.com/carona/carona/internal/shortest"
)

// largestPart keeps the strongly connected component that has the most road, and numbers its nodes anew.
func largestPart(nodes []roads.Node, streets []roads.Street) (keptNodes []roads.Node, keptStreets []roads.Street) {
	if len(nodes) == 0 {
		return nil, nil
	}
	var arcs []shortest.Arc
	for _, s := range streets {
		if arcs = append(arcs, shortest.Arc{From: int32(s.From), To: int32(s.To)}); !s.OneWay {
			arcs = append(arcs, shortest.Arc{From: int32(s.To), To: int32(s.From)})
		}
	}
	part, metres := components(shortest.NewGraph(len(nodes), arcs)), make([]float64, len(nodes))
	for _, s := range streets {
		if part[s.From] == part[s.To] {
			metres[part[s.From]] += s.Metres
		}
	}
	largest, number := int32(slices.Index(metres, slices.Max(metres))), make([]int, len(nodes))
	for n, node := range nodes {
		if part[n] == largest {
			number[n], keptNodes = len(keptNodes), append(keptNodes, node)
		}
	}
	keptStreets = streets[:0]
	for _, s := range streets {
		if part[s.From] == largest && part[s.To] == largest {
			s.From, s.To = number[s.From], number[s.To]
			keptStreets = append(keptStreets, s)
		}
	}
	return keptNodes, keptStreets
}

// components labels each node with one node of its strongly connected component, by
// Kosaraju's algorithm. It keeps its own stack, as a search of a map runs a million deep.
func components(g *shortest.Graph) []int32 {
	var finished, stack []int32
	tried := slices.Repeat([]int32{-1}, g.Nodes())
	for root := range int32(g.Nodes()) {
		if tried[root] < 0 {
			tried[root], stack = 0, append(stack, root)
		}
		for len(stack) > 0 {
			node := stack[len(stack)-1]
			if int(tried[node]) == len(g.Out(node)) {
				finished, stack = append(finished, node), stack[:len(stack)-1]
				continue
			}
			next := g.Out(node)[tried[node]].To
			if tried[node]++; tried[next] < 0 {
				tried[next], stack = 0, append(stack, next)
			}
		}
	}
	reversed, part := g.Reversed(), slices.Repeat([]int32{-1}, g.Nodes())
	for _, root := range slices.Backward(finished) {
		for stack = append(stack, root); len(stack) > 0; {
			node := stack[len(stack)-1]
			if stack = stack[:len(stack)-1]; part[node] >= 0 {
				continue
			}
			part[node] = root
			for _, a := range reversed.Out(node) {
				stack = append(stack, a.To)
			}
		}
	}
	return part
}
