package setpack

import (
	"cmp"
	"maps"
	"math"
	"slices"
)

// BranchingRule proposes ways to divide the solutions of a node in two, so that neither part has its LP solution.
type BranchingRule interface {
	kind() branchKind
	// candidates lists its branchings, the most promising first.
	candidates(n *node) []candidate
	// quota is how many of them that were never tried may go on to strong branching.
	quota() int
}

func defaultBranching(id Identity) []BranchingRule {
	if id.ordered {
		return []BranchingRule{BranchOnItems(), BranchOnAssignments(), BranchOnArcs()}
	}
	return []BranchingRule{BranchOnItems(), BranchOnAssignments(), BranchOnPairs()}
}

func (in *instance) branchesOn(kind branchKind) bool {
	return slices.ContainsFunc(in.Branching, func(rule BranchingRule) bool { return rule.kind() == kind })
}

// branchKind is a quantity of a solution that a decision can restrict.
type branchKind int8

const (
	totalCovered  branchKind = iota // the number of items covered
	apartCovered                    // the same, of those that are counted apart
	itemCovered                     // whether item a is covered
	copiesCovered                   // how many copies of item a are
	itemInGroup                     // whether item a is in a column of group b
	groupCost                       // the cost of the one column of group b, or 0 if it has none
	groupColumns                    // how many columns group b has
	ryanFoster                      // whether items a and b are in one column
	arcUsed                         // whether item b comes just after item a
	arcFlow                         // how often it does, if either has copies
	edgeUsed                        // whether items a and b are next to each other, in either order
	columnFixed                     // whether a column is chosen; only the heuristics decide this
)

// branching divides the solutions in two: a quantity is at most down, or at least up.
type branching struct {
	kind     branchKind
	a, b     int32
	down, up float64
	column   *Column
}

// around returns the branching between the whole numbers on either side of a quantity's LP value.
func around(kind branchKind, a, b int32, value float64) branching {
	return branching{kind: kind, a: a, b: b, down: math.Floor(value), up: math.Floor(value) + 1}
}

// decision is one side of a branching, with the decisions that led to it.
type decision struct {
	branching
	isUp     bool
	previous *decision
}

// row returns the row of the master that holds a decision, or nil if restrictions hold it.
func (d *decision) row(in *instance) *cut {
	sign, upper := 1.0, d.down
	if d.isUp {
		sign, upper = -1, -d.up
	}
	switch d.kind {
	case apartCovered:
		return &cut{itemTerms: in.apartTerms(sign), upper: upper, isBranch: true}
	case copiesCovered:
		return &cut{itemTerms: []term{{d.a, sign}}, upper: upper, isBranch: true}
	case arcFlow:
		return &cut{form: &arcForm{tails: []int32{d.a}, heads: []int32{d.b}, sign: sign}, upper: upper, isBranch: true}
	case edgeUsed:
		if !d.isUp {
			return nil
		}
		ends := []int32{d.a, d.b}
		return &cut{form: &arcForm{tails: ends, heads: ends, sign: sign}, upper: upper, isBranch: true}
	default:
		return nil
	}
}

// children returns the unsolved nodes on the down and the up side of a branching.
func (n *node) children(b branching) []*node {
	down, up := n.child(), n.child()
	for _, same := range append(n.symmetricBranchings(b), b) {
		down.decide(same, false)
	}
	up.decide(b, true)
	if b.kind == totalCovered {
		down.maxCount = int(b.down)
	}
	return []*node{down, up}
}

// candidate is a branching, with a guess at its worth.
type candidate struct {
	branching
	priority float64
}

func byPriority(candidates []candidate) []candidate {
	slices.SortStableFunc(candidates, func(a, b candidate) int { return cmp.Compare(b.priority, a.priority) })
	return candidates
}

func fractionality(x float64) float64 { return math.Abs(x - math.Round(x)) }

// pairRule is a branching rule on a quantity that has two indexes, and is a sum over the items of the columns.
type pairRule struct {
	branchKind branchKind
	// kindForCopies takes the place of branchKind where an item has copies. If they are equal, such items are skipped.
	kindForCopies branchKind
	maxTrials     int
	// pairs calls add with the indexes of each quantity to which the item at a place in a column adds 1.
	pairs func(c *Column, at int, add func(pair [2]int32))
	// secondIsItem tells whether b is an item, as a always is.
	secondIsItem bool
}

func (r *pairRule) kind() branchKind { return r.branchKind }
func (r *pairRule) quota() int       { return r.maxTrials }

func (r *pairRule) candidates(n *node) []candidate {
	return r.fractional(n.in, n.support, 10*epsilon)
}

// fractional has a candidate for each quantity that is more than least from a whole number, the farthest first.
func (r *pairRule) fractional(in *instance, columns []weighted, least float64) []candidate {
	totals := map[[2]int32]float64{}
	for _, c := range columns {
		add := func(pair [2]int32) { totals[pair] += c.weight }
		for at := range c.Items {
			r.pairs(c.Column, at, add)
		}
	}
	var candidates []candidate
	for _, pair := range slices.SortedFunc(maps.Keys(totals), comparePairs) {
		a, b := pair[0], pair[1]
		priority := fractionality(totals[pair])
		switch {
		case priority <= least:
		case in.isSingle(a) && (!r.secondIsItem || in.isSingle(b)):
			candidates = append(candidates, candidate{around(r.branchKind, a, b, 0), priority})
		case r.kindForCopies != r.branchKind:
			candidates = append(candidates, candidate{around(r.kindForCopies, a, b, totals[pair]), priority})
		}
	}
	return byPriority(candidates)
}

func comparePairs(a, b [2]int32) int { return slices.Compare(a[:], b[:]) }

func unordered(a, b int32) [2]int32 { return [2]int32{min(a, b), max(a, b)} }
