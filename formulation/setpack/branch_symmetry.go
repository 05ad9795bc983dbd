package setpack

import "slices"

// symmetricBranchings returns a branching as it applies to each other group that is interchangeable with its own.
//
// This is the orbital branching of Ostrowski, Linderoth, Rossi and Smriglio. If any of those groups were on the up side
// in some solution, exchanging the two groups would give an equal solution in the up child. The down child may
// therefore put all of them on the down side.
func (n *node) symmetricBranchings(b branching) []branching {
	if n.in.GroupClasses == nil || b.kind != itemInGroup && b.kind != groupCost {
		return nil
	}
	r := n.restrictions()
	var symmetric []branching
	for g := range int32(len(n.in.Fleet)) {
		if g != b.b && n.in.areInterchangeable(g, b.b) && r.treatsAlike(g, b.b) {
			other := b
			other.b = g
			symmetric = append(symmetric, other)
		}
	}
	return symmetric
}

func (in *instance) areInterchangeable(g, h int32) bool {
	sideRowsOf := func(group int32) []term { return in.sideRows.byElement[in.groupElement(int(group))] }
	return in.GroupClasses[g] == in.GroupClasses[h] && in.Fleet[g] == in.Fleet[h] &&
		slices.Equal(sideRowsOf(g), sideRowsOf(h))
}

// treatsAlike reports whether the decisions so far are the same for two groups.
func (r *restrictions) treatsAlike(g, h int32) bool {
	bannedSet := func(group int32) []int32 { return slices.Compact(slices.Sorted(slices.Values(r.banned[group]))) }
	return r.minCost[g] == r.minCost[h] && r.maxCost[g] == r.maxCost[h] &&
		r.minColumns[g] == r.minColumns[h] && r.maxColumns[g] == r.maxColumns[h] &&
		!slices.Contains(r.owner, g) && !slices.Contains(r.owner, h) &&
		slices.Equal(bannedSet(g), bannedSet(h))
}
