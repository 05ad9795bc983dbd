package bench

import (
	"bytes"
	"cmp"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"strconv"
	"time"

	"github.com/carona/carona/internal/runstore"
	"github.com/carona/carona/lp"
	"github.com/carona/carona/results"
	"github.com/carona/carona/results/campaign"
	"github.com/carona/carona/warmstart/bench/internal/process"
)

const (
	// hangMargin is how long one of Carona's methods may overrun before it is taken to hang.
	hangMargin = 10 * time.Second
	// checkMargin is the time for checking an outside solution.
	checkMargin = 2 * time.Minute
	// signalLag is how much later than a worker this process may get a signal to their whole job, such as Slurm's.
	// A worker that such a signal killed has not failed, so its run must leave no record.
	signalLag = 200 * time.Millisecond
)

// threadVariables hold Go, OpenMP and the usual numerical libraries to a run's share of the cores.
var threadVariables = []string{
	"GOMAXPROCS", "OMP_NUM_THREADS", "OPENBLAS_NUM_THREADS", "MKL_NUM_THREADS", "RAYON_NUM_THREADS", "JULIA_NUM_THREADS",
}

// runner carries out runs and saves their records.
type runner struct {
	// worker is the path of a program that calls [Serve], or "" for runs in this process.
	worker string
	folder runstore.Folder
	// scratch is where outside commands write; "" means the system's temporary folder.
	scratch string
}

func timeLimit(s campaign.Settings) time.Duration {
	return time.Duration(s.TimeLimit * float64(time.Second))
}

// allowedTime is the time within which "carona solve" promises to end.
func allowedTime(s campaign.Settings) time.Duration {
	return timeLimit(s) + timeLimit(s)/10 + time.Second
}

// verificationTime is how long a run's certificate may take to verify.
func verificationTime(s campaign.Settings) time.Duration { return 5*timeLimit(s) + time.Minute }

// deadline returns how long a run's process may live.
func deadline(s campaign.Settings) time.Duration {
	if s.Certify {
		return allowedTime(s) + verificationTime(s) + hangMargin
	}
	if s.Method != "" {
		return allowedTime(s) + hangMargin
	}
	return allowedTime(s) + checkMargin
}

// run carries out one run and saves its record. A run that fails has a record too. An error is the machine's fault.
func (r runner) run(ctx context.Context, run campaign.Run) (*campaign.Entry, error) {
	t := task{Run: run}
	if run.Settings.Command != nil {
		scratch, err := os.MkdirTemp(r.scratch, "carona-run-")
		if err != nil {
			return nil, fmt.Errorf("can't make a folder for a command's output: %w", err)
		}
		// It goes only after the record is saved, so that a command that met a full disk is not blamed for it.
		defer os.RemoveAll(scratch)
		t.Scratch = scratch
	}
	entry, err := r.execute(ctx, t)
	if err != nil {
		return nil, err
	}
	if entry.Bench.Outcome == campaign.Failed {
		time.Sleep(signalLag)
	}
	if ctx.Err() != nil {
		return nil, context.Cause(ctx)
	}
	if err := checkUnchanged(run); err != nil {
		return nil, err
	}
	entry.Format = results.Format
	entry.Problem = run.Instance.Problem
	entry.Instance = run.Instance.Name
	entry.Method = cmp.Or(run.Settings.Method, run.Label)
	entry.Seed = run.Settings.Seed
	entry.Bench.Format = runstore.Format
	entry.Bench.Run = run
	entry.Bench.Ended = time.Now().UTC().Truncate(time.Second)
	entry.Bench.Machine = thisMachine()
	return entry, r.folder.WriteRecord(run.ID, entry)
}

func (r runner) execute(ctx context.Context, t task) (*campaign.Entry, error) {
	if r.worker == "" {
		return t.executeRecovering(ctx)
	}
	return r.executeInWorker(ctx, t)
}

// executeInWorker gives a task a process of its own, which is killed if it passes its limits.
func (r runner) executeInWorker(ctx context.Context, t task) (*campaign.Entry, error) {
	message, err := json.Marshal(t)
	if err != nil {
		return nil, err
	}
	var stdout bytes.Buffer
	var stderr process.Excerpt
	s := t.Settings
	cmd := exec.Command(r.worker, workerCommand)
	cmd.Stdout, cmd.Stderr = &stdout, &stderr
	cmd.Env = os.Environ()
	for _, name := range threadVariables {
		cmd.Env = append(cmd.Env, name+"="+strconv.Itoa(s.Threads))
	}
	began := time.Now()
	err = process.Run(ctx, cmd, message, process.Limits{Time: deadline(s), MemoryMB: s.MemoryMB})
	if cmd.Process == nil {
		return nil, fmt.Errorf("can't start a run: %w", err)
	}
	var answer reply
	answer.Entry.Solution = &json.RawMessage{}
	if err == nil {
		err = json.Unmarshal(stdout.Bytes(), &answer)
	}
	// The process is measured only now and then, so its own figure may show a peak that was missed.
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

// failure is the entry of a run that ended badly.
func failure(err error, s campaign.Settings, messages string, took time.Duration) *campaign.Entry {
	outcome, cause := campaign.Failed, err.Error()
	switch {
	case errors.Is(err, process.ErrTime):
		outcome = campaign.Timeout
		cause = fmt.Sprintf("it did not stop at its limit of %v", timeLimit(s))
	case errors.Is(err, process.ErrMemory):
		outcome = campaign.OutOfMemory
		cause = fmt.Sprintf("it went over its limit of %d MB", s.MemoryMB)
	case cause == "signal: killed":
		cause += ", perhaps by the system for want of memory"
	}
	if messages != "" {
		cause += ": " + messages
	}
	entry := unsolved(outcome, cause)
	setTime(entry, took)
	return entry
}

func setTime(entry *campaign.Entry, took time.Duration) {
	entry.Seconds = roundSeconds(took)
	entry.Bench.Timed = true
}

func unsolved(outcome campaign.Outcome, cause string) *campaign.Entry {
	return &campaign.Entry{
		Record: results.Record{Status: lp.NoSolution},
		Bench:  campaign.Bench{Outcome: outcome, Error: cause},
	}
}

func roundSeconds(d time.Duration) float64 {
	return float64(d.Round(100*time.Microsecond).Microseconds()) / 1e6
}
