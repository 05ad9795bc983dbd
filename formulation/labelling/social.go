// Package labelling solves a social path to optimality with no solver.
//
// It is a decremental state-space relaxation. It finds the cheapest walk over the states (node, riders so far),
// which may repeat nodes and so is a lower bound. It then forbids the cycles of that walk, near where they were,
// and searches again, until the walk is a path.
package labelling

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math"

	"github.com/carona/carona/formulation"
	"github.com/carona/carona/instances/social"
	"github.com/carona/carona/instances/social/pruning"
	"github.com/carona/carona/internal/tolerance"
	"github.com/carona/carona/internal/walksearch"
	"github.com/carona/carona/lp"
)

// Effort is how many labels one round may make, at about 100 bytes each. 0 means [Thorough].
type Effort int

const (
	// Quick gives up within seconds, for when a solver can take over.
	Quick Effort = 1_000_000
	// Thorough takes up to about 2 GB.
	Thorough Effort = 16_000_000
)

// wordsPerLabel is the size of an ng-memory that takes about as much room as the rest of its label.
const wordsPerLabel = 6

// Social solves an instance from start, which may be nil. Of opts it uses Gap and Progress.
// If the effort is not enough, it stops with the limit [lp.NodeLimit]. With
// nodes x (riders + 1) over 20 million, the error wraps [formulation.ErrTooLarge].
func Social(
	ctx context.Context, p *pruning.Pruned, start *social.Solution, effort Effort, opts formulation.Options,
) (*social.Solution, formulation.Outcome, error) {
	outcome := formulation.Outcome{Bound: -lp.Inf, LPBound: math.NaN(), StartTaken: start != nil}
	incumbent, err := p.Objective(start)
	if err != nil {
		return nil, outcome, err
	}
	if p.Infeasibility() != "" {
		outcome.Bound = lp.Inf
		return nil, outcome, nil
	}
	bounds, err := p.CompletionBounds(ctx)
	if errors.Is(err, pruning.ErrTooManyStates) {
		return nil, outcome, fmt.Errorf("%w: %w", formulation.ErrTooLarge, err)
	}
	if err != nil {
		outcome.Limit = lp.Stopped(ctx)
		return start, outcome, nil //nolint:nilerr // The end of ctx is a limit, and not a failure.
	}
	in := p.Instance()
	problem := walksearch.Problem{
		Graph: p, Nodes: in.Nodes, Source: in.Source, Target: in.Target, Riders: in.Riders, CompletionBound: bounds.At,
	}
	s := solver{
		rule:      newNGRule(walksearch.New(problem, 0)),
		effort:    cmp.Or(effort, Thorough),
		opts:      opts,
		incumbent: incumbent,
		cutoff:    tolerance.Step(p.ObjectiveStep()).Cutoff(incumbent),
	}
	path := s.solve(ctx, &outcome)
	if path == nil {
		return start, outcome, nil
	}
	solution := &social.Solution{Path: path}
	objective := social.Check(in, solution).Objective
	if !tolerance.Equal(outcome.Bound, objective) {
		outcome.Limit = lp.PrecisionLimit
	}
	if objective > incumbent { // Only rounding made it look better.
		return start, outcome, nil
	}
	return solution, outcome, nil
}

type solver struct {
	rule   *ngRule
	effort Effort
	opts   formulation.Options
	// incumbent is the objective of the start, which is infinite if there is none.
	incumbent, cutoff float64
}

// solve returns an optimal path, if it finds one that beats the incumbent. It sets the outcome's bound and limit.
func (s *solver) solve(ctx context.Context, outcome *formulation.Outcome) []int {
	for ctx.Err() == nil {
		s.rule.MaxLabels = int(s.effort) / max(1, s.rule.words/wordsPerLabel)
		walk, bound, err := s.rule.Run(ctx, s.rule, s.cutoff)
		outcome.Bound = max(outcome.Bound, bound)
		outcome.Nodes += int64(len(s.rule.Labels))
		switch {
		case errors.Is(err, walksearch.ErrLabelLimit):
			outcome.Limit = lp.NodeLimit
			return nil
		case err != nil:
		case walk == nil:
			outcome.Bound = s.incumbent
			return nil
		case !s.rule.forbidCycles(walk):
			return walk
		case s.incumbent < lp.Inf && s.incumbent-bound <= s.opts.Gap*math.Abs(s.incumbent):
			outcome.Limit = lp.GapLimit
			return nil
		}
		if s.opts.Progress != nil {
			s.opts.Progress(math.NaN(), outcome.Bound)
		}
	}
	outcome.Limit = lp.Stopped(ctx)
	return nil
}
