package setpack

import (
	"errors"
	"math"
	"slices"
)

// Proof is a node of the branching tree, with the multipliers that bound it. A checker that has a pricer of its own
// can confirm the bound from these alone.
type Proof struct {
	// Eliminations are the multipliers under which this node dropped the columns that no better solution can use.
	Eliminations []*Multipliers
	// Multipliers give the node's bound, for the columns that it and its ancestors kept. They are nil for a root that
	// was never priced.
	Multipliers *Multipliers
	// HadRootCuts reports whether the node or an ancestor had its full rounds of cuts.
	HadRootCuts bool
	// Down and Up are nil at a leaf. Otherwise Branching divides the node between them.
	Down, Up  *Proof
	Branching Branching
}

// Branching says that a quantity is at least AtLeast on the up side, and less on the down side.
type Branching struct {
	Quantity Quantity
	// Item and Group are set where the quantity has one.
	Item, Group int
	AtLeast     float64
}

// Quantity is what a branching restricts.
type Quantity int

const (
	// Count is the number of items covered, by their count weights.
	Count Quantity = iota
	// Coverage is 1 if an item is covered.
	Coverage
	// Assignment is 1 if a given group covers an item.
	Assignment
	// GroupCost is the cost of a group's column. See [BranchOnCost].
	GroupCost
)

var quantities = map[branchKind]Quantity{
	totalCovered: Count,
	itemCovered:  Coverage,
	itemInGroup:  Assignment,
	groupCost:    GroupCost,
}

// Multipliers are duals that no column beats. For each column that a node allows,
//
//	Σ over its items of (prize - Count × count weight - Items[i]) - its cost beyond its group's minimum
//	  - what Rows and Cuts charge it ≤ Groups[its group].
type Multipliers struct {
	Items, Groups, Rows []float64
	Count               float64
	Cuts                []PricedCut
	// Bound is the Lagrangian bound that they give.
	Bound float64
}

// PricedCut is a cut with its multiplier.
type PricedCut struct {
	RankOneCut
	Multiplier float64
}

// RankOneCut is a cut of [SeparateRankOne].
type RankOneCut struct {
	Items, Groups  []Numerator
	Divisor, Limit int
}

// Numerator is that of an item or a group in a cut.
type Numerator struct{ Index, Value int }

// proofMargin is what a bound gives away, so that a checker can round its multipliers to integers.
func (in *instance) proofMargin() float64 {
	if in.keepsProof {
		return 0.05
	}
	return 0
}

// appendForProof spares a search with no proof from allocating.
func (in *instance) appendForProof(multipliers []float64, multiplier float64) []float64 {
	if !in.keepsProof {
		return nil
	}
	return append(multipliers, multiplier)
}

// prepareProof refuses a problem with reasoning that a [Proof] can't express, and switches off symmetry and
// the second count.
func (in *instance) prepareProof() error {
	hasOtherCuts := slices.ContainsFunc(in.Cuts, func(family Separator) bool { return family != SeparateRankOne() })
	hasOtherRules := slices.ContainsFunc(in.Branching, func(rule BranchingRule) bool {
		_, isKnown := quantities[rule.kind()]
		return !isKnown && rule.kind() != ryanFoster // That rule is idle while every fleet is one.
	})
	if !in.Integral || in.hasCopies() || hasOtherCuts || hasOtherRules ||
		slices.ContainsFunc(in.Fleet, func(fleet int) bool { return fleet != 1 }) ||
		slices.ContainsFunc(in.Rows, func(row Row) bool { return row.Cost != 0 }) {
		return errors.New("a proof needs whole values, single items, fleets of one, no row on the cost, " +
			"only rank-1 cuts, and branching only on items, assignments and costs")
	}
	in.GroupClasses = nil
	in.Items = slices.Clone(in.Items)
	for i := range in.Items {
		in.Items[i].CountedApart = false
	}
	in.keepsProof = true
	return nil
}

// multipliers returns those of the round's bound, or nil if no proof is wanted.
func (r *pricingRound) multipliers() *Multipliers {
	if !r.master.in.keepsProof {
		return nil
	}
	m := r.lagrangian.multipliers
	m.Bound = r.bound()
	m.Groups = slices.Clone(m.Groups)
	size := 0.0
	for _, profit := range r.lagrangian.itemProfits {
		size = max(size, math.Abs(profit))
	}
	for g := range m.Groups {
		// The pricer's sums are rounded, so the best column may be a little better than it found.
		m.Groups[g] += r.maxReducedProfit[g] + 1e-6 + 1e-14*(size+m.Groups[g])
	}
	return &m
}

func (f *rankOneForm) exported(in *instance) RankOneCut {
	c := RankOneCut{Divisor: int(f.divisor), Limit: int(f.upper())}
	for k, row := range f.rows {
		for _, element := range in.packing.elements[row] {
			if group := int(element) - len(in.Items); group >= 0 {
				c.Groups = append(c.Groups, Numerator{group, int(f.numerators[k])})
			} else {
				c.Items = append(c.Items, Numerator{int(element), int(f.numerators[k])})
			}
		}
	}
	return c
}

func (n *node) recordElimination(r *pricingRound) {
	if n.in.keepsProof {
		n.eliminations = append(slices.Clip(n.eliminations), r.multipliers())
	}
}

// recordBound copies what is known of a node into its part of the proof, if it has one.
func (t *tree) recordBound(n *node) {
	if proof := t.proofs[n]; proof != nil {
		proof.Multipliers = n.multipliers
		proof.Eliminations = n.eliminations
		proof.HadRootCuts = n.hadRootCuts
	}
}

// recordBranching closes a node's part of the proof, and opens its children's.
func (t *tree) recordBranching(parent *node, children []*node) {
	t.recordBound(parent)
	proof := t.proofs[parent]
	delete(t.proofs, parent)
	if proof == nil || len(children) == 0 {
		return
	}
	b := children[1].decision.branching
	proof.Branching = Branching{Quantity: quantities[b.kind], Item: int(b.a), Group: int(b.b), AtLeast: b.up}
	proof.Down, proof.Up = &Proof{}, &Proof{}
	t.proofs[children[0]] = proof.Down
	t.proofs[children[1]] = proof.Up
}
