package stopflow

import (
	"fmt"

	"github.com/carona/carona/instances/roads"
	"github.com/carona/carona/lp"
)

// trip is the part of the model for the way to the destination, or for the way home.
//
// The way home is modelled backwards, from the driver's origin to the destination against the arcs. A ride home lasts
// from the destination to the end of one's own stop, and a ride out from the start of one's own stop to the
// destination. Seen so, both trips have the same rows.
type trip struct {
	home bool
	// legs has, by driver, those that the driver may drive.
	legs [][]leg
	// order, ride and duration are the labels: by passenger, by passenger and by driver.
	// One that no row needs is absent.
	order    map[int]lp.Var
	ride     map[int]lp.Var
	duration map[int]lp.Var
}

func (t *trip) name() string {
	if t.home {
		return "home"
	}
	return "out"
}

// stop is a passenger and one of their points, or one of the two ends of a trip.
type stop struct{ passenger, point int }

var (
	origin      = stop{passenger: -1}
	destination = stop{passenger: -2}
)

func (s stop) isEnd() bool { return s.passenger < 0 }

// String is the stop's part in the name of a variable or row.
func (s stop) String() string {
	switch s {
	case origin:
		return "o"
	case destination:
		return "d"
	}
	return fmt.Sprintf("%dat%d", s.passenger, s.point)
}

// leg is the way that the instance prescribes from one stop to the next.
type leg struct {
	from, to stop
	roads.Leg
	// leastOnward is a lower bound on the driving time from the end of the leg to the destination.
	leastOnward float64
	driven      lp.Var
}

// succession is two passengers, of whom the second has the next stop after the first.
type succession struct{ first, second int }

func (s succession) reversed() succession { return succession{s.second, s.first} }

// successions groups the legs between passengers, and lists the groups in the order of their first legs.
func successions(legsOfDrivers ...[]leg) ([]succession, map[succession][]*leg) {
	var listed []succession
	groups := map[succession][]*leg{}
	for _, legs := range legsOfDrivers {
		for n := range legs {
			l := &legs[n]
			if l.from.isEnd() || l.to.isEnd() {
				continue
			}
			s := succession{l.from.passenger, l.to.passenger}
			if groups[s] == nil {
				listed = append(listed, s)
			}
			groups[s] = append(groups[s], l)
		}
	}
	return listed, groups
}

// plusLegs adds the variables of some legs to an expression.
func plusLegs(e lp.Expr, coefficient float64, legs []*leg) lp.Expr {
	for _, l := range legs {
		e = e.Plus(coefficient, l.driven)
	}
	return e
}
