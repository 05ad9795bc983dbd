package setpack

import "slices"

// largestCluster is the most rows in a grown cut.
const largestCluster = 16

// cluster is a set of rows, all of one weight, that grows through shared columns.
type cluster struct {
	*separator
	weight, divisor int32

	rows, frontier []int32
	state          []membership // by row
	load           []int32      // by column, modulo the divisor
	// added is, for a row of the frontier, how much more rounding would waste if it joined.
	added []float64
}

type membership int8

const (
	outside membership = iota
	onFrontier
	inside
)

// grown finds cuts of one weight by growing a cluster greedily from each row.
// With 3/4 they say such things as: five passengers of a far district need two
// cars of four seats, not one and a quarter.
func (s *separator) grown(weight, divisor int32) []violated {
	c := cluster{
		separator: s, weight: weight, divisor: divisor,
		state: make([]membership, len(s.holders)), load: make([]int32, len(s.weights)), added: make([]float64, len(s.holders)),
	}
	var found []violated
	for seed, columns := range s.holders {
		if len(columns) < 2 {
			continue
		}
		if size, violation := c.growFrom(int32(seed)); size > 0 {
			rows := slices.Sorted(slices.Values(c.rows[:size]))
			found = append(found, violated{&cut{rows: rows, weights: slices.Repeat([]int32{weight}, size), divisor: divisor}, violation})
		}
		c.clear()
	}
	return found
}

// growFrom returns the size at which the cluster was most violated, or 0.
func (c *cluster) growFrom(seed int32) (size int, violation float64) {
	c.reach(seed)
	waste := 0.0
	for violation = minViolation; len(c.rows) < min(largestCluster, len(c.frontier)); {
		next := int32(-1)
		for _, row := range c.frontier {
			if c.state[row] == onFrontier && (next < 0 || c.added[row] < c.added[next]) {
				next = row
			}
		}
		waste += c.added[next]
		c.join(next)
		roundedOff := float64(int32(len(c.rows)) * c.weight % c.divisor)
		if v := (roundedOff - waste) / float64(c.divisor); v > violation+epsilon {
			size, violation = len(c.rows), v
		}
	}
	return size, violation
}

func (c *cluster) reach(row int32) {
	if c.state[row] == outside {
		c.state[row], c.added[row], c.frontier = onFrontier, float64(c.weight), append(c.frontier, row)
	}
}

func (c *cluster) join(row int32) {
	c.rows, c.state[row] = append(c.rows, row), inside
	rise := func(load int32) int32 { return (load+c.weight)%c.divisor - load }
	for _, column := range c.holders[row] {
		before := rise(c.load[column])
		c.load[column] += before
		change := c.weights[column] * float64(rise(c.load[column])-before)
		for _, other := range c.rowsOf[column] {
			c.reach(other)
			c.added[other] += change
		}
	}
}

func (c *cluster) clear() {
	for _, row := range c.rows {
		for _, column := range c.holders[row] {
			c.load[column] = 0
		}
	}
	for _, row := range c.frontier {
		c.state[row] = outside
	}
	c.rows, c.frontier = c.rows[:0], c.frontier[:0]
}
