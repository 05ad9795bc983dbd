package results

import (
	"errors"
	"fmt"
	"reflect"

	"github.com/carona/carona/instances"
	"github.com/carona/carona/instances/commute"
	"github.com/carona/carona/instances/model"
	"github.com/carona/carona/instances/ridematch"
	"github.com/carona/carona/instances/social"
	"github.com/carona/carona/instances/tour"
	"github.com/carona/carona/instances/violation"
	"github.com/carona/carona/internal/tolerance"
	"github.com/carona/carona/lp"
)

// Check judges the solution of a record, and its claimed objective, against an
// instance. The record that it returns has the recomputed figures and is
// feasible, or else lists the violations. A bound can't be verified from a
// solution, so it is only required not to contradict it; see [CheckCertified].
func Check(instance instances.Instance, claimed *Record) (*Record, error) {
	if claimed == nil {
		return nil, errors.New("there is no record to check")
	}
	r := &Record{Format: Format, Method: checkMethod, Seed: claimed.Seed, Status: lp.Feasible, Solution: claimed.Solution}
	if err := r.checkSolution(instance, claimed.Alpha); err != nil {
		return nil, err
	}
	r.Problem = instance.Kind()
	if len(r.Violations) == 0 {
		r.Violations = falseClaims(claimed, *r.Objective, instances.Sense(instance))
	} else if claimed.Solution == nil && len(claimed.Violations) > 0 { // they say why there is no solution
		r.Violations = claimed.Violations
	}
	if len(r.Violations) == 0 {
		return r, nil
	}
	return r.failed(r.Violations...), nil
}

// failed returns the record of a check that found violations. It has none of the solution's figures.
func (r *Record) failed(violations ...violation.Violation) *Record {
	return &Record{
		Format: Format, Problem: r.Problem, Instance: r.Instance, Method: r.Method, Seed: r.Seed,
		Status: lp.NoSolution, Violations: violations,
	}
}

// checkMethod is the Method of a record that Check returns.
const checkMethod = "check"

// checkSolution validates the instance, and gives the record the figures and violations of its solution.
func (r *Record) checkSolution(instance instances.Instance, alpha *float64) error {
	validated, ok := instance.(interface{ Validate() error })
	if !ok || reflect.ValueOf(instance).IsZero() {
		return fmt.Errorf("there is no check for an instance that is nil or of type %T", instance)
	}
	if err := validated.Validate(); err != nil {
		return err
	}
	switch in := instance.(type) {
	case *ridematch.Instance:
		r.checkRidematch(in)
	case *social.Instance:
		return r.checkSocial(*in, alpha)
	case *tour.Instance:
		r.checkTour(in)
	case *commute.Instance:
		r.checkCommute(in)
	case *model.Instance:
		r.checkModel(in)
	default:
		return fmt.Errorf("there is no check for an instance of type %T", instance)
	}
	return nil
}

func (r *Record) warn(format string, args ...any) {
	r.Warnings = append(r.Warnings, fmt.Sprintf(format, args...))
}

func noSolution(problem string) []violation.Violation {
	return []violation.Violation{
		violation.New("no_solution", "solution", "the result holds no solution of a %s instance", problem),
	}
}

func falseClaims(claimed *Record, objective float64, sense lp.Sense) []violation.Violation {
	var violations []violation.Violation
	sign := 1.0
	if sense == lp.Minimize {
		sign = -1
	}
	if claimed.Objective != nil && !tolerance.Equal(*claimed.Objective, objective) {
		violations = append(violations, violation.New("objective", "objective",
			"the result claims the objective %s, but its solution gives %s", plain(*claimed.Objective), plain(objective)))
	}
	if claimed.Bound != nil && sign*(objective-*claimed.Bound) > tolerance.Gap(objective) {
		violations = append(violations, violation.New("bound", "bound",
			"the result claims the bound %s, but its own solution gives %s", plain(*claimed.Bound), plain(objective)))
	}
	return violations
}
