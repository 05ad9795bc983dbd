package setpack

// minCountFraction is how far from a whole number a count must be to be worth a branch.
const minCountFraction = 1e-3

// countBranching applies under CountFirst, when the LP covers a fractional number of items. Where the prizes dwarf
// the costs, that one branching closes nearly all of the gap.
func countBranching(n *node) (b branching, applies bool) {
	count := 0.0
	for _, c := range n.support {
		count += c.weight * float64(n.in.count(c.Column))
	}
	return around(totalCovered, 0, 0, count), n.in.CountFirst && fractionality(count) > minCountFraction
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
