package pruning

import "slices"

// Node is the tours that begin and end in given ways, with the loads worth carrying along each end.
type Node struct {
	// Bound is at most the cost of its solutions. For a whole tour, it is the cost of the best.
	Bound float64

	// order has the front up to tips[front], the open cities, and the back from tips[back].
	order  []int16
	tips   [2]int
	loads  [2][]load
	prices []price
	// inner is the bound on the open cities, without the arcs that join them to the ends.
	inner float64
}

// Open is how many cities are still to be placed.
func (n *Node) Open() int { return n.tips[back] - n.tips[front] - 1 }

func (n *Node) open() []int16 { return n.order[n.tips[front]+1 : n.tips[back]] }

func (n *Node) tip(side uint8) int { return int(n.order[n.tips[side]]) }

// Clone returns a copy that outlives the call that n was given to.
func (n *Node) Clone() *Node {
	c := *n
	c.order, c.prices = slices.Clone(n.order), slices.Clone(n.prices)
	c.loads = [2][]load{slices.Clone(n.loads[front]), slices.Clone(n.loads[back])}
	return &c
}

// Weight is about the memory that n takes, in bytes.
func (n *Node) Weight() int { return 20*len(n.order) + 128*(len(n.loads[front])+len(n.loads[back])+2) }
