// Package stpath is Nogueira's integer program for a social path, equations (5.3) to (5.15).
//
// x_from_to says that an arc is used, and y_node that a candidate is taken. Rows begin
// with the number of their equation.
package stpath

import (
	"context"

	"github.com/carona/carona/formulation"
	"github.com/carona/carona/formulation/internal/milp"
	"github.com/carona/carona/formulation/internal/subtour"
	"github.com/carona/carona/instances/social"
	"github.com/carona/carona/instances/social/pruning"
	"github.com/carona/carona/internal/grain"
	"github.com/carona/carona/lp"
)

// Model is the program of one instance.
type Model struct {
	lp      *lp.Model
	graph   *pruning.Pruned
	path    *subtour.Path
	y       map[int]lp.Var
	subtour formulation.Subtours
}

// Build writes the program. Given a solution, which may be nil, it leaves out the arcs
// that only a worse one can use. Past 20 million nonzeros, the error wraps [formulation.ErrTooLarge].
func Build(ctx context.Context, p *pruning.Pruned, subtours formulation.Subtours, known *social.Solution) (*Model, error) {
	g := p
	ceiling, err := g.Objective(known)
	links := g.Links
	if err == nil && known != nil && g.Reduced && g.FitsTable() {
		links, err = g.Within(ctx, ceiling+grain.Tolerance(ceiling))
	}
	if err == nil {
		err = milp.Vet(size(g, links, subtours))
	}
	if err != nil {
		return nil, err
	}
	m := &Model{
		lp: lp.NewModel(g.Name, lp.Minimize), graph: g, subtour: subtours,
		path: subtour.NewPath(g.Nodes, g.Source, g.Target, false), y: map[int]lp.Var{},
	}
	m.chooseArcsAndRiders(links)
	m.leaveSourceAndEnterTarget()
	for node := 0; node < g.Nodes && ctx.Err() == nil; node++ {
		m.conserveFlow(node)
		m.enterOnce(node)
	}
	if m.takeRiders(); ctx.Err() != nil {
		return nil, ctx.Err()
	}
	if subtours == formulation.MTZ {
		m.path.AddMTZ(m.lp, "eq5_13_order")
	}
	return m, m.lp.Err()
}

// LP returns the program. With DFJ, it has only the cuts found so far.
func (m *Model) LP() *lp.Model { return m.lp }

// chooseArcsAndRiders is (5.10) and (5.11), with the objective (5.3).
func (m *Model) chooseArcsAndRiders(links []pruning.Link) {
	g := m.graph
	for _, l := range links {
		x := m.lp.Binary(milp.Name("x", int(l.From), int(l.To)))
		m.lp.SetCost(x, g.Alpha*l.Length)
		m.path.Add(int(l.From), int(l.To), x)
	}
	for _, c := range g.Candidates {
		if len(m.path.In[c.Node]) > 0 {
			m.y[c.Node] = m.lp.Binary(milp.Name("y", c.Node))
			m.lp.SetCost(m.y[c.Node], (1-g.Alpha)*c.Dislike)
		}
	}
}

func (m *Model) entering(node int) lp.Expr { return m.path.Plus(nil, 1, m.path.In[node]) }

// leaveSourceAndEnterTarget is (5.4) and (5.5).
func (m *Model) leaveSourceAndEnterTarget() {
	m.lp.Equal("eq5_4_source", m.path.Plus(nil, 1, m.path.Out[m.graph.Source]), 1)
	m.lp.Equal("eq5_5_target", m.entering(m.graph.Target), 1)
}

// conserveFlow is (5.6).
func (m *Model) conserveFlow(node int) {
	if balance := m.path.Plus(m.entering(node), -1, m.path.Out[node]); len(balance) > 0 && node != m.graph.Source && node != m.graph.Target {
		m.lp.Equal(milp.Name("eq5_6_flow", node), balance, 0)
	}
}

// enterOnce is (5.7) for a candidate. For other nodes, the paper leaves it to its cycle constraints.
func (m *Model) enterOnce(node int) {
	if y, holds := m.y[node]; holds {
		m.lp.Equal(milp.Name("eq5_7_taken", node), m.entering(node).Plus(-1, y), 0)
	} else if len(m.path.In[node]) > 0 {
		m.lp.AtMost(milp.Name("once", node), m.entering(node), 1)
	}
}

// takeRiders is (5.8).
func (m *Model) takeRiders() {
	var taken lp.Expr
	for _, c := range m.graph.Candidates {
		if y, holds := m.y[c.Node]; holds {
			taken = taken.Plus(1, y)
		}
	}
	m.lp.Equal("eq5_8_riders", taken, float64(m.graph.Riders))
}
