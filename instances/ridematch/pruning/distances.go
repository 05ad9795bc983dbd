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

// measureRows makes one bounded search from each group of points. The size of a row of Legs is known only
// after its search, so they are counted as they come, and the work stops before they fill the memory.
func (p *Pruned) measureRows(ctx context.Context, threads int, what string, knownBytes float64) error {
	ctx, stop := context.WithCancel(ctx)
	defer stop()
	builders := p.newRowBuilders(threads)
	p.legs = make([]Legs, len(p.nodes))
	p.via = make([][]int32, len(p.nodes))
	room := memory.Available() - knownBytes
	var legBytes atomic.Int64
	groups := p.groupPoints()
	err := parallel.For(ctx, threads, len(groups), func(worker, g int) {
		builders[worker].build(groups[g])
		for _, point := range groups[g] {
			legBytes.Add(entryBytes * int64(len(p.legs[point].lengths)-2*pageSize))
		}
		if float64(legBytes.Load()) > max(room, 0) {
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

// rowBudget is the longest way from a point through another to the destination that its row must hold.
func (p *Pruned) rowBudget(point Point) int64 {
	node := p.nodes[point]
	return max(p.budgetAfter(node), p.network.toDestination[node])
}

// groupPoints puts each point in one group that can share a search. A
// passenger's points are near each other, so they make a group if its distances fit in a batch.
func (p *Pruned) groupPoints() (groups [][]Point) {
	grouped := make([]bool, len(p.nodes))
	for _, entries := range p.entries {
		var group []Point
		for _, point := range entries {
			if !grouped[point] && p.rowBudget(point) < shortest.BatchLimit {
				grouped[point] = true
				group = append(group, point)
			}
		}
		groups = slices.AppendSeq(groups, slices.Chunk(group, shortest.MaxBatch))
	}
	for point, done := range grouped {
		if !done {
			groups = append(groups, []Point{Point(point)})
		}
	}
	return groups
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
	batch    *shortest.BatchSearch
	// reached has the points that the last search found.
	reached []reachedPoint
	lengths []int32
	// longest is the longest way through two points to the destination that it has met.
	longest int64
}

type reachedPoint struct {
	point Point
	// index is its place in the search's own list of nodes.
	index         int32
	toDestination int64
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
		builders[w] = &rowBuilder{
			pruned:   p,
			pointOf:  pointOf,
			boarding: boarding,
			search:   p.network.newSearch(),
			batch:    shortest.NewBatchSearch(p.network.sparse, p.network.toDestination),
		}
	}
	return builders
}

// build fills the rows of a group of points.
func (b *rowBuilder) build(group []Point) {
	p := b.pruned
	if len(group) == 1 {
		b.search.Within(p.rowBudget(group[0]), shortest.Source{Node: p.nodes[group[0]]})
		nodes, distances := b.search.Reached(), b.search.Distances()
		b.listPoints(nodes)
		b.fillRow(group[0], func(index int32) int64 { return distances[nodes[index]] })
		return
	}
	var budget int64
	sources := make([]int32, len(group))
	for lane, point := range group {
		sources[lane] = p.nodes[point]
		budget = max(budget, p.rowBudget(point))
	}
	b.batch.Within(budget, sources)
	b.listPoints(b.batch.Reached())
	for lane, point := range group {
		b.fillRow(point, func(index int32) int64 { return b.batch.Distance(lane, int(index)) })
	}
}

func (b *rowBuilder) listPoints(nodes []int32) {
	b.reached = b.reached[:0]
	for index, node := range nodes {
		if point := b.pointOf[node]; point >= 0 {
			b.reached = append(b.reached, reachedPoint{point, int32(index), b.pruned.network.toDestination[node]})
		}
	}
}

var unreachablePage = slices.Repeat([]int32{Unreachable}, pageSize)

// fillRow stores the legs from a point to those that were reached, if they are within its budget.
func (b *rowBuilder) fillRow(from Point, distance func(index int32) int64) {
	p := b.pruned
	budget := p.rowBudget(from)
	pages := make([]int32, len(p.nodes)/pageSize+1)
	via := slices.Repeat([]int32{Unreachable}, len(p.entries))
	b.lengths = append(b.lengths[:0], unreachablePage...)
	for _, to := range b.reached {
		leg := distance(to.index)
		whole := leg + to.toDestination
		if whole > budget {
			continue
		}
		b.longest = max(b.longest, whole)
		if whole >= Unreachable {
			continue
		}
		page := &pages[to.point/pageSize]
		if *page == 0 {
			*page = int32(len(b.lengths))
			b.lengths = append(b.lengths, unreachablePage...)
		}
		b.lengths[*page+int32(to.point%pageSize)] = int32(leg)
		for _, i := range b.boarding[to.point] {
			via[i] = min(via[i], int32(whole))
		}
	}
	p.legs[from] = Legs{pages: pages, lengths: slices.Clone(b.lengths)}
	p.via[from] = via
}
