// Package arcflow is the integer program of Balardino and Santos for ridematch,
// equations (1) to (17), and its variant with Dantzig-Fulkerson-Johnson cuts.
//
// Per driver k, x counts the uses of an arc, y says that a passenger is taken,
// p that a node is visited, and f is a flow that ties the route together.
// Variables are named x_k_from_to, y_k_passenger, p_k_node and f_k_from_to, and
// rows begin with the number of their equation.
package arcflow

import (
	"context"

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
	network *pruning.Pruned
	variant Variant
	drivers []*driver
}

// Build writes the program over what pruning kept. If ctx ends first, it returns the error of ctx.
func Build(ctx context.Context, p *pruning.Pruned, variant Variant) (*Model, error) {
	n := p
	size, err := Size(ctx, p, variant)
	if err != nil {
		return nil, err
	}
	if err := milp.CheckSize(size); err != nil {
		return nil, err
	}
	m := &Model{lp: lp.NewModel(n.Network().Instance().Name, lp.Maximize), network: n, variant: variant}
	err = n.EachRegion(ctx, func(k int, region *pruning.Region) {
		d := newDriver(n, k, region)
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

// LP returns the program. That of the DFJ variant has only the cuts found so far.
func (m *Model) LP() *lp.Model { return m.lp }

// serveOnce is (7): a passenger rides with one driver at most.
func (m *Model) serveOnce() {
	riding := make([]lp.Expr, m.network.Network().NumPassengers())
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
