package tourtree

import (
	"slices"

	"github.com/carona/carona/internal/heldkarp"
)

// side is the part of a node's path that a city belongs to.
type side uint8

const (
	front side = iota
	back
	open
)

func (s side) opposite() side { return 1 - s }

// Node is the set of tours that begin and end in given ways.
type Node struct {
	// Bound is a lower bound on the cost of its solutions. With no open city, it is the cost of the best.
	Bound float64

	// order holds the front up to the index last[front], then the open cities, then the back from last[back].
	order       []int16
	last        [2]int
	labels      [2][]label
	multipliers []heldkarp.Multiplier
	// interior is the Held-Karp bound on the open cities, without the arcs that join them to the front and back.
	interior float64
}

// Open returns how many cities are still to be placed.
func (n *Node) Open() int { return n.last[back] - n.last[front] - 1 }

func (n *Node) openCities() []int16 { return n.order[n.last[front]+1 : n.last[back]] }

// endpoint returns the city of the front or the back that is next to the open ones.
func (n *Node) endpoint(s side) int { return int(n.order[n.last[s]]) }

// Clone returns a copy that outlives the call that n was given to.
func (n *Node) Clone() *Node {
	c := *n
	c.order = slices.Clone(n.order)
	c.multipliers = slices.Clone(n.multipliers)
	c.labels = [2][]label{slices.Clone(n.labels[front]), slices.Clone(n.labels[back])}
	return &c
}

// Bytes estimates the memory that n takes.
func (n *Node) Bytes() int { return 20*len(n.order) + 128*(len(n.labels[front])+len(n.labels[back])+2) }
