package rich

import (
	"context"
	"slices"

	"github.com/carona/carona/internal/parallel"
	"github.com/carona/carona/internal/shortest"
)

// otherUnit is a microsecond or a micrometre. Arcs are rounded down to it, so the least of the other measure
// that a search finds is a lower bound.
const otherUnit = 1e-6

// hierarchies has the roads prepared for many searches: for the legs that cars
// take, and for the least of the other measure. byOther is nil if no trip tracks that.
type hierarchies struct{ byCost, byOther *shortest.Hierarchy }

// newHierarchies returns those of the trip out.
func newHierarchies(ctx context.Context, trips []*Trip, threads int) (h hierarchies, err error) {
	out := trips[0]
	people := len(trips) * (len(out.drivers) + len(out.passengers))
	jobs := []func(){func() { h.byCost = shortest.NewHierarchy(ctx, out.graph, people+len(trips)*len(out.nodes)) }}
	if slices.ContainsFunc(trips, func(t *Trip) bool { return t.tracksOther }) {
		jobs = append(jobs, func() { h.byOther = shortest.NewHierarchy(ctx, out.otherGraph(), people) })
	}
	err = parallel.For(ctx, threads, len(jobs), func(_, job int) { jobs[job]() })
	return h, err
}

func (d *direction) otherGraph() *shortest.Graph {
	arcs, others := d.arcs()
	for i := range arcs {
		arcs[i].Length = int64(min(others[i]/otherUnit, maxTicks))
	}
	return shortest.NewGraph(d.graph.Nodes(), arcs)
}

func (h hierarchies) reversed() hierarchies {
	h.byCost = h.byCost.Reversed()
	if h.byOther != nil {
		h.byOther = h.byOther.Reversed()
	}
	return h
}

// searches is one thread's pair of searches to the points of a trip.
// byOther is nil if the trip does not track the other measure.
type searches struct{ byCost, byOther *shortest.TableSearch }

func (t *Trip) newSearches(h hierarchies, threads int) []searches {
	workers := make([]searches, threads)
	byCost := h.byCost.Table(t.nodes)
	for w := range workers {
		workers[w].byCost = byCost.NewSearch()
	}
	if t.tracksOther {
		byOther := h.byOther.Table(t.nodes)
		for w := range workers {
			workers[w].byOther = byOther.NewSearch()
		}
	}
	return workers
}

func (s searches) from(node int32) {
	s.byCost.From(shortest.Source{Node: node})
	if s.byOther != nil {
		s.byOther.From(shortest.Source{Node: node})
	}
}

// least returns the least of each measure on any way between the last sources and a point.
func (s searches) least(point int32) leg {
	least := leg{cost: s.byCost.Distance(point)}
	if s.byOther != nil {
		least.other = float64(s.byOther.Distance(point)) * otherUnit
	}
	return least
}
