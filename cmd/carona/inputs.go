package main

import (
	"context"
	"fmt"

	"github.com/spf13/cobra"

	"github.com/carona/carona/instances"
	"github.com/carona/carona/instances/model"
	"github.com/carona/carona/instances/ridematch"
	"github.com/carona/carona/results"
	"github.com/carona/carona/warmstart"
)

// openStart keeps only the solution, since the instance may have changed since its figures were true.
func openStart(ctx context.Context, instance instances.Instance, path string) (*results.Record, error) {
	stored, err := warmstart.OpenSolution(ctx, instance, path)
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
	if in, ok := instance.(*ridematch.Instance); ok {
		return []string{path, in.RoadsFile}
	}
	return []string{path}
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
