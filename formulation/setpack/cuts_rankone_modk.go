package setpack

import (
	"cmp"
	"slices"
)

// maxCombinedRows is the most rows in a mod-k cut. Longer ones slow the LP and the pricing.
const maxCombinedRows = 30

// combination is a sum of rows, modulo a prime.
type combination struct {
	rows []residue
	// remainders has its coefficient in each fractional column and each slack. Its cut is violated by what rounding
	// takes off the right side, less what it takes off these.
	remainders []residue
}

type residue struct{ index, value int32 }

// modKCuts finds the mod-k cuts of Caprara, Fischetti and Letchford by Gaussian elimination modulo a prime. It cancels
// the columns from the heaviest down, and keeps the combinations that are violated on the way. It finds the long odd
// cycles that the greedy search misses.
func (s *fractionalSupport) modKCuts(prime int32) []violatedCut {
	weights := slices.Concat(s.weights, s.slack)
	live, order := s.singleRowCombinations()
	slices.SortStableFunc(order, func(a, b int32) int { return cmp.Compare(weights[b], weights[a]) })
	var found []violatedCut
	for _, column := range order {
		var holding []*combination
		for _, c := range live {
			if c.at(column) != 0 {
				holding = append(holding, c)
			}
		}
		if len(holding) == 0 {
			continue
		}
		pivot := slices.MinFunc(holding, func(a, b *combination) int {
			return cmp.Or(len(a.rows)-len(b.rows), len(a.remainders)-len(b.remainders))
		})
		for _, c := range holding {
			if c != pivot {
				c.cancel(column, pivot, prime)
				found = c.appendViolated(found, weights, prime)
			}
		}
		live = slices.DeleteFunc(live, func(c *combination) bool {
			return c == pivot || len(c.rows) > 2*maxCombinedRows
		})
	}
	return found
}

// singleRowCombinations returns each row that has fractional columns, and the variables in those rows: the columns,
// then the slacks, which are numbered after them.
func (s *fractionalSupport) singleRowCombinations() (rows []*combination, variables []int32) {
	for column := range s.weights {
		variables = append(variables, int32(column))
	}
	for row, columns := range s.columnsOf {
		if len(columns) == 0 {
			continue
		}
		c := &combination{rows: []residue{{int32(row), 1}}}
		for _, column := range columns {
			c.remainders = append(c.remainders, residue{column, 1})
		}
		if s.slack[row] > epsilon {
			slack := int32(len(s.weights) + row)
			c.remainders = append(c.remainders, residue{slack, 1})
			variables = append(variables, slack)
		}
		rows = append(rows, c)
	}
	return rows, variables
}

func (c *combination) at(column int32) int32 {
	for _, r := range c.remainders {
		if r.index == column {
			return r.value
		}
		if r.index > column {
			break
		}
	}
	return 0
}

// cancel adds the multiple of pivot that clears a column.
func (c *combination) cancel(column int32, pivot *combination, prime int32) {
	times := int32(1)
	for (c.at(column)+times*pivot.at(column))%prime != 0 {
		times++
	}
	c.rows = addModulo(c.rows, pivot.rows, times, prime)
	c.remainders = addModulo(c.remainders, pivot.remainders, times, prime)
}

// appendViolated tries each multiple of the combination.
func (c *combination) appendViolated(found []violatedCut, weights []float64, prime int32) []violatedCut {
	if len(c.rows) > maxCombinedRows {
		return found
	}
	for times := int32(1); times < prime; times++ {
		var total int32
		for _, r := range c.rows {
			total += r.value * times
		}
		excess := float64(total % prime)
		for _, r := range c.remainders {
			excess -= weights[r.index] * float64(r.value*times%prime)
		}
		if violation := excess / float64(prime); violation > minViolation {
			form := &rankOneForm{divisor: prime}
			for _, r := range c.rows {
				form.rows = append(form.rows, r.index)
				form.numerators = append(form.numerators, r.value*times%prime)
			}
			found = append(found, violatedCut{form, violation})
		}
	}
	return found
}

// addModulo returns a + times · b. All three are in order of index.
func addModulo(a, b []residue, times, prime int32) []residue {
	sum := make([]residue, 0, len(a)+len(b))
	for len(a) > 0 || len(b) > 0 {
		var r residue
		switch {
		case len(b) == 0 || len(a) > 0 && a[0].index < b[0].index:
			r = a[0]
			a = a[1:]
		case len(a) == 0 || b[0].index < a[0].index:
			r = residue{b[0].index, times * b[0].value % prime}
			b = b[1:]
		default:
			r = residue{a[0].index, (a[0].value + times*b[0].value) % prime}
			a, b = a[1:], b[1:]
		}
		if r.value != 0 {
			sum = append(sum, r)
		}
	}
	return sum
}
