package arcflow

import (
	"context"

	"github.com/carona/carona/formulation"
	"github.com/carona/carona/formulation/internal/milp"
	"github.com/carona/carona/instances/ridematch"
	"github.com/carona/carona/instances/ridematch/pruning"
)

// Size counts what [Build] would write, without writing it.
func Size(ctx context.Context, p *pruning.Pruned, variant Variant) (formulation.Size, error) {
	if err := p.Err(); err != nil {
		return formulation.Size{}, err
	}
	network := p.Network()
	total := originRows(network, variant)
	err := p.EachRegion(ctx, func(k int, region *pruning.Region) {
		addCopies(&total, 1, blockSize(network, region, p.CandidatePassengers(k), variant))
	})
	for i := range int32(network.NumPassengers()) {
		total.Rows += min(len(p.CandidateDrivers(i)), 1)
	}
	return total, err
}

// Vet refuses, before the time that pruning takes, an instance whose roads alone make the model too large.
func Vet(ctx context.Context, in *ridematch.Instance, opts pruning.Options, variant Variant) error {
	network, err := pruning.NewNetwork(in)
	if err != nil {
		return err
	}
	counting, stop := context.WithCancel(ctx)
	defer stop()
	least := originRows(network, variant)
	// If the count is cut short, it is still a lower bound.
	_ = network.EachRegion(counting, opts, func(_ int, region *pruning.Region) {
		addCopies(&least, 1, blockSize(network, region, nil, variant))
		if milp.CheckSize(least) != nil {
			stop()
		}
	})
	return milp.CheckSize(least)
}

// UnprunedSize is the Size that the model would have with nothing pruned.
func UnprunedSize(p *pruning.Pruned, variant Variant) formulation.Size {
	if p.Err() != nil {
		return formulation.Size{}
	}
	network := p.Network()
	everyone := make([]int32, network.NumPassengers())
	for i := range everyone {
		everyone[i] = int32(i)
	}
	total := originRows(network, variant)
	total.Rows += len(everyone) * min(network.NumDrivers(), 1)
	addCopies(&total, network.NumDrivers(), blockSize(network, network.WholeRegion(), everyone, variant))
	return total
}

// originRows corrects blockSize for each row (12), which unlike (11) has no p.
func originRows(network *pruning.Network, variant Variant) (size formulation.Size) {
	for _, d := range network.Instance().Drivers {
		if variant == Flow && d.Origin != network.Instance().Destination {
			size.Nonzeros--
		}
	}
	return size
}

// blockSize counts one driver's block, with its entries in (7).
func blockSize(network *pruning.Network, region *pruning.Region, passengers []int32, variant Variant) formulation.Size {
	nodes, arcs := len(region.Nodes), len(region.Arcs)
	size := formulation.Size{
		Variables: arcs + len(passengers),
		Rows:      nodes + 2 + len(passengers),
		Nonzeros:  2*arcs + 3*len(passengers),
	}
	destination, _ := region.Position(int32(network.Instance().Destination))
	leaving, atDestination := make([]int, nodes), 0
	for _, arc := range region.Arcs {
		leaving[arc.From]++
		size.Nonzeros += int(min(arc.Length, 1))
		if int(arc.From) == destination || int(arc.To) == destination {
			atDestination++
		}
	}
	for _, i := range passengers {
		for _, node := range network.PickupNodes(int(i)) {
			if at, ok := region.Position(node); ok {
				size.Nonzeros += leaving[at]
			}
		}
	}
	if variant == Flow {
		size.Variables += nodes + arcs
		size.Rows += 3*nodes - 1 + arcs
		size.Nonzeros += 2*(nodes+arcs) + (2*arcs - atDestination + nodes - 1) + 2*arcs
	}
	return size
}

func addCopies(total *formulation.Size, copies int, size formulation.Size) {
	total.Variables += copies * size.Variables
	total.Rows += copies * size.Rows
	total.Nonzeros += copies * size.Nonzeros
}
