package stpath

import (
	"context"

	"github.com/carona/carona/formulation"
	"github.com/carona/carona/instances/social/pruning"
)

// UnprunedSize is the size that the model would have with nothing pruned.
func UnprunedSize(p *pruning.Pruned, subtours formulation.Subtours) formulation.Size {
	if p.Validate() != nil {
		return formulation.Size{}
	}
	whole, err := pruning.Prune(context.Background(), p.Instance(), pruning.Options{KeepAll: true})
	if err != nil { // The instance has been changed since it was pruned.
		return formulation.Size{}
	}
	return size(whole, whole.Links(), subtours)
}

// size counts what Build would write for some links.
func size(p *pruning.Pruned, links []pruning.Link, subtours formulation.Subtours) formulation.Size {
	in := p.Instance()
	// Each arc is in the balance of both its ends, and in what enters one.
	total := formulation.Size{Variables: len(links), Rows: 3, Nonzeros: 3 * len(links)}
	entered, left := make([]bool, in.Nodes), make([]bool, in.Nodes)
	for _, l := range links {
		entered[l.To], left[l.From] = true, true
	}
	for node := range in.Nodes {
		if entered[node] {
			total.Variables += int(p.RidersAt(int32(node)))
			total.Rows++
			total.Nonzeros += 2 * int(p.RidersAt(int32(node)))
		}
		if !entered[node] && !left[node] {
			continue
		}
		if node != in.Source && node != in.Target {
			total.Rows++
		}
		if subtours == formulation.MTZ {
			total.Variables++
		}
	}
	if subtours == formulation.MTZ {
		total.Rows += len(links)
		total.Nonzeros += 3 * len(links)
	}
	return total
}
