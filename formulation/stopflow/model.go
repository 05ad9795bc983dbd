// Package stopflow is a compact integer program for carpools, on stops and not on roads. It takes every optional field
// of an instance, and the basic problem too. The method "mtz" solves it.
//
// A stop is a passenger and one of their points. Each car has a binary variable for each leg between two stops, and
// labels of order and of time tie the legs into routes, after Miller, Tucker and Zemlin, "Integer programming
// formulation of traveling salesman problems". docs/carpool-mtz.md gives the rows.
package stopflow

import (
	"context"
	"fmt"

	"github.com/carona/carona/formulation"
	"github.com/carona/carona/formulation/compact"
	"github.com/carona/carona/formulation/internal/milp"
	"github.com/carona/carona/instances/ridematch"
	"github.com/carona/carona/instances/ridematch/pruning"
	"github.com/carona/carona/internal/number"
	"github.com/carona/carona/lp"
)

// Model is the integer program of one instance. It is made by [Build].
type Model struct {
	lp     *lp.Model
	in     *ridematch.Instance
	pruned *pruning.Pruned
	rules  *rules
	cars   []car
	// trips has the trip to the destination and, if the instance has round trips, the trip home.
	trips []*trip
}

// car has the variables that a driver's two trips share.
type car struct {
	runs lp.Var
	// riders lists, in increasing order, the passengers whom the driver may take, and takes has a variable for each.
	riders []int
	takes  map[int]lp.Var
}

// Build makes the model. An error wraps [formulation.ErrTooLarge] if the model would be, or is that of ctx.
func Build(ctx context.Context, p *pruning.Pruned) (*Model, error) {
	in := p.Network().Instance()
	if in == nil {
		return nil, p.Err()
	}
	m := &Model{lp: lp.NewModel(in.Name, lp.Maximize), in: in, pruned: p, rules: newRules(in)}
	if err := m.findLegs(ctx); err != nil {
		return nil, err
	}
	m.addCars()
	m.addAssignmentRows()
	for _, t := range m.trips {
		for _, add := range []func(*trip){m.addLegVariables, m.addRouteRows, m.addOrderRows, m.addTimeRows} {
			if ctx.Err() != nil {
				return nil, ctx.Err()
			}
			add(t)
		}
	}
	return m, m.lp.Err()
}

// addCars adds the variables that say which cars run and who rides in them, with their part of the objective.
func (m *Model) addCars() {
	hasFreeRole := map[int]bool{}
	for _, p := range m.in.Passengers {
		if p.Driver != nil {
			hasFreeRole[*p.Driver] = true
		}
	}
	for k := range m.cars {
		c := &m.cars[k]
		c.runs = m.lp.Binary(milp.Name("runs", k))
		m.lp.SetCost(c.runs, -number.ToMillimetre(m.in.CarCost))
		if !hasFreeRole[k] {
			m.lp.SetBounds(c.runs, 1, 1)
		}
		c.takes = map[int]lp.Var{}
		for _, i := range c.riders {
			c.takes[i] = m.lp.Binary(milp.Name("takes", k, i))
			if p := m.in.Passengers[i]; p.Driver == nil {
				m.lp.SetCost(c.takes[i], number.ToMillimetre(m.in.Prize)*float64(p.Party()))
			}
		}
	}
}

func (m *Model) addLegVariables(t *trip) {
	for k, legs := range t.legs {
		for n := range legs {
			l := &legs[n]
			from, to := l.from, l.to
			if t.home {
				from, to = to, from
			}
			l.driven = m.lp.Binary(fmt.Sprintf("%s_%d_%v_%v", t.name(), k, from, to))
			cost := l.Metres
			if m.in.Legs == ridematch.Quickest {
				cost = l.Seconds
			}
			m.lp.SetCost(l.driven, -number.ToMillimetre(cost))
		}
	}
}

// LP returns the program. Rows that are added to it take part in [Model.Solve].
func (m *Model) LP() *lp.Model { return m.lp }

// Takes returns an expression that is 1 if a driver takes a passenger, and otherwise 0. It is empty if the driver
// never can. For a driver or a passenger that the instance lacks, it makes the model invalid.
func (m *Model) Takes(driver, passenger int) lp.Expr {
	if !milp.InRange(len(m.cars), driver) || !milp.InRange(len(m.in.Passengers), passenger) {
		return milp.Unknown()
	}
	if v, ok := m.cars[driver].takes[passenger]; ok {
		return lp.Sum(v)
	}
	return nil
}

// Runs is like [Model.Takes] for whether a driver's car runs. Only that of someone with a free role can stay at home.
func (m *Model) Runs(driver int) lp.Expr {
	if !milp.InRange(len(m.cars), driver) {
		return milp.Unknown()
	}
	return lp.Sum(m.cars[driver].runs)
}

// Solve solves the model from a start, which may be nil. The solution is nil if none is known.
func (m *Model) Solve(
	ctx context.Context, start *ridematch.Solution, opts formulation.Options,
) (*ridematch.Solution, formulation.Outcome, error) {
	return compact.Solve(ctx, m, nil, start, opts)
}
