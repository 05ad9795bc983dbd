// Package results holds the result record that solving and checking share, and
// reads, writes and summarises it.
package results

import (
	"encoding/json"
	"io"

	"github.com/carona/carona/formulation"
	"github.com/carona/carona/instances/commute"
	"github.com/carona/carona/instances/model"
	"github.com/carona/carona/instances/ridematch/certificate"
	"github.com/carona/carona/instances/violation"
	"github.com/carona/carona/lp"
)

// Format is the version of the record that is written.
const Format = 1

// Record is the outcome of one run. A value that does not exist is nil, and null in JSON.
type Record struct {
	Format int `json:"format"`
	// Problem is empty if the run ended before the instance was read.
	Problem  string `json:"problem"`
	Instance string `json:"instance"`
	Method   string `json:"method"`
	// Solver is the name and version of the solver, if one was used.
	Solver *string `json:"solver"`
	Seed   uint64  `json:"seed"`

	Status lp.Status `json:"status"`
	// Limit is what stopped the run short of a proof, if anything did.
	Limit *lp.Limit `json:"limit"`
	// Failure is the error that ended the run, if one did. The solution is the best that was known by then.
	Failure   string   `json:"failure,omitempty"`
	Objective *float64 `json:"objective"`
	// Bound is a value that no solution beats.
	Bound *float64 `json:"bound"`
	// Certified is set once a certificate of Bound has been verified, as [CheckCertified] does.
	Certified bool `json:"certified,omitempty"`
	// Certificate is that of a run that was asked for one. It is saved in a file of its own, and is not yet verified.
	Certificate *certificate.Certificate `json:"-"`
	// Gap is |Bound - Objective| / |Objective|.
	Gap     *float64 `json:"gap"`
	Seconds float64  `json:"seconds"`

	// The next five are for ridematch, and the first three for commute too.
	// Served is the number of passengers carried or, in a carpool, of the seats that earn a prize.
	// No better solution serves more than ServedBound.
	Served      *int `json:"served"`
	ServedBound *int `json:"served_bound"`
	// Length is the total driven, and Detour its excess over the shortest routes.
	Length *float64 `json:"length"`
	Detour *float64 `json:"detour"`
	// GapMetres is Bound - Objective. Unlike Gap, it does not shrink as the prize grows.
	GapMetres *float64 `json:"gap_metres"`

	// Alpha, for social, is the weight of length that the objective was worked out with.
	Alpha *float64 `json:"alpha,omitempty"`
	// Route is for social and tour.
	Route *Route `json:"route,omitempty"`
	// Takings is for commute.
	Takings *Takings `json:"takings,omitempty"`
	// Reason says why there is no solution, or why the best plan is empty, where that is known.
	Reason string `json:"reason,omitempty"`
	// Conflict, for an infeasible LP or MPS file, is a part of it that is infeasible alone.
	Conflict *model.Conflict `json:"conflict,omitempty"`
	// Unplaced, for commute, is the required passengers whom Reason is about when there is no solution.
	Unplaced []commute.Unserved `json:"unplaced,omitempty"`

	Pruning *Pruning `json:"pruning"`
	Start   *Start   `json:"start"`
	// LPBound is the value of the root relaxation, with its cuts.
	LPBound *float64 `json:"lp_bound"`
	Nodes   *int64   `json:"nodes"`
	Cuts    *int     `json:"cuts"`
	// Iterations is how many a ruin-and-recreate search of commute made.
	Iterations *int64 `json:"iterations,omitempty"`

	// The next five are only for a plan that was made from a list of people.
	People   []Person  `json:"people,omitempty"`
	Shuttles []Shuttle `json:"shuttles,omitempty"`
	Overview *Overview `json:"overview,omitempty"`
	// Kept is how many passengers were bound to their earlier drivers. The bound is on plans that keep them.
	Kept int `json:"kept,omitempty"`
	// Changes is how it differs from an earlier plan. It is nil if there was none.
	Changes *Changes `json:"changes,omitempty"`

	// Warnings is what the user should know about the run.
	Warnings []string `json:"warnings,omitempty"`
	// Violations is what a failed check found.
	Violations []violation.Violation `json:"violations,omitempty"`

	// Solution is the problem's own type, such as *ridematch.Solution, or nil.
	Solution any `json:"solution"`
}

// Pruning is the size of a problem before and after pruning.
type Pruning struct {
	Before Size `json:"before"`
	After  Size `json:"after"`
}

// Size is the size of a problem.
type Size struct {
	// Pairs counts the (driver, passenger) pairs. In social and tour there is one driver. In commute
	// it counts the pairs of passengers who can board one after the other.
	Pairs int `json:"pairs"`
	// Model is the size of the compact integer program: the one that the method
	// solves or, for ridematch's exact, the one that export writes.
	Model *formulation.Size `json:"model"`
}

// Start is the solution that a method began from.
type Start struct {
	// Source is the heuristic that made it, or "given".
	Source    string  `json:"source"`
	Objective float64 `json:"objective"`
	// Taken reports whether the method or its solver began from it. If not, Note says why.
	Taken bool   `json:"taken"`
	Note  string `json:"note,omitempty"`
}

// WriteJSON writes the record on one line.
func (r *Record) WriteJSON(w io.Writer) error { return json.NewEncoder(w).Encode(r) }
