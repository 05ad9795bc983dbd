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
	n := p
	total := originRows(n.Network(), variant)
	err := n.EachRegion(ctx, func(k int, region *pruning.Region) {
		addBlock(&total, 1, n.Network(), region, n.CandidatePassengers(k), variant)
	})
	for i := range int32(n.Network().NumPassengers()) {
		total.Rows += min(len(n.CandidateDrivers(i)), 1)
	}
	return total, err
}

// Vet refuses, before the time that pruning takes, an instance whose roads alone make the model too large.
func Vet(ctx context.Context, in *ridematch.Instance, opts pruning.Options, variant Variant) error {
	town, err := pruning.NewNetwork(in)
	if err != nil {
		return err
	}
	counting, stop := context.WithCancel(ctx)
	defer stop()
	least := originRows(town, variant)
	_ = town.EachRegion(counting, opts, func(_ int, region *pruning.Region) { // what was counted is still a bound
		if addBlock(&least, 1, town, region, nil, variant); milp.CheckSize(least) != nil {
			stop()
		}
	})
	return milp.CheckSize(least)
}

// UnprunedSize is the Size that the model would have with nothing pruned.
func UnprunedSize(p *pruning.Pruned, variant Variant) formulation.Size {
	town := p.Network()
	everyone := make([]int32, town.NumPassengers())
	for i := range everyone {
		everyone[i] = int32(i)
	}
	total := originRows(town, variant)
	total.Rows += len(everyone) * min(town.NumDrivers(), 1)
	addBlock(&total, town.NumDrivers(), town, town.WholeRegion(), everyone, variant)
	return total
}

// originRows corrects addBlock for each row (12), which unlike (11) has no p.
func originRows(town *pruning.Network, variant Variant) (size formulation.Size) {
	for _, d := range town.Instance().Drivers {
		if variant == Flow && d.Origin != town.Instance().Destination {
			size.Nonzeros--
		}
	}
	return size
}

// addBlock adds copies of one driver's block, with its entries in (7).
func addBlock(total *formulation.Size, copies int, town *pruning.Network, region *pruning.Region, passengers []int32, variant Variant) {
	nodes, arcs := len(region.Nodes), len(region.Arcs)
	size := formulation.Size{Variables: arcs + len(passengers), Rows: nodes + 2 + len(passengers), Nonzeros: 2*arcs + 3*len(passengers)}
	destination, _ := region.Position(int32(town.Instance().Destination))
	leaving, atDestination := make([]int, nodes), 0
	for _, arc := range region.Arcs {
		leaving[arc.From]++
		size.Nonzeros += int(min(arc.Length, 1))
		if int(arc.From) == destination || int(arc.To) == destination {
			atDestination++
		}
	}
	for _, i := range passengers {
		for _, node := range town.PickupNodes(int(i)) {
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
	total.Variables += copies * size.Variables
	total.Rows += copies * size.Rows
	total.Nonzeros += copies * size.Nonzeros
}
