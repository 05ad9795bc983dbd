// Package branchbound solves a tour to optimality with no solver.
//
// It grows the tour from both ends, with every load of passengers worth carrying
// along each, and bounds the cities between by the trees of Held and Karp. It searches
// depth first under a limit on the cost, which it raises pass by pass: each pass that
// ends proves its limit to be a bound.
package branchbound

import (
	"context"
	"fmt"
	"math"

	"github.com/carona/carona/formulation"
	"github.com/carona/carona/instances/tour"
	"github.com/carona/carona/instances/tour/pruning"
	"github.com/carona/carona/lp"
)

// Tour solves an instance from start, which may be nil. The solution is never
// worse than the start, and is the same on any number of threads. opts.Solver is not used.
//
// With more than 7 passengers' seats, or more than 1,024 ways to board or leave
// at one city, the error wraps [formulation.ErrTooLarge].
func Tour(ctx context.Context, p *pruning.Pruned, start *tour.Solution, opts formulation.Options) (*tour.Solution, formulation.Outcome, error) {
	trip := p
	if !trip.FitsTree() {
		return nil, formulation.Outcome{}, fmt.Errorf("%w: there are too many ways to load the car for branch-and-bound", formulation.ErrTooLarge)
	}
	plan, err := trip.Plan(start)
	if err != nil {
		return nil, formulation.Outcome{}, err
	}
	s := newSearch(ctx, trip, plan, opts)
	outcome := formulation.Outcome{LPBound: math.NaN(), StartTaken: start != nil}
	if s.deepen(ctx); s.bound >= trip.ToBeat(s.best.Cost) {
		s.bound = s.best.Cost
	} else if outcome.Limit = lp.Stopped(ctx); outcome.Limit == "" {
		outcome.Limit = lp.GapLimit
	}
	outcome.Bound, outcome.Nodes = s.bound, s.nodes()
	return s.best.Solution(), outcome, nil
}

const (
	// growth is how many times larger each pass should be than the last.
	growth = 5
	// leap is how many times larger a pass may be if that makes it the last.
	leap = 30
	// overrun is how many times larger than the last a pass may grow before it is given up for a lower one.
	overrun = 300
	// smallPass is a number of nodes that takes no time to speak of.
	smallPass = 300
)

// deepen runs passes until one is the last. Their limits follow from counts of nodes, never from the clock.
func (s *search) deepen(ctx context.Context) {
	s.workers[0].Limit = s.goal()
	root := s.workers[0].Root()
	if root == nil {
		s.bound = s.goal()
		return
	}
	s.bound = root.Bound
	s.report()
	step, before := max(root.Bound, s.best.Cost/4)/float64(4*s.trip.Cities), float64(smallPass)
	for limit, patience := s.bound+step, float64(overrun); s.bound < s.goal(); {
		nodes, proven := s.nodes(), s.bound
		if !s.pass(ctx, root, limit, float64(nodes)+patience*before) {
			if ctx.Err() != nil {
				return
			}
			limit, patience = (proven+min(limit, s.goal()))/2, 2*patience
			continue
		}
		s.bound = min(limit, s.goal())
		s.report()
		// The number of nodes grows about exponentially with the limit.
		size := max(float64(s.nodes()-nodes), before)
		rate := max(math.Log(size/before), math.Log(growth)/1.5) / (limit - proven)
		before, patience = size, overrun
		if limit += max(math.Log(growth)/rate, float64(s.trip.Grain)); rate*(s.goal()-s.bound) < math.Log(leap) {
			limit = s.goal()
		}
	}
}
