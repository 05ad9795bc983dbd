// Package arcflow is the integer program for a carpool of Balardino and Santos, whose paper docs/ridematch.md
// describes: its equations (1) to (17), and a variant with the cuts of Dantzig, Fulkerson and Johnson.
//
// Per driver k, x counts the uses of an arc, y says that a passenger is taken,
// p that a node is visited, and f is a flow that ties the route together.
// Variables are named x_k_from_to, y_k_passenger, p_k_node and f_k_from_to, and
// rows begin with the number of their equation.
package arcflow

import (
	"context"
	"slices"

	"github.com/carona/carona/formulation/internal/milp"
	"github.com/carona/carona/instances/ridematch/pruning"
	"github.com/carona/carona/lp"
)

// Variant is the way in which a model forbids loops apart from the route.
type Variant int

const (
	// Flow is the paper's model.
	Flow Variant = iota
	// DFJ has cuts, added while solving, in place of f, p and equations (9) to (13).
	DFJ
)

// Model is the program of one instance.
type Model struct {
	lp      *lp.Model
	pruned  *pruning.Pruned
	variant Variant
	drivers []*driver
}

// Build writes the program over what pruning kept. If ctx ends first, it returns the error of ctx.
func Build(ctx context.Context, p *pruning.Pruned, variant Variant) (*Model, error) {
	size, err := Size(ctx, p, variant)
	if err != nil {
		return nil, err
	}
	if err := milp.CheckSize(size); err != nil {
		return nil, err
	}
	m := &Model{lp: lp.NewModel(p.Network().Instance().Name, lp.Maximize), pruned: p, variant: variant}
	err = p.EachRegion(ctx, func(k int, region *pruning.Region) {
		d := newDriver(p, k, region)
		d.addVariables(m.lp, variant)
		d.balancePath(m.lp)
		d.limitLength(m.lp)
		d.limitSeats(m.lp)
		d.passPickupPoints(m.lp)
		if variant == Flow {
			d.markVisits(m.lp)
			d.emitFlow(m.lp)
			d.confineFlow(m.lp)
		}
		m.drivers = append(m.drivers, d)
	})
	if err != nil {
		return nil, err
	}
	m.serveOnce()
	return m, m.lp.Err()
}

// LP returns the program. That of the DFJ variant has only the cuts found so far. Rows may be added to it.
// Its bounds assume that a driver takes shortest paths between pickups, which a row on arcs may rule out.
func (m *Model) LP() *lp.Model { return m.lp }

// Takes returns an expression that is 1 if a driver takes a passenger, and otherwise 0. It is empty if pruning
// has ruled that out. For a driver or a passenger that the instance lacks, it makes the model invalid.
func (m *Model) Takes(driver, passenger int) lp.Expr {
	if !milp.InRange(len(m.drivers), driver) || !milp.InRange(m.pruned.Network().NumPassengers(), passenger) {
		return milp.Unknown()
	}
	d := m.drivers[driver]
	if n, found := slices.BinarySearch(d.passengers, int32(passenger)); found {
		return lp.Sum(d.y[n])
	}
	return nil
}

// Drives is like [Model.Takes] for how often a driver goes straight from one node of the roads to another.
func (m *Model) Drives(driver, from, to int) lp.Expr {
	if !milp.InRange(len(m.drivers), driver) || !milp.InRange(m.pruned.Network().Instance().Roads.NumNodes(), from, to) {
		return milp.Unknown()
	}
	d := m.drivers[driver]
	if at, found := d.Position(int32(from)); found {
		if a := d.arcTo(at, to); a >= 0 {
			return lp.Sum(d.x[a])
		}
	}
	return nil
}

// Metres is like [Model.Takes] for the length of a driver's route.
func (m *Model) Metres(driver int) lp.Expr {
	if !milp.InRange(len(m.drivers), driver) {
		return milp.Unknown()
	}
	return m.drivers[driver].metres()
}

// serveOnce is (7): a passenger rides with one driver at most.
func (m *Model) serveOnce() {
	riding := make([]lp.Expr, m.pruned.Network().NumPassengers())
	for _, d := range m.drivers {
		for n, i := range d.passengers {
			riding[i] = riding[i].Plus(1, d.y[n])
		}
	}
	for i, drivers := range riding {
		if len(drivers) > 0 {
			m.lp.AtMost(milp.Name("eq7_once", i), drivers, 1)
		}
	}
}
