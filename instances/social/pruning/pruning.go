// Package pruning preprocesses a social instance for the heuristic and the formulations.
//
// It moves each candidate's dislike onto the arcs that lead to them, and drops loops, parallel arcs, arcs into
// the source and arcs out of the target. It also drops the nodes that the source does not lead to, those that do
// not lead to the target, and those up a dead end, which a path could enter but not leave. No solution is lost.
package pruning

import (
	"context"
	"errors"
	"fmt"
	"math"

	"github.com/carona/carona/instances/social"
	"github.com/carona/carona/internal/memory"
	"github.com/carona/carona/internal/parallel"
)

// Pruned is a preprocessed instance. It is safe for concurrent use.
// The slices that its methods return are its own, and must not be modified.
type Pruned struct {
	instance              *social.Instance
	keepsAll              bool
	offset, objectiveStep float64
	// The slices are behind a pointer, so that a Pruned can be compared.
	*graph
}

// Link is an arc that is left.
type Link struct {
	From, To int32
	Length   float64
	// Cost is the link's part of the objective. It includes the dislike of a candidate at To,
	// less the least dislike of any candidate, so it is never negative.
	Cost float64
}

// Options controls Prune.
type Options struct {
	// KeepAll drops no node, here or in a model, to show what pruning is worth.
	KeepAll bool
}

// Prune validates and prunes an instance, which must not change afterwards. If ctx ends first, it returns its error.
func Prune(ctx context.Context, in *social.Instance, opts Options) (*Pruned, error) {
	if err := in.Validate(); err != nil {
		return nil, err
	}
	// The links, and the lists of them by each end, are made before and after nodes are dropped.
	const bytesPerArc, bytesPerNode = 80, 64
	what := fmt.Sprintf("pruning a graph of %d nodes and %d arcs", in.Nodes, len(in.Arcs))
	if err := memory.Check(what, bytesPerArc*float64(len(in.Arcs))+bytesPerNode*float64(in.Nodes)); err != nil {
		return nil, err
	}
	return parallel.Await(ctx, func() (*Pruned, error) { return preprocess(in, opts), nil })
}

// Validate returns an error unless p came from [Prune].
func (p *Pruned) Validate() error {
	if p == nil || p.graph == nil {
		return errors.New("the pruned social instance is empty; make it with pruning.Prune")
	}
	return nil
}

// Instance returns the instance that was pruned.
func (p *Pruned) Instance() *social.Instance { return p.instance }

// KeepsAll reports whether [Options.KeepAll] was set.
func (p *Pruned) KeepsAll() bool { return p.keepsAll }

// Offset returns the objective of any path less the costs of its links. It errs low, to allow for rounding.
func (p *Pruned) Offset() float64 { return p.offset }

// ObjectiveStep returns a number that divides the difference between any two objectives, or 0 if none is known.
func (p *Pruned) ObjectiveStep() float64 { return p.objectiveStep }

// Links returns the links, sorted by their ends.
func (p *Pruned) Links() []Link {
	if p.graph == nil {
		return nil
	}
	return p.links
}

// Successors returns the nodes that links lead to from a node, and the costs of those links.
func (p *Pruned) Successors(node int32) (nodes []int32, costs []float64) { return p.out.of(node) }

// RidersAt returns 1 if a path that enters a node takes a rider there, and otherwise 0.
func (p *Pruned) RidersAt(node int32) int32 { return p.riders[node] }

// Candidates returns the number of candidates that some link leads to.
func (p *Pruned) Candidates() (count int) {
	if p.graph == nil {
		return 0
	}
	for _, c := range p.instance.Candidates {
		predecessors, _ := p.in.of(int32(c.Node))
		count += min(len(predecessors), 1)
	}
	return count
}

// Infeasibility returns a sentence on why there is no path, or "" if pruning has found no reason.
func (p *Pruned) Infeasibility() string {
	switch in := p.instance; {
	case p.graph == nil:
		return ""
	case !p.out.reachable(int32(in.Source))[in.Target]:
		return fmt.Sprintf("no arcs lead from node %d to node %d", in.Source, in.Target)
	case p.Candidates() < in.Riders:
		return fmt.Sprintf("%d riders are wanted, but a path can reach at most %d candidates", in.Riders, p.Candidates())
	}
	return ""
}

// Objective checks a solution and returns its objective, which for nil is infinite.
func (p *Pruned) Objective(s *social.Solution) (float64, error) {
	if err := p.Validate(); err != nil {
		return 0, err
	}
	if s == nil {
		return math.Inf(1), nil
	}
	report := social.Check(p.instance, s)
	if len(report.Violations) > 0 {
		return 0, fmt.Errorf("the start is not a solution: %v", report.Violations[0])
	}
	return report.Objective, nil
}
