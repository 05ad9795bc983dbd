package beam

import (
	"context"
	"fmt"

	"github.com/carona/carona/instances/social"
	"github.com/carona/carona/instances/social/pruning"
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
	widestPerState = 64
	mostLabels     = 2_000_000
	// slightAlpha makes length count only between paths of about equal dislike.
	slightAlpha = 1e-4
)

// Social follows paths that repeat no node, and keeps the best few for each node and number
// of riders, more in each run. It returns nil if it finds none, which does not show that there is none.
// The errors are a start that fails [social.Check], and nodes x (riders + 1) over 20 million.
func Social(ctx context.Context, p *pruning.Pruned, opts SocialOptions) (*social.Solution, error) {
	g, best := p, opts.Start
	objective, err := g.Objective(best)
	switch {
	case err != nil || g.Hopeless() != "":
		return nil, err
	case !g.FitsTable():
		return nil, fmt.Errorf("search takes nodes x (riders + 1) up to %d; use the method dfj", pruning.MostStates)
	}
	if g.Alpha == 0 { // with nothing to keep them short, paths wander and wall themselves in
		direct := *g.Instance
		direct.Alpha = slightAlpha
		path, _ := Social(ctx, pruning.New(&direct, g.Reduced), SocialOptions{Brief: opts.Brief}) // it passed the same tests
		if found, _ := g.Objective(path); found < objective {
			best, objective = path, found
		}
	}
	search, stopped := pruning.NewSearch(ctx, g, mostLabels)
	rule := &fewest{Search: search, onPath: make([]int, g.Nodes), dropped: true}
	for rule.width = 1; stopped == nil && rule.dropped && rule.width <= widestPerState && (best == nil || !opts.Brief); rule.width *= 4 {
		var path []int
		var found float64
		rule.dropped = false
		if path, found, stopped = search.Run(ctx, rule, g.ToBeat(objective)); path == nil {
			continue
		}
		if best, objective = (&social.Solution{Path: path}), found; opts.Improved != nil {
			opts.Improved(objective)
		}
	}
	return best, nil
}

// fewest is the rule that extends only the first paths to reach each state, and few with the same riders.
type fewest struct {
	*pruning.Search
	width   int
	dropped bool
	// riders has a hash of the riders of each settled label.
	riders []uint64
	// onPath is turn at the nodes of the path being extended.
	onPath []int
	turn   int
}

func (f *fewest) Settle(label int32) bool {
	l, riders := &f.Labels[label], uint64(0)
	if l.Parent >= 0 {
		scrambled := uint64(f.Holds[l.Node]*(l.Node+1)) * 0x9e3779b97f4a7c15
		riders = f.riders[l.Parent] + (scrambled ^ scrambled>>29)
	}
	rivals, alike := 0, 0
	for rival := l.Rival; rival >= 0; rival = f.Labels[rival].Rival {
		if rivals++; f.riders[rival] == riders {
			alike++
		}
	}
	if rivals >= f.width || alike*alike >= f.width {
		f.dropped = true
		return false
	}
	f.riders = append(f.riders, make([]uint64, max(0, len(f.Labels)-len(f.riders)))...)
	f.riders[label] = riders
	for f.turn++; label >= 0; label = f.Labels[label].Parent {
		f.onPath[f.Labels[label].Node] = f.turn
	}
	return true
}

func (f *fewest) Allows(node int32) bool { return f.onPath[node] != f.turn }
