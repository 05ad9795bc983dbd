package setpack

import (
	"maps"
	"slices"

	"github.com/carona/carona/internal/hash"
)

// maxCapacitySet is the most items in a capacity cut.
const maxCapacitySet = 120

// capacitySearch grows a set from each item, always by the neighbour that is most strongly joined to it in the LP's
// flows. This is the greedy heuristic of Augerat, Belenguer, Benavent, Corberán and Naddef.
type capacitySearch struct {
	*capacitySeparator
	in *instance
	// neighbours has, by item, its flow to and from each other item.
	neighbours [][]term
	// entries and uncovered are by item. Entries are those into the item alone.
	entries, uncovered []float64

	// reached has the items of the set, and their neighbours.
	set, reached []int32
	state        []membership // by item
	flowToSet    []float64    // by item
	setEntries   float64
	setDemand    int
}

type violatedSet struct {
	items     []int32
	violation float64
}

// merit favours a small set, whose row is sparse.
func (v violatedSet) merit() float64 { return v.violation / (1 + 0.01*float64(len(v.items))) }

func newCapacitySearch(s *capacitySeparator, n *node) *capacitySearch {
	items := len(n.in.Items)
	c := &capacitySearch{
		capacitySeparator: s,
		in:                n.in,
		neighbours:        make([][]term, items),
		entries:           make([]float64, items),
		uncovered:         make([]float64, items),
		state:             make([]membership, items),
		flowToSet:         make([]float64, items),
	}
	flows := map[[2]int32]float64{}
	for _, column := range n.support {
		for at, i := range column.Items {
			c.entries[i] += column.weight
			if at > 0 {
				flows[unordered(column.Items[at-1], i)] += column.weight
			}
		}
	}
	for i, covered := range c.entries {
		c.uncovered[i] = float64(n.in.copies[i]) - covered
	}
	for _, pair := range slices.SortedFunc(maps.Keys(flows), comparePairs) {
		a, b := pair[0], pair[1]
		if a == b {
			c.entries[a] -= flows[pair]
			continue
		}
		c.neighbours[a] = append(c.neighbours[a], term{b, flows[pair]})
		c.neighbours[b] = append(c.neighbours[b], term{a, flows[pair]})
	}
	return c
}

// violatedSets grows each set twice: by flow alone, and with a bonus for demand, which leads to the next multiple of
// the capacity sooner.
func (c *capacitySearch) violatedSets() []violatedSet {
	var found []violatedSet
	seen := map[uint64]bool{}
	for _, demandBonus := range []float64{0, 1 / float64(c.capacity)} {
		for seed := range int32(len(c.in.Items)) {
			for _, v := range c.growFrom(seed, demandBonus) {
				key := hash.Set(0, v.items)
				if !seen[key] {
					seen[key] = true
					found = append(found, violatedSet{slices.Sorted(slices.Values(v.items)), v.violation})
				}
			}
			c.clear()
		}
	}
	return found
}

// growFrom returns the most violated set for each number of columns needed. The sets share the storage of c.set.
func (c *capacitySearch) growFrom(seed int32, demandBonus float64) []violatedSet {
	var found []violatedSet
	lastColumns := 0
	c.reach(seed)
	for len(c.set) < min(maxCapacitySet, len(c.in.Items)) {
		if len(c.set) == len(c.reached) { // The set has no neighbour left, so it goes on with any item.
			c.reach(int32(slices.Index(c.state, outside)))
		}
		c.join(c.bestOnFrontier(demandBonus))
		columns, violation := c.violation()
		switch {
		case violation <= minViolation:
		case columns > lastColumns:
			found = append(found, violatedSet{c.set, violation})
			lastColumns = columns
		case violation > found[len(found)-1].violation+epsilon:
			found[len(found)-1] = violatedSet{c.set, violation}
		}
	}
	return found
}

func (c *capacitySearch) bestOnFrontier(demandBonus float64) int32 {
	best, bestScore := int32(-1), 0.0
	for _, i := range c.reached {
		if c.state[i] != onFrontier {
			continue
		}
		score := c.flowToSet[i] - c.entries[i] - c.uncovered[i] + demandBonus*float64(c.demands[i]*c.in.copies[i])
		if best < 0 || score > bestScore {
			best, bestScore = i, score
		}
	}
	return best
}

// violation returns how many columns the set needs, and by how much the LP breaks its cut.
func (c *capacitySearch) violation() (columns int, violation float64) {
	columns, remainder := c.columnsFor(c.setDemand)
	violation = float64(columns) - c.setEntries
	if columns == 0 || violation <= minViolation {
		return columns, 0
	}
	for _, i := range c.set {
		if c.uncovered[i] > epsilon {
			violation -= c.relief(i, remainder) * c.uncovered[i]
		}
	}
	return columns, violation
}

func (c *capacitySearch) reach(item int32) {
	if c.state[item] == outside {
		c.state[item] = onFrontier
		c.reached = append(c.reached, item)
	}
}

func (c *capacitySearch) join(item int32) {
	c.set = append(c.set, item)
	c.state[item] = inside
	c.setEntries += c.entries[item] - c.flowToSet[item]
	c.setDemand += c.demands[item] * c.in.copies[item]
	for _, neighbour := range c.neighbours[item] {
		c.reach(neighbour.index)
		c.flowToSet[neighbour.index] += neighbour.coef
	}
}

func (c *capacitySearch) clear() {
	for _, i := range c.reached {
		c.state[i] = outside
		c.flowToSet[i] = 0
	}
	c.set = c.set[:0]
	c.reached = c.reached[:0]
	c.setEntries = 0
	c.setDemand = 0
}
