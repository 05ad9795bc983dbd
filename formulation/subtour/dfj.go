package subtour

import (
	"cmp"
	"context"
	"slices"

	"github.com/carona/carona/lp"
)

// Cuts returns subtour elimination constraints that a point violates. It is a separator for packages cutloop
// and compact. For a set S without the source, and a node k in it, the constraint is
//
//	x(arcs into S) ≥ x(arcs into k),
//
// which holds because a path from the source must enter S to reach k. The sets are the components
// that the source does not reach and, for a fractional point, the small sides of minimum cuts.
func (p *Path) Cuts(ctx context.Context, point []float64) ([]lp.Constraint, error) {
	if err := p.checkPoint(point); err != nil {
		return nil, err
	}
	g := p.supportGraph(point)
	reached := g.descendants(0)
	covered := make([]bool, len(g.nodes))
	var cuts []lp.Constraint
	for _, k := range g.mostEnteredFirst() {
		if covered[k] || g.inflow[k] < minViolation || ctx.Err() != nil {
			continue
		}
		var inside []bool
		if !reached[k] {
			inside = g.ancestors(k)
		} else if !g.integral {
			inside = violatedSet(len(g.nodes), g.arcs, 0, []int{k}, g.inflow[k])
		}
		var set []int
		for n, isInside := range inside {
			if isInside {
				set = append(set, g.nodes[n])
				covered[n] = true
			}
		}
		if set != nil {
			cuts = append(cuts, p.cut(set, g.nodes[k]))
		}
	}
	return cuts, nil
}

// cut writes the constraint for a set and a node of it. A spanning path enters every node once, so for it the
// constraint is x(arcs into S) ≥ 1, or equally x(arcs within S) ≤ |S| - 1. The shorter of the two is taken.
func (p *Path) cut(set []int, node int) lp.Constraint {
	inside := make(map[int]bool, len(set))
	for _, member := range set {
		inside[member] = true
	}
	var entering, within []int
	for _, member := range set {
		for _, a := range p.entering[member] {
			if inside[p.arcs[a].from] {
				within = append(within, a)
			} else {
				entering = append(entering, a)
			}
		}
	}
	var row lp.Constraint
	switch {
	case !p.spanning:
		row = p.sum(entering).PlusExpr(-1, p.Entering(node)).AtLeast(0)
	case len(within) < len(entering):
		row = p.sum(within).AtMost(float64(len(set) - 1))
	default:
		row = p.sum(entering).AtLeast(1)
	}
	row.Name = "dfj"
	return row
}

// supportGraph is the arcs that a point uses. Its nodes are numbered anew, and 0 is the source.
type supportGraph struct {
	// nodes has the path's number for each node.
	nodes    []int
	arcs     []Arc
	inflow   []float64
	integral bool
}

func (p *Path) supportGraph(point []float64) *supportGraph {
	const unused = 1e-6
	g := &supportGraph{integral: true}
	numbers := map[int]int{}
	number := func(node int) int {
		if _, known := numbers[node]; !known {
			numbers[node] = len(g.nodes)
			g.nodes = append(g.nodes, node)
			g.inflow = append(g.inflow, 0)
		}
		return numbers[node]
	}
	number(p.source)
	for _, a := range p.arcs {
		use := a.use(point)
		if use <= unused {
			continue
		}
		arc := Arc{number(a.from), number(a.to), use}
		g.arcs = append(g.arcs, arc)
		g.inflow[arc.To] += use
		g.integral = g.integral && use > 1-minViolation
	}
	return g
}

func (g *supportGraph) mostEnteredFirst() []int {
	order := make([]int, len(g.nodes))
	for k := range order {
		order[k] = k
	}
	slices.SortStableFunc(order, func(a, b int) int { return cmp.Compare(g.inflow[b], g.inflow[a]) })
	return order
}

// descendants marks the nodes that a node leads to, itself among them.
func (g *supportGraph) descendants(node int) []bool {
	return g.closure(node, func(a Arc) (int, int) { return a.From, a.To })
}

// ancestors marks the nodes that lead to a node, itself among them.
func (g *supportGraph) ancestors(node int) []bool {
	return g.closure(node, func(a Arc) (int, int) { return a.To, a.From })
}

// closure is a breadth-first search that follows each arc from its near end to its far one.
func (g *supportGraph) closure(first int, ends func(Arc) (near, far int)) []bool {
	next := make([][]int, len(g.nodes))
	for _, a := range g.arcs {
		near, far := ends(a)
		next[near] = append(next[near], far)
	}
	marked := make([]bool, len(g.nodes))
	marked[first] = true
	for queue := []int{first}; len(queue) > 0; queue = queue[1:] {
		for _, node := range next[queue[0]] {
			if !marked[node] {
				marked[node] = true
				queue = append(queue, node)
			}
		}
	}
	return marked
}
