package main

import (
	"github.com/spf13/pflag"

	"github.com/carona/carona/instances/commute"
)

// limitFlags are the goal and the limits of shuttle routes.
type limitFlags struct {
	commute.Limits
	goal commute.Goal
}

// add takes the present values for defaults.
func (f *limitFlags) add(flags *pflag.FlagSet, prefix string) {
	flags.StringVar((*string)(&f.goal), "goal", string(f.goal),
		prefix+"profit, or served for the most passengers within the margins")
	limit := func(target **float64, name, usage string) { flags.Var(optional{target}, name, prefix+usage) }
	limit(&f.DistanceTolerance, "distance-tolerance", "the longest ride, as a multiple of the direct one, or none")
	limit(&f.TimeTolerance, "time-tolerance", "the slowest ride, as a multiple of the direct one, or none")
	limit(&f.ExtraMetres, "extra-metres", "the most that a ride may exceed the direct one, or none")
	limit(&f.ExtraSeconds, "extra-seconds", "likewise, in time")
	limit(&f.RouteMargin, "route-margin", "the least share of a route's fares that is profit, or none")
	limit(&f.TotalMargin, "total-margin", "likewise, of all fares")
}
