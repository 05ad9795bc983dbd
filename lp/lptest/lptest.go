// Package lptest is the conformance suite that every solver bridge passes.
package lptest

import (
	"context"
	"math"
	"testing"

	"github.com/carona/carona/lp"
)

// Run tests a solver, leaving out what its Capabilities say it lacks. A bridge's whole test is:
//
//	func TestConformance(t *testing.T) { lptest.Run(t, solver) }
func Run(t *testing.T, solver lp.Solver) {
	has := solver.Capabilities()
	for _, test := range []struct {
		name    string
		applies bool
		run     func(suite)
	}{
		{"Statuses", true, suite.statuses},
		{"Duals", true, suite.duals},
		{"Relaxation", true, suite.relaxation},
		{"RandomIntegerPrograms", true, suite.randomPrograms},
		{"NumbersOfAnyMagnitude", true, suite.magnitudes},
		{"SemiContinuous", true, suite.semis},
		{"Increments", true, suite.increments},
		{"Bases", has.Bases, suite.bases},
		{"Starts", true, suite.starts},
		{"TimeLimit", true, suite.timeLimit},
		{"Cancellation", true, suite.cancellation},
		{"GapAndNodeLimits", true, suite.gapAndNodes},
		{"Concurrency", true, suite.concurrency},
		{"Misuse", true, suite.misuse},
	} {
		if test.applies {
			t.Run(test.name, func(t *testing.T) { test.run(suite{t, solver}) })
		}
	}
}

type suite struct {
	*testing.T
	solver lp.Solver
}

func (s suite) session() *lp.Session {
	s.Helper()
	session, err := lp.NewSession(s.solver)
	if err != nil {
		s.Fatal(err)
	}
	s.Cleanup(session.Close)
	return session
}

func (s suite) solve(m *lp.Model, opts lp.Options) lp.Result {
	s.Helper()
	return s.solveIn(s.Context(), s.session(), m, opts)
}

// solveIn also checks what must hold of every result.
func (s suite) solveIn(ctx context.Context, session *lp.Session, m *lp.Model, opts lp.Options) lp.Result {
	s.Helper()
	r, err := session.Solve(ctx, m, opts)
	switch {
	case err != nil:
		s.Fatalf("%s: %v", m.Name(), err)
	case r.HasSolution() != (r.Values != nil), r.HasSolution() == math.IsNaN(r.Objective):
		s.Fatalf("%s: status %s with objective %v and values %v", m.Name(), r.Status, r.Objective, r.Values)
	case (r.Limit != "") != (r.Status == lp.Feasible || r.Status == lp.NoSolution):
		s.Fatalf("%s: status %s with limit %q", m.Name(), r.Status, r.Limit)
	case r.HasSolution() && !opts.Relax && m.Check(r.Values) != nil:
		s.Fatalf("%s: %v", m.Name(), m.Check(r.Values))
	}
	return r
}

func (s suite) wantOptimum(r lp.Result, want float64) {
	s.Helper()
	if r.Status != lp.Optimal || !near(r.Objective, want) || !near(r.Bound, want) {
		s.Errorf("got %s, objective %v, bound %v; want optimal at %v", r.Status, r.Objective, r.Bound, want)
	}
}

func near(a, b float64) bool { return math.Abs(a-b) <= 1e-6*(1+math.Abs(b)) }
