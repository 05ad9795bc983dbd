package setpack

import (
	"cmp"
	"slices"
)

// longestCombination is the most rows in a cut from elimination. Longer ones slow the LP and pricing.
const longestCombination = 30

// combination is a sum of rows, modulo a prime.
type combination struct {
	rows []residue
	// waste has its coefficient in each fractional column and each slack. A cut
	// is violated by as much as rounding takes off its limit, less what it takes off these.
	waste []residue
}

type residue struct {
	index, value int32
}

// eliminated finds cuts by Gaussian elimination modulo a prime: it cancels the
// columns from the heaviest down, and keeps the combinations that are violated
// on the way. It finds the long odd cycles that grown misses.
func (s *separator) eliminated(prime int32) []violated {
	weights := slices.Concat(s.weights, s.slack)
	live, order := s.combinations()
	slices.SortStableFunc(order, func(a, b int32) int { return cmp.Compare(weights[b], weights[a]) })
	var found []violated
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
			return cmp.Or(len(a.rows)-len(b.rows), len(a.waste)-len(b.waste))
		})
		for _, c := range holding {
			if c != pivot {
				c.cancel(column, pivot, prime)
				found = c.appendViolated(found, weights, prime)
			}
		}
		live = slices.DeleteFunc(live, func(c *combination) bool { return c == pivot || len(c.rows) > 2*longestCombination })
	}
	return found
}

// combinations returns each row that has fractional columns, and all that those
// rows hold: the columns, then the slacks numbered after them.
func (s *separator) combinations() (rows []*combination, held []int32) {
	for column := range s.weights {
		held = append(held, int32(column))
	}
	for row, columns := range s.holders {
		if len(columns) == 0 {
			continue
		}
		c := &combination{rows: []residue{{int32(row), 1}}}
		for _, column := range columns {
			c.waste = append(c.waste, residue{column, 1})
		}
		if slack := int32(len(s.weights) + row); s.slack[row] > epsilon {
			c.waste, held = append(c.waste, residue{slack, 1}), append(held, slack)
		}
		rows = append(rows, c)
	}
	return rows, held
}

func (c *combination) at(column int32) int32 {
	for _, r := range c.waste {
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
	c.rows, c.waste = addModulo(c.rows, pivot.rows, times, prime), addModulo(c.waste, pivot.waste, times, prime)
}

// appendViolated tries each multiple of the combination.
func (c *combination) appendViolated(found []violated, weights []float64, prime int32) []violated {
	for times := int32(1); times < prime && len(c.rows) <= longestCombination; times++ {
		var total int32
		for _, r := range c.rows {
			total += r.value * times
		}
		excess := float64(total % prime)
		for _, r := range c.waste {
			excess -= weights[r.index] * float64(r.value*times%prime)
		}
		if violation := excess / float64(prime); violation > minViolation {
			v := violated{&cut{divisor: prime}, violation}
			for _, r := range c.rows {
				v.rows, v.weights = append(v.rows, r.index), append(v.weights, r.value*times%prime)
			}
			found = append(found, v)
		}
	}
	return found
}

// addModulo returns a + times x b. All three are in order of index.
func addModulo(a, b []residue, times, prime int32) []residue {
	sum := make([]residue, 0, len(a)+len(b))
	for len(a) > 0 || len(b) > 0 {
		var r residue
		switch {
		case len(b) == 0 || len(a) > 0 && a[0].index < b[0].index:
			r, a = a[0], a[1:]
		case len(a) == 0 || b[0].index < a[0].index:
			r, b = residue{b[0].index, times * b[0].value % prime}, b[1:]
		default:
			r, a, b = residue{a[0].index, (a[0].value + times*b[0].value) % prime}, a[1:], b[1:]
		}
		if r.value != 0 {
			sum = append(sum, r)
		}
	}
	return sum
}
