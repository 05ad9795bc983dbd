// Package loadflow is an integer program for a tour with passengers, the problem of docs/tour.md.
//
// The driver's share of an arc is its cost divided by the number aboard, which is not linear. So each arc
// has a copy for each number of passengers aboard, on which the shares are constants. The variable
// x_from_to_aboard says that a copy is driven, y_passenger that a passenger is taken, and
// f_passenger_from_to_aboard that they ride on that copy. The return to city 0 is a city of its own,
// numbered after the last.
package loadflow

import (
	"context"

	"github.com/carona/carona/formulation"
	"github.com/carona/carona/formulation/internal/milp"
	"github.com/carona/carona/formulation/subtour"
	"github.com/carona/carona/instances/tour"
	"github.com/carona/carona/instances/tour/pruning"
	"github.com/carona/carona/internal/tolerance"
	"github.com/carona/carona/internal/tourtree"
	"github.com/carona/carona/lp"
)

// Model is the program of one instance.
type Model struct {
	lp       *lp.Model
	pruned   *pruning.Pruned
	path     *subtour.Path
	subtours formulation.Subtours
	// leaving and entering list the arcs by city, in the order of their other ends.
	leaving, entering [][]*arc
	// y is by passenger.
	y map[int32]lp.Var
	// dearestTour is at least the cost of any tour.
	dearestTour float64
}

type arc struct {
	from, to int
	copies   []arcCopy
}

// arcCopy is an arc with so many passengers aboard.
type arcCopy struct {
	aboard int
	x      lp.Var
	rides  []ride
}

// ride is a passenger on a copy of an arc.
type ride struct {
	passenger int32
	f         lp.Var
}

// Build writes the program. Given a known solution, which may be nil, it leaves out the copies that only a
// worse one can use. Past 20 million nonzeros before pruning, the error wraps [formulation.ErrTooLarge].
func Build(
	ctx context.Context, p *pruning.Pruned, subtours formulation.Subtours, known *tour.Solution,
) (*Model, error) {
	if err := Vet(p, subtours); err != nil {
		return nil, err
	}
	isUseful, err := usefulCopies(ctx, p, known)
	if err != nil {
		return nil, err
	}
	cities := p.Cities()
	m := &Model{
		lp: lp.NewModel(p.Instance().Name, lp.Minimize), pruned: p, subtours: subtours,
		path:    subtour.NewPath(cities+1, 0, cities, true),
		leaving: make([][]*arc, cities+1), entering: make([][]*arc, cities+1),
		y: map[int32]lp.Var{},
	}
	for city := 0; city < cities && ctx.Err() == nil; city++ {
		m.addArcs(city, isUseful)
	}
	for city := 0; city < cities && ctx.Err() == nil; city++ {
		m.visitOnce(city)
		m.forbidTwoCycles(city)
		m.limitLoadChange(city)
		for k := 0; k < len(p.Departing(city)) && ctx.Err() == nil; k++ {
			m.carry(p.Departing(city)[k])
		}
	}
	for city := 0; city < cities && ctx.Err() == nil; city++ {
		m.countAboard(city)
	}
	if ctx.Err() != nil {
		return nil, ctx.Err()
	}
	if subtours == formulation.MTZ {
		m.path.AddMTZ(m.lp, "order")
	}
	return m, m.lp.Err()
}

// LP returns the program. With DFJ, it has only the cuts found so far. Rows may be added to it; the model
// should then be built with no known solution, which such a row might forbid.
func (m *Model) LP() *lp.Model { return m.lp }

// Drives returns an expression that is 1 if the tour goes straight from one city to another, and otherwise 0.
// It is empty if the model has no such arc. For a city that the instance lacks, it makes the model invalid.
func (m *Model) Drives(from, to int) lp.Expr {
	if m.lp == nil || !milp.InRange(m.pruned.Cities(), from, to) {
		return milp.Unknown()
	}
	if to == 0 {
		to = m.pruned.Cities()
	}
	return m.path.Uses(from, to)
}

// Takes is like [Model.Drives] for a passenger being taken.
func (m *Model) Takes(passenger int) lp.Expr {
	if m.lp == nil || !milp.InRange(m.pruned.Passengers(), passenger) {
		return milp.Unknown()
	}
	if y, found := m.y[int32(passenger)]; found {
		return lp.Sum(y)
	}
	return nil
}

type copyFilter func(aboard, from, to int) bool

// usefulCopies keeps a copy if so many can ride its arc, and a tour through it may be as good as the known one.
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

// addArcs declares the x of the arcs out of a city, whose costs are the driver's shares.
func (m *Model) addArcs(from int, isUseful copyFilter) {
	p := m.pruned
	dearestArc := 0.0
	for to := 1; to <= p.Cities(); to++ {
		dearestArc = max(dearestArc, p.Cost(from, to))
		if to == from || from == 0 && to == p.Cities() && p.Cities() > 1 {
			continue
		}
		a := &arc{from: from, to: to}
		var vars []lp.Var
		for aboard := range p.Seats() + 1 {
			if isUseful(aboard, from, to) {
				x := m.lp.Binary(milp.Name("x", from, to, aboard))
				m.lp.SetCost(x, p.Share(aboard, from, to))
				a.copies = append(a.copies, arcCopy{aboard: aboard, x: x})
				vars = append(vars, x)
			}
		}
		if vars != nil {
			m.path.AddArc(from, to, vars...)
			m.leaving[from] = append(m.leaving[from], a)
			m.entering[to] = append(m.entering[to], a)
		}
	}
	m.dearestTour += dearestArc
}
