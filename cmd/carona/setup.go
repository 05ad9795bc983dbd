package main

import (
	"fmt"
	"os"

	"github.com/spf13/cobra"

	"github.com/carona/carona/lp/highs"
)

func setupCommand() *cobra.Command {
	var checkOnly bool
	cmd := &cobra.Command{
		Use:   "setup",
		Short: "Install HiGHS, and report the solvers found",
		Long: `Setup looks for HiGHS: at CARONA_HIGHS if that is set, else in the user's cache
folder and the system's usual places. If there is none, it downloads a pinned
version into the cache with pip. Python is not needed afterwards.`,
		Example: "  carona setup\n  carona setup --check",
		Args:    arguments(0),
		RunE:    func(cmd *cobra.Command, _ []string) error { return setup(cmd, checkOnly) },
	}
	cmd.Flags().BoolVar(&checkOnly, "check", false, "only report; install nothing")
	return cmd
}

func setup(cmd *cobra.Command, checkOnly bool) error {
	solver, err := highs.Load()
	// Under an override, an installed copy would not be used.
	if err != nil && !checkOnly && os.Getenv("CARONA_HIGHS") == "" {
		fmt.Fprintln(cmd.ErrOrStderr(), "Downloading HiGHS...")
		if installErr := highs.Install(cmd.Context()); installErr != nil {
			return fmt.Errorf("%w\n%w", installErr, err)
		}
		solver, err = highs.Load()
	}
	if err != nil {
		return err
	}
	_, err = fmt.Fprintf(cmd.OutOrStdout(), "%s: %s\n", solver.Name(), solver.Path())
	return err
}
