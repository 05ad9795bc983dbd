package beam

import (
	"context"
	"errors"
	"fmt"

	"github.com/carona/carona/instances/social"
	"github.com/carona/carona/instances/social/pruning"
	"github.com/carona/carona/internal/tolerance"
	"github.com/carona/carona/internal/walksearch"
)

// SocialOptions controls Social.
type SocialOptions struct {
	// Start is a solution to improve on, or nil.
	Start *social.Solution
	// Brief ends the search at its first path, as suits a start for the labelling method.
	Brief bool
	// Improved, if set, is told each better objective.
	Improved func(objective float64)
}

const (
	maxLabelsPerState = 64
	maxLabels         = 2_000_000
	// tieBreakingAlpha makes length count only between paths of about equal dislike.
	tieBreakingAlpha = 1e-4
)

// Social follows paths that repeat no node, and keeps the best few for each node and number
// of riders, more in each run. It returns nil if it finds none, which does not show that there is none.
// The errors are an empty p, a start that fails [social.Check], and [pruning.ErrTooManyStates].
func Social(ctx context.Context, p *pruning.Pruned, opts SocialOptions) (*social.Solution, error) {
	objective, err := p.Objective(opts.Start)
	if err != nil || p.Infeasibility() != "" {
		return nil, err
	}
	s := socialSearch{pruned: p, opts: opts, incumbent: opts.Start, objective: objective}
	if p.Instance().Alpha == 0 {
		s.tryShortPaths(ctx)
	}
	bounds, err := p.CompletionBounds(ctx)
	if errors.Is(err, pruning.ErrTooManyStates) {
		return nil, fmt.Errorf("%w; use the method dfj", err)
	}
	if err == nil {
		s.widen(ctx, bounds)
	}
	return s.incumbent, nil
}

type socialSearch struct {
	pruned    *pruning.Pruned
	opts      SocialOptions
	incumbent *social.Solution
	objective float64
}

// tryShortPaths is for an objective that ignores length. With nothing to keep them short,
// paths wander until they have cut themselves off from the target.
func (s *socialSearch) tryShortPaths(ctx context.Context) {
	in := *s.pruned.Instance()
	in.Alpha = tieBreakingAlpha
	// The main search meets any error of these calls again, and reports it.
	pruned, err := pruning.Prune(ctx, &in, pruning.Options{KeepAll: s.pruned.KeepsAll()})
	if err != nil {
		return
	}
	path, _ := Social(ctx, pruned, SocialOptions{Brief: s.opts.Brief})
	s.updateIncumbent(path)
}

// updateIncumbent takes a solution, which may be nil, if it is better.
func (s *socialSearch) updateIncumbent(solution *social.Solution) {
	objective, err := s.pruned.Objective(solution)
	if err != nil || objective >= s.objective {
		return
	}
	s.incumbent = solution
	s.objective = objective
	if s.opts.Improved != nil {
		s.opts.Improved(objective)
	}
}

// widen runs ever wider beams, until one drops nothing.
func (s *socialSearch) widen(ctx context.Context, bounds *pruning.CompletionBounds) {
	in := s.pruned.Instance()
	search := walksearch.New(walksearch.Problem{
		Graph: s.pruned, CompletionBound: bounds.At,
		Nodes: in.Nodes, Source: in.Source, Target: in.Target, Riders: in.Riders,
	}, maxLabels)
	rule := &beamRule{Search: search, stamps: make([]int, in.Nodes)}
	step := tolerance.Step(s.pruned.ObjectiveStep())
	for rule.width = 1; rule.width <= maxLabelsPerState; rule.width *= 4 {
		if s.opts.Brief && s.incumbent != nil {
			return
		}
		rule.dropped = false
		path, _, err := search.Run(ctx, rule, step.Cutoff(s.objective))
		if path != nil {
			s.updateIncumbent(&social.Solution{Path: path})
		}
		if err != nil || !rule.dropped {
			return
		}
	}
}

// beamRule extends only the first width paths that reach each state.
// For variety, no more than √width of them have the same riders.
type beamRule struct {
	*walksearch.Search
	width   int
	dropped bool
	// riderHashes identifies the riders of each settled label.
	riderHashes []uint64
	// stamps equals stamp at the nodes of the path that is being extended.
	stamps []int
	stamp  int
}

// Settle drops a label if its state is full.
func (r *beamRule) Settle(label int32) bool {
	l := &r.Labels[label]
	var hash uint64
	if l.Parent >= 0 {
		scrambled := uint64(r.RidersAt(l.Node)*(l.Node+1)) * 0x9e3779b97f4a7c15
		hash = r.riderHashes[l.Parent] + (scrambled ^ scrambled>>29)
	}
	settled, alike := 0, 0
	for other := l.NextInBucket; other >= 0; other = r.Labels[other].NextInBucket {
		settled++
		if r.riderHashes[other] == hash {
			alike++
		}
	}
	if settled >= r.width || alike*alike >= r.width {
		r.dropped = true
		return false
	}
	r.riderHashes = append(r.riderHashes, make([]uint64, max(0, len(r.Labels)-len(r.riderHashes)))...)
	r.riderHashes[label] = hash
	r.stamp++
	for ; label >= 0; label = r.Labels[label].Parent {
		r.stamps[r.Labels[label].Node] = r.stamp
	}
	return true
}

// Allows forbids the nodes that the path has visited.
func (r *beamRule) Allows(node int32) bool { return r.stamps[node] != r.stamp }
