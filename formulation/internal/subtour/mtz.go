package subtour

import (
	"strconv"

	"github.com/carona/carona/lp"
)

// AddMTZ gives each node that has an arc a label, named u_node, that rises along the path. These
// are (5.13) to (5.15) of Nogueira, with the least M that cuts off no path. The rows are named prefix_from_to.
func (p *Path) AddMTZ(m *lp.Model, prefix string) {
	var nodes []int
	for node := range p.Out {
		if len(p.Out[node])+len(p.In[node]) > 0 {
			nodes = append(nodes, node)
		}
	}
	count := float64(len(nodes))
	p.order = make(map[int]lp.Var, len(nodes))
	for _, node := range nodes {
		p.order[node] = m.Continuous("u_"+strconv.Itoa(node), 0, count-1)
		if node == p.Source {
			m.SetBounds(p.order[node], 0, 0)
		}
	}
	for _, l := range p.Links {
		rise := lp.Sum(p.order[l.To]).Plus(-1, p.order[l.From]).Plus(-count, l.Vars...)
		m.AtLeast(prefix+"_"+strconv.Itoa(l.From)+"_"+strconv.Itoa(l.To), rise, 1-count)
	}
}
