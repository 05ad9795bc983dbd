package setpack

import (
	"context"
	"slices"
)

const (
	hastyPace, carefulPace = 0.25, 0.08
	// diveRounds is how much pricing each step gets.
	diveRounds = 3
	// carefulColumns is how many columns from its end a dive starts to take them one
	// by one, and mostTried how many it then tries at a step.
	carefulColumns, mostTried = 60, 4
)

// dive looks for a solution by taking the LP's heaviest columns, pricing
// again, and never turning back. While the LP is large it takes the given share of
// the vehicles left at each step.
func (s *search) dive(ctx context.Context, n *node, pace float64) (err error) {
	for err == nil && n.value >= s.cutoff()-epsilon {
		whole, partial := n.untaken()
		if len(partial) == 0 {
			break
		}
		n = n.taking(whole...)
		if fitting := compatible(s.problem, n.rules().fleet, partial); len(fitting) > carefulColumns {
			n = n.taking(fitting[:int(pace*float64(len(fitting)))]...)
			err = s.process(ctx, care{rounds: diveRounds, interior: true}, n)
		} else {
			n, err = s.takeOne(ctx, n, partial)
		}
	}
	return err
}

// takeOne tries the heaviest columns, two at a time, until one costs less than a whole route.
func (s *search) takeOne(ctx context.Context, n *node, columns []*Column) (best *node, err error) {
	for pair := range slices.Chunk(columns[:min(len(columns), mostTried)], 2) {
		var children []*node
		for _, c := range pair {
			children = append(children, n.taking(c))
		}
		if err := s.process(ctx, care{rounds: diveRounds}, children...); err != nil {
			return nil, err
		}
		for _, child := range children {
			if best == nil || child.value > best.value {
				best = child
			}
		}
		if best.value >= s.cutoff()-epsilon && n.value-best.value < min(s.problem.MaxCost, n.value-s.value) {
			break
		}
	}
	return best, nil
}
