package setpack

// Identity says when two columns are the same one. The nil Identity is [BySet].
type Identity interface{ ordered() bool }

type identity bool

func (i identity) ordered() bool { return bool(i) }

// BySet identifies a column by its group and its set of items.
func BySet() Identity { return identity(false) }

// BySequence identifies a column by its group and the order of its items, which it may repeat.
func BySequence() Identity { return identity(true) }

func (p *Problem) paths() bool { return p.Identity != nil && p.Identity.ordered() }

// Separator is a family of cuts.
type Separator interface {
	separate(p *Problem, support []weighted) []*cut
}

type rankOne struct{}

func (rankOne) separate(p *Problem, support []weighted) []*cut { return separate(p, support) }

// SeparateRankOne finds rank-1 cuts on sets. The pricer must charge [PricingProblem.RankOneCuts].
func SeparateRankOne() Separator { return rankOne{} }

// SeparateSubsetRows finds subset-row cuts on sequences. The pricer must charge [PricingProblem.SubsetRowCuts].
func SeparateSubsetRows() Separator { return rankOne{} }

// BranchingRule proposes ways to divide a node in two.
type BranchingRule interface {
	candidates(n *node) (ranked []candidate, quota int)
}

type rule func(n *node) ([]candidate, int)

func (r rule) candidates(n *node) ([]candidate, int) { return r(n) }

// BranchOnItems branches on whether an item is covered.
func BranchOnItems() BranchingRule {
	return rule(func(n *node) ([]candidate, int) { return itemSplits(n, itemCarried), 1 })
}

// BranchOnAssignments branches on whether a group covers an item.
func BranchOnAssignments() BranchingRule {
	return rule(func(n *node) ([]candidate, int) { return itemSplits(n, itemInGroup), 1 })
}

// BranchOnPairs branches on whether two items share a column. The pricer must obey Together and Apart.
func BranchOnPairs() BranchingRule {
	return rule(func(n *node) ([]candidate, int) { return itemSplits(n, itemsPaired), 4 })
}

// BranchOnArcs branches on whether one item follows another. The pricer must obey ForcedArcs and ForbiddenArcs.
func BranchOnArcs() BranchingRule {
	return rule(func(n *node) ([]candidate, int) { return itemSplits(n, itemsAdjacent), 3 })
}

// BranchOnCost branches on the cost of a group with a fleet of one. The pricer must obey MinCost and MaxCost.
func BranchOnCost() BranchingRule {
	return rule(func(n *node) ([]candidate, int) { return costSplits(n), 3 })
}

// BranchOnFleet branches on how many columns a group has.
func BranchOnFleet() BranchingRule {
	return rule(func(n *node) ([]candidate, int) { return fleetSplits(n), 3 })
}
