package main

import (
	"github.com/spf13/cobra"

	"github.com/carona/carona/warmstart/bench"
)

// workerCommands are the hidden commands that a campaign starts: one for each run, and one for each task on Slurm.
func workerCommands() []*cobra.Command {
	serve := func(cmd *cobra.Command, args []string) error {
		_, err := bench.Serve(cmd.Context(), append([]string{cmd.Name()}, args...))
		return err
	}
	return []*cobra.Command{
		{Use: "bench-worker", Hidden: true, Args: arguments(0), RunE: serve},
		{Use: "bench-task LIST INDEX", Hidden: true, Args: arguments(2), RunE: serve},
	}
}
