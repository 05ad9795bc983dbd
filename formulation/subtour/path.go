// Package subtour forbids loops apart from a route in an integer program, either by the cuts of Dantzig,
// Fulkerson and Johnson ("Solution of a large-scale traveling-salesman problem") or by the order labels of
// Miller, Tucker and Zemlin ("Integer programming formulation of traveling salesman problems").
//
// Tell a [Path] of the variables of each arc. Then add the rows of [Path.AddMTZ]
// to the model, or give [Path.Cuts] to the solve as its separator.
package subtour

import (
	"errors"
	"fmt"

	"github.com/carona/carona/lp"
)

// Path is the arcs of a model whose solution is one path, which enters no node twice. For a
// tour, let the path end at a copy of its first node. The zero value has no nodes.
type Path struct {
	source, target int
	spanning       bool
	arcs           []pathArc
	// leaving and entering list the arcs by node, as indexes.
	leaving, entering [][]int
	// labels has the variables of AddMTZ, by node.
	labels map[int]lp.Var
}

// pathArc is used if one of its variables is 1.
type pathArc struct {
	from, to int
	vars     []lp.Var
}

// NewPath returns a path among the nodes 0 to nodes - 1, with no arcs yet. It is spanning if it must enter every node.
func NewPath(nodes, source, target int, spanning bool) *Path {
	return &Path{
		source: source, target: target, spanning: spanning,
		leaving: make([][]int, nodes), entering: make([][]int, nodes),
	}
}

// AddArc adds an arc, which is used if one of some binary variables is 1.
func (p *Path) AddArc(from, to int, vars ...lp.Var) {
	p.leaving[from] = append(p.leaving[from], len(p.arcs))
	p.entering[to] = append(p.entering[to], len(p.arcs))
	p.arcs = append(p.arcs, pathArc{from, to, vars})
}

// Leaving returns how often the path leaves a node.
func (p *Path) Leaving(node int) lp.Expr { return p.sum(p.leaving[node]) }

// Entering returns how often the path enters a node.
func (p *Path) Entering(node int) lp.Expr { return p.sum(p.entering[node]) }

// Uses returns how often the path goes straight from one node to another. It is empty if there is no such arc.
func (p *Path) Uses(from, to int) lp.Expr {
	var uses lp.Expr
	for _, a := range p.leaving[from] {
		if p.arcs[a].to == to {
			uses = uses.Plus(1, p.arcs[a].vars...)
		}
	}
	return uses
}

func (p *Path) sum(arcs []int) lp.Expr {
	var e lp.Expr
	for _, a := range arcs {
		e = e.Plus(1, p.arcs[a].vars...)
	}
	return e
}

func (a *pathArc) use(point []float64) float64 {
	sum := 0.0
	for _, v := range a.vars {
		sum += point[v]
	}
	return sum
}

// checkPoint refuses a point that lacks a variable of an arc.
func (p *Path) checkPoint(point []float64) error {
	if len(p.leaving) == 0 {
		return errors.New("the path has no nodes")
	}
	for _, a := range p.arcs {
		for _, v := range a.vars {
			if v < 0 || int(v) >= len(point) {
				return fmt.Errorf("the point has no value for the arc from %d to %d", a.from, a.to)
			}
		}
	}
	return nil
}

// Decode returns the nodes of the path in a point whose arc variables are whole.
func (p *Path) Decode(point []float64) ([]int, error) {
	if err := p.checkPoint(point); err != nil {
		return nil, err
	}
	nodes := []int{p.source}
	for at := 0; nodes[at] != p.target; at++ {
		for _, a := range p.leaving[nodes[at]] {
			if p.arcs[a].use(point) > 0.5 {
				nodes = append(nodes, p.arcs[a].to)
			}
		}
		if len(nodes) != at+2 || at == len(p.leaving) {
			return nil, errors.New("the arcs of the solution do not form a path")
		}
	}
	return nodes, nil
}
