package lp

import (
	"context"
	"errors"
	"time"
)

var (
	// ErrUnavailable marks the error of a solver that is not installed or does not load.
	ErrUnavailable = errors.New("solver not available")
	// ErrFailed marks the error of a solver that broke down or gave a wrong answer.
	ErrFailed = errors.New("solver failed")
)

// Solver is a bridge to a solver library. It is safe for concurrent use.
// Every bridge passes the suite in package lptest.
type Solver interface {
	// Name gives the solver and its version, such as "highs 1.15.1".
	Name() string
	Capabilities() Capabilities
	// Open starts an independent instance of the solver.
	Open() (Engine, error)
}

// Capabilities lists the optional features that a solver has.
type Capabilities struct {
	Starts bool // Options.Start; without it, a start only gives a cutoff
	Bases  bool // Options.Basis and Result.Basis

	// MaxRatio and MaxMagnitude are the range of numbers in which the solver's proofs hold: the largest ratio
	// between the coefficients of a row and 1, and the largest cost, side or finite bound. Beyond them, a
	// [Session] does the proof itself. Zero means 1e6 and 1e7.
	MaxRatio, MaxMagnitude float64
	// NoProofs is set if an option in the solver's [Settings] has made its bounds and its verdicts unreliable.
	NoProofs bool
}

// Engine is the side of a bridge that a [Session] drives. Only bridge authors
// need it.
type Engine interface {
	// Run solves m, which has at least one variable, no crossed bounds, no semi kinds
	// and no integer with a fractional bound.
	// If m is the model of the previous run, Run resumes from its basis.
	// The time limit is in ctx, a start is already checked, and Relax is set
	// for every linear program.
	//
	// Run reports what the solver claims, and the Session verifies it. Optimal
	// here means only that the search reached opts.Gap, and Objective is ignored.
	Run(ctx context.Context, m *Model, opts Options) (Result, error)
	Close()
}

// Algorithm is a hint on how to solve a linear program.
type Algorithm int

// The algorithms.
const (
	// Automatic leaves the choice to the solver.
	Automatic Algorithm = iota
	// PrimalSimplex suits a re-solve after new columns.
	PrimalSimplex
	// DualSimplex suits a re-solve after new rows or bounds.
	DualSimplex
	// InteriorPoint suits a large program solved from scratch. Its solution may
	// lie between vertices, and have no basis.
	InteriorPoint
)

// Options controls one solve. The zero value solves to proven optimality.
type Options struct {
	// TimeLimit stops the solve, as does the deadline of its context.
	TimeLimit time.Duration
	// Gap stops it once |bound - objective| <= Gap x |objective|.
	Gap float64
	// MaxNodes stops an integer program, and MaxIterations a linear one.
	MaxNodes, MaxIterations int
	// Threads is the most that the solver may use; 0 means one.
	Threads int
	Seed    int

	// Relax ignores integrality.
	Relax     bool
	Algorithm Algorithm
	// Basis is where a linear program starts, in place of the session's last basis.
	Basis *Basis
	// Start is a solution with one value per variable. If it passes
	// [Model.Check], the result is never worse, whatever the solver does.
	Start []float64

	// Progress is told of each better solution or bound of an integer program.
	// Calls come one at a time, from any goroutine, and none after the solve returns.
	Progress func(Progress)
}

// Progress is the state of a running integer solve.
type Progress struct {
	// Objective is NaN until there is a solution, and Bound infinite until there is one.
	Objective, Bound float64
	Nodes            int64
	// Values is the checked solution, in the call that announces it, or else nil.
	Values []float64
}

// Stopped returns the limit that ended ctx, or "" while it is live.
func Stopped(ctx context.Context) Limit {
	switch err := ctx.Err(); {
	case errors.Is(err, context.DeadlineExceeded):
		return TimeLimit
	case err != nil:
		return Interrupted
	}
	// A solver that was handed the deadline may notice it before ctx does.
	if deadline, ok := ctx.Deadline(); ok && !time.Now().Before(deadline) {
		return TimeLimit
	}
	return ""
}
