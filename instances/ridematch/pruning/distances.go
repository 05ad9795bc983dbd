package pruning

import (
	"context"
	"fmt"
	"slices"
	"sync/atomic"

	"github.com/carona/carona/internal/memory"
	"github.com/carona/carona/internal/parallel"
	"github.com/carona/carona/internal/shortest"
)

// entryBytes is the size of an entry of any table.
const entryBytes = 4

// measureDistances fills the tables. It refuses those that can't fit in memory before it allocates them.
func (p *Pruned) measureDistances(ctx context.Context, threads int) error {
	points, passengers := float64(len(p.nodes)), float64(len(p.entries))
	what := fmt.Sprintf("the table of distances for %.0f passengers and %.0f pickup points", passengers, points)
	// Via and MinDetoursAfter are dense, and each row of Legs has at least its index and two pages.
	knownBytes := entryBytes * ((points+passengers)*passengers + points*(points/pageSize+2*pageSize))
	if err := memory.Check(what, knownBytes); err != nil {
		return err
	}
	if err := p.measureRows(ctx, threads, what, knownBytes); err != nil {
		return err
	}
	return p.measureMinDetours(ctx, threads)
}

// measureRows makes one bounded search from each point. The size of a row of Legs is known only
// after its search, so they are counted as they come, and the work stops before they fill the memory.
func (p *Pruned) measureRows(ctx context.Context, threads int, what string, knownBytes float64) error {
	ctx, stop := context.WithCancel(ctx)
	defer stop()
	builders := p.newRowBuilders(threads)
	p.legs = make([]Legs, len(p.nodes))
	p.via = make([][]int32, len(p.nodes))
	room := memory.Available() - knownBytes
	var legBytes atomic.Int64
	err := parallel.For(ctx, threads, len(p.nodes), func(worker, point int) {
		builders[worker].build(Point(point))
		used := legBytes.Add(entryBytes * int64(len(p.legs[point].lengths)-2*pageSize))
		if float64(used) > max(room, 0) {
			stop()
		}
	})
	if needed := float64(legBytes.Load()); needed > max(room, 0) {
		return fmt.Errorf("%w: %s needs more than the %.0f MB that this process may still use",
			memory.ErrInsufficient, what, (room+knownBytes)/1e6)
	}
	if err != nil {
		return err
	}
	var longest int64
	for _, b := range builders {
		longest = max(longest, b.longest)
	}
	return p.checkRange(longest)
}

// checkRange refuses an instance in which a useful route could be too long for
// the tables. longest is the longest way through two points to the destination.
func (p *Pruned) checkRange(longest int64) error {
	n := p.network
	for k := range n.NumDrivers() {
		if n.Limit(k) >= Unreachable && longest >= Unreachable/int64(n.Seats(k)+1) {
			return fmt.Errorf("drivers[%d].max_length: routes are limited to %.0f m at this precision; "+
				"lower it, or round the lengths", k, n.Metres(Unreachable-1))
		}
	}
	return nil
}

func (p *Pruned) measureMinDetours(ctx context.Context, threads int) error {
	p.minDetours = make([][]int32, len(p.entries))
	return parallel.For(ctx, threads, len(p.entries), func(_, first int) {
		detours := slices.Repeat([]int32{Unreachable}, len(p.entries))
		for _, point := range p.entries[first] {
			for next, length := range p.via[point] {
				detours[next] = min(detours[next], length-p.toDestination[point])
			}
		}
		p.minDetours[first] = detours
	})
}

// rowBuilder fills rows of the tables on one thread.
type rowBuilder struct {
	pruned   *Pruned
	pointOf  []Point   // by node, or -1
	boarding [][]int32 // by point, the passengers who enter there
	search   *shortest.Search
	lengths  []int32
	// longest is the longest way through two points to the destination that it has met.
	longest int64
}

func (p *Pruned) newRowBuilders(threads int) []*rowBuilder {
	pointOf := slices.Repeat([]Point{-1}, p.network.graph.Nodes())
	for point, node := range p.nodes {
		pointOf[node] = Point(point)
	}
	boarding := make([][]int32, len(p.nodes))
	for i, entries := range p.entries {
		for _, point := range entries {
			boarding[point] = append(boarding[point], int32(i))
		}
	}
	builders := make([]*rowBuilder, threads)
	for w := range builders {
		builders[w] = &rowBuilder{pruned: p, pointOf: pointOf, boarding: boarding, search: p.network.newSearch()}
	}
	return builders
}

var unreachablePage = slices.Repeat([]int32{Unreachable}, pageSize)

func (b *rowBuilder) build(from Point) {
	p := b.pruned
	source, toDestination := p.nodes[from], p.network.toDestination
	b.search.Within(max(p.budgetAfter(source), toDestination[source]), shortest.Source{Node: source})
	pages := make([]int32, len(p.nodes)/pageSize+1)
	via := slices.Repeat([]int32{Unreachable}, len(p.entries))
	b.lengths = append(b.lengths[:0], unreachablePage...)
	for _, node := range b.search.Reached() {
		to := b.pointOf[node]
		if to < 0 {
			continue
		}
		leg := b.search.Distances()[node]
		whole := leg + toDestination[node]
		b.longest = max(b.longest, whole)
		if whole >= Unreachable {
			continue
		}
		if pages[to/pageSize] == 0 {
			pages[to/pageSize] = int32(len(b.lengths))
			b.lengths = append(b.lengths, unreachablePage...)
		}
		b.lengths[pages[to/pageSize]+int32(to%pageSize)] = int32(leg)
		for _, i := range b.boarding[to] {
			via[i] = min(via[i], int32(whole))
		}
	}
	p.legs[from] = Legs{pages: pages, lengths: slices.Clone(b.lengths)}
	p.via[from] = via
}
