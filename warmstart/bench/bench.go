// Package bench runs a campaign: instances × methods × solvers × seeds. Each run's record is saved in the campaign's
// folder as the run ends, so a campaign that was stopped can be resumed. Packages gaps and report, under results,
// compare the records.
package bench

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"sync"

	"github.com/carona/carona/internal/buildinfo"
	"github.com/carona/carona/internal/parallel"
	"github.com/carona/carona/internal/runstore"
	"github.com/carona/carona/internal/words"
	"github.com/carona/carona/results/campaign"
)

// Options says how a campaign is carried out. The zero value runs it in this process, on all cores, in silence.
type Options struct {
	// Worker is the path of carona, or of another program that calls [Serve]. With it, each run has a process of its
	// own, so a crash or a hang costs only that run. Outside commands, memory limits and Slurm need it.
	Worker string
	// Jobs is how many runs are made at a time. 0 means as many as the cores and the memory limit allow.
	Jobs int
	// RetryFailed repeats the runs whose outcome was not [campaign.Done].
	RetryFailed bool
	// Slurm, if set, submits the runs to a cluster.
	Slurm *Slurm
	// Log is told what is being done, and Warn what may be amiss, in sentences. Progress is called when the runs
	// begin, and whenever more have ended. Each may be nil, and calls come one at a time.
	Log, Warn func(message string)
	Progress  func(Progress)
}

// Slurm says how runs are submitted, as job arrays with a run to a task.
type Slurm struct {
	// SbatchOptions are more arguments for sbatch, such as "--partition=long".
	SbatchOptions []string
	// Wait makes [Run] stay until the jobs have ended.
	Wait bool
}

// Progress counts a campaign's runs.
type Progress struct {
	// Of the Total, Ended have ended, including those that are reused. Failed counts new failures on this machine.
	Total, Ended, Failed int
}

// StoppedError tells that a campaign was planned and saved, but stopped before its last run.
type StoppedError struct{ Cause error }

func (e *StoppedError) Error() string {
	return fmt.Sprintf("%v\nthe records saved so far are whole, and the same command resumes", e.Cause)
}

func (e *StoppedError) Unwrap() error { return e.Cause }

// Run carries out those runs of a campaign that the folder has no record of, and returns all the campaign's records.
// The folder must be new, empty or a campaign's. Every file is read, and every setting checked, before any run begins.
//
// A run that fails is no error: its record says why. If ctx ends, or the machine fails, as when its disk is full, the
// error is a [*StoppedError]. Runs that Slurm has yet to make are pending in the result.
func Run(ctx context.Context, spec Spec, folder string, opts Options) (*campaign.Campaign, error) {
	if folder == "" {
		return nil, errors.New("a campaign needs a folder for its records")
	}
	plan, err := newPlan(ctx, spec)
	if err != nil {
		return nil, err
	}
	s := &session{Options: opts, plan: plan, folder: runstore.Folder(folder)}
	if err := s.checkWorker(); err != nil {
		return nil, err
	}
	if err := s.chooseJobs(); err != nil {
		return nil, err
	}
	for _, warning := range plan.warnings {
		s.warnf("%s", warning)
	}
	execute := s.runLocally
	if s.Slurm != nil {
		// The queue is read before the records, so a job that ends between the two readings is in one of them.
		queued, err := s.cluster().Queued(ctx)
		if err != nil {
			return nil, err
		}
		execute = func(ctx context.Context, left []campaign.Run) error { return s.runOnSlurm(ctx, left, queued) }
	}
	release, err := s.folder.Claim()
	if err != nil {
		return nil, err
	}
	defer release()
	left, err := s.resume()
	if err == nil {
		err = execute(ctx, left)
	}
	if err != nil {
		return nil, &StoppedError{err}
	}
	return campaign.Open(folder)
}

// session is one call of [Run].
type session struct {
	Options
	plan   *plan
	folder runstore.Folder
}

