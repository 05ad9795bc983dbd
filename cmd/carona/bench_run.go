package main

import (
	"errors"
	"fmt"
	"os"

	"github.com/spf13/cobra"

	"github.com/carona/carona/warmstart/bench"
)

// campaignFlags are those of every command that runs a campaign.
type campaignFlags struct {
	jobs               int
	retry, slurm, wait bool
	sbatch             []string
}

func (f *campaignFlags) add(cmd *cobra.Command) {
	flags := cmd.Flags()
	flags.IntVarP(&f.jobs, "jobs", "j", 0, "runs at a time (default: as many as the cores allow)")
	flags.BoolVar(&f.retry, "retry-failed", false, "run again those that crashed, hung or ran out of memory")
	flags.BoolVar(&f.slurm, "slurm", false, "submit the runs that are neither done nor queued, as job arrays")
	flags.StringArrayVar(&f.sbatch, "sbatch", nil, "an `OPTION` for sbatch, such as --sbatch=--partition=long")
}

// run calls a function that runs a campaign, with the options that the flags stand for, and shows its progress.
func (f *campaignFlags) run(cmd *cobra.Command, campaign func(bench.Options) error) error {
	switch {
	case len(f.sbatch) > 0 && !f.slurm:
		return errors.New("--sbatch is only for --slurm")
	case f.wait && !f.slurm:
		return errors.New("--wait is only for --slurm")
	}
	program, err := os.Executable()
	if err != nil {
		return err
	}
	progress := &campaignProgress{out: cmd.ErrOrStderr()}
	opts := bench.Options{
		Worker:      program,
		Jobs:        f.jobs,
		RetryFailed: f.retry,
		Log:         func(message string) { fmt.Fprintln(cmd.ErrOrStderr(), message) },
		Warn:        func(message string) { warn(cmd, []string{message}) },
		Progress:    progress.update,
	}
	if f.slurm {
		opts.Slurm = &bench.Slurm{SbatchOptions: f.sbatch, Wait: f.wait}
	}
	err = campaign(opts)
	progress.finish()
	if _, stopped := errors.AsType[*bench.StoppedError](err); stopped && cmd.Context().Err() != nil {
		fmt.Fprintln(cmd.ErrOrStderr(),
			"carona: interrupted; the runs that had ended are saved, and the same command resumes")
		return errNegative
	}
	return err
}
