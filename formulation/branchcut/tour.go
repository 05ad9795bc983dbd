// Package branchcut solves a tour with no passengers, the plain travelling salesman problem, by branch-and-cut.
// It follows Padberg and Rinaldi, "A Branch-and-Cut Algorithm for the Resolution of Large-Scale Symmetric
// Traveling Salesman Problems".
//
// The linear program has a variable for each edge, or for each arc where costs are asymmetric. It begins with the
// degree equations on a few short edges, and gains edges by pricing, and subtour and comb inequalities by separation.
// Every bound is worked out here from the duals, so none rests on the solver's objective.
package branchcut

import (
	"context"
	"errors"
	"fmt"
	"io"
	"math"
	"time"

	"github.com/carona/carona/formulation"
	"github.com/carona/carona/formulation/branchbound"
	"github.com/carona/carona/instances/tour"
	"github.com/carona/carona/instances/tour/pruning"
	"github.com/carona/carona/internal/tolerance"
	"github.com/carona/carona/lp"
)

// minCities is the fewest for which the degree equations describe a tour: two cities would use their edge twice.
const minCities = 3

// Tour solves an instance from start, which may be nil. The solution is never worse than the start, and comes back
// with a valid bound even if the solver fails. It is an error if any passenger could ride. It uses one thread.
func Tour(
	ctx context.Context, p *pruning.Pruned, start *tour.Solution, opts formulation.Options,
) (*tour.Solution, formulation.Outcome, error) {
	incumbent, err := p.Plan(start)
	if err != nil {
		return nil, formulation.Outcome{}, err
	}
	if p.Candidates() > 0 {
		return nil, formulation.Outcome{}, errors.New("branch-and-cut is only for a tour on which nobody can ride")
	}
	if p.Cities() < minCities {
		return branchbound.Tour(ctx, p, start, opts)
	}
	// The solver's log would have thousands of linear programs, so the search writes its own there.
	solver, log := lp.SplitLog(opts.Solver)
	session, err := lp.NewSession(solver)
	if err != nil {
		return nil, formulation.Outcome{}, err
	}
	defer session.Close()
	s := &search{
		relaxation: newRelaxation(p, session, incumbent),
		step:       tolerance.Step(p.ObjectiveStep()),
		opts:       opts,
		incumbent:  incumbent,
		rootBound:  math.NaN(),
		unresolved: lp.Inf,
	}
	began := time.Now()
	err = s.run(ctx)
	if log != nil {
		s.writeLog(log, time.Since(began))
	}
	if ctx.Err() != nil && errors.Is(err, ctx.Err()) {
		err = nil
	}
	outcome := s.outcome(ctx)
	outcome.StartTaken = start != nil
	return s.incumbent.Solution(), outcome, err
}

func (s *search) outcome(ctx context.Context) formulation.Outcome {
	outcome := formulation.Outcome{Bound: s.bound, LPBound: s.rootBound, Nodes: s.nodes, Cuts: len(s.pool.cuts)}
	switch {
	case s.bound >= s.step.Cutoff(s.incumbent.Cost):
		outcome.Bound = s.incumbent.Cost
	case ctx.Err() != nil:
		outcome.Limit = lp.Stopped(ctx)
	case s.bound >= s.cutoff():
		outcome.Limit = lp.GapLimit
	case s.unresolved < lp.Inf:
		outcome.Limit = lp.PrecisionLimit
	default:
		outcome.Limit = lp.NodeLimit
	}
	return outcome
}

// writeLog says how large the search grew, and where its time went. A log that can't be written is no error.
func (s *search) writeLog(log io.Writer, elapsed time.Duration) {
	_, _ = fmt.Fprintf(log, "branch-and-cut: %d nodes, %d cuts, %d columns at the end\n"+
		"%9.2f  linear programs\n%9.2f  separation\n%9.2f  pricing, bounds and branching\n",
		s.nodes, len(s.pool.cuts), len(s.columns.edges),
		s.solveTime.Seconds(), s.separationTime.Seconds(), (elapsed - s.solveTime - s.separationTime).Seconds())
}
