package loadflow

import (
	"github.com/carona/carona/formulation"
	"github.com/carona/carona/formulation/internal/milp"
	"github.com/carona/carona/instances/tour/pruning"
)

// Vet returns, at once, the error that [Build] gives for an instance that is too large.
func Vet(p *pruning.Pruned, subtours formulation.Subtours) error {
	return milp.Vet(UnprunedSize(p, subtours))
}

// UnprunedSize is the size that the model would have with nothing pruned.
func UnprunedSize(p *pruning.Pruned, subtours formulation.Subtours) formulation.Size {
	t := p
	arcs := max(t.Cities*(t.Cities-1), 1)
	copies := arcs * (t.Seats + 1)
	pairs := (t.Cities - 1) * (t.Cities - 2) / 2
	size := formulation.Size{Variables: copies, Rows: 2*t.Cities + pairs + arcs*t.Seats, Nonzeros: 2*copies + 2*pairs*(t.Seats+1) + arcs*t.Seats}
	if subtours == formulation.MTZ {
		size.Variables += t.Cities + 1
		size.Rows += arcs
		size.Nonzeros += 2*arcs + copies
	}
	if t.Seats == 0 {
		return size
	}
	crowds := make([]int, 2*t.Cities) // how many wait at each city, then how many are bound for it
	for _, r := range t.Passengers {
		crowds[r.Origin]++
		crowds[t.Cities+r.Destination]++
		ridden := (t.Cities-1)*(t.Cities-2) + 1 // with one end at city 0
		if r.Origin != 0 && r.Destination != 0 {
			ridden -= 2 * (t.Cities - 2)
		}
		size.Variables += 1 + ridden*t.Seats
		size.Rows += 1 + t.Cities
		size.Nonzeros += 3 + 4*ridden*t.Seats
		if r.Origin != 0 && r.Destination != 0 {
			size.Rows--
		}
	}
	for at, step := range crowds {
		for aboard := step + 1; aboard <= t.Seats && at%t.Cities != 0; aboard++ {
			size.Rows++
			size.Nonzeros += (t.Cities - 1) * (2*(t.Seats-aboard+1) + step)
		}
	}
	return size
}
