package ruin

import (
	"slices"

	"github.com/carona/carona/instances/ridematch/pruning"
)

// car is a pickup order whose points are left open: its length is the least
// over all choices of points, and so is the price of an insertion.
type car struct {
	driver int
	order  []int32
	length int64
	// before[s] labels the ways to the stop before position s, and after[s] the
	// ways on from the stop at s.
	before, after [][]pruning.Label
	// hasAfter is false until an insertion is priced, which in a full car none is.
	hasAfter bool
}

// measure follows a change of the order from a position on. The order must be feasible.
func (c *car) measure(n *pruning.Pruned, from int) {
	c.makeRoom()
	c.before[0] = append(c.before[0][:0], pruning.Label{Point: n.Origin(c.driver)})
	for s := from; s < len(c.order); s++ {
		c.before[s+1] = n.Extend(c.before[s+1][:0], c.before[s], c.order[s], n.Limit(c.driver))
	}
	c.length, c.hasAfter = n.Finish(c.before[len(c.order)]), false
}

func (c *car) makeRoom() {
	for len(c.before) <= len(c.order) {
		c.before, c.after = append(c.before, nil), append(c.after, nil)
	}
}

// copyFrom makes c like another car, in its own memory.
func (c *car) copyFrom(other *car) {
	c.driver, c.order, c.length, c.hasAfter = other.driver, append(c.order[:0], other.order...), other.length, other.hasAfter
	c.makeRoom()
	for s := range len(c.order) + 1 {
		c.before[s], c.after[s] = append(c.before[s][:0], other.before[s]...), append(c.after[s][:0], other.after[s]...)
	}
}

func (c *car) measureAfter(n *pruning.Pruned) {
	limit, fromOrigin := n.Limit(c.driver), n.From(n.Origin(c.driver))
	c.hasAfter = true
	for s := len(c.order) - 1; s >= 0; s-- {
		c.after[s] = c.after[s][:0]
		for _, p := range n.Entries(c.order[s]) {
			if lead := fromOrigin.To(p); lead+n.ToEnd(p) <= limit {
				if onward := c.onward(n, p, s+1); lead+onward <= limit {
					c.after[s] = keepUseful(n, c.after[s], pruning.Label{Point: p, Length: int32(onward)})
				}
			}
		}
	}
}

// keepUseful adds a label, and leaves out any whose best way on passes another.
func keepUseful(n *pruning.Pruned, labels []pruning.Label, label pruning.Label) []pruning.Label {
	passes := func(a, b pruning.Label) bool {
		return a.Length >= b.Length && n.From(a.Point).To(b.Point)+int64(b.Length) <= int64(a.Length)
	}
	kept := 0
	for _, l := range labels {
		if passes(label, l) {
			return labels
		}
		if !passes(l, label) {
			labels[kept] = l
			kept++
		}
	}
	return append(labels[:kept], label)
}

// onward is the shortest way from p through the stops from a position on.
func (c *car) onward(n *pruning.Pruned, p pruning.Point, position int) int64 {
	if position == len(c.order) {
		return n.ToEnd(p)
	}
	best, legs := int64(pruning.Far), n.From(p)
	for _, l := range c.after[position] {
		best = min(best, legs.To(l.Point)+int64(l.Length))
	}
	return best
}

// cheapest finds the position at which a passenger adds the least length, if that is at most budget.
func (c *car) cheapest(n *pruning.Pruned, passenger int32, budget int64) (position int, added int64, ok bool) {
	best := min(n.Limit(c.driver), c.length+budget) + 1
	for s := 0; s <= len(c.order) && best > c.length; s++ {
		asLast := int64(pruning.Far)
		for _, l := range c.before[s] {
			asLast = min(asLast, int64(l.Length)+int64(n.Via(l.Point)[passenger]))
		}
		if asLast >= best {
			break // later positions only start from farther along
		}
		if s == len(c.order) {
			return s, asLast - c.length, true
		}
		if !c.hasAfter {
			c.measureAfter(n)
		}
		for _, p := range n.Entries(passenger) {
			lead := int64(pruning.Far)
			for _, l := range c.before[s] {
				lead = min(lead, int64(l.Length)+n.From(l.Point).To(p))
			}
			if lead+n.ToEnd(p) >= best {
				continue
			}
			if length := lead + c.onward(n, p, s); length < best {
				position, best, ok = s, length, true
			}
		}
	}
	return position, best - c.length, ok
}

func (c *car) insert(n *pruning.Pruned, position int, passenger int32) {
	c.order = slices.Insert(c.order, position, passenger)
	c.measure(n, position)
}
