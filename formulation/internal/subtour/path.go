package subtour

import (
	"errors"
	"fmt"

	"github.com/carona/carona/lp"
)

// Path is the arcs of a model whose solution is one path, which enters no node twice.
type Path struct {
	Source, Target int
	// Spanning is set if the path must enter every node.
	Spanning bool
	// Links is every arc. Out and In list them by node, as indexes.
	Links   []Link
	Out, In [][]int
	// order has the variables of AddMTZ, by node.
	order map[int]lp.Var
}

// Link is an arc. It is used if one of its variables is 1.
type Link struct {
	From, To int
	Vars     []lp.Var
}

// NewPath returns a path with no arcs yet.
func NewPath(nodes, source, target int, spanning bool) *Path {
	return &Path{Source: source, Target: target, Spanning: spanning, Out: make([][]int, nodes), In: make([][]int, nodes)}
}

// Add adds an arc.
func (p *Path) Add(from, to int, vars ...lp.Var) {
	p.Out[from], p.In[to] = append(p.Out[from], len(p.Links)), append(p.In[to], len(p.Links))
	p.Links = append(p.Links, Link{from, to, vars})
}

// Plus adds to e the use of some links, times coef.
func (p *Path) Plus(e lp.Expr, coef float64, links []int) lp.Expr {
	for _, l := range links {
		e = e.Plus(coef, p.Links[l].Vars...)
	}
	return e
}

func (l *Link) use(point []float64) (sum float64) {
	for _, v := range l.Vars {
		sum += point[v]
	}
	return sum
}

// Encode returns the links of a path, and sets its order labels in point.
func (p *Path) Encode(nodes []int, point []float64) (links []int, err error) {
	for at, node := range nodes[1:] {
		for _, l := range p.Out[nodes[at]] {
			if p.Links[l].To == node {
				links = append(links, l)
			}
		}
		if len(links) == at {
			return nil, fmt.Errorf("the model has no arc from %d to %d", nodes[at], node)
		}
		if p.order != nil {
			point[p.order[node]] = float64(at + 1)
		}
	}
	return links, nil
}

// Decode returns the nodes of the path in a whole point.
func (p *Path) Decode(point []float64) ([]int, error) {
	nodes := []int{p.Source}
	for at := 0; nodes[at] != p.Target; at++ {
		for _, l := range p.Out[nodes[at]] {
			if p.Links[l].use(point) > 0.5 {
				nodes = append(nodes, p.Links[l].To)
			}
		}
		if len(nodes) != at+2 || at == len(p.Out) {
			return nil, errors.New("the arcs of the solution do not form a path")
		}
	}
	return nodes, nil
}
