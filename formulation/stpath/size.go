package stpath

import (
	"github.com/carona/carona/formulation"
	"github.com/carona/carona/instances/social/pruning"
)

// UnprunedSize is the size that the model would have with nothing pruned.
func UnprunedSize(p *pruning.Pruned, subtours formulation.Subtours) formulation.Size {
	g := pruning.New(p.Instance, false)
	return size(g, g.Links, subtours)
}

// size counts what Build would write for some links.
func size(g *pruning.Pruned, links []pruning.Link, subtours formulation.Subtours) formulation.Size {
	// Each arc is in the balance of both its ends, and in what enters one.
	total := formulation.Size{Variables: len(links), Rows: 3, Nonzeros: 3 * len(links)}
	entered, left := make([]bool, g.Nodes), make([]bool, g.Nodes)
	for _, l := range links {
		entered[l.To], left[l.From] = true, true
	}
	for node := range g.Nodes {
		if entered[node] {
			total.Variables += int(g.Holds[node])
			total.Rows++
			total.Nonzeros += 2 * int(g.Holds[node])
		}
		if !entered[node] && !left[node] {
			continue
		}
		if node != g.Source && node != g.Target {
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
