package setpack

import (
	"context"
	"fmt"
	"math"

	"github.com/carona/carona/internal/memory"
)

// The first try at enumeration gives up at firstEnumerationLimit, so that it costs little if the gap is too wide.
// The limit then doubles with each try, up to maxEnumerationLimit.
const (
	firstEnumerationLimit = 25_000
	maxEnumerationLimit   = 400_000
)

// Enumerator is a Pricer that can list all the columns above a threshold, as Baldacci, Christofides and Mingozzi do.
// Once the gap is so small that they are few, the search prices by looking through that list.
type Enumerator interface {
	Pricer
	// Enumerate is given problems that have the same item profits. It returns every allowed column of theirs whose
	// value is above its problem's threshold. It may leave out one that lists an item more often than it has copies,
	// and one that costs no less than another allowed column with the same group and items.
	//
	// It reports whether the list is complete. It should give up as soon as it expects more than limit columns.
	Enumerate(ctx context.Context, problems []*PricingProblem, limit int) (columns []Column, complete bool)
}

// enumeratedColumns is all the columns that a solution of a node needs in order to beat the incumbent. It never
// changes once it is made.
type enumeratedColumns struct {
	byGroup [][]*Column
}

// canEnumerate is false if a decision limits the flow on an arc. A column could then not be replaced by a cheaper
// order of the same items without leaving the node.
//
// That can also happen on the up side of a branching on an edge, but there it loses nothing. The new solution is no
// worse, and is on the down side of some such branching, which keeps it. It can move that way only so often. The
// reasoning on symmetric groups moves solutions too, so the two are not used together.
func (n *node) canEnumerate() bool {
	for d := n.decision; d != nil; d = d.previous {
		if d.kind == arcFlow || d.kind == edgeUsed && n.in.GroupClasses != nil {
			return false
		}
	}
	return !memory.Low()
}

// enumerate returns nil if there are too many columns.
func (w *worker) enumerate(ctx context.Context, e Enumerator, batches [][]*PricingProblem) (*enumeratedColumns, error) {
	list := &enumeratedColumns{byGroup: make([][]*Column, len(w.in.Fleet))}
	total, limit := 0, w.node.enumerationLimit
	w.node.enumerationLimit = min(2*limit, maxEnumerationLimit)
	for _, batch := range batches {
		columns, complete := e.Enumerate(ctx, batch, limit-total)
		total += len(columns)
		if !complete || total > limit {
			return nil, nil
		}
		for k := range columns {
			c := &columns[k]
			if err := w.in.adopt(c); err != nil {
				return nil, fmt.Errorf("the enumerated column %v of group %d: %w", c.Items, c.Group, err)
			}
			if !c.overcovers {
				list.byGroup[c.Group] = append(list.byGroup[c.Group], c)
			}
		}
	}
	w.stats.enumerations++
	w.stats.enumeratedColumns += total
	return list, nil
}

// restrictTo leaves a trimmed node only the enumerated columns.
func (n *node) restrictTo(list *enumeratedColumns) {
	listed := map[uint64]bool{}
	for _, columns := range list.byGroup {
		for _, c := range columns {
			listed[c.key] = true
		}
	}
	n.enumerated = list
	n.dropColumns(func(c *Column) bool { return !listed[c.key] })
}

// within returns the columns that the node allows, and whose reduced profit in a round is above -gap.
func (e *enumeratedColumns) within(r *pricingRound, gap float64) *enumeratedColumns {
	list := &enumeratedColumns{byGroup: make([][]*Column, len(e.byGroup))}
	profits := make([]float64, len(r.master.in.Items))
	for _, g := range r.groups {
		q := r.problem(g, -gap, profits)
		for _, c := range e.byGroup[g] {
			if q.mayExceedThreshold(c) && q.Value(c.Items, c.Cost) > q.threshold {
				list.byGroup[g] = append(list.byGroup[g], c)
			}
		}
	}
	return list
}

// Price prices by inspection.
func (e *enumeratedColumns) Price(_ context.Context, q *PricingProblem) float64 {
	for _, c := range e.byGroup[q.Group] {
		if q.mayExceedThreshold(c) {
			q.AddColumn(c.Items, c.Cost, q.Value(c.Items, c.Cost))
		}
	}
	return math.Inf(-1)
}

// activePricers returns the problem's own pricers, or one that looks through the node's enumerated columns.
func (w *worker) activePricers() *pricerPool {
	if w.node.enumerated == nil {
		return w.pricers
	}
	return &pricerPool{pricers: []Pricer{w.node.enumerated}, profits: w.pricers.profits}
}

// mayExceedThreshold charges a column for its cuts only until it falls short, which is soon so for most.
func (q *PricingProblem) mayExceedThreshold(c *Column) bool {
	excess := q.valueBeforeCuts(c.Items, c.Cost) - q.threshold
	if excess > 0 {
		excess -= q.SubsetRowCuts.totalPenalty(c.Items)
	}
	return excess > 0 && q.RankOneCuts.chargesLess(c.Items, excess)
}
