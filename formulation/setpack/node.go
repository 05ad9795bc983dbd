package setpack

import (
	"slices"

	"github.com/carona/carona/lp"
)

// epsilon is how far from a whole number an LP value may be and still count as one.
const epsilon = 1e-6

// trace is the least LP value that is not taken for rounding error.
const trace = 1e-11

// node is a subproblem and what is known of its LP. Its slices are shared
// with its children, so they are replaced and never changed in place.
type node struct {
	problem  *Problem
	decision *decision
	depth    int
	// bound is a value that no solution under the decisions exceeds.
	bound float64
	// value is that of the LP over the columns at hand.
	value float64
	// strengthened is set once the node or an ancestor has had its full rounds of cuts.
	strengthened bool
	// maxCount is the most items that the decisions allow.
	maxCount int
	// shortfallPrice is the LP's fine for each item that the decisions require and it lacks.
	shortfallPrice float64

	columns []*Column
	cuts    []*cut
	basis   *lp.Basis
	support []weighted // the columns that the LP uses, heaviest first
	// traces is those that it uses too little of to be in the support.
	traces []weighted
}

type weighted struct {
	*Column
	weight float64
}

func (n *node) rules() *rules { return newRules(n.problem, n.decision) }

// decided reports whether the node is on one side of a split.
func (n *node) decided(s split) bool {
	for d := n.decision; d != nil; d = d.previous {
		if d.split == s {
			return true
		}
	}
	return false
}

// children returns the unsolved nodes below and above a split.
func (n *node) children(s split) []*node {
	below, above := *n, *n
	below.depth, above.depth, below.support, above.support = n.depth+1, n.depth+1, nil, nil
	above.decision = &decision{s, true, n.decision}
	for _, same := range append(n.twins(s), s) {
		below.decision = &decision{same, false, below.decision}
	}
	if s.aspect == itemCount {
		below.maxCount = int(s.below)
	}
	return []*node{&below, &above}
}

// taking returns the unsolved node in which some columns of the LP are chosen.
func (n *node) taking(columns ...*Column) *node {
	child := *n
	for _, c := range columns {
		child.decision = &decision{split{aspect: columnTaken, column: c}, true, child.decision}
	}
	return &child
}

// untaken returns the columns that the LP uses of its own accord: those it uses
// whole, and the others, heaviest first.
func (n *node) untaken() (whole, partial []*Column) {
	r := n.rules()
	for _, c := range n.support {
		switch {
		case !r.allows(c.Column) || c.repeats():
		case c.weight > 1-epsilon:
			whole = append(whole, c.Column)
		default:
			partial = append(partial, c.Column)
		}
	}
	room := int(r.maxCount)
	for _, c := range slices.Concat(r.taken, whole) {
		room -= n.problem.count(c.Items)
	}
	return whole, slices.DeleteFunc(partial, func(c *Column) bool { return n.problem.count(c.Items) > room })
}

// rounded returns columns of the LP that fit together: all of them, if it is whole.
func (n *node) rounded() []*Column {
	columns := make([]*Column, len(n.support))
	for k, c := range n.support {
		columns[k] = c.Column
	}
	return compatible(n.problem, n.problem.Fleet, columns)
}

// compatible keeps each column that shares no item with those before it and still has a vehicle.
func compatible(p *Problem, fleet []int, columns []*Column) []*Column {
	fleet, carried := slices.Clone(fleet), make([]bool, len(p.Items))
	var kept []*Column
	for _, c := range columns {
		if fleet[c.Group] == 0 || p.paths() && c.repeats() || slices.ContainsFunc(c.Items, func(i int32) bool { return carried[i] }) {
			continue
		}
		for _, i := range c.Items {
			carried[i] = true
		}
		fleet[c.Group]--
		kept = append(kept, c)
	}
	return kept
}

// twins returns the split as it applies to each group that is like its own and
// has been treated alike so far. If any of them were above the split, swapping
// the two would put the solution on the upper side, so the lower side may assume none is.
func (n *node) twins(s split) []split {
	p, group := n.problem, &s.a
	if s.aspect == itemInGroup {
		group = &s.b
	}
	if p.GroupClasses == nil || s.aspect != itemInGroup && s.aspect != groupCost {
		return nil
	}
	r, own := n.rules(), *group
	ownsNothing := func(g int32) bool { return !slices.Contains(r.owner, g) }
	banned := func(g int32) []int32 { return slices.Compact(slices.Sorted(slices.Values(r.banned[g]))) }
	var splits []split
	for g := range int32(len(p.Fleet)) {
		if g != own && p.GroupClasses[g] == p.GroupClasses[own] && r.minCost[g] == r.minCost[own] && r.maxCost[g] == r.maxCost[own] &&
			ownsNothing(g) && ownsNothing(own) && slices.Equal(banned(g), banned(own)) {
			*group = g
			splits = append(splits, s)
		}
	}
	return splits
}
