package bench

import (
	"bytes"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"strconv"
	"time"

	"github.com/carona/carona/internal/parallel"
	"github.com/carona/carona/internal/process"
	"github.com/carona/carona/internal/runstore"
	"github.com/carona/carona/lp"
	"github.com/carona/carona/results"
	"github.com/carona/carona/results/campaign"
)

const (
	// hangMargin is how long one of Carona's methods may overrun before it is taken to hang.
	hangMargin = 10 * time.Second
	// checkMargin is the time for checking an outside solution.
	checkMargin = 2 * time.Minute
	// signalLag is how long a signal to a whole job, such as Slurm's, may take to reach this process after a run's.
	signalLag = 200 * time.Millisecond
)

// threadVariables hold Go, OpenMP and the usual numerical libraries to a run's share of the cores.
var threadVariables = []string{"GOMAXPROCS", "OMP_NUM_THREADS", "OPENBLAS_NUM_THREADS", "MKL_NUM_THREADS", "RAYON_NUM_THREADS", "JULIA_NUM_THREADS"}

// Runner carries out runs and saves their records.
type Runner struct {
	// Worker is a program, with its arguments, that calls [Work].
	Worker []string
	Folder runstore.Folder
	// Scratch is where outside commands write; "" means the system's temporary folder.
	Scratch string
}

// Deadline returns how long a run's process may live.
func Deadline(s campaign.Settings) time.Duration {
	if s.Method != "" {
		return allowed(s) + hangMargin
	}
	return allowed(s) + checkMargin
}

func timeLimit(s campaign.Settings) time.Duration {
	return time.Duration(s.TimeLimit * float64(time.Second))
}

// allowed is the time within which "carona solve" promises to end.
func allowed(s campaign.Settings) time.Duration { return timeLimit(s) + timeLimit(s)/10 + time.Second }

// RunAll carries out runs, so many at a time, and calls saved, from any goroutine, after each.
// A run that fails is recorded. An error, such as a full disk, stops them all, and those under way leave no record.
func (r Runner) RunAll(ctx context.Context, runs []campaign.Run, jobs int, saved func(*campaign.Entry)) error {
	ctx, stop := context.WithCancelCause(ctx)
	defer stop(nil)
	_ = parallel.For(ctx, jobs, len(runs), func(_, n int) {
		if entry, err := r.Run(ctx, runs[n]); err != nil {
			stop(err)
		} else {
			saved(entry)
		}
	})
	return context.Cause(ctx)
}

// Run carries out one run and saves its record.
func (r Runner) Run(ctx context.Context, run campaign.Run) (*campaign.Entry, error) {
	t := task{Run: run}
	if run.Settings.Command != nil {
		var err error
		if t.Scratch, err = os.MkdirTemp(r.Scratch, "carona-run-"); err != nil {
			return nil, fmt.Errorf("can't make a folder for a command's output: %w", err)
		}
		// It goes only after the record is saved, so that a command that met a full disk is not blamed for it.
		defer os.RemoveAll(t.Scratch)
	}
	entry, err := r.supervise(ctx, t)
	if err != nil {
		return nil, err
	}
	if entry.Bench.Outcome == campaign.Failed {
		time.Sleep(signalLag)
	}
	if ctx.Err() != nil {
		return nil, context.Cause(ctx)
	}
	if err := unchanged(run); err != nil {
		return nil, err
	}
	entry.Format, entry.Problem, entry.Instance, entry.Seed = results.Format, run.Instance.Problem, run.Instance.Name, run.Settings.Seed
	if entry.Method = run.Settings.Method; entry.Method == "" {
		entry.Method = run.Label
	}
	b := &entry.Bench
	b.Format, b.Run, b.Ended, b.Machine = runstore.Format, run, time.Now().UTC().Truncate(time.Second), ThisMachine()
	return entry, r.Folder.WriteRecord(run.ID, entry)
}

func (r Runner) supervise(ctx context.Context, t task) (*campaign.Entry, error) {
	message, err := json.Marshal(t)
	if err != nil {
		return nil, err
	}
	var stdout bytes.Buffer
	var stderr process.Excerpt
	s, began := t.Settings, time.Now()
	cmd := exec.Command(r.Worker[0], r.Worker[1:]...)
	cmd.Stdout, cmd.Stderr, cmd.Env = &stdout, &stderr, os.Environ()
	for _, name := range threadVariables {
		cmd.Env = append(cmd.Env, name+"="+strconv.Itoa(s.Threads))
	}
	err = process.Run(ctx, cmd, message, process.Limits{Time: Deadline(s), MemoryMB: s.MemoryMB})
	if cmd.Process == nil {
		return nil, fmt.Errorf("can't start a run: %w", err)
	}
	var answer reply
	answer.Entry.Solution = &json.RawMessage{}
	if err == nil {
		err = json.Unmarshal(stdout.Bytes(), &answer)
	}
	if peak := answer.Entry.Bench.PeakMB; s.MemoryMB > 0 && peak != nil && *peak > float64(s.MemoryMB) {
		err = process.ErrMemory
	}
	switch {
	case err != nil:
		return failure(err, s, stderr.String(), time.Since(began)), nil
	case answer.NoSolver:
		return nil, noSolver(answer.Fatal)
	case answer.Fatal != "":
		return nil, errors.New(answer.Fatal)
	}
	return &answer.Entry, nil
}

// noSolver is a worker's [lp.ErrUnavailable].
type noSolver string

func (e noSolver) Error() string { return string(e) }

func (noSolver) Unwrap() error { return lp.ErrUnavailable }

// failure is the entry of a process that ended badly.
func failure(err error, s campaign.Settings, messages string, took time.Duration) *campaign.Entry {
	outcome, cause := campaign.Failed, err.Error()
	switch {
	case errors.Is(err, process.ErrTime):
		outcome, cause = campaign.Timeout, fmt.Sprintf("it did not stop at its limit of %v", timeLimit(s))
	case errors.Is(err, process.ErrMemory):
		outcome, cause = campaign.OutOfMemory, fmt.Sprintf("it went over its limit of %d MB", s.MemoryMB)
	case cause == "signal: killed":
		cause += ", perhaps by the system for want of memory"
	}
	if messages != "" {
		cause += ": " + messages
	}
	entry := unsolved(outcome, cause)
	entry.Seconds, entry.Bench.Timed = roundSeconds(took), true
	return entry
}

func unsolved(outcome campaign.Outcome, cause string) *campaign.Entry {
	return &campaign.Entry{Record: results.Record{Status: lp.NoSolution}, Bench: campaign.Bench{Outcome: outcome, Error: cause}}
}

func roundSeconds(d time.Duration) float64 {
	return float64(d.Round(100*time.Microsecond).Microseconds()) / 1e6
}
