// Package loadflow is an integer program for a tour with passengers.
//
// The paper's objective is not linear. Here each arc has a copy for each number of
// passengers aboard, so shares are constants: x_from_to_aboard says that a copy is driven,
// y_passenger that a passenger is taken, and f_passenger_from_to_aboard that they ride on it.
// The return to city 0 is a city of its own, numbered after the last.
package loadflow

import (
	"context"

	"github.com/carona/carona/formulation"
	"github.com/carona/carona/formulation/internal/milp"
	"github.com/carona/carona/formulation/internal/subtour"
	"github.com/carona/carona/instances/tour"
	"github.com/carona/carona/instances/tour/pruning"
	"github.com/carona/carona/internal/tolerance"
	"github.com/carona/carona/internal/tourtree"
	"github.com/carona/carona/lp"
)

// Model is the program of one instance.
type Model struct {
	lp      *lp.Model
	pruned  *pruning.Pruned
	path    *subtour.Path
	subtour formulation.Subtours
	// copies is by link of the path.
	copies [][]arcCopy
	y      map[int32]lp.Var
	// dearestTour is at least the cost of any tour.
	dearestTour float64
}

// arcCopy is an arc with so many passengers aboard.
type arcCopy struct {
	aboard int
	x      lp.Var
	rides  []ride
}

type ride struct {
	rider int32
	f     lp.Var
}

// Build writes the program. Given a solution, which may be nil, it leaves out the copies that only a
// worse one can use. Past 20 million nonzeros before pruning, the error wraps [formulation.ErrTooLarge].
func Build(ctx context.Context, p *pruning.Pruned, subtours formulation.Subtours, known *tour.Solution) (*Model, error) {
	if err := Vet(p, subtours); err != nil {
		return nil, err
	}
	useful, err := usefulCopies(ctx, p, known)
	if err != nil {
		return nil, err
	}
	m := &Model{
		lp: lp.NewModel(p.Instance().Name, lp.Minimize), pruned: p, subtour: subtours,
		path: subtour.NewPath(p.Cities()+1, 0, p.Cities(), true), y: map[int32]lp.Var{},
	}
	for from := 0; from < p.Cities() && ctx.Err() == nil; from++ {
		m.chooseArcs(from, useful)
	}
	for city := 0; city < p.Cities() && ctx.Err() == nil; city++ {
		m.visitOnce(city)
		m.neverTurnBack(city)
		m.changeLoadGradually(city)
		for k := 0; k < len(p.Departing(city)) && ctx.Err() == nil; k++ {
			m.carry(p.Departing(city)[k])
		}
	}
	for l := 0; l < len(m.copies) && ctx.Err() == nil; l++ {
		m.countAboard(l)
	}
	if ctx.Err() != nil {
		return nil, ctx.Err()
	}
	if subtours == formulation.MTZ {
		m.path.AddMTZ(m.lp, "order")
	}
	return m, m.lp.Err()
}

// LP returns the program. With DFJ, it has only the cuts found so far.
func (m *Model) LP() *lp.Model { return m.lp }

type copyFilter func(aboard, from, to int) bool

func usefulCopies(ctx context.Context, p *pruning.Pruned, known *tour.Solution) (copyFilter, error) {
	if p.KeepsAll() || known == nil || p.Cities() == 1 {
		return func(aboard, from, to int) bool { return p.KeepsAll() || aboard <= p.MostAboard(from, to) }, nil
	}
	plan, err := p.Plan(known)
	if err != nil {
		return nil, err
	}
	arcBound := tourtree.Relax(p, plan.Cost, ctx.Done()).ArcBounds()
	return func(aboard, from, to int) bool {
		return aboard <= p.MostAboard(from, to) && arcBound(aboard, from, to) <= plan.Cost+tolerance.Gap(plan.Cost)
	}, nil
}

// chooseArcs adds the x of the arcs out of a city, whose costs are the driver's shares.
func (m *Model) chooseArcs(from int, useful copyFilter) {
	p := m.pruned
	dearestArc := 0.0
	for to := 1; to <= p.Cities(); to++ {
		dearestArc = max(dearestArc, p.Cost(from, to))
		if to == from || from == 0 && to == p.Cities() && p.Cities() > 1 {
			continue
		}
		var copies []arcCopy
		var vars []lp.Var
		for aboard := range p.Seats() + 1 {
			if useful(aboard, from, to) {
				x := m.lp.Binary(milp.Name("x", from, to, aboard))
				m.lp.SetCost(x, p.Share(aboard, from, to))
				copies, vars = append(copies, arcCopy{aboard: aboard, x: x}), append(vars, x)
			}
		}
		if copies != nil {
			m.path.Add(from, to, vars...)
			m.copies = append(m.copies, copies)
		}
	}
	m.dearestTour += dearestArc
}
