package results

import (
	"fmt"
	"math"

	"github.com/carona/carona/instances"
	"github.com/carona/carona/instances/ridematch"
	"github.com/carona/carona/lp"
)

// Check judges the solution of a record, and its claimed objective, against an
// instance. The record that it returns has the recomputed figures and is
// feasible, or else lists the violations. A bound can't be verified from a
// solution, so it is only required not to contradict it.
func Check(instance instances.Instance, claimed *Record) (*Record, error) {
	in, ok := instance.(*ridematch.Instance)
	if !ok {
		return nil, fmt.Errorf("there is no check for an instance of type %T", instance)
	}
	if err := in.Validate(); err != nil {
		return nil, err
	}
	r := &Record{Format: Format, Problem: in.Kind(), Instance: in.Name, Method: "check", Seed: claimed.Seed, Status: lp.NoSolution}
	solution := claimed.Ridematch()
	if solution == nil {
		r.Violations = []Violation{{"no_solution", "solution", "the result holds no solution"}}
		return r, nil
	}
	report := ridematch.Check(in, solution)
	for _, v := range report.Violations {
		r.Violations = append(r.Violations, Violation(v))
	}
	if len(r.Violations) == 0 {
		r.Violations = falseClaims(claimed, report.Objective)
	}
	if len(r.Violations) > 0 {
		return r, nil
	}
	detour, direct := report.Length, in.Roads.MetresTo(in.Destination)
	for _, d := range in.Drivers {
		detour -= direct[d.Origin]
	}
	r.Status, r.Solution = lp.Feasible, solution
	r.Objective, r.Served, r.Length, r.Detour = &report.Objective, &report.Served, &report.Length, new(math.Round(detour*1000)/1000+0)
	return r, nil
}

func falseClaims(claimed *Record, objective float64) []Violation {
	var violations []Violation
	tolerance := 1e-6 + 1e-9*math.Abs(objective)
	if claimed.Objective != nil && math.Abs(*claimed.Objective-objective) > tolerance {
		violations = append(violations, Violation{"objective", "objective",
			fmt.Sprintf("the result claims the objective %s, but its solution gives %s", plain(*claimed.Objective), plain(objective))})
	}
	if claimed.Bound != nil && *claimed.Bound < objective-tolerance {
		violations = append(violations, Violation{"bound", "bound",
			fmt.Sprintf("the result claims the bound %s, but its own solution gives %s", plain(*claimed.Bound), plain(objective))})
	}
	return violations
}
