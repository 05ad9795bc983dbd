package arcflow

import (
	"context"

	"github.com/carona/carona/formulation"
	"github.com/carona/carona/formulation/compact"
	"github.com/carona/carona/formulation/internal/milp"
	"github.com/carona/carona/formulation/subtour"
	"github.com/carona/carona/instances/ridematch"
	"github.com/carona/carona/lp"
)

// Solve solves the model from start, which may be nil, as [compact.Solve] describes.
func (m *Model) Solve(
	ctx context.Context, start *ridematch.Solution, opts formulation.Options,
) (*ridematch.Solution, formulation.Outcome, error) {
	if m.variant == DFJ {
		return compact.Solve(ctx, m, m.connectPickups, start, opts)
	}
	return compact.Solve(ctx, m, nil, start, opts)
}

// connectPickups separates the cuts of the DFJ variant. To take a passenger, the route must enter every set S
// that holds all their pickup points but not the origin: y ≤ x(arcs into S). A loop that serves nobody needs
// no cut, as it only adds length.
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
			entering, violated := subtour.Separate(len(d.Nodes), arcs, d.origin, d.points(i), point[d.y[n]])
			if violated {
				cut := sum(lp.Sum(d.y[n]), -1, d.x, entering).AtMost(0)
				cut.Name = milp.Name("dfj", d.index, int(i))
				cuts = append(cuts, cut)
			}
		}
	}
	return cuts, nil
}