// checkWorker refuses a campaign that needs a worker and has none, or has the wrong one.
func (s *session) checkWorker() error {
	hasCommand := slices.ContainsFunc(s.plan.spec.Methods, func(m Method) bool { return m.Command != nil })
	if s.Worker == "" && (hasCommand || s.Slurm != nil || s.plan.spec.MemoryMB > 0) {
		return errors.New("outside commands, memory limits and Slurm need Options.Worker, the path of carona")
	}
	if s.Worker != "" && s.plan.program != nil && !sameFile(s.Worker, s.plan.program.Path) {
		return errors.New("only this program knows the methods that it has registered, so it must be its own worker")
	}
	return nil
}

// chooseJobs keeps the runs from sharing cores, which would make their times meaningless.
func (s *session) chooseJobs() error {
	cores := parallel.Threads(0)
	threads := max(s.plan.spec.Threads, 1)
	switch {
	case s.Jobs < 0:
		return fmt.Errorf("--jobs must be at least 1, not %d", s.Jobs)
	case s.Slurm != nil:
		return nil
	case max(s.Jobs, 1) > cores/threads:
		return fmt.Errorf("%d run(s) at a time with %d thread(s) each need more than this machine's %d core(s)",
			max(s.Jobs, 1), threads, cores)
	case s.Jobs > 0:
		return nil
	}
	s.Jobs = cores / threads
	if eachMB, machineMB := s.plan.spec.MemoryMB, thisMachine().MemoryMB; eachMB > 0 && machineMB > 0 {
		s.Jobs = min(s.Jobs, max(machineMB/eachMB, 1))
	}
	return nil
}

// resume saves the plan, and returns the runs that are left to do.
func (s *session) resume() ([]campaign.Run, error) {
	if err := s.plan.save(s.folder); err != nil {
		return nil, err
	}
	saved, err := campaign.Open(string(s.folder))
	if err != nil {
		return nil, err
	}
	for _, damage := range saved.Damaged {
		s.warnf("%s; its run counts as not done", words.Printable(damage.Error()))
	}
	reused := map[string]bool{}
	otherVersion := ""
	for _, entry := range saved.Entries {
		reused[entry.Bench.ID] = !s.RetryFailed || entry.Bench.Outcome == campaign.Done
		if version := entry.Bench.Machine.Carona; version != buildinfo.Version() {
			otherVersion = version
		}
	}
	if otherVersion != "" {
		s.warnf("records made by Carona %s are reused, and this is %s; a new folder would run them again",
			words.Printable(otherVersion), buildinfo.Version())
	}
	left := without(s.plan.runs, reused)
	total := len(s.plan.runs)
	s.logf("%d run(s): %d done, %d to do", total, total-len(left), len(left))
	return left, nil
}

// runLocally makes the runs on this machine. An error stops them all, and those under way leave no record.
func (s *session) runLocally(ctx context.Context, left []campaign.Run) error {
	ctx, stop := context.WithCancelCause(ctx)
	defer stop(nil)
	r := runner{worker: s.Worker, folder: s.folder, scratch: s.folder.ScratchPath()}
	progress := Progress{Total: len(s.plan.runs), Ended: len(s.plan.runs) - len(left)}
	s.report(progress)
	var counting sync.Mutex
	_ = parallel.For(ctx, s.Jobs, len(left), func(_, n int) {
		entry, err := r.run(ctx, left[n])
		if err != nil {
			stop(err)
			return
		}
		counting.Lock()
		defer counting.Unlock()
		progress.Ended++
		if entry.Bench.Outcome != campaign.Done {
			progress.Failed++
		}
		s.report(progress)
	})
	return context.Cause(ctx)
}

// without returns the runs whose ids are not in a set.
func without(runs []campaign.Run, ids map[string]bool) []campaign.Run {
	return slices.DeleteFunc(slices.Clone(runs), func(run campaign.Run) bool { return ids[run.ID] })
}

func (o Options) logf(format string, args ...any) {
	if o.Log != nil {
		o.Log(fmt.Sprintf(format, args...))
	}
}

func (o Options) warnf(format string, args ...any) {
	if o.Warn != nil {
		o.Warn(fmt.Sprintf(format, args...))
	}
}

func (o Options) report(progress Progress) {
	if o.Progress != nil {
		o.Progress(progress)
	}
}
