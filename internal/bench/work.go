package bench

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"math"
	"time"

	"github.com/carona/carona/internal/number"
	"github.com/carona/carona/internal/process"
	"github.com/carona/carona/lp"
	"github.com/carona/carona/results"
	"github.com/carona/carona/results/campaign"
	"github.com/carona/carona/warmstart"
)

// task is what a worker is sent.
type task struct {
	campaign.Run
	Scratch string
}

// reply is what a worker sends back.
type reply struct {
	Entry campaign.Entry
	// Fatal is trouble with the machine and not with the run, so nothing is recorded.
	Fatal    string
	NoSolver bool
}

// Work is the whole of a run's own process.
func Work(ctx context.Context, stdin io.Reader, stdout io.Writer, engine Engine) error {
	var t task
	if err := json.NewDecoder(stdin).Decode(&t); err != nil || len(t.Instance.Files) == 0 {
		return errors.New("this command is only for carona bench to run")
	}
	process.DieWithParent(stdin)
	work := t.solve
	if t.Settings.Command != nil {
		work = t.runCommand
	} else if t.Settings.Solutions != "" {
		work = t.readSolution
	}
	entry, err := work(ctx, engine)
	if err != nil {
		return json.NewEncoder(stdout).Encode(reply{Fatal: err.Error(), NoSolver: errors.Is(err, lp.ErrUnavailable)})
	}
	return json.NewEncoder(stdout).Encode(reply{Entry: *entry})
}

// solve does what "carona solve" does, and keeps a trace.
func (t task) solve(ctx context.Context, engine Engine) (*campaign.Entry, error) {
	s, path := t.Settings, trace{began: time.Now()}
	limited, cancel := context.WithTimeout(ctx, timeLimit(s))
	defer cancel()
	instance, err := engine.Open(t.Instance.Files[0].Path, t.Instance.Flags)
	if err != nil {
		return nil, err
	}
	opts, err := engine.Options(s.Flags, s.Solver)
	if err != nil {
		return nil, err
	}
	opts.Method, opts.Seed, opts.Threads = s.Method, s.Seed, s.Threads
	opts.Progress = func(p warmstart.Progress) { path.add(number.OrNil(p.Objective), number.OrNil(p.Bound)) }
	record, err := warmstart.Solve(limited, instance, opts)
	took := time.Since(path.began)
	switch {
	case errors.Is(err, lp.ErrUnavailable):
		return nil, err
	case ctx.Err() != nil:
		return failure(errors.New("a signal cut it short"), s, "", took), nil
	case err != nil:
		return failure(err, s, "", took), nil
	}
	path.end(campaign.Point{Seconds: roundSeconds(took), Objective: record.Objective, Bound: record.Bound})
	entry := &campaign.Entry{Record: *record, Bench: campaign.Bench{Outcome: campaign.Done, Trace: path.points, PeakMB: megabytes(process.OwnPeakMB())}}
	if record.Solution != nil {
		checked, err := results.Check(instance, record)
		if err != nil || len(checked.Violations) > 0 {
			entry = rejected(checked, err)
		}
	}
	entry.Seconds, entry.Bench.Timed = roundSeconds(took), true
	return entry, nil
}

// mostViolations is how many a record keeps. A wrong solution of a large model has thousands.
const mostViolations = 100

// rejected is the entry of a solution that could not be checked, or failed its check.
func rejected(checked *results.Record, err error) *campaign.Entry {
	if err != nil {
		return unsolved(campaign.Invalid, err.Error())
	}
	first := checked.Violations[0]
	entry := unsolved(campaign.Invalid, fmt.Sprintf("%d violation(s): %s: %s: %s", len(checked.Violations), first.Rule, first.Place, first.Message))
	entry.Violations = checked.Violations[:min(len(checked.Violations), mostViolations)]
	return entry
}

// megabytes is nil where the system gave no figure.
func megabytes(amount float64) *float64 {
	if amount > 0 {
		return new(math.Round(amount*10) / 10)
	}
	return nil
}
