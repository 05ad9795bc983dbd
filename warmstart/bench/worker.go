package bench

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"math"
	"time"

	"github.com/carona/carona/instances"
	"github.com/carona/carona/internal/number"
	"github.com/carona/carona/lp"
	"github.com/carona/carona/results"
	"github.com/carona/carona/results/campaign"
	"github.com/carona/carona/warmstart"
	"github.com/carona/carona/warmstart/bench/internal/process"
)

// task is what a worker is sent.
type task struct {
	campaign.Run
	// Scratch is a folder for an outside command's output.
	Scratch string
}

// reply is what a worker sends back.
type reply struct {
	Entry campaign.Entry
	// Fatal is trouble with the machine and not with the run, so nothing is recorded.
	Fatal string
	// NoSolver is set if that trouble is a missing solver.
	NoSolver bool
}

// work is the whole of a worker process: it carries out the task on stdin, and replies on stdout.
func work(ctx context.Context, stdin io.Reader, stdout io.Writer) error {
	var t task
	if err := json.NewDecoder(stdin).Decode(&t); err != nil || len(t.Instance.Files) == 0 {
		return errors.New("this command is only for carona bench to run")
	}
	process.DieWithParent(stdin)
	entry, err := t.execute(ctx)
	if err != nil {
		return json.NewEncoder(stdout).Encode(reply{Fatal: err.Error(), NoSolver: errors.Is(err, lp.ErrUnavailable)})
	}
	if t.Settings.Method != "" {
		entry.Bench.PeakMB = megabytes(process.OwnPeakMB())
	}
	return json.NewEncoder(stdout).Encode(reply{Entry: *entry})
}

func (t task) execute(ctx context.Context) (*campaign.Entry, error) {
	switch {
	case t.Settings.Command != nil:
		return t.runCommand(ctx)
	case t.Settings.Solutions != "":
		return t.readSolution(ctx)
	}
	return t.solve(ctx)
}

// executeRecovering is for a run in the campaign's own process, where a panic would end the other runs too.
func (t task) executeRecovering(ctx context.Context) (entry *campaign.Entry, err error) {
	began := time.Now()
	defer func() {
		if cause := recover(); cause != nil {
			entry = failure(fmt.Errorf("panic: %v", cause), t.Settings, "", time.Since(began))
		}
	}()
	return t.execute(ctx)
}

func (t task) openInstance() (instances.Instance, error) {
	flags, err := parseFlags(t.Instance.Flags)
	if err != nil {
		return nil, err
	}
	return instances.OpenWith(t.Instance.Files[0].Path, flags.overrides)
}

func (t task) options() (warmstart.Options, error) {
	s := t.Settings
	flags, err := parseFlags(s.Flags)
	if err != nil {
		return warmstart.Options{}, err
	}
	opts := flags.options
	opts.Method = s.Method
	opts.Seed = s.Seed
	opts.Threads = s.Threads
	opts.Certify = s.Certify
	if s.Solver != "" {
		opts.Solver, err = warmstart.LoadSolver(s.Solver)
	}
	return opts, err
}

// solve does what "carona solve" does, and keeps a trace.
func (t task) solve(ctx context.Context) (*campaign.Entry, error) {
	history := trace{began: time.Now()}
	limited, cancel := context.WithTimeout(ctx, timeLimit(t.Settings))
	defer cancel()
	instance, err := t.openInstance()
	if err != nil {
		return nil, err
	}
	opts, err := t.options()
	if err != nil {
		return nil, err
	}
	opts.Progress = func(p warmstart.Progress) { history.add(number.OrNil(p.Objective), number.OrNil(p.Bound)) }
	record, err := warmstart.Solve(limited, instance, opts)
	took := time.Since(history.began)
	switch {
	case errors.Is(err, lp.ErrUnavailable):
		return nil, err
	case ctx.Err() != nil:
		return failure(errors.New("a signal cut it short"), t.Settings, "", took), nil
	case record == nil:
		return failure(err, t.Settings, "", took), nil
	}
	history.end(campaign.Point{Seconds: roundSeconds(took), Objective: record.Objective, Bound: record.Bound})
	entry := &campaign.Entry{Record: *record, Bench: campaign.Bench{Outcome: campaign.Done, Trace: history.points}}
	if err != nil { // the method failed, but its best solution is kept
		entry.Bench.Outcome = campaign.Failed
		entry.Bench.Error = err.Error()
	}
	if record.Solution != nil {
		checked, err := t.checkRecord(ctx, instance, record)
		if err != nil || len(checked.Violations) > 0 {
			entry = rejected(checked, err)
		} else {
			entry.Certified = checked.Certified
		}
	}
	setTime(entry, took)
	return entry, nil
}

// checkRecord also verifies the record's certificate, if it has one. A run whose certificate takes too long is still
// good.
func (t task) checkRecord(
	ctx context.Context, instance instances.Instance, record *results.Record,
) (*results.Record, error) {
	if record.Certificate != nil {
		ctx, cancel := context.WithTimeout(ctx, verificationTime(t.Settings))
		defer cancel()
		if checked, err := results.CheckCertified(ctx, instance, record, record.Certificate); ctx.Err() == nil {
			return checked, err
		}
	}
	return results.Check(instance, record)
}

// maxViolations is how many a record keeps. A wrong solution of a large model has thousands.
const maxViolations = 100

// rejected is the entry of a solution that could not be checked, or failed its check.
func rejected(checked *results.Record, err error) *campaign.Entry {
	if err != nil {
		return unsolved(campaign.Invalid, err.Error())
	}
	first := checked.Violations[0]
	cause := fmt.Sprintf("%d violation(s): %s: %s: %s", len(checked.Violations), first.Rule, first.Place, first.Message)
	entry := unsolved(campaign.Invalid, cause)
	entry.Violations = checked.Violations[:min(len(checked.Violations), maxViolations)]
	return entry
}

// megabytes is nil where the system gave no figure.
func megabytes(amount float64) *float64 {
	if amount > 0 {
		return new(math.Round(amount*10) / 10)
	}
	return nil
}
