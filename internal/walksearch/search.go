// Package walksearch finds the cheapest walk between two nodes that takes a given number of riders, by A* over
// labels. A [Rule] decides which labels are extended: the exact method for a social path uses dominance,
// and the heuristic a beam.
package walksearch

import (
	"context"
	"errors"
	"slices"

	"github.com/carona/carona/internal/memory"
	"github.com/carona/carona/internal/minheap"
)

// ErrLabelLimit ends a search that has made as many labels as it may, or as fit in memory.
var ErrLabelLimit = errors.New("too many labels")

// Graph is a preprocessed social instance. Its methods are documented on the Pruned of instances/social/pruning.
type Graph interface {
	Offset() float64
	Successors(node int32) (nodes []int32, costs []float64)
	RidersAt(node int32) int32
}

// Problem is the walk that is wanted.
type Problem struct {
	Graph
	Nodes, Source, Target, Riders int
	// CompletionBound is a lower bound on the cost from a node to the target, for a walk that came from previous.
	CompletionBound func(node, ridersLeft, previous int32) float64
}

// Label is a walk from the source. Its state is its Node and its RidersLeft.
type Label struct {
	Cost float64
	// Node is where the walk ends, and Previous is the node before, or -1.
	Node, Previous int32
	// RidersLeft is how many riders it has yet to take.
	RidersLeft int32
	// Parent is the label that it extends, or -1.
	Parent int32
	// NextInBucket is the last label that was settled in the same state before this one, or -1.
	NextInBucket int32
}

// Rule says which walks a search follows. It knows labels by their index.
type Rule interface {
	// Settle reports whether a label should be extended. It is asked in the order of their bounds.
	Settle(label int32) bool
	// Allows reports whether the label that was settled last may go on to a node.
	Allows(node int32) bool
}

// Search holds the labels of one run, and keeps their memory for the next.
type Search struct {
	Problem
	Labels []Label
	// MaxLabels is how many one run may make.
	MaxLabels int

	// buckets holds the label that was settled last in each state.
	buckets []int32
	queue   minheap.Heap[float64, int32]
	// ties holds the labels whose bound is their parent's. Taking the newest first gets through a plateau quickly.
	ties []int32
}

// New prepares a search.
func New(p Problem, maxLabels int) *Search {
	return &Search{Problem: p, MaxLabels: maxLabels, buckets: slices.Repeat([]int32{-1}, p.Nodes*(p.Riders+1))}
}

func (s *Search) bucket(l *Label) *int32 {
	return &s.buckets[int(l.Node)*(s.Riders+1)+int(l.RidersLeft)]
}

// Run returns the cheapest walk that rule lets reach the target, and its objective. If none is under cutoff,
// it returns nil and cutoff. With an error, which is [ErrLabelLimit] or that of ctx, the objective is a lower
// bound on every such walk.
func (s *Search) Run(ctx context.Context, rule Rule, cutoff float64) (walk []int, objective float64, err error) {
	s.reset()
	bound := s.Offset()
	s.push(Label{Node: int32(s.Source), Previous: -1, RidersLeft: int32(s.Riders), Parent: -1}, bound, cutoff)
	for pops := 1; len(s.ties)+s.queue.Len() > 0; pops++ {
		var index int32
		if last := len(s.ties) - 1; last >= 0 {
			index = s.ties[last]
			s.ties = s.ties[:last]
		} else {
			bound, index = s.queue.Pop()
		}
		switch l := &s.Labels[index]; {
		case int(l.Node) == s.Target:
			return s.walk(index), s.Offset() + l.Cost, nil
		case len(s.Labels) > s.MaxLabels, pops%4096 == 0 && memory.Low():
			return nil, bound, ErrLabelLimit
		case pops%256 == 0 && ctx.Err() != nil:
			return nil, bound, ctx.Err()
		}
		s.extend(index, rule, bound, cutoff)
	}
	return nil, cutoff, nil
}

func (s *Search) reset() {
	for l := range s.Labels {
		*s.bucket(&s.Labels[l]) = -1
	}
	s.Labels = s.Labels[:0]
	s.ties = s.ties[:0]
	s.queue.Clear()
}

func (s *Search) extend(index int32, rule Rule, bound, cutoff float64) {
	bucket := s.bucket(&s.Labels[index])
	s.Labels[index].NextInBucket = *bucket
	if !rule.Settle(index) {
		return
	}
	*bucket = index
	l := s.Labels[index]
	successors, costs := s.Successors(l.Node)
	for k, node := range successors {
		left := l.RidersLeft - s.RidersAt(node)
		if left >= 0 && node != l.Previous && rule.Allows(node) {
			next := Label{Cost: l.Cost + costs[k], Node: node, Previous: l.Node, RidersLeft: left, Parent: index}
			s.push(next, bound, cutoff)
		}
	}
}

// push queues a label, unless its completion bound shows that it can't get under cutoff.
func (s *Search) push(l Label, parentBound, cutoff float64) {
	bound := s.Offset() + l.Cost + s.CompletionBound(l.Node, l.RidersLeft, l.Previous)
	if bound >= cutoff {
		return
	}
	index := int32(len(s.Labels))
	if bound <= parentBound+1e-13*l.Cost {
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
