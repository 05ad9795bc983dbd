package pruning

import (
	"context"
	"errors"
	"fmt"
	"math"
	"slices"

	"github.com/carona/carona/internal/memory"
	"github.com/carona/carona/internal/minheap"
)

// maxStates is the limit on nodes × (riders + 1) for a table of completion bounds.
const maxStates = 20_000_000

// bytesPerState covers the table, the queue that fills it, and a search's index of labels.
const bytesPerState = 48

// ErrTooManyStates marks the error of an instance that is too large for a table of completion bounds.
var ErrTooManyStates = errors.New("there are too many states for labelling")

// CompletionBounds holds the cost of the cheapest walk between each node and one end of the path, for each number
// of riders that it takes beyond that node. A walk may repeat nodes, but never turns straight back
// (2-cycle elimination). Every path is such a walk, so these costs are lower bounds.
type CompletionBounds struct {
	// A state is node × layers + riders.
	layers int32
	states []twoBest
}

// twoBest is the cheapest walk of a state, and the cheapest whose next node is another.
type twoBest struct {
	cost, secondCost float64
	next, secondNext int32
}

// At bounds the cost of going on from a node and taking so many more riders, for a path that came from previous.
// previous is -1 if there is no such node.
func (b *CompletionBounds) At(node, riders, previous int32) float64 {
	best := &b.states[node*b.layers+riders]
	if best.next == previous {
		return best.secondCost
	}
	return best.cost
}

// insert keeps a walk if it is one of the two, and reports whether it is.
func (t *twoBest) insert(cost float64, next int32) bool {
	switch {
	case cost < t.cost && next == t.next:
		t.cost = cost
	case cost < t.cost:
		*t = twoBest{cost: cost, next: next, secondCost: t.cost, secondNext: t.next}
	case cost < t.secondCost && next != t.next:
		t.secondCost, t.secondNext = cost, next
	default:
		return false
	}
	return true
}

// CompletionBounds returns the bounds on the way to the target, which are computed once. The error is that of ctx,
// or wraps [ErrTooManyStates] if nodes × (riders + 1) is over 20 million or the table does not fit in memory.
func (p *Pruned) CompletionBounds(ctx context.Context) (_ *CompletionBounds, err error) {
	if err := p.Validate(); err != nil {
		return nil, err
	}
	p.lock.Lock()
	defer p.lock.Unlock()
	if p.toTarget == nil {
		p.toTarget, err = p.cheapestWalks(ctx, int32(p.instance.Target), &p.in)
	}
	return p.toTarget, err
}

// LinksWithin returns the links that a path may use if its objective is at most ceiling. A link is dropped if the
// cheapest walk through it costs more. The errors are those of [Pruned.CompletionBounds].
func (p *Pruned) LinksWithin(ctx context.Context, ceiling float64) ([]Link, error) {
	toTarget, err := p.CompletionBounds(ctx)
	if err != nil {
		return nil, err
	}
	fromSource, err := p.cheapestWalks(ctx, int32(p.instance.Source), &p.out)
	if err != nil {
		return nil, err
	}
	return slices.DeleteFunc(slices.Clone(p.links), func(l Link) bool {
		elsewhere := int32(p.instance.Riders) - p.riders[l.From] - p.riders[l.To]
		for before := range elsewhere + 1 {
			cost := fromSource.At(l.From, before, l.To) + l.Cost + toTarget.At(l.To, elsewhere-before, l.From)
			if p.offset+cost <= ceiling {
				return false
			}
		}
		return true
	}), nil
}

// noNode is the next node of a walk that has none. It differs from the -1 that At takes.
const noNode = -2

func (p *Pruned) newBounds() (*CompletionBounds, error) {
	nodes, layers := p.instance.Nodes, p.instance.Riders+1
	states := float64(nodes) * float64(layers)
	if states > maxStates {
		return nil, fmt.Errorf("%w: it takes nodes x (riders + 1) up to %d", ErrTooManyStates, maxStates)
	}
	if err := memory.Check("the table of completion bounds", bytesPerState*states); err != nil {
		return nil, fmt.Errorf("%w: %w", ErrTooManyStates, err)
	}
	unreached := twoBest{math.Inf(1), math.Inf(1), noNode, noNode}
	return &CompletionBounds{layers: int32(layers), states: slices.Repeat([]twoBest{unreached}, nodes*layers)}, nil
}

// cheapestWalks runs Dijkstra's algorithm over the states, from one end of the path.
func (p *Pruned) cheapestWalks(ctx context.Context, end int32, links *adjacency) (*CompletionBounds, error) {
	if ctx.Err() != nil { // Allocating the table alone can take a second.
		return nil, ctx.Err()
	}
	b, err := p.newBounds()
	if err != nil {
		return nil, err
	}
	type walk struct{ state, next int32 }
	var queue minheap.Heap[float64, walk]
	b.states[end*b.layers].cost = 0
	queue.Push(0, walk{end * b.layers, noNode})
	for pops := 1; queue.Len() > 0; pops++ {
		if pops%1024 == 0 && ctx.Err() != nil {
			return nil, ctx.Err()
		}
		cost, w := queue.Pop()
		best, node := b.states[w.state], w.state/b.layers
		riders := w.state%b.layers + p.riders[node]
		isBest := cost == best.cost && w.next == best.next
		isSecond := cost == best.secondCost && w.next == best.secondNext
		if riders == b.layers || !isBest && !isSecond {
			continue
		}
		neighbours, costs := links.of(node)
		for k, neighbour := range neighbours {
			// The second walk is needed only for the neighbour that the best would turn back to.
			if (neighbour != best.next) != isBest {
				continue
			}
			state := neighbour*b.layers + riders
			if b.states[state].insert(cost+costs[k], node) {
				queue.Push(cost+costs[k], walk{state, node})
			}
		}
	}
	return b, nil
}
