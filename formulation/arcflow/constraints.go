package arcflow

import (
	"github.com/carona/carona/formulation/internal/milp"
	"github.com/carona/carona/lp"
)

// balancePath is (2) to (4): the route leaves the origin once more than it
// enters, the destination once less, and every other node as often. An origin
// at the destination is like any other node.
func (d *driver) balancePath(m *lp.Model) {
	for node := range d.Nodes {
		row, surplus := "eq4_pass", 0.0
		switch {
		case d.origin == d.destination:
		case node == d.origin:
			row, surplus = "eq2_leave", 1
		case node == d.destination:
			row, surplus = "eq3_arrive", -1
		}
		m.Equal(d.nodeName(row, node), d.net(d.x, node), surplus)
	}
}

// limitLength is (5): the route is within the driver's limit.
func (d *driver) limitLength(m *lp.Model) {
	m.AtMost(milp.Name("eq5_length", d.index), d.metres(), d.network.Metres(d.network.Limit(d.index)))
}

// limitSeats is (6): the passengers fit in the car.
func (d *driver) limitSeats(m *lp.Model) {
	m.AtMost(milp.Name("eq6_seats", d.index), lp.Sum(d.y...), float64(d.network.Seats(d.index)))
}

// passPickupPoints is (8): a passenger is taken only if the route leaves one of their points.
func (d *driver) passPickupPoints(m *lp.Model) {
	for n, i := range d.passengers {
		e := lp.Sum(d.y[n])
		for _, node := range d.points(i) {
			e = sum(e, -1, d.x, d.out[node])
		}
		m.AtMost(milp.Name("eq8_pickup", d.index, int(i)), e, 0)
	}
}

// markVisits is (9) and (10): a node is visited exactly when the route leaves it.
func (d *driver) markVisits(m *lp.Model) {
	for node, visited := range d.p {
		leaving := sum(nil, 1, d.x, d.out[node])
		m.AtMost(d.nodeName("eq9_visit", node), lp.Sum(visited).PlusExpr(-1, leaving), 0)
		m.AtLeast(d.nodeName("eq10_visit", node), lp.Expr{}.Plus(d.mostVisits(node), visited).PlusExpr(-1, leaving), 0)
	}
}

// emitFlow is (11) and (12): every visited node adds a unit of flow, which only
// the destination absorbs. No flow touches a node that is not visited, so the M of (11) is 1.
func (d *driver) emitFlow(m *lp.Model) {
	for node, visited := range d.p {
		switch node {
		case d.destination:
		case d.origin:
			m.AtLeast(d.nodeName("eq12_emit", node), d.net(d.f, node), 1)
		default:
			m.AtLeast(d.nodeName("eq11_emit", node), d.net(d.f, node).Plus(-1, visited), 0)
		}
	}
}

// confineFlow is (13): flow runs only on arcs of the route.
func (d *driver) confineFlow(m *lp.Model) {
	for a, flow := range d.f {
		m.AtMost(d.arcName("eq13_carry", a), lp.Sum(flow).Plus(-m.Variable(flow).Upper, d.x[a]), 0)
	}
}
