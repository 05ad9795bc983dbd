package setpack

import (
	"fmt"
	"maps"
	"math"
	"slices"

	"github.com/carona/carona/internal/tolerance"
)

// Row is a side constraint:
//
//	Σᵢ Items[i] · (copies of item i covered) + Σₖ Groups[k] · (columns of group k) + Cost · (total cost) ≤ Upper
//
// Its dual reaches the pricer through the item profits and the threshold, so a pricer needs no code for it.
type Row struct {
	Items, Groups map[int]float64
	// Cost is not negative.
	Cost  float64
	Upper float64
}

func (r *Row) validate(p *Problem) error {
	if !isFinite(r.Cost) || r.Cost < 0 {
		return fmt.Errorf("the coefficient of the cost can't be %v", r.Cost)
	}
	if !isFinite(r.Upper) {
		return fmt.Errorf("the upper limit can't be %v", r.Upper)
	}
	if err := validateCoefficients("item", r.Items, len(p.Items)); err != nil {
		return err
	}
	return validateCoefficients("group", r.Groups, len(p.Fleet))
}

func validateCoefficients(what string, coefs map[int]float64, count int) error {
	for _, index := range slices.Sorted(maps.Keys(coefs)) {
		if index < 0 || index >= count {
			return fmt.Errorf("there is no %s %d", what, index)
		}
		if !isFinite(coefs[index]) {
			return fmt.Errorf("the coefficient of %s %d can't be %v", what, index, coefs[index])
		}
	}
	return nil
}

// term is a coefficient, with the index of the row or the element that it belongs to.
type term struct {
	index int32
	coef  float64
}

// sideRowIndex holds the side constraints in sparse form.
type sideRowIndex struct {
	byRow     [][]term // indexes are elements
	byElement [][]term // indexes are rows
	ofCost    []term   // indexes are rows
}

func newSideRowIndex(in *instance) sideRowIndex {
	index := sideRowIndex{byRow: make([][]term, len(in.Rows)), byElement: make([][]term, in.numElements())}
	for k, row := range in.Rows {
		add := func(coefs map[int]float64, firstElement int) {
			for _, key := range slices.Sorted(maps.Keys(coefs)) {
				element := firstElement + key
				index.byRow[k] = append(index.byRow[k], term{int32(element), coefs[key]})
				index.byElement[element] = append(index.byElement[element], term{int32(k), coefs[key]})
			}
		}
		add(row.Items, 0)
		add(row.Groups, len(in.Items))
		if row.Cost > 0 {
			index.ofCost = append(index.ofCost, term{int32(k), row.Cost})
		}
	}
	return index
}

// meetsSideRows reports whether some columns satisfy the side constraints, to within the rounding of their sums.
func (in *instance) meetsSideRows(columns []*Column) bool {
	sums := make([]tolerance.Sum, len(in.Rows))
	add := func(terms []term, amount float64) {
		for _, t := range terms {
			sums[t.index].Add(t.coef * amount)
		}
	}
	for _, c := range columns {
		for _, i := range c.Items {
			add(in.sideRows.byElement[i], 1)
		}
		add(in.sideRows.byElement[in.groupElement(c.Group)], 1)
		add(in.sideRows.ofCost, c.Cost)
	}
	for k, row := range in.Rows {
		if sums[k].Lower() > row.Upper {
			return false
		}
	}
	return true
}

// largestInSideRow is the size of the largest coefficient that a row has, if no column costs more than cost.
func (in *instance) largestInSideRow(row int, cost float64) float64 {
	largest := in.Rows[row].Cost * cost
	for _, t := range in.sideRows.byRow[row] {
		largest = max(largest, math.Abs(t.coef))
	}
	return largest
}
