// Package certificate reads, writes and verifies proofs that no solution of a ridematch instance beats a bound.
// docs/certificates.md gives the format and the argument.
//
// The verifier shares no code with any solver, and searches the routes for itself. Once it has converted the
// instance, all its arithmetic is on integers. A cost or a value is in thousandths of the objective's unit.
package certificate

// Certificate claims that no solution of an instance has an objective above Bound.
type Certificate struct {
	Bound float64 `json:"bound"`
	// Parts divide the drivers. No driver may be able to carry a passenger who is not of their part.
	Parts []Part `json:"parts"`
}

// Part bounds what some drivers gain by taking passengers, over all of them driving alone.
type Part struct {
	Drivers    []int `json:"drivers"`
	Passengers []int `json:"passengers"`
	// Gain is that bound, in thousandths.
	Gain int64 `json:"gain"`
	Cuts []Cut `json:"cuts,omitempty"`
	// Steps is the branching tree in preorder. A branching is followed by its down side, and then by its up side.
	Steps []Step `json:"steps"`
}

// Term pairs an index with a number.
type Term [2]int64

// Cut is a rank-1 Chvátal-Gomory cut. Each term gives a passenger or a driver a weight. The cut says that
// Σ ⌊(the weights of a route's driver and passengers) / Divisor⌋ ≤ Limit, over the routes that have passengers.
type Cut struct {
	Passengers []Term `json:"passengers,omitempty"`
	Drivers    []Term `json:"drivers,omitempty"`
	Divisor    int64  `json:"divisor"`
	Limit      int64  `json:"limit"`
}

// Kind is what a step does.
type Kind string

// The first four kinds are branchings. Each says what holds on the up side; the down side has all other plans.
const (
	// Served is that at least AtLeast of the part's seats earn the prize.
	Served Kind = "served"
	// Rides is that Passenger rides.
	Rides Kind = "rides"
	// RidesWith is that Passenger rides with Driver.
	RidesWith Kind = "rides_with"
	// Detour is that the passengers of Driver add at least AtLeast to the cost of their trips.
	Detour Kind = "detour"
	// Within leaves, for the subtree that follows, only the routes that its multipliers allow in a better plan.
	Within Kind = "within"
	// Leaf ends a branch. Its multipliers bound the plans that reach it.
	Leaf Kind = "leaf"
)

// Step is a node of the tree.
type Step struct {
	Kind        Kind         `json:"step"`
	Passenger   int          `json:"passenger,omitzero"`
	Driver      int          `json:"driver,omitzero"`
	AtLeast     int64        `json:"at_least,omitzero"`
	Multipliers *Multipliers `json:"multipliers,omitzero"`
}

// Multipliers are the duals of the master problem, in thousandths times Scale. One that is not listed is zero.
type Multipliers struct {
	Scale int64 `json:"scale"`
	// Served is the dual of the limits on the seats that earn the prize.
	Served     int64  `json:"served,omitzero"`
	Passengers []Term `json:"passengers,omitempty"`
	Drivers    []Term `json:"drivers,omitempty"`
	// Roles is by driver. It has the duals of the rows that keep a person from both driving others and riding.
	Roles []Term `json:"roles,omitempty"`
	// Cuts is by index in the part's cuts.
	Cuts []Term `json:"cuts,omitempty"`
}
