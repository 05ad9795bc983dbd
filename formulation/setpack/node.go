package setpack

import (
	"math"
	"slices"

	"github.com/carona/carona/lp"
)

const (
	// epsilon is how far from a whole number an LP value may be and still count as one.
	epsilon = 1e-6
	// trace is the least LP value that is not taken for rounding error.
	trace = 1e-11
)

// node is a subproblem, with what is known of its LP. Its slices are shared with its children, so they are replaced
// and never changed in place.
type node struct {
	in       *instance
	decision *decision
	depth    int
	// bound is a value that no solution under the decisions exceeds, of those that would beat the incumbent.
	bound float64
	// maxCount is the most items that the decisions allow.
	maxCount int
	// artificialCost is what the LP pays for each unit by which it falls short of the decisions.
	artificialCost float64
	// hadRootCuts is set once the node or an ancestor has had its full rounds of cuts.
	hadRootCuts bool
	// isUnresolvable is set if the LP's precision can't tell whether the node has a solution.
	isUnresolvable bool

	// columns is the column pool: the columns of the restricted master.
	columns []*Column
	cuts    []*cut
	basis   *lp.Basis
	// value is that of the restricted master.
	value float64
	// support has the columns that the LP uses, the heaviest first, and traces those that it uses too little of.
	support, traces []weighted

	// multipliers give the bound, and eliminations are those by which this node dropped columns. Only a proof sets them.
	multipliers  *Multipliers
	eliminations []*Multipliers

	// dualCaps, if not nil, has the prizes of the root's LP. Only the root reads it, so it is changed in place.
	dualCaps []float64

	fixedArcs fixedArcs
	// enumerated, if not nil, has every column that a better solution can use.
	enumerated *enumeratedColumns
	// gapAtFixing and gapAtEnumeration are the gaps at which the node or an ancestor last tried those.
	gapAtFixing, gapAtEnumeration float64
	// enumerationLimit is the most columns that the next try may list.
	enumerationLimit int
}

type weighted struct {
	*Column
	weight float64
}

func newRoot(in *instance, columns []*Column, artificialCost float64) *node {
	return &node{
		in:               in,
		bound:            math.Inf(1),
		maxCount:         in.totalCount,
		artificialCost:   artificialCost,
		columns:          columns,
		gapAtFixing:      math.Inf(1),
		gapAtEnumeration: math.Inf(1),
		enumerationLimit: firstEnumerationLimit,
	}
}

// child returns an unsolved copy of the node, one level down.
func (n *node) child() *node {
	child := *n
	child.depth++
	child.support, child.traces = nil, nil
	child.eliminations = nil
	return &child
}

func (n *node) decide(b branching, isUp bool) {
	n.decision = &decision{b, isUp, n.decision}
	if row := n.decision.row(n.in); row != nil {
		n.addCuts(row)
	}
}

// hasDecided reports whether the node is on one side of a branching.
func (n *node) hasDecided(b branching) bool {
	for d := n.decision; d != nil; d = d.previous {
		if d.branching == b {
			return true
		}
	}
	return false
}

// withFixed returns a copy of the node in which some columns of its LP are chosen.
func (n *node) withFixed(columns ...*Column) *node {
	child := *n
	for _, c := range columns {
		child.decide(branching{kind: columnFixed, column: c}, true)
	}
	return &child
}

// rounded returns columns of the LP that fit together. They are all of them if the LP is whole.
func (n *node) rounded() []*Column {
	var columns []*Column
	for _, c := range n.support {
		times := max(int(math.Round(c.weight)), 1)
		columns = append(columns, slices.Repeat([]*Column{c.Column}, times)...)
	}
	return newUsage(n.in).pack(columns)
}
