// Package labelling solves a social path to optimality with no solver.
//
// It finds the cheapest walk over (node, riders so far), which may repeat nodes and so
// is a bound. It then forbids the repeats that the walk made, near where it
// made them, and searches again, until the walk is a path.
package labelling

import (
	"context"
	"errors"
	"fmt"
	"math"

	"github.com/carona/carona/formulation"
	"github.com/carona/carona/instances/social"
	"github.com/carona/carona/instances/social/pruning"
	"github.com/carona/carona/lp"
)

// Effort is how many labels one round may make, at about 100 bytes each.
type Effort int

const (
	// Quick gives up within seconds, for when a solver can take over.
	Quick Effort = 1_000_000
	// Thorough takes up to about 2 GB.
	Thorough Effort = 16_000_000
)

// Social solves an instance from start, which may be nil. Of opts it uses Gap and Progress.
// If the effort is not enough, it stops with the limit [lp.NodeLimit]. With
// nodes x (riders + 1) over 20 million, the error wraps [formulation.ErrTooLarge].
func Social(ctx context.Context, p *pruning.Pruned, start *social.Solution, effort Effort, opts formulation.Options) (*social.Solution, formulation.Outcome, error) {
	g := p
	outcome := formulation.Outcome{Bound: -lp.Inf, LPBound: math.NaN(), StartTaken: start != nil}
	objective, err := g.Objective(start)
	switch {
	case err != nil:
		return nil, outcome, err
	case g.Hopeless() != "":
		outcome.Bound = lp.Inf
		return nil, outcome, nil
	case !g.FitsTable():
		return nil, outcome, fmt.Errorf("%w: labelling takes nodes x (riders + 1) up to %d", formulation.ErrTooLarge, pruning.MostStates)
	}
	search, stopped := pruning.NewSearch(ctx, g, int(effort))
	for rule := newMemory(g, search); stopped == nil; {
		var walk []int
		var bound float64
		walk, bound, stopped = search.Run(ctx, rule, g.ToBeat(objective))
		outcome.Bound, outcome.Nodes = max(outcome.Bound, bound), outcome.Nodes+int64(len(search.Labels))
		switch {
		case stopped != nil:
		case walk == nil:
			outcome.Bound = objective
			return start, outcome, nil
		case !rule.forbidRepeats(walk):
			return &social.Solution{Path: walk}, outcome, nil
		case start != nil && objective-bound <= opts.Gap*math.Abs(objective):
			outcome.Limit = lp.GapLimit
			return start, outcome, nil
		default:
			stopped = ctx.Err()
			search.MostLabels = int(effort) / max(1, rule.words/6)
		}
		if opts.Progress != nil {
			opts.Progress(math.NaN(), outcome.Bound)
		}
	}
	if outcome.Limit = lp.Stopped(ctx); errors.Is(stopped, pruning.ErrCrowded) {
		outcome.Limit = lp.NodeLimit
	}
	return start, outcome, nil
}
