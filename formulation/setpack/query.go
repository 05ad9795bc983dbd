package setpack

import "slices"

// PricingProblem is one pricing problem and the best columns found for it.
type PricingProblem struct {
	Group int
	// ItemProfits has the worth of each item, or Banned.
	ItemProfits []float64
	// MaxCost is the cost of the dearest column allowed. One that is cheaper
	// than MinCost is valued as if it cost MinCost.
	MinCost, MaxCost float64
	// Together lists pairs of which a column holds both or neither, and Apart
	// pairs of which it holds one at most. They are empty unless some fleet is
	// larger than one.
	Together, Apart [][2]int32
	// ForcedArcs lists, for paths, the pairs whose second must come just after the
	// first, so that a column holds both or neither. ForbiddenArcs lists those where it must not.
	ForcedArcs, ForbiddenArcs [][2]int32
	// RankOneCuts tracks what the cuts charge a growing column. For paths, SubsetRowCuts does.
	RankOneCuts   RankOneCuts
	SubsetRowCuts *SubsetRowCuts
	// Effort, if not zero, is about how many partial routes are worth extending.
	Effort int

	// GaveUp is set by a pricer that no more effort would let finish.
	GaveUp bool

	paths bool
	floor float64
	keep  int
	found []offer
}

type offer struct {
	column *Column
	value  float64
}

// Floor returns the value that a column must exceed to be of interest.
func (q *PricingProblem) Threshold() float64 { return q.floor }

// Best returns the value of the best column offered, or the floor if there is none.
func (q *PricingProblem) Best() float64 {
	best := q.floor
	for _, o := range q.found {
		best = max(best, o.value)
	}
	return best
}

// AddColumn records a column whose value is above the floor. It copies items.
func (q *PricingProblem) AddColumn(items []int32, cost, value float64) {
	key := columnKey(q.paths, q.Group, items)
	at := slices.IndexFunc(q.found, func(o offer) bool { return o.column.key == key })
	switch {
	case at >= 0 && q.found[at].value >= value:
		return
	case at < 0 && len(q.found) < q.keep:
		at, q.found = len(q.found), append(q.found, offer{column: &Column{Group: q.Group}})
	case at < 0:
		at = q.worst()
	}
	o := &q.found[at]
	o.column.Items, o.column.Cost, o.column.key, o.value = append(o.column.Items[:0], items...), cost, key, value
	if len(q.found) == q.keep {
		q.floor = q.found[q.worst()].value
	}
}

func (q *PricingProblem) worst() int {
	worst := 0
	for n, o := range q.found {
		if o.value < q.found[worst].value {
			worst = n
		}
	}
	return worst
}
