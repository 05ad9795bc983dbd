package arcflow

import (
	"slices"

	"github.com/carona/carona/formulation/internal/milp"
	"github.com/carona/carona/instances/ridematch/pruning"
	"github.com/carona/carona/lp"
)

// driver is one driver's block of the model. Its nodes and arcs are positions in its Region.
type driver struct {
	*pruning.Region
	network             *pruning.Network
	index               int
	origin, destination int
	passengers          []int32
	out, in             [][]int // arcs, by node

	x, f []lp.Var // by arc
	p    []lp.Var // by node
	y    []lp.Var // as passengers
}

func newDriver(p *pruning.Pruned, k int, region *pruning.Region) *driver {
	d := &driver{
		Region: region, network: p.Network(), index: k, passengers: p.CandidatePassengers(k),
		out: make([][]int, len(region.Nodes)), in: make([][]int, len(region.Nodes)),
	}
	instance := d.network.Instance()
	d.origin, _ = region.Position(int32(instance.Drivers[k].Origin))
	d.destination, _ = region.Position(int32(instance.Destination))
	for a, arc := range region.Arcs {
		d.out[arc.From] = append(d.out[arc.From], a)
		d.in[arc.To] = append(d.in[arc.To], a)
	}
	return d
}

// addVariables declares (14) to (17), with their coefficients in the objective (1).
func (d *driver) addVariables(m *lp.Model, variant Variant) {
	for a, arc := range d.Arcs {
		d.x = append(d.x, m.Integer(d.arcName("x", a), 0, d.mostUses(a)))
		m.SetCost(d.x[a], -d.network.Metres(arc.Length))
	}
	for n, i := range d.passengers {
		d.y = append(d.y, m.Binary(milp.Name("y", d.index, int(i))))
		m.SetCost(d.y[n], d.network.Metres(d.network.Prize()))
	}
	if variant != Flow {
		return
	}
	for node := range d.Nodes {
		d.p = append(d.p, m.Binary(d.nodeName("p", node)))
	}
	for a, most := range d.mostFlows() {
		d.f = append(d.f, m.Integer(d.arcName("f", a), 0, most))
	}
}

// metres is the length of the route.
func (d *driver) metres() lp.Expr {
	length := make(lp.Expr, 0, len(d.Arcs))
	for a, arc := range d.Arcs {
		length = length.Plus(d.network.Metres(arc.Length), d.x[a])
	}
	return length
}

// arcTo returns the arc from a node of the region to a node of the roads, or -1.
func (d *driver) arcTo(from, roadNode int) int {
	for _, a := range d.out[from] {
		if int(d.Nodes[d.Arcs[a].To]) == roadNode {
			return a
		}
	}
	return -1
}

// points returns the nodes of the region at which a passenger may board.
func (d *driver) points(passenger int32) []int {
	var points []int
	for _, node := range d.network.PickupNodes(int(passenger)) {
		if at, ok := d.Position(node); ok {
			points = append(points, at)
		}
	}
	return points
}

// sum adds coef times the variables of the given arcs to e.
func sum(e lp.Expr, coef float64, vars []lp.Var, arcs []int) lp.Expr {
	e = slices.Grow(e, len(arcs))
	for _, a := range arcs {
		e = e.Plus(coef, vars[a])
	}
	return e
}

// net is what leaves a node less what enters it.
func (d *driver) net(vars []lp.Var, node int) lp.Expr {
	return sum(sum(nil, 1, vars, d.out[node]), -1, vars, d.in[node])
}

func (d *driver) nodeName(prefix string, node int) string {
	return milp.Name(prefix, d.index, int(d.Nodes[node]))
}

func (d *driver) arcName(prefix string, a int) string {
	return milp.Name(prefix, d.index, int(d.Nodes[d.Arcs[a].From]), int(d.Nodes[d.Arcs[a].To]))
}
