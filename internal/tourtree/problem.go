// Package tourtree is the branching tree of a tour with passengers. Branch-and-bound searches all of it,
// and beam search a part.
//
// A tour is a path here, from city 0 to a copy of it that is numbered after the last city. A node fixes a
// front and a back of the path, and holds a label for each way of carrying passengers along either that is
// not dominated. The cities between them are open. The bound of a node is the least, over the pairs of labels
// that agree, of
//
//	the two labels' costs + the Held-Karp bound on the open cities + the cost of seats that must be empty.
package tourtree

import "github.com/carona/carona/internal/heldkarp"

// Problem is a preprocessed tour. Its methods are documented on the Pruned of instances/tour/pruning.
type Problem interface {
	Cities() int
	Seats() int
	Symmetric() bool
	Cost(from, to int) float64
	Share(aboard, from, to int) float64
	LeastFare(from, to int) float64
	MostAboard(from, to int) int
	Departing(city int) []int32
	Arriving(city int) []int32
	Passengers() int
	Ride(passenger int32) (origin, destination int, budget float64)
}

// MaxSeats is the most passengers that a label can hold.
const MaxSeats = 7

// maxBoardings is the most ways in which the tree lets passengers board, or alight, at one city.
const maxBoardings = 1024

// Fits reports whether the labels of a problem are few and small enough for a [Tree].
func Fits(p Problem) bool { return p.Seats() <= MaxSeats && boardings(p) <= maxBoardings }

// boardings returns the most ways in which passengers can board, or alight, at one city.
func boardings(p Problem) (most float64) {
	for city := range p.Cities() + 1 {
		people := max(len(p.Departing(city)), len(p.Arriving(city)))
		binomial, subsets := 1.0, 1.0
		for k := range min(p.Seats(), people) {
			binomial *= float64(people-k) / float64(k+1)
			subsets += binomial
		}
		most = max(most, subsets)
	}
	return most
}

// newWeights gives each arc its share in a car that is as full as it can be, which no solution undercuts.
// ceiling is the cost of some solution.
func newWeights(p Problem, ceiling float64) *heldkarp.Weights {
	largest := 0.0
	for from := range p.Cities() {
		for to := range p.Cities() {
			largest = max(largest, p.Cost(from, to))
		}
	}
	seats := p.Seats()
	leastShare := func(from, to int) float64 { return p.Share(seats, from, to) }
	return heldkarp.NewWeights(p.Cities()+1, leastShare, p.Symmetric(), min(largest, ceiling))
}

// matrix is a square table of numbers. The search reads copies of the problem's tables,
// because a call through an interface would cost more than the rest of its inner loops.
type matrix struct {
	cells []float64
	side  int
}

func newMatrix(side int, cell func(row, column int) float64) matrix {
	m := matrix{make([]float64, side*side), side}
	for row := range side {
		for column := range side {
			m.cells[row*side+column] = cell(row, column)
		}
	}
	return m
}

func (m matrix) at(row, column int) float64 { return m.cells[row*m.side+column] }
