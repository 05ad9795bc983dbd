package setpack

// BranchOnArcs branches on whether one item comes just after another. Columns must be sequences, and the pricer must
// obey [PricingProblem.ForcedArcs] and ForbiddenArcs. Where an item has copies, the rule branches on how often the arc
// is used, and the pricer must charge ArcPenalties.
func BranchOnArcs() BranchingRule {
	return &pairRule{
		branchKind:    arcUsed,
		kindForCopies: arcFlow,
		maxTrials:     3,
		secondIsItem:  true,
		pairs: func(c *Column, at int, add func([2]int32)) {
			if at > 0 {
				add([2]int32{c.Items[at-1], c.Items[at]})
			}
		},
	}
}

// BranchOnEdges branches on whether two items are next to each other, in either order. It suits a problem in which a
// column costs about the same backwards, so that a branch on an arc would only turn columns round. The pricer must obey
// [PricingProblem.ForbiddenArcs], and charge ArcPenalties that may be negative. It includes [BranchOnArcs], for when
// every edge is whole.
func BranchOnEdges() BranchingRule {
	return edgeRule{&pairRule{
		branchKind:    edgeUsed,
		kindForCopies: edgeUsed,
		maxTrials:     3,
		secondIsItem:  true,
		pairs: func(c *Column, at int, add func([2]int32)) {
			if at > 0 && c.Items[at-1] != c.Items[at] {
				add(unordered(c.Items[at-1], c.Items[at]))
			}
		},
	}}
}

type edgeRule struct{ *pairRule }

func (r edgeRule) candidates(n *node) []candidate {
	if edges := r.pairRule.candidates(n); len(edges) > 0 {
		return edges
	}
	return BranchOnArcs().candidates(n)
}

func obeysArcs(items []int32, forced, forbidden [][2]int32) bool {
	for _, arc := range forced {
		// No solution has an arc from a single item to itself, so no column may meet that demand.
		hasArc, hasLoneEnd := findArc(items, arc)
		if hasLoneEnd || hasArc && arc[0] == arc[1] {
			return false
		}
	}
	for _, arc := range forbidden {
		if hasArc, _ := findArc(items, arc); hasArc {
			return false
		}
	}
	return true
}

// findArc reports whether a sequence has an arc, and whether it has either end of it anywhere else.
func findArc(items []int32, arc [2]int32) (hasArc, hasLoneEnd bool) {
	for at := 0; at < len(items); at++ {
		switch i := items[at]; {
		case i == arc[0] && at+1 < len(items) && items[at+1] == arc[1]:
			hasArc = true
			at++
		case i == arc[0] || i == arc[1]:
			hasLoneEnd = true
		}
	}
	return hasArc, hasLoneEnd
}
