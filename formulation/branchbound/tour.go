// Package branchbound solves a tour to optimality with no solver.
//
// It grows the tour from both ends, with a label for each undominated way of carrying passengers along either,
// and bounds the cities between by the spanning trees of Held and Karp. The search is iterative deepening:
// each pass goes depth first under a threshold on the cost, and a pass that ends proves its threshold
// to be a lower bound.
package branchbound

import (
	"context"
	"fmt"
	"math"

	"github.com/carona/carona/formulation"
	"github.com/carona/carona/instances/tour"
	"github.com/carona/carona/instances/tour/pruning"
	"github.com/carona/carona/internal/tourtree"
	"github.com/carona/carona/lp"
)

// Tour solves an instance from start, which may be nil. The solution is never
// worse than the start, and is the same on any number of threads. opts.Solver is not used.
//
// With more than 7 passengers' seats, or more than 1,024 ways to board or leave
// at one city, the error wraps [formulation.ErrTooLarge].
func Tour(
	ctx context.Context, p *pruning.Pruned, start *tour.Solution, opts formulation.Options,
) (*tour.Solution, formulation.Outcome, error) {
	plan, err := p.Plan(start)
	if err != nil {
		return nil, formulation.Outcome{}, err
	}
	if !tourtree.Fits(p) {
		err := fmt.Errorf("%w: there are too many ways to load the car for branch-and-bound", formulation.ErrTooLarge)
		return nil, formulation.Outcome{}, err
	}
	s := newSearch(ctx, p, plan, opts)
	s.deepen(ctx)
	outcome := formulation.Outcome{Bound: s.bound, LPBound: math.NaN(), StartTaken: start != nil, Nodes: s.nodes()}
	switch {
	case s.bound >= s.step.Cutoff(s.incumbent.Cost):
		outcome.Bound = s.incumbent.Cost
	case ctx.Err() != nil:
		outcome.Limit = lp.Stopped(ctx)
	default:
		outcome.Limit = lp.GapLimit
	}
	return s.incumbent.Solution(), outcome, nil
}

// These constants choose the thresholds. Sizes of passes are counts of nodes.
const (
	// growth is how many times larger each pass should be than the last.
	growth = 5
	// finalGrowth is how many times larger a pass may be if that makes it the last.
	finalGrowth = 30
	// maxGrowth is how many times larger than the last a pass may become before it is abandoned for a lower threshold.
	maxGrowth = 300
	// negligiblePass is a size that takes no time to speak of.
	negligiblePass = 300
)

// deepen runs passes until the bound reaches the cutoff. The thresholds follow from counts of nodes and never
// from the clock, so that a run can be repeated.
func (s *search) deepen(ctx context.Context) {
	s.workers[0].Cutoff = s.cutoff()
	root := s.workers[0].Root()
	if root == nil {
		s.bound = s.cutoff()
		return
	}
	s.bound = root.Bound
	s.report()
	threshold := s.bound + max(root.Bound, s.incumbent.Cost/4)/float64(4*s.cities)
	lastSize, allowedGrowth := float64(negligiblePass), float64(maxGrowth)
	for s.bound < s.cutoff() {
		nodesBefore, boundBefore := s.nodes(), s.bound
		finished := s.pass(ctx, root, threshold, float64(nodesBefore)+allowedGrowth*lastSize)
		if !finished && ctx.Err() != nil {
			return
		}
		if !finished {
			threshold = (boundBefore + min(threshold, s.cutoff())) / 2
			allowedGrowth *= 2
			continue
		}
		s.bound = min(threshold, s.cutoff())
		s.report()
		// The size of a pass grows about as exp(rate × threshold).
		size := max(float64(s.nodes()-nodesBefore), lastSize)
		rate := max(math.Log(size/lastSize), math.Log(growth)/1.5) / (threshold - boundBefore)
		lastSize, allowedGrowth = size, maxGrowth
		threshold += max(math.Log(growth)/rate, float64(s.step))
		if rate*(s.cutoff()-s.bound) < math.Log(finalGrowth) {
			threshold = s.cutoff()
		}
	}
}
