package arcflow

import (
	"context"
	"fmt"
	"math"

	"github.com/carona/carona/formulation"
	"github.com/carona/carona/formulation/internal/subtour"
	"github.com/carona/carona/instances/ridematch"
	"github.com/carona/carona/internal/parallel"
	"github.com/carona/carona/lp"
	"github.com/carona/carona/lp/cutloop"
)

// Solve solves the model from start, which may be nil. The solution is never
// worse than the start, and is nil if there is no start and none was found in time.
func (m *Model) Solve(ctx context.Context, start *ridematch.Solution, opts formulation.Options) (*ridematch.Solution, formulation.Outcome, error) {
	solving := lp.Options{Gap: opts.Gap, Threads: parallel.Threads(opts.Threads), Seed: int(opts.Seed % math.MaxInt32)}
	if opts.Progress != nil {
		solving.Progress = func(p lp.Progress) { opts.Progress(p.Objective, p.Bound) }
	}
	if start != nil {
		var err error
		if solving.Start, err = m.Encode(start); err != nil {
			return nil, formulation.Outcome{}, err
		}
	}
	var separate cutloop.Separator
	if m.variant == DFJ {
		separate = m.connectPickups
	}
	r, err := cutloop.Solve(ctx, opts.Solver, m.lp, separate, solving)
	outcome := formulation.Outcome{
		Bound: r.Bound, LPBound: r.LPBound, Limit: r.Limit,
		StartTaken: r.StartTaken, StartNote: r.StartNote, Nodes: r.Nodes, Cuts: r.Cuts,
	}
	switch {
	case err != nil:
		return nil, outcome, err
	case r.Status == lp.NoSolution:
		return start, outcome, nil
	case !r.HasSolution(): // driving alone is always a solution
		return nil, outcome, fmt.Errorf("%w: %s calls the flow model %s", lp.ErrFailed, opts.Solver.Name(), r.Status)
	}
	solution, err := m.Decode(r.Values)
	if err != nil {
		err = fmt.Errorf("%w: %s: %w", lp.ErrFailed, opts.Solver.Name(), err)
	}
	return solution, outcome, err
}

// connectPickups separates the cuts of the DFJ variant: to take a passenger, the
// route must enter every set that holds all their points but not the origin. A
// loop that serves nobody needs no cut, as it only adds length.
func (m *Model) connectPickups(ctx context.Context, point []float64) ([]lp.Constraint, error) {
	var cuts []lp.Constraint
	for _, d := range m.drivers {
		arcs := make([]subtour.Arc, len(d.Arcs))
		for a, arc := range d.Arcs {
			arcs[a] = subtour.Arc{From: int(arc.From), To: int(arc.To), Use: point[d.x[a]]}
		}
		for n, i := range d.passengers {
			if point[d.y[n]] < 1e-6 || ctx.Err() != nil {
				continue
			}
			if entering, violated := subtour.Separate(len(d.Nodes), arcs, d.origin, d.points(i), point[d.y[n]]); violated {
				terms := sum(lp.Sum(d.y[n]), -1, d.x, entering)
				cuts = append(cuts, lp.Constraint{Name: name("dfj", d.index, int(i)), Lower: -lp.Inf, Terms: terms})
			}
		}
	}
	return cuts, nil
}
