package main

import (
	"context"
	"fmt"
	"math"
	"strconv"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"github.com/carona/carona/instances"
	"github.com/carona/carona/instances/commute"
	"github.com/carona/carona/instances/model"
	"github.com/carona/carona/internal/parallel"
	"github.com/carona/carona/results"
	"github.com/carona/carona/warmstart"
)

// addInstanceFlags gives a command the flags that openInstance applies.
func addInstanceFlags(cmd *cobra.Command) {
	cmd.Flags().Float64("alpha", 0, "for social, the weight of length against dislike, from 0 to 1 (default: the file's)")
	cmd.Flags().String("matrix", "", "for a carpool in the thesis's text format, the `FILE` of its distances")
	new(limitFlags).add(cmd.Flags(), "for commute, in place of the file's: ")
}

func openInstance(ctx context.Context, cmd *cobra.Command, path string) (instances.Instance, error) {
	overrides := overridesOf(cmd.Flags())
	return parallel.Await(ctx, func() (instances.Instance, error) { return instances.OpenWith(path, overrides) })
}

// overridesOf returns what those of the instance flags that were used stand for.
func overridesOf(flags *pflag.FlagSet) instances.Overrides {
	number := func(name string) *float64 {
		if !flags.Changed(name) {
			return nil
		}
		value, err := strconv.ParseFloat(valueOf(flags.Lookup(name)), 64)
		if err != nil { // the flag has accepted it, so it is "none"
			value = math.Inf(1)
		}
		return &value
	}
	return instances.Overrides{
		Matrix: valueOf(flags.Lookup("matrix")),
		Alpha:  number("alpha"),
		Goal:   commute.Goal(valueOf(flags.Lookup("goal"))),
		Limits: commute.Limits{
			DistanceTolerance: number("distance-tolerance"),
			TimeTolerance:     number("time-tolerance"),
			ExtraMetres:       number("extra-metres"),
			ExtraSeconds:      number("extra-seconds"),
			RouteMargin:       number("route-margin"),
			TotalMargin:       number("total-margin"),
		},
	}
}

func openSolution(ctx context.Context, instance instances.Instance, path string) (*results.Record, error) {
	return parallel.Await(ctx, func() (*results.Record, error) {
		return warmstart.OpenSolution(context.WithoutCancel(ctx), instance, path)
	})
}

// openStart keeps only the solution, since the instance may have changed since its figures were true.
func openStart(
	ctx context.Context, cmd *cobra.Command, instance instances.Instance, path string, opts warmstart.Options,
) (*results.Record, error) {
	stored, err := parallel.Await(ctx, func() (*results.Record, error) {
		return warmstart.OpenStart(ctx, instance, path, opts)
	})
	if err != nil {
		return nil, err
	}
	warn(cmd, warningsOfReading(stored))
	checked, err := results.Check(instance, &results.Record{Solution: stored.Solution, Violations: stored.Violations})
	if err != nil {
		return nil, err
	}
	if len(checked.Violations) > 0 {
		return nil, fmt.Errorf("%s: the start is not a solution of this instance:\n%s", path, listViolations(checked))
	}
	return checked, nil
}

// filesOf lists the files that an instance was read from.
func filesOf(instance instances.Instance, path string) []string {
	return append([]string{path}, instances.Companions(instance)...)
}

// warningsOf returns what reading an instance had to remark on.
func warningsOf(instance instances.Instance) []string {
	if in, ok := instance.(*model.Instance); ok {
		return in.Warnings
	}
	return nil
}

// warningsOfReading returns what reading a solution had to remark on, but not the warnings of the run that made it.
func warningsOfReading(stored *results.Record) []string {
	if stored.Method != "" {
		return nil
	}
	return stored.Warnings
}

func warn(cmd *cobra.Command, warnings []string) {
	for _, warning := range warnings {
		fmt.Fprintln(cmd.ErrOrStderr(), "carona: warning:", warning)
	}
}
