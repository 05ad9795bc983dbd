package lp

// Status says what is known about a problem. What stopped the search is a
// separate question, answered by a [Limit].
type Status string

// The statuses.
const (
	// Optimal means a checked solution and a bound that meets it: within
	// 1e-6 + 1e-9 x |objective|, or less than one unit if the objective is integral.
	Optimal Status = "optimal"
	// Feasible means a checked solution without that proof.
	Feasible Status = "feasible"
	// Infeasible means that no solution exists.
	Infeasible Status = "infeasible"
	// Unbounded means that solutions exist and none is best.
	Unbounded Status = "unbounded"
	// NoSolution means that the search stopped before finding one.
	NoSolution Status = "no_solution"
)

// Limit is what stopped a search early. It is empty if nothing did.
type Limit string

// The limits.
const (
	TimeLimit      Limit = "time"
	Interrupted    Limit = "interrupt"
	GapLimit       Limit = "gap"
	NodeLimit      Limit = "nodes"
	IterationLimit Limit = "iterations"
	// PrecisionLimit means that the search ran to its end, but floating-point
	// arithmetic was too coarse for the problem's numbers to close the gap.
	PrecisionLimit Limit = "precision"
)

// Result is the outcome of a solve.
type Result struct {
	Status Status
	Limit  Limit

	// Values has one value per variable, or is nil if there is no solution.
	Values []float64
	// Objective is the objective at Values, or NaN if there is no solution.
	Objective float64
	// Bound is a value that no solution beats. It is infinite if none is known.
	Bound float64

	// Duals has, per row, the change of the objective per unit of its right-hand
	// side, in the model's own sense. ReducedCosts has, per variable, its cost
	// less the duals times its column. An optimal linear program has both. One
	// stopped by Options.MaxIterations may have the estimates reached so far.
	Duals, ReducedCosts []float64
	// Basis is the final basis of a linear program, if the solver gives one.
	Basis *Basis

	// StartTaken reports whether the solver began from Options.Start. If there
	// was a start and it did not, StartNote says why.
	StartTaken bool
	StartNote  string

	Nodes, Iterations int64
}

// HasSolution reports whether Values and Objective can be read.
func (r *Result) HasSolution() bool { return r.Status == Optimal || r.Status == Feasible }

// Position is the place of a variable or row in a simplex basis.
type Position int8

// The positions.
const (
	AtLower Position = iota
	Basic
	AtUpper
	AtZero // a free variable outside the basis
)

// Basis has a position for each variable and each row.
type Basis struct {
	Vars, Rows []Position
}
