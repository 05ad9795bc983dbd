package setpack

import (
	"context"
	"math"
	"slices"
)

const (
	// trialRounds is how much pricing the trial of a branching gets.
	trialRounds = 2
	// goodEnough is the share of a node's gap that a branching must close to end the trials.
	goodEnough = 0.4
	// maxRetrials is how many branchings are tried again for their pseudo-costs.
	maxRetrials = 2
)

// strongBranch tries a few branchings, and returns the two children of the one that lowers the LP most on both sides.
// It returns none if no rule has a candidate. Each trial gets some quick pricing. Without that, every branching would
// look strong, as the columns that get round it are not yet in the LP.
func (t *tree) strongBranch(ctx context.Context, n *node) ([]*node, error) {
	candidates := t.shortlist(n)
	if len(candidates) == 0 {
		candidates = traceCandidate(n)
	}
	if len(candidates) == 1 {
		return n.children(candidates[0].branching), nil
	}
	gap := max(n.value-t.target(), 0) + t.in.smallDifference()
	fall := func(child *node) float64 { return min(max(n.value-child.value, 0.01*gap), gap) }
	var best []*node
	bestScore := 0.0
	for batch := range slices.Chunk(candidates, 2) {
		var children []*node
		for _, c := range batch {
			children = append(children, n.children(c.branching)...)
		}
		if err := t.solveNodes(ctx, nodeEffort{pricingRounds: trialRounds}, children...); err != nil {
			return nil, err
		}
		for k, c := range batch {
			pair := children[2*k : 2*k+2]
			score := math.Sqrt(fall(pair[0]) * fall(pair[1]))
			if score > bestScore {
				best, bestScore = pair, score
			}
			t.updatePseudoCost(c.branching, score)
		}
		if bestScore >= goodEnough*gap {
			break
		}
	}
	return best, nil
}

func (t *tree) updatePseudoCost(b branching, score float64) {
	if earlier, ok := t.pseudoCosts[b]; ok {
		score = (earlier + score) / 2
	}
	t.pseudoCosts[b] = score
}

// shortlist has the branchings with the best pseudo-costs, and then each rule's best that were never tried.
func (t *tree) shortlist(n *node) []candidate {
	var tried, untried []candidate
	for _, rule := range t.in.Branching {
		quota := rule.quota()
		for _, c := range rule.candidates(n) {
			pseudoCost, wasTried := t.pseudoCosts[c.branching]
			switch {
			case !wasTried && quota == 0:
			case n.hasDecided(c.branching): // Columns that cover an item twice can leave it fractional.
			case wasTried:
				tried = append(tried, candidate{c.branching, pseudoCost})
			default:
				untried = append(untried, c)
				quota--
			}
		}
	}
	return append(byPriority(tried)[:min(len(tried), maxRetrials)], untried...)
}

// traceCandidate is for an LP that is whole but for traces of some columns. A trace of a column can be enough to keep
// the bound from a proof, if the column is very dear, or if it uses up the last slack of a side constraint.
func traceCandidate(n *node) []candidate {
	columns := slices.Concat(n.support, n.traces)
	for _, rule := range n.in.Branching {
		rule, ok := rule.(*pairRule)
		if !ok {
			continue
		}
		for _, c := range rule.fractional(n.in, columns, trace) {
			if !n.hasDecided(c.branching) {
				return []candidate{c}
			}
		}
	}
	return nil
}

// smallDifference is a difference in value that is small, but not lost in rounding.
func (in *instance) smallDifference() float64 {
	if in.Integral {
		return 1
	}
	return 1e-5
}
