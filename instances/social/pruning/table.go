package pruning

import (
	"context"
	"math"
	"slices"

	"github.com/carona/carona/internal/minheap"
)

// MostStates is the limit on nodes x (riders + 1) for a table, which takes 24 bytes for each.
const MostStates = 20_000_000

// FitsTable reports whether the graph is within MostStates.
func (g *Pruned) FitsTable() bool { return float64(g.Nodes)*float64(g.Riders+1) <= MostStates }

// table has the cheapest walks between each node and one end of the path, by how many
// candidates they pass beyond that node. A walk may repeat nodes, but never turns straight back.
type table struct {
	layers  int32
	entries []entry
}

// entry is the cheapest walk, the neighbour that it goes by, and the cheapest that goes by another.
type entry struct {
	best, second float64
	by, secondBy int32
}

// avoiding returns the cheapest walk that does not go by a neighbour.
func (t *table) avoiding(node, riders, neighbour int32) float64 {
	e := &t.entries[node*t.layers+riders]
	if e.by == neighbour {
		return e.second
	}
	return e.best
}

// offer reports whether a walk is one of the two to keep.
func (e *entry) offer(cost float64, by int32) bool {
	switch {
	case cost < e.best && by == e.by:
		e.best = cost
	case cost < e.best:
		*e = entry{cost, e.best, by, e.by}
	case cost < e.second && by != e.by:
		e.second, e.secondBy = cost, by
	default:
		return false
	}
	return true
}

// fill runs Dijkstra's algorithm from one end, over (node, riders).
func (g *Pruned) fill(ctx context.Context, end int32, links *adjacency) (*table, error) {
	if ctx.Err() != nil { // the table alone can take a second
		return nil, ctx.Err()
	}
	const none = -2 // which no neighbour is
	t := &table{layers: int32(g.Riders + 1)}
	t.entries = slices.Repeat([]entry{{math.Inf(1), math.Inf(1), none, none}}, g.Nodes*int(t.layers))
	t.entries[end*t.layers].best = 0
	var queue minheap.Heap[float64, [2]int32]
	queue.Push(0, [2]int32{end * t.layers, none})
	for pops := 1; queue.Len() > 0; pops++ {
		if pops%1024 == 0 && ctx.Err() != nil {
			return nil, ctx.Err()
		}
		cost, walk := queue.Pop()
		e, by, node := t.entries[walk[0]], walk[1], walk[0]/t.layers
		riders, isBest := walk[0]%t.layers+g.Holds[node], cost == e.best && by == e.by
		if riders == t.layers || !isBest && (cost != e.second || by != e.secondBy) {
			continue
		}
		for _, s := range links.of(node) {
			// The second walk is only for the neighbour that the best can't turn back to.
			if state := s.node*t.layers + riders; (s.node != e.by) == isBest && t.entries[state].offer(cost+s.cost, node) {
				queue.Push(cost+s.cost, [2]int32{state, node})
			}
		}
	}
	return t, nil
}

// toTarget returns the table of walks to the target, which is made once.
func (g *Pruned) toTarget(ctx context.Context) (_ *table, err error) {
	g.lock.Lock()
	defer g.lock.Unlock()
	if g.onward == nil {
		g.onward, err = g.fill(ctx, int32(g.Target), &g.in)
	}
	return g.onward, err
}

// Bound is at most the objective of any path, and infinite if it shows that there is none.
// The graph must fit a table. The only error is that of ctx.
func (g *Pruned) Bound(ctx context.Context) (float64, error) {
	onward, err := g.toTarget(ctx)
	if err != nil {
		return math.Inf(-1), err
	}
	return g.Offset + onward.avoiding(int32(g.Source), int32(g.Riders), -1), nil
}

// Within returns the links that a path may use if its objective is at most ceiling. It is otherwise like Bound.
func (g *Pruned) Within(ctx context.Context, ceiling float64) ([]Link, error) {
	onward, err := g.toTarget(ctx)
	if err != nil {
		return nil, err
	}
	before, err := g.fill(ctx, int32(g.Source), &g.out)
	if err != nil {
		return nil, err
	}
	return slices.DeleteFunc(slices.Clone(g.Links), func(l Link) bool {
		others := int32(g.Riders) - g.Holds[l.From] - g.Holds[l.To]
		for early := range others + 1 {
			if g.Offset+before.avoiding(l.From, early, l.To)+l.Cost+onward.avoiding(l.To, others-early, l.From) <= ceiling {
				return false
			}
		}
		return true
	}), nil
}
