// Package stpath is the integer program for a social path, equations (5.3) to (5.15)
// of Nogueira's dissertation, which docs/social.md describes.
//
// The variable x_from_to says that an arc is used, and y_node that a candidate is taken.
// Rows begin with the number of their equation.
package stpath

import (
	"context"
	"errors"

	"github.com/carona/carona/formulation"
	"github.com/carona/carona/formulation/internal/milp"
	"github.com/carona/carona/formulation/subtour"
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
	subtours formulation.Subtours
	// y is by node.
	y map[int]lp.Var
}

// Build writes the program. Given a known solution, which may be nil, it leaves out the arcs
// that only a worse one can use. Past 20 million nonzeros, the error wraps [formulation.ErrTooLarge].
func Build(
	ctx context.Context, p *pruning.Pruned, subtours formulation.Subtours, known *social.Solution,
) (*Model, error) {
	if err := p.Validate(); err != nil {
		return nil, err
	}
	links, err := usefulLinks(ctx, p, known)
	if err != nil {
		return nil, err
	}
	if err := milp.CheckSize(size(p, links, subtours)); err != nil {
		return nil, err
	}
	in := p.Instance()
	m := &Model{
		lp: lp.NewModel(in.Name, lp.Minimize), instance: in, pruned: p, subtours: subtours,
		path: subtour.NewPath(in.Nodes, in.Source, in.Target, false), y: map[int]lp.Var{},
	}
	m.addVariables(links)
	m.leaveSourceAndEnterTarget()
	for node := 0; node < in.Nodes && ctx.Err() == nil; node++ {
		m.conserveFlow(node)
		m.enterOnce(node)
	}
	if ctx.Err() != nil {
		return nil, ctx.Err()
	}
	m.takeRiders()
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

// LP returns the program. With DFJ, it has only the cuts found so far. Rows may be added to it; the model
// should then be built with no known solution, which such a row might forbid.
func (m *Model) LP() *lp.Model { return m.lp }

// Drives returns an expression that is 1 if the path goes straight from one node to another, and otherwise 0.
// It is empty if the model has no such arc. For a node that the instance lacks, it makes the model invalid.
func (m *Model) Drives(from, to int) lp.Expr {
	if m.lp == nil || !milp.InRange(m.instance.Nodes, from, to) {
		return milp.Unknown()
	}
	return m.path.Uses(from, to)
}

// Takes is like [Model.Drives] for the path taking the candidate at a node.
func (m *Model) Takes(node int) lp.Expr {
	if m.lp == nil || !milp.InRange(m.instance.Nodes, node) {
		return milp.Unknown()
	}
	if y, found := m.y[node]; found {
		return lp.Sum(y)
	}
	return nil
}

// addVariables declares (5.10) and (5.11), with their coefficients in the objective (5.3).
func (m *Model) addVariables(links []pruning.Link) {
	in := m.instance
	for _, l := range links {
		x := m.lp.Binary(milp.Name("x", int(l.From), int(l.To)))
		m.lp.SetCost(x, in.Alpha*l.Length)
		m.path.AddArc(int(l.From), int(l.To), x)
	}
	for _, c := range in.Candidates {
		if len(m.path.Entering(c.Node)) > 0 {
			m.y[c.Node] = m.lp.Binary(milp.Name("y", c.Node))
			m.lp.SetCost(m.y[c.Node], (1-in.Alpha)*c.Dislike)
		}
	}
}

// leaveSourceAndEnterTarget is (5.4) and (5.5).
func (m *Model) leaveSourceAndEnterTarget() {
	m.lp.Equal("eq5_4_source", m.path.Leaving(m.instance.Source), 1)
	m.lp.Equal("eq5_5_target", m.path.Entering(m.instance.Target), 1)
}

// conserveFlow is (5.6): the path leaves a node between its ends as often as it enters.
func (m *Model) conserveFlow(node int) {
	balance := m.path.Entering(node).PlusExpr(-1, m.path.Leaving(node))
	if len(balance) > 0 && node != m.instance.Source && node != m.instance.Target {
		m.lp.Equal(milp.Name("eq5_6_flow", node), balance, 0)
	}
}

// enterOnce is (5.7): a candidate is taken exactly when their node is entered. It also
// limits the other nodes to one entry, which the dissertation leaves to its cycle constraints.
func (m *Model) enterOnce(node int) {
	entering := m.path.Entering(node)
	if y, isCandidate := m.y[node]; isCandidate {
		m.lp.Equal(milp.Name("eq5_7_taken", node), entering.Plus(-1, y), 0)
	} else if len(entering) > 0 {
		m.lp.AtMost(milp.Name("once", node), entering, 1)
	}
}

// takeRiders is (5.8): the path takes exactly the number of riders that is asked for.
func (m *Model) takeRiders() {
	var taken lp.Expr
	for _, c := range m.instance.Candidates {
		taken = taken.PlusExpr(1, m.Takes(c.Node))
	}
	m.lp.Equal("eq5_8_riders", taken, float64(m.instance.Riders))
}
