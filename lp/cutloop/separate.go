package cutloop

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/carona/carona/lp"
)

// acceptOrSeparate takes a point that satisfies the model. It returns the missing
// rows that the point violates, and accepts it as a solution if there are none.
func (l *loop) acceptOrSeparate(ctx context.Context, point []float64) []lp.Constraint {
	// A separation cut short would pass a point that is no solution.
	missing := l.violated(context.WithoutCancel(ctx), point)
	if len(missing) == 0 && l.err == nil {
		l.accept(slices.Clone(point))
	}
	return missing
}

// violated returns the separator's rows that cut the point off by more
// than a solver's tolerance. Any other would come back for ever.
func (l *loop) violated(ctx context.Context, point []float64) []lp.Constraint {
	if l.separate == nil || l.err != nil {
		return nil
	}
	rows, err := l.separate(ctx, slices.Clone(point))
	if err != nil && (ctx.Err() == nil || !errors.Is(err, ctx.Err())) {
		l.err = err
	}
	isUnknown := func(t lp.Term) bool { return t.Var < 0 || int(t.Var) >= len(point) }
	var cuts []lp.Constraint
	for _, row := range rows {
		if at := slices.IndexFunc(row.Terms, isUnknown); at >= 0 {
			l.err = fmt.Errorf("the cut %q has the variable %d, which the model does not", row.Name, row.Terms[at].Var)
		} else if !row.Holds(point) {
			row.Terms = slices.Clone(row.Terms) // The separator may reuse their storage.
			cuts = append(cuts, row)
		}
	}
	return cuts
}

func (l *loop) add(rows []lp.Constraint) {
	for _, row := range rows {
		l.model.Range(row.Name, row.Lower, row.Terms, row.Upper)
	}
	l.best.Cuts += len(rows)
}
