package pruning

import (
	"context"
	"slices"

	"github.com/carona/carona/internal/shortest"
)

// Region is the part of the roads that pruning leaves to one driver. Each is made afresh for its caller.
type Region struct {
	// Nodes is in increasing order. Before and After give each one's distance
	// from the origin and to the destination; they are zero without pruning.
	Nodes         []int32
	Before, After []int64
	Arcs          []Arc
}

// Arc is a road of a [Region]. Its ends are positions in the region's Nodes.
type Arc struct {
	From, To int32
	Length   int64
}

// Position returns the index of a node in Nodes, if it is there.
func (r *Region) Position(node int32) (int, bool) { return slices.BinarySearch(r.Nodes, node) }

// EachRegion calls visit for each driver in turn. It gives up if ctx ends.
func (p *Pruned) EachRegion(ctx context.Context, visit func(driver int, region *Region)) error {
	if err := p.Err(); err != nil {
		return err
	}
	return p.network.EachRegion(ctx, Options{KeepAll: p.keepAll}, visit)
}

// EachRegion is like [Pruned.EachRegion], without the time that the distance tables take.
func (n *Network) EachRegion(ctx context.Context, opts Options, visit func(driver int, region *Region)) error {
	if n.NumDrivers() == 0 || visit == nil {
		return nil
	}
	search := n.newSearch()
	for k := range n.NumDrivers() {
		switch {
		case ctx.Err() != nil:
			return ctx.Err()
		case opts.KeepAll:
			visit(k, n.WholeRegion())
		default:
			visit(k, n.prunedRegion(k, search))
		}
	}
	return nil
}

// WholeRegion returns all the roads.
func (n *Network) WholeRegion() *Region {
	if n.graph == nil {
		return &Region{}
	}
	size := n.graph.Nodes()
	r := &Region{Nodes: make([]int32, size), Before: make([]int64, size), After: make([]int64, size)}
	for node := range r.Nodes {
		r.Nodes[node] = int32(node)
	}
	r.Arcs = make([]Arc, len(n.graph.Arcs()))
	for i, a := range n.graph.Arcs() {
		r.Arcs[i] = Arc(a)
	}
	return r
}

// prunedRegion keeps an arc (u, v) if origin -> u -> v -> destination is within the driver's limit.
func (n *Network) prunedRegion(driver int, search *shortest.Search) *Region {
	search.Within(n.limits[driver], shortest.Source{Node: int32(n.instance.Drivers[driver].Origin)})
	r := &Region{Nodes: slices.Sorted(slices.Values(search.Reached()))}
	for from, node := range r.Nodes {
		before := search.Distances()[node]
		r.Before = append(r.Before, before)
		r.After = append(r.After, n.toDestination[node])
		for _, a := range n.graph.Out(node) {
			if before+a.Length+n.toDestination[a.To] <= n.limits[driver] {
				to, _ := r.Position(a.To)
				r.Arcs = append(r.Arcs, Arc{From: int32(from), To: int32(to), Length: a.Length})
			}
		}
	}
	return r
}
