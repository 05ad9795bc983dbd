package main

import (
	"cmp"
	"fmt"
	"os"

	"github.com/spf13/cobra"

	"github.com/carona/carona/lp/highs"
	"github.com/carona/carona/lp/lpsolve"
)

func setupCommand() *cobra.Command {
	var checkOnly bool
	cmd := &cobra.Command{
		Use:   "setup",
		Short: "Install HiGHS, and report the solvers found",
		Long: `Setup looks for HiGHS: at CARONA_HIGHS if that is set, else in the user's cache
folder and the system's usual places. If there is none, or only one older than
1.12, it downloads a pinned version into the cache with pip. Python is not needed
afterwards.

It also reports lp_solve, which is optional, and comes from the system's packages
or from CARONA_LPSOLVE.`,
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
			err = fmt.Errorf("%w\n%w", installErr, err)
		} else {
			solver, err = highs.Load()
		}
	}
	report := ""
	if err == nil {
		report = fmt.Sprintf("%s: %s\n", solver.Name(), solver.Path())
	}
	if second, err := lpsolve.Load(); err == nil {
		report += fmt.Sprintf("%s: %s\n", second.Name(), second.Path())
	} else {
		report += fmt.Sprintf("lpsolve, which is optional: %v\n", err)
	}
	_, printErr := fmt.Fprint(cmd.OutOrStdout(), report)
	return cmp.Or(err, printErr)
}
