package main

import (
	"context"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"time"

	"github.com/spf13/cobra"

	"github.com/carona/carona/internal/bench"
	"github.com/carona/carona/internal/parallel"
	"github.com/carona/carona/internal/runstore"
	"github.com/carona/carona/internal/slurm"
	"github.com/carona/carona/internal/words"
	"github.com/carona/carona/results/campaign"
)

// Slurm is asked about its queue ever less often, to spare a busy controller.
const firstPoll, lastPoll = 500 * time.Millisecond, 30 * time.Second

// campaignFlags are those of every command that conducts a campaign.
type campaignFlags struct {
	jobs         int
	retry, slurm bool
	sbatch       []string
	// disposable is set if the folder goes when the command ends, so that nothing can be resumed.
	disposable bool
}

func (f *campaignFlags) add(cmd *cobra.Command) {
	flags := cmd.Flags()
	flags.IntVarP(&f.jobs, "jobs", "j", 0, "runs at a time (default: as many as the cores allow)")
	flags.BoolVar(&f.retry, "retry-failed", false, "run again those that crashed, hung or ran out of memory")
	flags.BoolVar(&f.slurm, "slurm", false, "submit the runs that are neither done nor queued, as job arrays")
	flags.StringArrayVar(&f.sbatch, "sbatch", nil, "an `OPTION` for sbatch, such as --sbatch=--partition=long")
}

// conduct plans a campaign and carries out what is left of it. It returns nil if Slurm has yet to.
func (f *campaignFlags) conduct(cmd *cobra.Command, spec *bench.Spec, folder runstore.Folder, wait bool) (*campaign.Campaign, error) {
	if err := f.settleJobs(spec); err != nil {
		return nil, err
	}
	program, err := os.Executable()
	if err != nil {
		return nil, err
	}
	plan, err := bench.NewPlan(cmd.Context(), spec, solveEngine{})
	if err != nil {
		return nil, err
	}
	warn(cmd, plan.Warnings)
	cluster, queued := slurm.Cluster{Task: []string{program, slurmTaskName}, Folder: folder, Options: f.sbatch, AtOnce: f.jobs}, map[string]bool{}
	if f.slurm { // the queue is read before the records, so a job that ends between the two is in one of them
		if queued, err = cluster.Queued(cmd.Context()); err != nil {
			return nil, err
		}
	}
	release, err := folder.Claim()
	if err != nil {
		return nil, err
	}
	defer release()
	left, err := f.resume(cmd, plan, folder)
	if err == nil && f.slurm {
		if err = submit(cmd, cluster, left, queued); err == nil && !wait && len(left) > 0 {
			fmt.Fprintln(cmd.ErrOrStderr(), "report works while the jobs run, and the same command submits any that are lost")
			return nil, nil
		} else if err == nil {
			err = awaitJobs(cmd, cluster, plan)
		}
	} else if err == nil {
		bar := startRunBar(cmd.ErrOrStderr(), len(plan.Runs), len(plan.Runs)-len(left))
		runner := bench.Runner{Worker: []string{program, workerName}, Folder: folder, Scratch: folder.ScratchPath()}
		err = runner.RunAll(cmd.Context(), left, f.jobs, bar.count)
		bar.finish()
	}
	switch {
	case err != nil && f.disposable:
		return nil, err
	case cmd.Context().Err() != nil:
		fmt.Fprintln(cmd.ErrOrStderr(), "carona: interrupted; the runs that had ended are saved, and the same command resumes")
		return nil, errNegative
	case err != nil:
		return nil, fmt.Errorf("%w\nthe records saved so far are whole, and the same command resumes", err)
	}
	return campaign.Open(string(folder))
}

// settleJobs keeps the runs from sharing cores, which would make their times meaningless.
func (f *campaignFlags) settleJobs(spec *bench.Spec) error {
	cores, threads, memory := parallel.Threads(0), max(spec.Threads, 1), bench.ThisMachine().MemoryMB
	switch {
	case f.jobs < 0:
		return fmt.Errorf("--jobs must be at least 1, not %d", f.jobs)
	case f.slurm:
		return nil
	case len(f.sbatch) > 0:
		return errors.New("--sbatch is only for --slurm")
	case max(f.jobs, 1) > cores/threads:
		return fmt.Errorf("%d run(s) at a time with %d thread(s) each need more than this machine's %d core(s)", max(f.jobs, 1), threads, cores)
	case f.jobs == 0 && spec.MemoryMB > 0 && memory > 0:
		f.jobs = min(cores/threads, max(memory/spec.MemoryMB, 1))
	case f.jobs == 0:
		f.jobs = cores / threads
	}
	return nil
}

// resume saves the plan, and returns the runs that are left.
func (f *campaignFlags) resume(cmd *cobra.Command, plan *bench.Plan, folder runstore.Folder) ([]campaign.Run, error) {
	if err := plan.Save(folder); err != nil {
		return nil, err
	}
	c, err := campaign.Open(string(folder))
	if err != nil {
		return nil, err
	}
	warnDamaged(cmd, c)
	left, version := plan.Left(c, f.retry), bench.ThisMachine().Carona
	if n := slices.IndexFunc(c.Entries, func(e *campaign.Entry) bool { return e.Bench.Machine.Carona != version }); n >= 0 {
		warn(cmd, []string{fmt.Sprintf("records made by Carona %s are reused, and this is %s; a new folder would run them again", words.Printable(c.Entries[n].Bench.Machine.Carona), version)})
	}
	fmt.Fprintf(cmd.ErrOrStderr(), "%d run(s): %d done, %d to do\n", len(plan.Runs), len(plan.Runs)-len(left), len(left))
	return left, nil
}

func submit(cmd *cobra.Command, cluster slurm.Cluster, left []campaign.Run, queued map[string]bool) error {
	missing := slices.DeleteFunc(slices.Clone(left), func(run campaign.Run) bool { return queued[run.ID] })
	if waiting := len(left) - len(missing); waiting > 0 {
		fmt.Fprintf(cmd.ErrOrStderr(), "%d run(s) are in Slurm's queue already\n", waiting)
	}
	return cluster.Submit(cmd.Context(), missing, func(description string) { fmt.Fprintln(cmd.ErrOrStderr(), description) })
}

func awaitJobs(cmd *cobra.Command, cluster slurm.Cluster, plan *bench.Plan) error {
	bar := startRunBar(cmd.ErrOrStderr(), len(plan.Runs), 0)
	defer bar.finish()
	for began := time.Now(); ; {
		queued, err := cluster.Queued(cmd.Context())
		if err != nil {
			return err
		}
		waiting := len(slices.DeleteFunc(slices.Clone(plan.Runs), func(run campaign.Run) bool { return !queued[run.ID] }))
		if bar.set(len(plan.Runs) - waiting); waiting == 0 {
			break
		}
		select {
		case <-cmd.Context().Done():
			return context.Cause(cmd.Context())
		case <-time.After(min(firstPoll+time.Since(began)/20, lastPoll)):
		}
	}
	c, err := campaign.Open(string(cluster.Folder))
	if err == nil && c.Pending > 0 {
		err = fmt.Errorf("%d job(s) ended with no record; see the logs in %s", c.Pending, cluster.Folder.Path("slurm")+string(filepath.Separator))
	}
	return err
}

func warnDamaged(cmd *cobra.Command, c *campaign.Campaign) {
	for _, err := range c.Damaged {
		warn(cmd, []string{words.Printable(err.Error()) + "; its run counts as not done"})
	}
}
