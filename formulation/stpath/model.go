// Package stpath is Nogueira's integer program for a social path, equations (5.3) to (5.15).
//
// x_from_to says that an arc is used, and y_node that a candidate is taken. Rows begin
// with the number of their equation.
package stpath

import (
	"context"
	"errors"

	"github.com/carona/carona/formulation"
	"github.com/carona/carona/formulation/internal/milp"
	"github.com/carona/carona/formulation/internal/subtour"
	"github.com/carona/carona/instances/social"
	"github.com/carona/carona/instances/social/pruning"
	"github.com/carona/carona/internal/tolerance"
	"github.com/carona/carona/lp"
)

// Model is the program of one instance.
type Model struct {
	lp       *lp.Model
	instance *social.Instance
	pruned   *pruning.Pruned
	path     *subtour.Path
	y        map[int]lp.Var
	subtour  formulation.Subtours
}

// Build writes the program. Given a solution, which may be nil, it leaves out the arcs
// that only a worse one can use. Past 20 million nonzeros, the error wraps [formulation.ErrTooLarge].
func Build(ctx context.Context, p *pruning.Pruned, subtours formulation.Subtours, known *social.Solution) (*Model, error) {
	links, err := usefulLinks(ctx, p, known)
	if err == nil {
		err = milp.Vet(size(p, links, subtours))
	}
	if err != nil {
		return nil, err
	}
	in := p.Instance()
	m := &Model{
		lp: lp.NewModel(in.Name, lp.Minimize), instance: in, pruned: p, subtour: subtours,
		path: subtour.NewPath(in.Nodes, in.Source, in.Target, false), y: map[int]lp.Var{},
	}
	m.chooseArcsAndRiders(links)
	m.leaveSourceAndEnterTarget()
	for node := 0; node < in.Nodes && ctx.Err() == nil; node++ {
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

// usefulLinks returns the links that a solution may use if it is no worse than a known one.
func usefulLinks(ctx context.Context, p *pruning.Pruned, known *social.Solution) ([]pruning.Link, error) {
	ceiling, err := p.Objective(known)
	if err != nil || known == nil || p.KeepsAll() {
		return p.Links(), err
	}
	links, err := p.LinksWithin(ctx, ceiling+tolerance.Gap(ceiling))
	if errors.Is(err, pruning.ErrTooManyStates) {
		return p.Links(), nil
	}
	return links, err
}

// LP returns the program. With DFJ, it has only the cuts found so far.
func (m *Model) LP() *lp.Model { return m.lp }

// chooseArcsAndRiders is (5.10) and (5.11), with the objective (5.3).
func (m *Model) chooseArcsAndRiders(links []pruning.Link) {
	in := m.instance
	for _, l := range links {
		x := m.lp.Binary(milp.Name("x", int(l.From), int(l.To)))
		m.lp.SetCost(x, in.Alpha*l.Length)
		m.path.Add(int(l.From), int(l.To), x)
	}
	for _, c := range in.Candidates {
		if len(m.path.In[c.Node]) > 0 {
			m.y[c.Node] = m.lp.Binary(milp.Name("y", c.Node))
			m.lp.SetCost(m.y[c.Node], (1-in.Alpha)*c.Dislike)
		}
	}
}

func (m *Model) entering(node int) lp.Expr { return m.path.Plus(nil, 1, m.path.In[node]) }

// leaveSourceAndEnterTarget is (5.4) and (5.5).
func (m *Model) leaveSourceAndEnterTarget() {
	m.lp.Equal("eq5_4_source", m.path.Plus(nil, 1, m.path.Out[m.instance.Source]), 1)
	m.lp.Equal("eq5_5_target", m.entering(m.instance.Target), 1)
}

// conserveFlow is (5.6).
func (m *Model) conserveFlow(node int) {
	if balance := m.path.Plus(m.entering(node), -1, m.path.Out[node]); len(balance) > 0 && node != m.instance.Source && node != m.instance.Target {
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
	for _, c := range m.instance.Candidates {
		if y, holds := m.y[c.Node]; holds {
			taken = taken.Plus(1, y)
		}
	}
	m.lp.Equal("eq5_8_riders", taken, float64(m.instance.Riders))
}
