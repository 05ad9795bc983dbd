package stopflow

import (
	"github.com/carona/carona/formulation/internal/milp"
	"github.com/carona/carona/lp"
)

// addAssignmentRows adds the rows on who rides in which car.
func (m *Model) addAssignmentRows() {
	m.rideOnce()
	for k := range m.cars {
		m.fitTheSeats(k)
		m.rideTogether(k)
		m.avoidConflicts(k)
	}
}

// rideOnce is (1): Σₖ takesₖᵢ ≤ 1, with equality for a passenger who is required,
// and (2): runsₖ + Σₗ takesₗᵢ = 1 for a passenger i who is driver k.
func (m *Model) rideOnce() {
	rides := make([]lp.Expr, len(m.in.Passengers))
	for _, c := range m.cars {
		for _, i := range c.riders {
			rides[i] = rides[i].Plus(1, c.takes[i])
		}
	}
	for i, p := range m.in.Passengers {
		if p.Required {
			m.lp.Equal(milp.Name("once", i), rides[i], 1)
		} else if len(rides[i]) > 1 {
			m.lp.AtMost(milp.Name("once", i), rides[i], 1)
		}
		if p.Driver != nil {
			m.lp.Equal(milp.Name("role", i), rides[i].Plus(1, m.cars[*p.Driver].runs), 1)
		}
	}
}

// fitTheSeats is (3): Σᵢ partyᵢ · takesₖᵢ ≤ seatsₖ · runsₖ.
func (m *Model) fitTheSeats(k int) {
	c := m.cars[k]
	var taken lp.Expr
	wanted := 0
	for _, i := range c.riders {
		party := m.in.Passengers[i].Party()
		taken = taken.Plus(float64(party), c.takes[i])
		wanted += party
	}
	if seats := m.in.Drivers[k].Seats; wanted > seats {
		m.lp.AtMost(milp.Name("seats", k), taken.Plus(-float64(seats), c.runs), 0)
	}
}

// rideTogether is (4): takesₖᵢ = takesₖⱼ for i and j in one group. A variable that does not exist counts as 0.
func (m *Model) rideTogether(k int) {
	for g, group := range m.in.Together {
		for n := 1; n < len(group); n++ {
			difference := m.Takes(k, group[n-1])
			if v, ok := m.cars[k].takes[group[n]]; ok {
				difference = difference.Plus(-1, v)
			}
			if len(difference) > 0 {
				m.lp.Equal(milp.Name("together", k, g, group[n]), difference, 0)
			}
		}
	}
}

// avoidConflicts is (5): takesₖᵢ + takesₖⱼ ≤ runsₖ for two who are to be kept apart, or whose windows do not meet.
func (m *Model) avoidConflicts(k int) {
	c := m.cars[k]
	for n, i := range c.riders {
		for _, j := range c.riders[n+1:] {
			if m.rules.conflict(i, j) {
				m.lp.AtMost(milp.Name("conflict", k, i, j), lp.Sum(c.takes[i], c.takes[j]).Plus(-1, c.runs), 0)
			}
		}
	}
}
