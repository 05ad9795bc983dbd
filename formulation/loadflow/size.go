package loadflow

import (
	"github.com/carona/carona/formulation"
	"github.com/carona/carona/formulation/internal/milp"
	"github.com/carona/carona/instances/tour/pruning"
)

// Vet returns, at once, the error that [Build] gives for an instance that is too large.
func Vet(p *pruning.Pruned, subtours formulation.Subtours) error {
	if err := p.Validate(); err != nil {
		return err
	}
	return milp.CheckSize(UnprunedSize(p, subtours))
}

// UnprunedSize is the size that the model would have with nothing pruned.
func UnprunedSize(p *pruning.Pruned, subtours formulation.Subtours) formulation.Size {
	if p.Validate() != nil {
		return formulation.Size{}
	}
	arcs := max(p.Cities()*(p.Cities()-1), 1)
	copies := arcs * (p.Seats() + 1)
	pairs := (p.Cities() - 1) * (p.Cities() - 2) / 2
	size := formulation.Size{
		Variables: copies,
		Rows:      2*p.Cities() + pairs + arcs*p.Seats(),
		Nonzeros:  2*copies + 2*pairs*(p.Seats()+1) + arcs*p.Seats(),
	}
	if subtours == formulation.MTZ {
		size.Variables += p.Cities() + 1
		size.Rows += arcs
		size.Nonzeros += 2*arcs + copies
	}
	if p.Seats() == 0 {
		return size
	}
	// changes counts the passengers who wait at each city, and then those who are bound for each.
	changes := make([]int, 2*p.Cities())
	for _, r := range p.Instance().Passengers {
		changes[r.Origin]++
		changes[p.Cities()+r.Destination]++
		ridden := (p.Cities()-1)*(p.Cities()-2) + 1 // So many arcs can be on a ride with one end at city 0.
		if r.Origin != 0 && r.Destination != 0 {
			ridden -= 2 * (p.Cities() - 2)
		}
		size.Variables += 1 + ridden*p.Seats()
		size.Rows += 1 + p.Cities()
		size.Nonzeros += 3 + 4*ridden*p.Seats()
		if r.Origin != 0 && r.Destination != 0 {
			size.Rows--
		}
	}
	for at, step := range changes {
		for aboard := step + 1; aboard <= p.Seats() && at%p.Cities() != 0; aboard++ {
			size.Rows++
			size.Nonzeros += (p.Cities() - 1) * (2*(p.Seats()-aboard+1) + step)
		}
	}
	return size
}
