package pruning

import (
	"context"
	"errors"
	"slices"

	"github.com/carona/carona/internal/minheap"
)

// ErrCrowded ends a search that has made as many labels as it may.
var ErrCrowded = errors.New("too many labels")

// Label is a walk from the source.
type Label struct {
	Cost float64
	// Node is where it is, Previous where it was before, or -1, and Wanted how many riders it has yet to take.
	Node, Previous, Wanted int32
	// Parent is the label that it extends, or -1.
	Parent int32
	// Rival is the label last settled at the same Node and Wanted, before this one was, or -1.
	Rival int32
}

// Rule says which walks a search follows. It knows labels by their index.
type Rule interface {
	// Settle reports whether a label should be extended. It is asked in order of their bounds.
	Settle(label int32) bool
	// Allows reports whether the label last settled may go on to a node.
	Allows(node int32) bool
}

// Search is A* over labels, guided by the cheapest walks to the target.
type Search struct {
	*Pruned
	Labels []Label
	// MostLabels is how many one run may make.
	MostLabels int

	onward  *table
	settled []int32 // the last label, by state
	queue   minheap.Heap[float64, int32]
	// ties holds labels whose bound is that of their parent. Taking the last first gets through a plateau.
	ties []int32
}

// NewSearch prepares searches in a graph that fits a table. The only error is that of ctx.
func NewSearch(ctx context.Context, g *Pruned, mostLabels int) (*Search, error) {
	onward, err := g.toTarget(ctx)
	if err != nil {
		return nil, err
	}
	return &Search{Pruned: g, MostLabels: mostLabels, onward: onward, settled: slices.Repeat([]int32{-1}, len(onward.entries))}, nil
}

func (s *Search) state(l *Label) *int32 { return &s.settled[l.Node*s.onward.layers+l.Wanted] }

// Run returns the cheapest walk that rule lets reach the target, and its objective. If none is
// under limit, it returns nil and limit. With an error, which is ErrCrowded or that of
// ctx, the objective is at most that of any such walk.
func (s *Search) Run(ctx context.Context, rule Rule, limit float64) (walk []int, objective float64, err error) {
	for l := range s.Labels {
		*s.state(&s.Labels[l]) = -1
	}
	s.Labels, s.ties = s.Labels[:0], s.ties[:0]
	s.queue.Clear()
	objective = s.Offset
	s.add(Label{Node: int32(s.Source), Previous: -1, Wanted: int32(s.Riders), Parent: -1}, objective, limit)
	for pops := 1; len(s.ties)+s.queue.Len() > 0; pops++ {
		var index int32
		if last := len(s.ties) - 1; last >= 0 {
			index, s.ties = s.ties[last], s.ties[:last]
		} else {
			objective, index = s.queue.Pop()
		}
		switch l := &s.Labels[index]; {
		case int(l.Node) == s.Target:
			return s.walk(index), s.Offset + l.Cost, nil
		case len(s.Labels) > s.MostLabels:
			return nil, objective, ErrCrowded
		case pops%256 == 0 && ctx.Err() != nil:
			return nil, objective, ctx.Err()
		}
		s.extend(index, rule, objective, limit)
	}
	return nil, limit, nil
}

func (s *Search) extend(index int32, rule Rule, bound, limit float64) {
	state := s.state(&s.Labels[index])
	if s.Labels[index].Rival = *state; !rule.Settle(index) {
		return
	}
	*state = index
	l := s.Labels[index]
	for _, next := range s.out.of(l.Node) {
		if wanted := l.Wanted - s.Holds[next.node]; wanted >= 0 && next.node != l.Previous && rule.Allows(next.node) {
			s.add(Label{Cost: l.Cost + next.cost, Node: next.node, Previous: l.Node, Wanted: wanted, Parent: index}, bound, limit)
		}
	}
}

func (s *Search) add(l Label, current, limit float64) {
	bound := s.Offset + l.Cost + s.onward.avoiding(l.Node, l.Wanted, l.Previous)
	if bound >= limit {
		return
	}
	if index := int32(len(s.Labels)); bound <= current+1e-13*l.Cost {
		s.ties = append(s.ties, index)
	} else {
		s.queue.Push(bound, index)
	}
	s.Labels = append(s.Labels, l)
}

func (s *Search) walk(index int32) (nodes []int) {
	for ; index >= 0; index = s.Labels[index].Parent {
		nodes = append(nodes, int(s.Labels[index].Node))
	}
	slices.Reverse(nodes)
	return nodes
}

// Around returns the nodes that are within so many links of one.
func (g *Pruned) Around(centre int32, links int) []int32 {
	nodes, seen := []int32{centre}, make([]bool, g.Nodes)
	seen[centre] = true
	for first := 0; links > 0 && first < len(nodes); links-- {
		ring := nodes[first:]
		first = len(nodes)
		for _, node := range ring {
			for _, s := range g.out.of(node) {
				if !seen[s.node] {
					seen[s.node], nodes = true, append(nodes, s.node)
				}
			}
		}
	}
	return nodes
}
