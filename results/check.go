package results

import (
	"fmt"
	"math"

	"github.com/carona/carona/instances"
	"github.com/carona/carona/instances/commute"
	"github.com/carona/carona/instances/model"
	"github.com/carona/carona/instances/ridematch"
	"github.com/carona/carona/instances/social"
	"github.com/carona/carona/instances/tour"
	"github.com/carona/carona/instances/violation"
	"github.com/carona/carona/internal/number"
	"github.com/carona/carona/lp"
)

// Check judges the solution of a record, and its claimed objective, against an
// instance. The record that it returns has the recomputed figures and is
// feasible, or else lists the violations. A bound can't be verified from a
// solution, so it is only required not to contradict it.
func Check(instance instances.Instance, claimed *Record) (*Record, error) {
	r := &Record{Format: Format, Method: "check", Seed: claimed.Seed, Status: lp.Feasible, Solution: claimed.Solution}
	var err error
	switch in := instance.(type) {
	case *ridematch.Instance:
		if err = in.Validate(); err == nil {
			r.checkRidematch(in)
		}
	case *social.Instance:
		err = r.checkSocial(*in, claimed.Alpha)
	case *tour.Instance:
		err = r.checkTour(in)
	case *commute.Instance:
		err = r.checkCommute(in)
	case *model.Instance:
		if err = in.Validate(); err == nil {
			r.checkModel(in)
		}
	default:
		err = fmt.Errorf("there is no check for an instance of type %T", instance)
	}
	if err != nil {
		return nil, err
	}
	if r.Problem = instance.Kind(); len(r.Violations) == 0 {
		r.Violations = falseClaims(claimed, *r.Objective, instances.Sense(instance))
	} else if claimed.Solution == nil && len(claimed.Violations) > 0 { // they say why there is none
		r.Violations = claimed.Violations
	}
	if len(r.Violations) > 0 {
		r = &Record{Format: Format, Problem: r.Problem, Instance: r.Instance, Method: r.Method, Seed: r.Seed, Status: lp.NoSolution, Violations: r.Violations}
	}
	return r, nil
}

func noSolution(problem string) []violation.Violation {
	return []violation.Violation{violation.New("no_solution", "solution", "the result holds no solution of a %s instance", problem)}
}

func (r *Record) checkRidematch(in *ridematch.Instance) {
	if r.Instance = in.Name; r.Ridematch() == nil {
		r.Violations = noSolution(in.Kind())
		return
	}
	r.Solution = in.DrawPaths(r.Ridematch())
	report := ridematch.Check(in, r.Ridematch())
	r.Violations = report.Violations
	alone := &ridematch.Solution{}
	for _, route := range r.Ridematch().Routes {
		alone.Routes = append(alone.Routes, ridematch.Route{Driver: route.Driver})
	}
	detour := report.Length - ridematch.Check(in, in.DrawPaths(alone)).Length
	r.Objective, r.Served, r.Length, r.Detour = &report.Objective, &report.Served, &report.Length, new(number.ToMillimetre(detour))
}

func (r *Record) checkModel(in *model.Instance) {
	if r.Instance = in.Name; r.Model() == nil {
		r.Violations = noSolution(in.Kind())
		return
	}
	report := model.Check(in, r.Model())
	r.Violations = report.Violations
	if r.Objective = &report.Objective; in.Model.Check(report.Point) != nil {
		r.Warnings = []string{fmt.Sprintf("the values are rounded to %d digits, and are feasible only to that precision", r.Model().Digits)}
	}
}

func falseClaims(claimed *Record, objective float64, sense lp.Sense) []violation.Violation {
	var violations []violation.Violation
	tolerance, sign := 1e-6+1e-9*math.Abs(objective), 1.0
	if sense == lp.Minimize {
		sign = -1
	}
	if claimed.Objective != nil && math.Abs(*claimed.Objective-objective) > tolerance {
		violations = append(violations, violation.New("objective", "objective",
			"the result claims the objective %s, but its solution gives %s", plain(*claimed.Objective), plain(objective)))
	}
	if claimed.Bound != nil && sign*(objective-*claimed.Bound) > tolerance {
		violations = append(violations, violation.New("bound", "bound",
			"the result claims the bound %s, but its own solution gives %s", plain(*claimed.Bound), plain(objective)))
	}
	return violations
}
