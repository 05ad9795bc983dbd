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
	flags.StringVar((*string)(&f.goal), "goal", string(f.goal), prefix+"profit, or served for the most passengers within the margins")
	flags.Var(optional{&f.DistanceTolerance}, "distance-tolerance", prefix+"the longest ride, as a multiple of the direct one, or none")
	flags.Var(optional{&f.TimeTolerance}, "time-tolerance", prefix+"the slowest ride, as a multiple of the direct one, or none")
	flags.Var(optional{&f.ExtraMetres}, "extra-metres", prefix+"the most that a ride may exceed the direct one, or none")
	flags.Var(optional{&f.ExtraSeconds}, "extra-seconds", prefix+"likewise, in time")
	flags.Var(optional{&f.RouteMargin}, "route-margin", prefix+"the least share of a route's fares that is profit, or none")
	flags.Var(optional{&f.TotalMargin}, "total-margin", prefix+"likewise, of all fares")
}
