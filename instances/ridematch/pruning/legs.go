package pruning

import (
	"context"
	"fmt"
	"slices"
	"sync/atomic"

	"github.com/carona/carona/internal/parallel"
	"github.com/carona/carona/internal/shortest"
)

const pageSize = 32

// Legs holds the distances from one point to those that some driver can visit
// next. It is stored in pages, and all pages that are wholly Far are one page.
type Legs struct {
	pages   []int32 // where each page starts in lengths
	lengths []int32
}

// To returns the distance to p, or Far.
func (l *Legs) To(p Point) int64 {
	return int64(l.lengths[uint32(l.pages[uint32(p)/pageSize])+uint32(p)%pageSize])
}

// measure fills legs and via with one bounded search from each point.
func (n *Pruned) measure(ctx context.Context, threads int) error {
	ctx, stop := context.WithCancel(ctx)
	defer stop()
	pointOf := slices.Repeat([]Point{-1}, n.town.graph.Nodes())
	for p, node := range n.nodes {
		pointOf[node] = Point(p)
	}
	boarding := make([][]int32, len(n.nodes))
	for i, entries := range n.entries {
		for _, p := range entries {
			boarding[p] = append(boarding[p], int32(i))
		}
	}
	meters := make([]meter, threads)
	for w := range meters {
		meters[w] = meter{network: n, pointOf: pointOf, boarding: boarding, search: n.town.newSearch()}
	}
	n.legs, n.via = make([]Legs, len(n.nodes)), make([][]int32, len(n.nodes))
	var cells atomic.Int64
	err := parallel.For(ctx, threads, len(n.nodes), func(worker, p int) {
		meters[worker].measure(Point(p))
		if cells.Add(int64(len(n.legs[p].lengths)+len(n.legs[p].pages))) > maxTableCells {
			stop()
		}
	})
	if cells.Load() > maxTableCells {
		return tableTooLarge()
	}
	if err != nil {
		return err
	}
	var longest int64
	for w := range meters {
		longest = max(longest, meters[w].longest)
	}
	return n.checkRange(longest)
}

// checkRange refuses an instance in which a useful route could be too long for
// the tables. longest is the longest way through two points to the destination.
func (n *Pruned) checkRange(longest int64) error {
	t := n.town
	for k := range t.Drivers() {
		if t.Limit(k) >= Far && longest >= Far/int64(t.Seats(k)+1) {
			return fmt.Errorf("drivers[%d].max_length: routes are limited to %.0f m at this precision; lower it, or round the lengths",
				k, t.Metres(Far-1))
		}
	}
	return nil
}

func (n *Pruned) measureExtras(ctx context.Context, threads int) error {
	n.extra = make([][]int32, len(n.entries))
	return parallel.For(ctx, threads, len(n.entries), func(_, first int) {
		extra := slices.Repeat([]int32{Far}, len(n.entries))
		for _, p := range n.entries[first] {
			for next, length := range n.via[p] {
				extra[next] = min(extra[next], length-n.toEnd[p])
			}
		}
		n.extra[first] = extra
	})
}

// meter is one thread's share of measure.
type meter struct {
	network  *Pruned
	pointOf  []Point
	boarding [][]int32 // the passengers who board at each point
	search   *shortest.Search
	lengths  []int32
	longest  int64
}

func (m *meter) measure(from Point) {
	n := m.network
	source := n.nodes[from]
	m.search.Within(max(n.budget(source), n.town.onward[source]), shortest.Source{Node: source})
	pages := make([]int32, len(n.nodes)/pageSize+1)
	via := slices.Repeat([]int32{Far}, len(n.entries))
	m.lengths = append(m.lengths[:0], farPage...)
	for _, node := range m.search.Reached() {
		to := m.pointOf[node]
		if to < 0 {
			continue
		}
		leg := m.search.Distances()[node]
		whole := leg + n.town.onward[node]
		if m.longest = max(m.longest, whole); whole >= Far {
			continue
		}
		if pages[to/pageSize] == 0 {
			pages[to/pageSize] = int32(len(m.lengths))
			m.lengths = append(m.lengths, farPage...)
		}
		m.lengths[pages[to/pageSize]+int32(to%pageSize)] = int32(leg)
		for _, i := range m.boarding[to] {
			via[i] = min(via[i], int32(whole))
		}
	}
	n.legs[from], n.via[from] = Legs{pages: pages, lengths: slices.Clone(m.lengths)}, via
}

var farPage = slices.Repeat([]int32{Far}, pageSize)
