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
)

// Problem is a master problem.
type Problem struct {
	Items []Item
	// Fleet gives, per group, the most columns that may be chosen.
	Fleet []int
	// Constant is added to the objective.
	Constant float64
	// Twins, if not nil, numbers the groups so that those with one number are
	// alike in every way. The search then skips solutions that only swap them.
	Twins []int
	// Integral promises that prizes, costs and the constant are whole numbers.
	Integral bool
	// MaxCost is a cost that no column exceeds.
	MaxCost float64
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
	// Items is in the pricer's own order, without repeats.
	Items []int32
	// Cost is not negative.
	Cost float64

	key uint64 // the same for all columns of one group and set
}

// Pricer searches the columns of one group.
type Pricer interface {
	// Price calls [Query.Offer] on non-empty columns whose value is above
	// [Query.Floor], which rises as columns are offered. The best must be among
	// them. The value of a column is the gains of its items, less its penalties
	// and its cost.
	//
	// It returns -Inf if it finished. If it stops early, because ctx ended or the
	// query's effort is spent, it returns a finite bound on the values it did not see.
	Price(ctx context.Context, q *Query) (unseen float64)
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

// minImprovement is how far a column must beat its group's dual to be added.
// Each vehicle leaves that much in the bound.
func (p *Problem) minImprovement() float64 {
	if p.Integral {
		return 1e-5
	}
	return 1e-9
}

func columnKey(group int, items []int32) uint64 {
	key := scramble(^uint64(group))
	for _, i := range items {
		key += scramble(uint64(i))
	}
	return key
}

// scramble is the finaliser of SplitMix64.
func scramble(x uint64) uint64 {
	x += 0x9e3779b97f4a7c15
	x = (x ^ x>>30) * 0xbf58476d1ce4e5b9
	x = (x ^ x>>27) * 0x94d049bb133111eb
	return x ^ x>>31
}
