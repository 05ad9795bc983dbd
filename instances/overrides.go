package instances

import (
	"cmp"
	"fmt"
	"math"

	"github.com/carona/carona/instances/commute"
	"github.com/carona/carona/instances/ridematch"
	"github.com/carona/carona/instances/social"
)

// Overrides change an instance as it is opened, as flags such as --alpha do. The zero value changes nothing.
type Overrides struct {
	// Matrix is the file of distances of a carpool in the text format that [ridematch.OpenThesis] reads.
	Matrix string
	// Alpha, for social, is the weight of length against dislike, from 0 to 1.
	Alpha *float64
	// Goal and Limits are for commute. A nil limit stays as the file has it, and an infinite one is lifted.
	Goal   commute.Goal
	Limits commute.Limits
}

// OpenWith is like [Open], and applies overrides. One that is meant for another problem is an error.
func OpenWith(path string, overrides Overrides) (Instance, error) {
	instance, err := overrides.open(path)
	if err != nil {
		return nil, err
	}
	if err := cmp.Or(overrides.applyLimits(instance, path), overrides.applyAlpha(instance, path)); err != nil {
		return nil, err
	}
	return instance, nil
}

func (o Overrides) open(path string) (Instance, error) {
	if o.Matrix == "" {
		return Open(path)
	}
	return orNil(ridematch.OpenThesis(path, o.Matrix))
}

func (o Overrides) applyAlpha(instance Instance, path string) error {
	in, isSocial := instance.(*social.Instance)
	switch {
	case o.Alpha == nil:
		return nil
	case !isSocial:
		return wrongProblem(path, "alpha", social.Kind, instance)
	case !(*o.Alpha >= 0 && *o.Alpha <= 1):
		return fmt.Errorf("--alpha must be from 0 to 1, not %v", *o.Alpha)
	}
	in.Alpha = *o.Alpha
	return nil
}

func (o Overrides) applyLimits(instance Instance, path string) error {
	in, isCommute := instance.(*commute.Instance)
	if !isCommute {
		in = &commute.Instance{} // the overrides are still gone through, to name one in the error
	}
	used := ""
	if o.Goal != "" {
		in.Goal, used = o.Goal, "goal"
	}
	override := func(flag string, limit **float64, value *float64) {
		if value == nil {
			return
		}
		used = flag
		*limit = nil
		if !math.IsInf(*value, 0) {
			*limit = new(*value)
		}
	}
	override("distance-tolerance", &in.DistanceTolerance, o.Limits.DistanceTolerance)
	override("time-tolerance", &in.TimeTolerance, o.Limits.TimeTolerance)
	override("extra-metres", &in.ExtraMetres, o.Limits.ExtraMetres)
	override("extra-seconds", &in.ExtraSeconds, o.Limits.ExtraSeconds)
	override("route-margin", &in.RouteMargin, o.Limits.RouteMargin)
	override("total-margin", &in.TotalMargin, o.Limits.TotalMargin)
	switch {
	case used == "":
		return nil
	case !isCommute:
		return wrongProblem(path, used, commute.Kind, instance)
	}
	return in.Validate()
}

func wrongProblem(path, flag, problem string, instance Instance) error {
	return fmt.Errorf("%s: --%s is only for a %s instance, and this is a %s instance",
		path, flag, problem, instance.Kind())
}
