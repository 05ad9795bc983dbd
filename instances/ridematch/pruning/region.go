package pruning

import (
	"context"
	"slices"

	"github.com/carona/carona/internal/shortest"
)

// Region is the part of the roads that pruning leaves to one driver.
type Region struct {
	// Nodes is in increasing order. Before and After give each one's distance
	// from the origin and to the destination; they are zero without pruning.
	Nodes         []int32
	Before, After []int64
	// Arcs have positions in Nodes for ends.
	Arcs []shortest.Arc
}

// Position returns the index of a node in Nodes, if it is there.
func (r *Region) Position(node int32) (int, bool) { return slices.BinarySearch(r.Nodes, node) }

// EachRegion calls visit for each driver in turn. It gives up if ctx ends.
func (n *Pruned) EachRegion(ctx context.Context, visit func(driver int, region *Region)) error {
	return n.town.EachRegion(ctx, n.pruned, visit)
}

// EachRegion is like [Pruned.EachRegion], before there is a network.
func (t *Town) EachRegion(ctx context.Context, pruned bool, visit func(driver int, region *Region)) error {
	search := t.newSearch()
	for k := range t.Drivers() {
		switch {
		case ctx.Err() != nil:
			return ctx.Err()
		case pruned:
			visit(k, t.prunedRegion(k, search))
		default:
			visit(k, t.WholeRegion())
		}
	}
	return nil
}

// WholeRegion returns all the roads.
func (t *Town) WholeRegion() *Region {
	size := t.graph.Nodes()
	r := &Region{Nodes: make([]int32, size), Before: make([]int64, size), After: make([]int64, size), Arcs: t.graph.Arcs()}
	for node := range r.Nodes {
		r.Nodes[node] = int32(node)
	}
	return r
}

func (t *Town) prunedRegion(driver int, search *shortest.Search) *Region {
	search.Within(t.limits[driver], shortest.Source{Node: int32(t.instance.Drivers[driver].Origin)})
	r := &Region{Nodes: slices.Sorted(slices.Values(search.Reached()))}
	for from, node := range r.Nodes {
		before := search.Distances()[node]
		r.Before, r.After = append(r.Before, before), append(r.After, t.onward[node])
		for _, a := range t.graph.Out(node) {
			if before+a.Length+t.onward[a.To] <= t.limits[driver] {
				to, _ := r.Position(a.To)
				r.Arcs = append(r.Arcs, shortest.Arc{From: int32(from), To: int32(to), Length: a.Length})
			}
		}
	}
	return r
}
