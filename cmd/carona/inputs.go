package main

import (
	"context"
	"fmt"

	"github.com/spf13/cobra"

	"github.com/carona/carona/instances"
	"github.com/carona/carona/instances/model"
	"github.com/carona/carona/instances/ridematch"
	"github.com/carona/carona/instances/social"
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
	matrix := cmd.Flag("matrix").Value.String()
	instance, err := parallel.Await(ctx, func() (instances.Instance, error) { return openFiles(path, matrix) })
	if err == nil {
		err = overrideLimits(cmd.Flags(), instance, path)
	}
	if err != nil || !cmd.Flags().Changed("alpha") {
		return instance, err
	}
	in, ok := instance.(*social.Instance)
	if !ok {
		return nil, fmt.Errorf("%s: --alpha is only for a social instance, and this is a %s instance", path, instance.Kind())
	}
	if in.Alpha, err = cmd.Flags().GetFloat64("alpha"); err == nil && !(in.Alpha >= 0 && in.Alpha <= 1) {
		err = fmt.Errorf("--alpha must be from 0 to 1, not %v", in.Alpha)
	}
	return in, err
}

func openFiles(path, matrix string) (instances.Instance, error) {
	if matrix == "" {
		return instances.Open(path)
	}
	return ridematch.OpenThesis(path, matrix)
}

func openSolution(ctx context.Context, instance instances.Instance, path string) (*results.Record, error) {
	return parallel.Await(ctx, func() (*results.Record, error) {
		return warmstart.OpenSolution(context.WithoutCancel(ctx), instance, path)
	})
}

// openStart keeps only the solution, since the instance may have changed since its figures were true.
func openStart(ctx context.Context, instance instances.Instance, path string) (*results.Record, error) {
	stored, err := openSolution(ctx, instance, path)
	if err != nil {
		return nil, err
	}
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

func warn(cmd *cobra.Command, warnings []string) {
	for _, warning := range warnings {
		fmt.Fprintln(cmd.ErrOrStderr(), "carona: warning:", warning)
	}
}
