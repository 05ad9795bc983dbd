package setpack

import (
	"cmp"
	"context"
	"math"
	"slices"
)

// Banned is the profit of an item that a column must not hold.
var Banned = math.Inf(-1)

// Pricer searches the columns of one group. It may also be a [JointPricer], an [ArcFixer], an [Enumerator] or a
// [Tightener].
type Pricer interface {
	// Price calls [PricingProblem.AddColumn] with columns whose [PricingProblem.Value] is above the threshold.
	// The best column must be among them.
	//
	// It returns -Inf if it finished. If it stops early, because ctx ended or the effort is spent, it returns a bound
	// on the values of the columns that it did not see, which may be +Inf.
	Price(ctx context.Context, q *PricingProblem) (remainingBound float64)
}

// JointPricer is a Pricer that searches several groups in one pass.
type JointPricer interface {
	Pricer
	// PriceAll is Price for problems that have the same item profits. It reports whether it finished.
	//
	// A column's excess is how far its value is above the threshold that its problem had at first. PriceAll returns a
	// bound on the total excess of any columns that it saw and that fit in one solution. For a large fleet, that is
	// far less than the fleet times the best excess.
	PriceAll(ctx context.Context, problems []*PricingProblem) (excess float64, finished bool)
}

// PricingProblem asks for the best columns of one group, and collects those that are found. A pricer must not change
// its slices, or keep it after it returns.
type PricingProblem struct {
	Group int
	// ItemProfits has what a column earns for each item, or Banned.
	ItemProfits []float64
	// Effort, if not zero, is about how many partial columns are worth extending. A pricer may ignore it.
	Effort int
	// Continues is set if the search's last pricing was of the same restricted master. Only then may a pricer's
	// answer depend on what it has kept from earlier calls, or the result would depend on the threads.
	Continues bool

	// Together lists the pairs of which a column holds both or neither, and Apart those of which it holds one at
	// most. They come from [BranchOnPairs].
	Together, Apart [][2]int32
	// ForcedArcs lists the pairs whose second must come just after the first, so that a column holds both or neither.
	// ForbiddenArcs lists those where it must not. They come from [BranchOnArcs] and [BranchOnEdges].
	ForcedArcs, ForbiddenArcs [][2]int32
	// MaxCost is the most that a column may cost. One that costs less than MinCost is valued as if it cost MinCost.
	// They come from [BranchOnCost].
	MinCost, MaxCost float64

	// RankOneCuts is what the cuts of [SeparateRankOne] charge.
	RankOneCuts RankOneCuts
	// SubsetRowCuts is what the cuts of [SeparateSubsetRows] charge.
	SubsetRowCuts *SubsetRowCuts
	// ArcPenalties, if not nil, has at [i·len(ItemProfits) + j] what a column pays when item j comes just after item
	// i. It comes from [SeparateCapacity], and is +Inf for an arc that an [ArcFixer] has ruled out. It also comes
	// from [BranchOnEdges], and from [BranchOnArcs] if some items have copies. Only then can it be negative.
	ArcPenalties []float64

	// GaveUp is set by a pricer that no more effort would let finish. The search then ends with the bound that it has.
	GaveUp bool

	identity  Identity
	threshold float64
	batch     int
	found     []pricedColumn
}

type pricedColumn struct {
	*Column
	value float64
}

// Threshold returns the value that a column must exceed to be of interest. It rises as columns are added.
func (q *PricingProblem) Threshold() float64 { return q.threshold }

// Best returns the value of the best column added, or the threshold if there is none.
func (q *PricingProblem) Best() float64 {
	best := q.threshold
	for _, c := range q.found {
		best = max(best, c.value)
	}
	return best
}

// AddColumn records a column, if its value is above the threshold. It copies items.
func (q *PricingProblem) AddColumn(items []int32, cost, value float64) {
	if value <= q.threshold {
		return
	}
	batch := cmp.Or(q.batch, defaultBatch)
	key := q.identity.key(q.Group, items)
	at := slices.IndexFunc(q.found, func(c pricedColumn) bool { return c.key == key })
	switch {
	case at >= 0 && q.found[at].value >= value:
		return
	case at < 0 && len(q.found) < batch:
		at = len(q.found)
		q.found = append(q.found, pricedColumn{Column: &Column{}})
	case at < 0:
		at = q.worst()
	}
	slot := &q.found[at]
	*slot.Column = Column{Group: q.Group, Items: append(slot.Items[:0], items...), Cost: cost, key: key}
	slot.value = value
	if len(q.found) == batch {
		q.threshold = q.found[q.worst()].value
	}
}

func (q *PricingProblem) worst() int {
	worst := 0
	for at, c := range q.found {
		if c.value < q.found[worst].value {
			worst = at
		}
	}
	return worst
}

// Value returns the profits of a column's items, less its cost and what the cuts and its arcs charge. It is -Inf for
// a column that is not allowed. Value defines what a pricer maximises; a fast one adds it up item by item instead.
// No items may be pushed on RankOneCuts when it is called.
func (q *PricingProblem) Value(items []int32, cost float64) float64 {
	if cost > q.MaxCost || !obeysPairs(items, q.Together, q.Apart) || !obeysArcs(items, q.ForcedArcs, q.ForbiddenArcs) {
		return math.Inf(-1)
	}
	return q.valueBeforeCuts(items, cost) - q.RankOneCuts.totalPenalty(items) - q.SubsetRowCuts.totalPenalty(items)
}

// valueBeforeCuts leaves out the rank-1 and subset-row cuts, which are slow to add up and only lower a value.
func (q *PricingProblem) valueBeforeCuts(items []int32, cost float64) float64 {
	value := -max(cost, q.MinCost)
	for at, i := range items {
		value += q.ItemProfits[i]
		if at > 0 && q.ArcPenalties != nil {
			value -= q.ArcPenalties[int(items[at-1])*len(q.ItemProfits)+int(i)]
		}
	}
	return value
}
