// Package setpack solves set packing over routes by branch-cut-and-price. It
// knows nothing of roads: each problem brings a [Pricer] that finds its routes.
//
// A column is a set of items (passengers) carried by one vehicle of a group, at
// a cost. The goal is to maximise the prizes of the items carried, less the
// costs. A carpool has one group per driver; a shuttle fleet one per vehicle type.
package setpack

import (
	"context"
	"math"
	"slices"

	"github.com/carona/carona/internal/mix"
)

// Problem is a master problem.
type Problem struct {
	Items []Item
	// Fleet gives, per group, the most columns that may be chosen.
	Fleet []int
	// Constant is added to the objective.
	Constant float64
	// GroupClasses, if not nil, numbers the groups so that those with one number are
	// alike in every way. The search then skips solutions that only swap them.
	GroupClasses []int
	// Integral promises that prizes, costs and the constant are whole numbers.
	Integral bool
	// MaxCost is a cost that no column exceeds.
	MaxCost float64
	// CountFirst branches on the number of items before anything else. It suits prizes that dwarf the costs.
	CountFirst bool
	// Tolerance is how much better a solution must be to count; 0 means 1e-6 + 1e-9 x |value|.
	Tolerance float64
	// CountWeights, if not nil, is what each item adds to the number of items. Otherwise each adds 1.
	CountWeights []int
	// Rows are side constraints.
	Rows []Row
	// Identity says when two columns are the same one.
	Identity Identity
	// Cuts lists the families of cuts that the pricer can charge.
	Cuts []Separator
	// Branching lists the rules that the pricer can obey.
	Branching []BranchingRule
	// Batch is the most columns that a round adds for a group; 0 means 8.
	Batch int
	// NewPricer is called once per thread.
	NewPricer func() Pricer
}

// Item may be in one chosen column at most, and must be in one if Required.
type Item struct {
	Prize    float64
	Required bool
}

// Column is a route. Columns never change once made.
type Column struct {
	Group int
	// Items is in the pricer's own order. Only a path may repeat one, and it is then in no solution.
	Items []int32
	// Cost is not negative.
	Cost float64

	key uint64 // the same for all columns of one group and set, or of one path
}

func (c *Column) repeats() bool {
	for at, i := range c.Items {
		if slices.Contains(c.Items[:at], i) {
			return true
		}
	}
	return false
}

// Pricer searches the columns of one group.
type Pricer interface {
	// Price calls [PricingProblem.AddColumn] on non-empty columns whose value is above
	// [PricingProblem.Threshold], which rises as columns are offered. The best must be among
	// them. The value of a column is the gains of its items, less its penalties
	// and its cost.
	//
	// It returns -Inf if it finished. If it stops early, because ctx ended or the
	// query's effort is spent, it returns a bound on the values it did not see, which may be +Inf.
	Price(ctx context.Context, q *PricingProblem) (remainingBound float64)
}

// JointPricer is a Pricer that searches in one go the groups whose queries differ in nothing else but their floors.
type JointPricer interface {
	Pricer
	// PriceAll returns the most by which columns that it saw, and that share no item, beat the queries' first
	// floors together. That bounds a large fleet far better than the best column does. It also reports whether it finished.
	PriceAll(ctx context.Context, queries []*PricingProblem) (excess float64, finished bool)
}

// Banned is the gain of an item that a column must not hold.
var Banned = math.Inf(-1)

// roundDown lowers a bound to a value that a solution can have, allowing for rounding in its sum.
func (p *Problem) roundDown(bound float64) float64 {
	if !p.Integral {
		return bound
	}
	return math.Floor(bound + 1e-3 + 1e-13*math.Abs(bound))
}

// worstValue is below that of any solution.
func (p *Problem) worstValue() float64 {
	value := p.Constant - 1
	for _, item := range p.Items {
		value += min(item.Prize, 0) - p.MaxCost
	}
	return value
}

// unit is a difference in value that is small, but not lost in rounding.
func (p *Problem) unit() float64 {
	if p.Integral {
		return 1
	}
	return 1e-5
}

// minImprovement is how far a column must beat its group's dual to be added.
// Each vehicle leaves that much in the bound.
func (p *Problem) minImprovement() float64 {
	if p.Integral {
		return 1e-5
	}
	return 1e-9
}

func columnKey(paths bool, group int, items []int32) uint64 {
	if paths {
		return mix.Sequence(group, items)
	}
	return mix.Set(group, items)
}
