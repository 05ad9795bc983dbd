package subtour

import (
	"github.com/carona/carona/formulation/internal/milp"
	"github.com/carona/carona/lp"
)

// AddMTZ adds to m a label u_node for each of the n nodes that have an arc, and for each arc the row prefix_from_to:
//
//	u(to) - u(from) ≥ 1 - n (1 - x(from, to)),  with 0 ≤ u ≤ n - 1.
//
// The labels rise along every arc that is used, so those arcs close no loop. A path satisfies the rows with its
// nodes numbered in order, since an unused arc asks only for a difference of 1 - n. Call it after the last AddArc.
func (p *Path) AddMTZ(m *lp.Model, prefix string) {
	var nodes []int
	for node := range p.leaving {
		if len(p.leaving[node])+len(p.entering[node]) > 0 {
			nodes = append(nodes, node)
		}
	}
	n := float64(len(nodes))
	p.labels = make(map[int]lp.Var, len(nodes))
	for _, node := range nodes {
		p.labels[node] = m.Continuous(milp.Name("u", node), 0, n-1)
		if node == p.source {
			m.SetBounds(p.labels[node], 0, 0)
		}
	}
	for _, a := range p.arcs {
		rise := lp.Sum(p.labels[a.to]).Plus(-1, p.labels[a.from]).Plus(-n, a.vars...)
		m.AtLeast(milp.Name(prefix, a.from, a.to), rise, 1-n)
	}
}

// SetLabels gives the labels of [Path.AddMTZ], if there are any, their values in the
// point that stands for a path. The variables of the arcs are the caller's to set.
func (p *Path) SetLabels(nodes []int, point []float64) {
	for position, node := range nodes {
		if label, found := p.labels[node]; found {
			point[label] = float64(position)
		}
	}
}
