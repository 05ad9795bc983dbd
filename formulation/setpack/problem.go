package setpack

import (
	"errors"
	"fmt"
	"math"
	"slices"
)

// Problem is a master problem, with the strategies that suit its pricer.
type Problem struct {
	Items []Item
	// Fleet gives, for each group, the most columns that may be chosen.
	Fleet []int
	// Constant is added to the objective.
	Constant float64
	// Rows are side constraints.
	Rows []Row
	// MaxCost is a cost that no column exceeds. The proof that a problem has no solution rests on it.
	MaxCost float64
	// Integral promises that the prizes, the costs and the constant are whole numbers, so bounds can be rounded down.
	Integral bool
	// Tolerance is how much better a solution must be to count; 0 means 1e-6 + 1e-9 · |value|.
	Tolerance float64

	// NewPricer is called once for each goroutine that prices.
	NewPricer func() Pricer
	// Batch is the most columns that a round of pricing adds for one group; 0 means 8.
	Batch int
	// Identity says when two columns are the same one. The zero value is [BySet].
	Identity Identity
	// Cuts lists the families of cuts. A family is tried only when those before it find nothing more.
	Cuts []Separator
	// Branching lists the branching rules. Nil means [BranchOnItems], [BranchOnAssignments], and [BranchOnPairs] for
	// sets or [BranchOnArcs] for sequences. With fewer than those, a search may end without a proof.
	Branching []BranchingRule
	// CountFirst branches on the number of items covered before anything else. It suits prizes that dwarf the costs.
	CountFirst bool
	// CountWeights, if not nil, is what each item adds to that number. Otherwise each adds 1.
	CountWeights []int
	// GroupClasses, if not nil, numbers the groups so that those with one number have the same columns. The search
	// then skips solutions that only exchange such groups.
	GroupClasses []int
}

// Item is something that a column can cover.
type Item struct {
	// Prize is earned for each copy that is covered.
	Prize float64
	// Required means that every copy must be covered.
	Required bool
	// Copies is how many alike items this one stands for; 0 means 1. A column lists it once for each that it covers.
	// Branching can't always tell copies apart, so a search with copies may end without a proof.
	Copies int
	// CountedApart puts it in a second count, on which the search branches before anything but that of CountFirst.
	CountedApart bool
	// DualCap, if positive, is a guess at the most that covering it adds to the cost. Column generation begins with no
	// higher a profit for it. A wrong guess only takes time.
	DualCap float64
}

// Column is what one member of a group does. A column never changes once it is made.
type Column struct {
	Group int
	// Items is in the pricer's own order. A column that lists an item more often than it has copies is in no
	// solution, but a pricer may offer it, to search a relaxation.
	Items []int32
	// Cost is not negative.
	Cost float64

	key        uint64 // by the problem's Identity
	overcovers bool   // it lists an item more often than the item has copies
}

func (p *Problem) validate() error {
	switch {
	case p == nil || p.NewPricer == nil:
		return errors.New("the problem has no pricer")
	case !isFinite(p.Constant) || p.Integral && !isWhole(p.Constant):
		return fmt.Errorf("the constant can't be %v", p.Constant)
	case !isFinite(p.MaxCost) || p.MaxCost < 0:
		return fmt.Errorf("MaxCost can't be %v", p.MaxCost)
	case !isFinite(p.Tolerance) || p.Tolerance < 0:
		return fmt.Errorf("the tolerance can't be %v", p.Tolerance)
	case p.Batch < 0:
		return fmt.Errorf("the batch can't be %d", p.Batch)
	case slices.ContainsFunc(p.Fleet, isNegative):
		return errors.New("a fleet can't be negative")
	case p.CountWeights != nil && len(p.CountWeights) != len(p.Items):
		return fmt.Errorf("there are %d count weights for %d items", len(p.CountWeights), len(p.Items))
	case slices.ContainsFunc(p.CountWeights, isNegative):
		return errors.New("a count weight can't be negative")
	case p.GroupClasses != nil && len(p.GroupClasses) != len(p.Fleet):
		return fmt.Errorf("there are %d classes for %d groups", len(p.GroupClasses), len(p.Fleet))
	}
	for i, item := range p.Items {
		if !isFinite(item.Prize) || p.Integral && !isWhole(item.Prize) {
			return fmt.Errorf("item %d can't have a prize of %v", i, item.Prize)
		}
		if item.Copies < 0 {
			return fmt.Errorf("item %d can't have %d copies", i, item.Copies)
		}
	}
	for k, row := range p.Rows {
		if err := row.validate(p); err != nil {
			return fmt.Errorf("row %d: %w", k, err)
		}
	}
	return p.validateStrategies()
}

func (p *Problem) validateStrategies() error {
	for _, family := range p.Cuts {
		if family == nil {
			return errors.New("a family of cuts is nil")
		}
		if err := family.validate(p); err != nil {
			return err
		}
	}
	for _, rule := range p.Branching {
		if rule == nil {
			return errors.New("a branching rule is nil")
		}
		if (rule.kind() == arcUsed || rule.kind() == edgeUsed) && !p.Identity.ordered {
			return errors.New("branching on arcs or edges needs columns that are sequences")
		}
	}
	return nil
}

func isFinite(x float64) bool { return math.Abs(x) < math.Inf(1) }
func isWhole(x float64) bool  { return x == math.Trunc(x) }
func isNegative(n int) bool   { return n < 0 }
