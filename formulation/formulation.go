// Package formulation holds what the exact methods in its subpackages share:
// their options and the account of a solve.
package formulation

import (
	"errors"

	"github.com/carona/carona/instances/ridematch/certificate"
	"github.com/carona/carona/lp"
)

// ErrTooLarge marks the error of a method that is asked to go past its size limit.
var ErrTooLarge = errors.New("the instance is too large for this method")

// Options controls an exact method. Its time limit is the deadline of its context.
type Options struct {
	Solver lp.Solver
	// Gap stops the search once |bound - objective| <= Gap x |objective|.
	Gap float64
	// Threads is how many cores to use; 0 means all.
	Threads int
	Seed    uint64
	// Progress, if set, is told the best objective (NaN if none yet) and bound
	// (infinite if none yet) when either improves. Calls come one at a time.
	Progress func(objective, bound float64)
	// Certify asks for [Outcome.Certificate]. Only branch-and-price for a carpool obeys it.
	Certify bool
}

// Outcome is the account of a solve.
type Outcome struct {
	// Bound is a value that no solution beats. It is infinite if none is known, and
	// infinite with the other sign if there is no solution.
	Bound float64
	// LPBound is the value of the root relaxation with its cuts, or NaN if that was not finished.
	LPBound float64
	// MostServed, if not nil, is the most passengers that a better solution can serve.
	MostServed *int
	// Limit is what stopped the search, if anything did.
	Limit lp.Limit
	// StartTaken reports whether the search began from the given start. If there
	// was one and it did not, StartNote says why.
	StartTaken bool
	StartNote  string
	Nodes      int64
	Cuts       int
	// Certificate proves Bound. It is nil if none was asked for, or if the search ended before it had priced.
	Certificate *certificate.Certificate
}

// Size is the size of a model.
type Size struct {
	Variables int `json:"variables"`
	Rows      int `json:"rows"`
	Nonzeros  int `json:"nonzeros"`
}

// Subtours is the way in which a model forbids loops apart from its route.
type Subtours int

const (
	// MTZ is the order labels of Miller, Tucker and Zemlin.
	MTZ Subtours = iota
	// DFJ is the cuts of Dantzig, Fulkerson and Johnson, added while solving.
	DFJ
)
