package setpack

import "slices"

// maxClusterRows is the most rows in a cut from the greedy search.
const maxClusterRows = 16

// cluster is a set of rows, all with one multiplier, that grows through shared columns.
//
// A rank-1 cut is violated by what rounding takes off its right side, less its loss: what rounding takes off the
// coefficients of the LP's columns, and the slack of its rows. Both are counted in units of 1/divisor.
type cluster struct {
	*fractionalSupport
	numerator, divisor int32

	// reached has the rows of the cluster, and those that share a column with them.
	rows, reached []int32
	state         []membership // by row
	remainders    []int32      // by column: the sum of its numerators, modulo the divisor
	// extraLoss has, for a row on the frontier, how much the loss would grow if it joined.
	extraLoss []float64
}

type membership int8

const (
	outside membership = iota
	onFrontier
	inside
)

// greedyCuts finds cuts with one multiplier by growing a cluster from each row. With 3/4 they say such things as:
// five passengers of a far district need two cars of four seats, not one and a quarter.
func (s *fractionalSupport) greedyCuts(numerator, divisor int32) []violatedCut {
	c := cluster{
		fractionalSupport: s,
		numerator:         numerator,
		divisor:           divisor,
		state:             make([]membership, len(s.columnsOf)),
		remainders:        make([]int32, len(s.weights)),
		extraLoss:         make([]float64, len(s.columnsOf)),
	}
	var found []violatedCut
	for seed, columns := range s.columnsOf {
		if len(columns) < 2 {
			continue
		}
		size, violation := c.growFrom(int32(seed))
		if size > 0 {
			form := &rankOneForm{
				rows:       slices.Sorted(slices.Values(c.rows[:size])),
				numerators: slices.Repeat([]int32{numerator}, size),
				divisor:    divisor,
			}
			found = append(found, violatedCut{form, violation})
		}
		c.clear()
	}
	return found
}

// growFrom returns the size at which the cluster's cut was most violated, or 0 if it never was.
func (c *cluster) growFrom(seed int32) (size int, violation float64) {
	c.reach(seed)
	loss := 0.0
	violation = minViolation
	for len(c.rows) < min(maxClusterRows, len(c.reached)) {
		next := c.cheapestOnFrontier()
		loss += c.extraLoss[next]
		c.join(next)
		roundedOff := float64(int32(len(c.rows)) * c.numerator % c.divisor)
		if v := (roundedOff - loss) / float64(c.divisor); v > violation+epsilon {
			size, violation = len(c.rows), v
		}
	}
	return size, violation
}

func (c *cluster) cheapestOnFrontier() int32 {
	cheapest := int32(noRow)
	for _, row := range c.reached {
		if c.state[row] == onFrontier && (cheapest == noRow || c.extraLoss[row] < c.extraLoss[cheapest]) {
			cheapest = row
		}
	}
	return cheapest
}

// reach puts a row on the frontier. Its columns and its slack add up to 1, and all would lose its whole numerator.
func (c *cluster) reach(row int32) {
	if c.state[row] == outside {
		c.state[row] = onFrontier
		c.extraLoss[row] = float64(c.numerator)
		c.reached = append(c.reached, row)
	}
}

func (c *cluster) join(row int32) {
	c.rows = append(c.rows, row)
	c.state[row] = inside
	rise := func(remainder int32) int32 { return (remainder+c.numerator)%c.divisor - remainder }
	for _, column := range c.columnsOf[row] {
		before := rise(c.remainders[column])
		c.remainders[column] += before
		change := c.weights[column] * float64(rise(c.remainders[column])-before)
		for _, other := range c.rowsOf[column] {
			c.reach(other)
			c.extraLoss[other] += change
		}
	}
}

func (c *cluster) clear() {
	for _, row := range c.rows {
		for _, column := range c.columnsOf[row] {
			c.remainders[column] = 0
		}
	}
	for _, row := range c.reached {
		c.state[row] = outside
	}
	c.rows = c.rows[:0]
	c.reached = c.reached[:0]
}
