package lptest

import (
	"context"
	"time"

	"github.com/carona/carona/lp"
)

// These tests use programs that can't be finished, so none depends on the machine's speed.

func (s suite) timeLimit() {
	session := s.session()
	hopeless, _ := marketSplit(false)
	r := s.solveIn(s.Context(), session, hopeless, lp.Options{TimeLimit: 200 * time.Millisecond})
	if r.Status != lp.NoSolution || r.Limit != lp.TimeLimit {
		s.Errorf("got %s with limit %q; want no solution at the time limit", r.Status, r.Limit)
	}
	m, start := marketSplit(true)
	for _, limit := range []time.Duration{time.Nanosecond, 200 * time.Millisecond} {
		r = s.solveIn(s.Context(), session, m, lp.Options{TimeLimit: limit, Start: start})
		if r.Status != lp.Feasible || r.Limit != lp.TimeLimit ||
			r.Objective > m.Objective(start) || r.Bound > r.Objective {
			s.Errorf("after %v: %s, limit %q, objective %v, bound %v", limit, r.Status, r.Limit, r.Objective, r.Bound)
		}
	}
	s.wantOptimum(s.solveIn(s.Context(), session, m, lp.Options{Relax: true, TimeLimit: time.Minute}), 1000)
}

// cancellation stops a solve from its own progress, once there is a solution and a bound.
func (s suite) cancellation() {
	ctx, cancel := context.WithCancel(s.Context())
	defer cancel()
	m, _ := marketSplit(true)
	session, announced := s.session(), lp.Inf
	r := s.solveIn(ctx, session, m, lp.Options{Progress: func(p lp.Progress) {
		if p.Values != nil {
			announced = p.Objective
			if m.Check(p.Values) != nil || !near(m.Objective(p.Values), p.Objective) {
				s.Errorf("progress announced a bad solution of value %v", p.Objective)
			}
		}
		if announced < lp.Inf && p.Bound >= 1000-1e-6 {
			cancel()
		}
	}})
	if r.Status != lp.Feasible || r.Limit != lp.Interrupted || r.Objective > announced+1e-6 || r.Bound < 1000-1e-6 {
		s.Errorf("got %s, limit %q, objective %v, bound %v, after announcing %v",
			r.Status, r.Limit, r.Objective, r.Bound, announced)
	}
	r = s.solveIn(ctx, session, knapsack(), lp.Options{})
	if r.Limit != lp.Interrupted {
		s.Errorf("a cancelled context gave %s with limit %q", r.Status, r.Limit)
	}
	s.wantOptimum(s.solveIn(s.Context(), session, knapsack(), lp.Options{}), 31)
}

func (s suite) gapAndNodes() {
	m, start := marketSplit(true)
	r := s.solve(m, lp.Options{Gap: 0.5})
	if r.Status != lp.Feasible || r.Limit != lp.GapLimit || r.Objective-r.Bound > 0.5*r.Objective {
		s.Errorf("at a gap of 50%%: %s, limit %q, objective %v, bound %v", r.Status, r.Limit, r.Objective, r.Bound)
	}
	r = s.solve(m, lp.Options{MaxNodes: 3, Start: start})
	if r.Status != lp.Feasible || r.Limit != lp.NodeLimit {
		s.Errorf("after 3 nodes: %s, limit %q", r.Status, r.Limit)
	}
}
