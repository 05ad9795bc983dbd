package setpack

import (
	"slices"

	"github.com/carona/carona/lp"
)

// Separator is a family of cuts: rows that every solution satisfies, and that the LP's solution may break.
type Separator interface {
	validate(p *Problem) error
	// separate returns cuts that the node's LP solution violates.
	separate(n *node) []*cut
	// maxRounds is how often it may do so for one node.
	maxRounds(effort cutEffort) int
	// isRobust reports whether its cuts only change the costs of arcs, and so make pricing no harder.
	isRobust() bool
}

// cutEffort says how hard to look for cuts.
type cutEffort int8

const (
	noCuts cutEffort = iota
	nodeCuts
	heuristicCuts
	rootCuts
)

// cut is a row that a node adds to the master:
//
//	Σ (coefficient of a column) · (its weight) + Σ itemTerms · (copies covered) ≤ upper
type cut struct {
	// form gives the coefficients of the columns. It is nil if they are all zero.
	form      cutForm
	itemTerms []term
	upper     float64
	// isBranch marks a row that holds a branching decision. It is valid only under its node, and is never dropped.
	isBranch bool
}

// cutForm is a rule that gives any column its coefficient.
type cutForm interface {
	// addTo enters the form in the table of its kind, with the index and the price of its cut.
	addTo(t *cutTables, index int32, price float64)
}

// cutTables holds some cuts by item, so that the work for a column depends only on the cuts that it touches.
type cutTables struct {
	in         *instance
	rankOne    RankOneCuts
	subsetRows *SubsetRowCuts
	arcs       arcTable
}

func newCutTables(in *instance) *cutTables {
	return &cutTables{
		in:         in,
		rankOne:    RankOneCuts{shares: make([][]share, in.numElements())},
		subsetRows: newSubsetRowCuts(len(in.Items)),
	}
}

func (t *cutTables) add(c *cut, index int, price float64) {
	if c.form != nil {
		c.form.addTo(t, int32(index), price)
	}
}

// coefficients calls add with the index of a cut and a part of the column's coefficient in it, for each such part.
func (t *cutTables) coefficients(c *Column, add func(index int32, coef float64)) {
	t.rankOne.coefficients(c.Items, t.in.groupElement(c.Group), add)
	t.subsetRows.coefficients(c.Items, add)
	t.arcs.coefficients(c.Items, add)
}

// addCuts adds rows to a node. They enter its basis with their slacks.
func (n *node) addCuts(cuts ...*cut) {
	n.cuts = slices.Concat(n.cuts, cuts)
	if n.basis != nil {
		slacks := slices.Repeat([]lp.Position{lp.Basic}, len(cuts))
		n.basis = &lp.Basis{Vars: n.basis.Vars, Rows: slices.Concat(n.basis.Rows, slacks)}
	}
}
