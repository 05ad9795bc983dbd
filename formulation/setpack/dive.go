package setpack

import (
	"context"
	"slices"
)

const (
	// While the LP is large, each step of a dive fixes one of these shares of the columns that fit together.
	fastDiveShare    = 0.25
	carefulDiveShare = 0.08
	// divePricingRounds is how much pricing each step gets.
	divePricingRounds = 3
	// singleStepColumns is how many columns from its end a dive starts to fix them one by one.
	singleStepColumns = 60
	// maxDiveTrials is how many columns it then tries at a step.
	maxDiveTrials = 4
)

// dive looks for a solution by fixing the LP's heaviest columns and pricing again. It never turns back.
func (t *tree) dive(ctx context.Context, n *node, share float64) (err error) {
	for err == nil && n.value >= t.cutoff()-epsilon {
		whole, partial := n.unfixedColumns()
		if len(partial) == 0 {
			break
		}
		n = n.withFixed(whole...)
		fitting := n.restrictions().usage().pack(partial)
		if len(fitting) > singleStepColumns {
			n = n.withFixed(fitting[:int(share*float64(len(fitting)))]...)
			err = t.solveNodes(ctx, nodeEffort{pricingRounds: divePricingRounds, interiorPoint: true}, n)
		} else {
			n, err = t.fixOneColumn(ctx, n, partial)
		}
	}
	return err
}

// fixOneColumn tries the heaviest columns, two at a time, until one lowers the LP by less than a column can cost.
func (t *tree) fixOneColumn(ctx context.Context, n *node, columns []*Column) (*node, error) {
	var best *node
	for pair := range slices.Chunk(columns[:min(len(columns), maxDiveTrials)], 2) {
		var children []*node
		for _, c := range pair {
			children = append(children, n.withFixed(c))
		}
		if err := t.solveNodes(ctx, nodeEffort{pricingRounds: divePricingRounds}, children...); err != nil {
			return nil, err
		}
		for _, child := range children {
			if best == nil || child.value > best.value {
				best = child
			}
		}
		fall := n.value - best.value
		if best.value >= t.cutoff()-epsilon && fall < min(t.in.MaxCost, n.value-t.incumbent.value) {
			break
		}
	}
	return best, nil
}

// unfixedColumns returns the columns that the LP uses beyond the fixed ones: those that it uses whole, once for each
// time, and those that it uses in part and that fit beside them, the heaviest first.
func (n *node) unfixedColumns() (whole, partial []*Column) {
	r := n.restrictions()
	for _, c := range n.support {
		if c.overcovers || !r.allows(c.Column) {
			continue
		}
		weight := c.weight - float64(occurrences(r.fixedColumns, c.Column))
		for ; weight > 1-epsilon; weight-- {
			whole = append(whole, c.Column)
		}
		if weight > epsilon {
			partial = append(partial, c.Column)
		}
	}
	left := r.usage()
	whole = left.pack(whole)
	room := int(r.maxCount)
	for _, c := range slices.Concat(r.fixedColumns, whole) {
		room -= n.in.count(c)
	}
	return whole, slices.DeleteFunc(partial, func(c *Column) bool { return n.in.count(c) > room || !left.fits(c) })
}
