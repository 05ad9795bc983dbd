package setpack

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
)

const defaultBatch = 8

// instance is a valid Problem with its defaults filled in, and the tables that are derived from it.
//
// An element is an item or a group. Item i is element i, and group g is element len(Items) + g. The master has one
// row for each element, in that order.
type instance struct {
	Problem
	// copies and countWeights are by item.
	copies, countWeights []int
	totalCopies          int
	totalCount           int
	sideRows             sideRowIndex
	packing              packingRows
	// keepsProof is set if the search records a [Proof].
	keepsProof bool
}

func newInstance(p *Problem) (*instance, error) {
	if err := p.validate(); err != nil {
		return nil, err
	}
	in := &instance{Problem: *p, countWeights: p.CountWeights}
	in.Batch = cmp.Or(p.Batch, defaultBatch)
	if p.Branching == nil {
		in.Branching = defaultBranching(p.Identity)
	}
	if p.CountWeights == nil {
		in.countWeights = slices.Repeat([]int{1}, len(p.Items))
	}
	for i, item := range p.Items {
		copies := max(item.Copies, 1)
		in.copies = append(in.copies, copies)
		in.totalCopies += copies
		in.totalCount += copies * in.countWeights[i]
	}
	in.sideRows = newSideRowIndex(in)
	in.packing = newPackingRows(in)
	return in, nil
}

func (in *instance) numElements() int             { return len(in.Items) + len(in.Fleet) }
func (in *instance) groupElement(group int) int32 { return int32(len(in.Items) + group) }
func (in *instance) hasCopies() bool              { return in.totalCopies > len(in.Items) }
func (in *instance) isSingle(item int32) bool     { return in.copies[item] == 1 }

// count is what a column adds to the number of items covered.
func (in *instance) count(c *Column) int {
	count := 0
	for _, i := range c.Items {
		count += in.countWeights[i]
	}
	return count
}

// adopt checks a column that comes from outside the package, and fills in its private fields.
func (in *instance) adopt(c *Column) error {
	if err := in.identify(c); err != nil {
		return err
	}
	if !c.overcovers && c.Cost > in.costCeiling() {
		return fmt.Errorf("its cost of %v is over the problem's MaxCost of %v", c.Cost, in.MaxCost)
	}
	return nil
}

// identify is adopt for a column that may cost more than any that is allowed.
func (in *instance) identify(c *Column) error {
	switch {
	case c.Group < 0 || c.Group >= len(in.Fleet):
		return fmt.Errorf("there is no group %d", c.Group)
	case len(c.Items) == 0:
		return errors.New("it has no items")
	case !isFinite(c.Cost) || c.Cost < 0 || in.Integral && !isWhole(c.Cost):
		return fmt.Errorf("its cost can't be %v", c.Cost)
	}
	c.overcovers = false
	for at, i := range c.Items {
		if i < 0 || int(i) >= len(in.Items) {
			return fmt.Errorf("there is no item %d", i)
		}
		if occurrences(c.Items[:at], i) >= in.copies[i] {
			c.overcovers = true
		}
	}
	c.key = in.Identity.key(c.Group, c.Items)
	return nil
}

// costCeiling is MaxCost, with room for the rounding of a cost that meets it.
func (in *instance) costCeiling() float64 { return in.MaxCost*(1+1e-6) + 1e-6 }

func occurrences[T comparable](list []T, wanted T) int {
	count := 0
	for _, x := range list {
		if x == wanted {
			count++
		}
	}
	return count
}
