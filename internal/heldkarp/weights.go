// Package heldkarp bounds the cost of a Hamiltonian path by the Lagrangian relaxation of Held and Karp,
// "The Traveling-Salesman Problem and Minimum Spanning Trees".
//
// A path through a set S of cities is a spanning tree on S, with an arc that enters S and one that leaves it,
// in which every city is entered once and left once. The relaxation drops that last condition. For any
// multipliers u and v, with the reduced weights w'(i, j) = w(i, j) + u(i) + v(j), every such path costs at least
//
//	(the least w' of a spanning tree) + (the least w' into S) + (the least w' out of S) - Σ (u(i) + v(i)).
//
// Weights are rounded down to integers, so the bound has no rounding error of its own.
package heldkarp

import "math"

// A weight and a city share one word, so that the inner loop of Prim's algorithm has no branch.
const (
	cityBits = 12
	cityMask = 1<<cityBits - 1
	// maxWeight and maxMultiplier keep a reduced weight and two cities within a word.
	maxWeight     = 1 << 34
	maxMultiplier = 1 << 35
)

// Weights holds the cost of each arc as an integer. It is safe for concurrent use.
type Weights struct {
	// scale is a power of two, so that multiplying by it rounds nothing.
	scale float64
	// byRow is the matrix, and byColumn is its transpose.
	byRow, byColumn []int64
	cities          int
	symmetric       bool
}

// NewWeights rounds the costs between up to 4,096 cities. It may lower a cost that is over ceiling,
// so that one huge cost does not blur the others.
func NewWeights(cities int, cost func(from, to int) float64, symmetric bool, ceiling float64) *Weights {
	_, exponent := math.Frexp(max(ceiling, 1e-30))
	w := &Weights{
		scale:     math.Ldexp(maxWeight, -exponent),
		byRow:     make([]int64, cities*cities),
		cities:    cities,
		symmetric: symmetric,
	}
	for from := range cities {
		for to := range cities {
			w.byRow[from*cities+to] = w.Weight(cost(from, to))
		}
	}
	w.byColumn = w.byRow
	if !symmetric {
		w.byColumn = make([]int64, len(w.byRow))
		for arc, weight := range w.byRow {
			w.byColumn[arc%cities*cities+arc/cities] = weight
		}
	}
	return w
}

// Weight rounds a cost down to a weight.
func (w *Weights) Weight(cost float64) int64 { return int64(min(cost*w.scale, maxWeight)) }

// Cost returns the cost that a weight stands for.
func (w *Weights) Cost(weight int64) float64 { return float64(weight) / w.scale }

// Multiplier is what a city adds to the weights of the arcs that leave it and enter it.
// Where costs are symmetric, the two are equal.
type Multiplier struct{ Out, In int64 }
