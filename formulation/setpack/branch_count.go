package setpack

// minCountFraction is how far from a whole number a count must be to be worth a branch.
const minCountFraction = 1e-3

// countBranching applies under CountFirst, when the LP covers a fractional number of items. Where the prizes dwarf
// the costs, that one branching closes nearly all of the gap. It then applies to the items that are counted apart.
func countBranching(n *node) (b branching, applies bool) {
	count := 0.0
	for _, c := range n.support {
		count += c.weight * float64(n.in.count(c.Column))
	}
	applies = n.in.CountFirst && fractionality(count) > minCountFraction
	if apart, isFractional := apartBranching(n); isFractional && !applies {
		return apart, true
	}
	return around(totalCovered, 0, 0, count), applies
}

func apartBranching(n *node) (b branching, isFractional bool) {
	count := 0.0
	for _, c := range n.support {
		for _, i := range c.Items {
			if n.in.Items[i].CountedApart {
				count += c.weight
			}
		}
	}
	return around(apartCovered, 0, 0, count), fractionality(count) > minCountFraction
}

// apartTerms returns the terms of the number of items covered, among those that are counted apart.
func (in *instance) apartTerms(sign float64) (terms []term) {
	for i, item := range in.Items {
		if item.CountedApart {
			terms = append(terms, term{int32(i), sign})
		}
	}
	return terms
}

// BranchOnFleet branches on how many columns a group has. It asks nothing of the pricer.
func BranchOnFleet() BranchingRule { return fleetRule{} }

type fleetRule struct{}

func (fleetRule) kind() branchKind { return groupColumns }
func (fleetRule) quota() int       { return 3 }

// candidates favours the groups with the dearest columns.
func (fleetRule) candidates(n *node) []candidate {
	used := make([]float64, len(n.in.Fleet))
	cost := make([]float64, len(n.in.Fleet))
	for _, c := range n.support {
		used[c.Group] += c.weight
		cost[c.Group] += c.weight * c.Cost
	}
	var candidates []candidate
	for g, count := range used {
		if fraction := fractionality(count); fraction > minCountFraction {
			b := around(groupColumns, 0, int32(g), count)
			candidates = append(candidates, candidate{b, fraction * cost[g] / count})
		}
	}
	return byPriority(candidates)
}
