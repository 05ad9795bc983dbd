package setpack

import (
	"context"
	"math"
	"slices"
)

const (
	// trialRounds is how much pricing the trial of a split gets.
	trialRounds = 2
	// goodEnough is the share of a node's gap that a split must close to end the trials.
	goodEnough = 0.4
)

// choose picks a split by trying a few with some quick pricing, and returns its
// two children, or none if the node's LP is whole. Without the pricing, every
// split would look strong, as the columns that get round it are not yet in the LP.
func (s *search) choose(ctx context.Context, n *node) ([]*node, error) {
	candidates := s.shortlist(n)
	if len(candidates) == 0 && len(s.problem.Rows) > 0 {
		candidates = traceSplit(n)
	}
	if len(candidates) == 1 {
		return n.children(candidates[0].split), nil
	}
	gap := max(n.value-s.better(), 0) + s.problem.unit()
	fall := func(child *node) float64 { return min(max(n.value-child.value, 0.01*gap), gap) }
	var best []*node
	bestScore := 0.0
	for batch := range slices.Chunk(candidates, 2) {
		var children []*node
		for _, c := range batch {
			children = append(children, n.children(c.split)...)
		}
		if err := s.process(ctx, care{rounds: trialRounds}, children...); err != nil {
			return nil, err
		}
		for k, c := range batch {
			pair := children[2*k : 2*k+2]
			score := math.Sqrt(fall(pair[0]) * fall(pair[1]))
			if score > bestScore {
				best, bestScore = pair, score
			}
			if earlier, ok := s.scores[c.split]; ok {
				score = (earlier + score) / 2
			}
			s.scores[c.split] = score
		}
		if bestScore >= goodEnough*gap {
			break
		}
	}
	return best, nil
}

// shortlist has the splits that did best before, then the most appealing new ones of each kind.
func (s *search) shortlist(n *node) []candidate {
	var tried, fresh []candidate
	add := func(candidates []candidate, quota int) {
		for _, c := range candidates {
			if score, ok := s.scores[c.split]; ok {
				tried = append(tried, candidate{c.split, score})
			} else if quota--; quota >= 0 {
				fresh = append(fresh, c)
			}
		}
	}
	for _, rule := range s.problem.Branching {
		add(rule.candidates(n))
	}
	return append(ranked(tried)[:min(len(tried), 2)], fresh...)
}
