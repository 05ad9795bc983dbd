package setpack

import "slices"

// BranchOnPairs is the rule of Ryan and Foster: two items are in one column, or in no column together. The pricer must
// obey [PricingProblem.Together] and Apart. The rule is used only if some fleet is larger than one, as
// [BranchOnAssignments] is otherwise enough.
func BranchOnPairs() BranchingRule {
	return ryanFosterRule{&pairRule{
		branchKind:    ryanFoster,
		kindForCopies: ryanFoster,
		maxTrials:     4,
		secondIsItem:  true,
		pairs: func(c *Column, at int, add func([2]int32)) {
			for _, other := range c.Items[:at] {
				add(unordered(other, c.Items[at]))
			}
		},
	}}
}

type ryanFosterRule struct{ *pairRule }

func (r ryanFosterRule) candidates(n *node) []candidate {
	if !slices.ContainsFunc(n.in.Fleet, func(fleet int) bool { return fleet > 1 }) {
		return nil
	}
	return r.pairRule.candidates(n)
}

func obeysPairs(items []int32, together, apart [][2]int32) bool {
	for _, pair := range together {
		if slices.Contains(items, pair[0]) != slices.Contains(items, pair[1]) {
			return false
		}
	}
	for _, pair := range apart {
		if slices.Contains(items, pair[0]) && slices.Contains(items, pair[1]) {
			return false
		}
	}
	return true
}
