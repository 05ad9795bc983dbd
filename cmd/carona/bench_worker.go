package main

import (
	"context"
	"fmt"
	"io"
	"os"
	"slices"
	"strconv"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"github.com/carona/carona/instances"
	"github.com/carona/carona/internal/bench"
	"github.com/carona/carona/internal/slurm"
	"github.com/carona/carona/warmstart"
)

// The commands that bench itself runs.
const workerName, slurmTaskName = "bench-worker", "bench-task"

func workerCommand() *cobra.Command {
	return &cobra.Command{
		Use: workerName, Hidden: true, Args: arguments(0),
		RunE: func(cmd *cobra.Command, _ []string) error {
			return bench.Work(cmd.Context(), cmd.InOrStdin(), cmd.OutOrStdout(), solveEngine{})
		},
	}
}

func slurmTaskCommand() *cobra.Command {
	return &cobra.Command{
		Use: slurmTaskName + " LIST INDEX", Hidden: true, Args: arguments(2),
		RunE: func(cmd *cobra.Command, args []string) error {
			index, err := strconv.Atoi(args[1])
			if err != nil {
				return fmt.Errorf("the index %q is not a number", args[1])
			}
			run, folder, err := slurm.Task(args[0], index)
			if err != nil {
				return err
			}
			program, err := os.Executable()
			if err != nil {
				return err
			}
			entry, err := bench.Runner{Worker: []string{program, workerName}, Folder: folder}.Run(cmd.Context(), run)
			if err == nil {
				fmt.Fprintf(cmd.OutOrStdout(), "run %s, %q on %q with the seed %d: %s\n", run.ID, run.Label, run.Instance.Name, run.Settings.Seed, entry.Bench.Outcome)
			}
			return err
		},
	}
}

// campaignsOwn are the flags of solve that a campaign sets itself, or has no use for.
var campaignsOwn = []string{"method", "solver", "time-limit", "seed", "threads", "json", "output", "html", "start"}

// solveEngine reads the flags that a campaign gives an instance or a method, as solve does.
type solveEngine struct{}

func (solveEngine) parse(args []string) (*cobra.Command, *warmstart.Options, error) {
	cmd, opts := &cobra.Command{}, &warmstart.Options{}
	new(runFlags).add(cmd, opts)
	addSolveFlags(cmd, opts)
	flags := cmd.Flags()
	flags.SetOutput(io.Discard)
	if err := flags.Parse(args); err != nil {
		return nil, nil, err
	}
	if flags.NArg() > 0 {
		return nil, nil, fmt.Errorf("%q is not a flag", flags.Arg(0))
	}
	if n := slices.IndexFunc(campaignsOwn, flags.Changed); n >= 0 {
		return nil, nil, fmt.Errorf("--%s can't be among these flags; the campaign has its own settings for it", campaignsOwn[n])
	}
	return cmd, opts, nil
}

func (e solveEngine) Sort(args []string) (ofInstance, ofMethod []string, err error) {
	cmd, _, err := e.parse(args)
	if err != nil {
		return nil, nil, err
	}
	ofInstance = instanceFlagsGiven(cmd.Flags())
	cmd.Flags().Visit(func(flag *pflag.Flag) {
		if !slices.Contains(ofInstance, spelled(flag)) {
			ofMethod = append(ofMethod, spelled(flag))
		}
	})
	return ofInstance, ofMethod, nil
}

func (e solveEngine) Open(path string, args []string) (instances.Instance, error) {
	cmd, _, err := e.parse(args)
	if err != nil {
		return nil, err
	}
	return openInstance(context.Background(), cmd, path)
}

func (e solveEngine) Options(args []string, solver string) (warmstart.Options, error) {
	_, opts, err := e.parse(args)
	if err != nil {
		return warmstart.Options{}, err
	}
	opts.Solver, err = namedSolver(solver)
	return *opts, err
}

// instanceFlagsGiven returns those of addInstanceFlags that were used.
func instanceFlagsGiven(flags *pflag.FlagSet) (given []string) {
	known := &cobra.Command{}
	addInstanceFlags(known)
	flags.Visit(func(flag *pflag.Flag) {
		if known.Flags().Lookup(flag.Name) != nil {
			given = append(given, spelled(flag))
		}
	})
	return given
}

func spelled(flag *pflag.Flag) string { return "--" + flag.Name + "=" + valueOf(flag) }
