package setpack

// BranchOnItems branches on whether an item is covered, or on how many of its copies are. It asks nothing of the
// pricer but to leave out the items that are [Banned].
func BranchOnItems() BranchingRule {
	return &pairRule{
		branchKind:    itemCovered,
		kindForCopies: copiesCovered,
		maxTrials:     1,
		pairs:         func(c *Column, at int, add func([2]int32)) { add([2]int32{c.Items[at]}) },
	}
}

// BranchOnAssignments branches on whether an item is covered by a given group. It asks nothing of the pricer but to
// leave out the items that are [Banned].
func BranchOnAssignments() BranchingRule {
	return &pairRule{
		branchKind:    itemInGroup,
		kindForCopies: itemInGroup,
		maxTrials:     1,
		pairs:         func(c *Column, at int, add func([2]int32)) { add([2]int32{c.Items[at], int32(c.Group)}) },
	}
}
