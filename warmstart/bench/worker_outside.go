package bench

import (
	"cmp"
	"context"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/carona/carona/internal/input"
	"github.com/carona/carona/internal/memory"
	"github.com/carona/carona/results"
	"github.com/carona/carona/results/campaign"
	"github.com/carona/carona/warmstart"
	"github.com/carona/carona/warmstart/bench/internal/process"
)

// termGrace is how long a command has, after SIGTERM, to write its solution and end.
const termGrace = 2 * time.Second

// runCommand takes the solution from {output} if the command has it, and otherwise from standard output.
func (t task) runCommand(ctx context.Context) (*campaign.Entry, error) {
	s := t.Settings
	output, err := filepath.Abs(filepath.Join(t.Scratch, "solution"))
	if err != nil {
		return nil, err
	}
	fill := strings.NewReplacer(
		"{instance}", t.Instance.Files[0].Path,
		"{output}", output,
		"{seed}", strconv.FormatUint(s.Seed, 10),
		"{time_limit}", strconv.FormatFloat(s.TimeLimit, 'f', -1, 64),
		"{threads}", strconv.Itoa(s.Threads),
	)
	var messages process.Excerpt
	cmd := exec.Command(s.Files[0].Path)
	for _, argument := range s.Command[1:] {
		cmd.Args = append(cmd.Args, fill.Replace(argument))
	}
	cmd.Dir, cmd.Stderr = s.Base, &messages
	var printed *cappedFile
	if !slices.ContainsFunc(s.Command, func(word string) bool { return strings.Contains(word, "{output}") }) {
		file, err := os.Create(output)
		if err != nil {
			return nil, err
		}
		defer file.Close()
		printed = &cappedFile{file: file, room: input.MaxBytes}
		cmd.Stdout = printed
	}
	began := time.Now()
	err = process.RunInGroup(cmd, allowedTime(s), termGrace)
	took := time.Since(began)
	if printed != nil && printed.err != nil {
		return nil, printed.err
	}
	if err != nil {
		return failure(err, s, messages.String(), took), nil
	}
	entry := unsolved(campaign.Missing, "it ended without giving a solution")
	if info, err := os.Stat(output); err == nil && info.Size() > 0 {
		entry, err = t.check(ctx, output)
		if err != nil {
			return nil, err
		}
		entry.Bench.Error = strings.ReplaceAll(entry.Bench.Error, output, "its output")
	}
	setTime(entry, took)
	entry.Bench.PeakMB = megabytes(memory.PeakBytes(cmd.ProcessState) / (1 << 20))
	return entry, nil
}

func (t task) readSolution(ctx context.Context) (*campaign.Entry, error) {
	if len(t.Settings.Files) == 0 {
		return unsolved(campaign.Missing, "the folder has no file for this instance"), nil
	}
	return t.check(ctx, t.Settings.Files[0].Path)
}

// check trusts nothing that an outside solution says of itself but its time.
func (t task) check(ctx context.Context, path string) (*campaign.Entry, error) {
	instance, err := t.openInstance()
	if err != nil {
		return nil, err
	}
	// A SIGTERM that has ended ctx was meant for the command, not for this check.
	claimed, err := warmstart.OpenSolution(context.WithoutCancel(ctx), instance, path)
	if err != nil {
		return rejected(nil, err), nil
	}
	if claimed.Solution == nil && len(claimed.Violations) == 0 {
		return unsolved(campaign.Missing, "its result holds no solution"), nil
	}
	claimed.Alpha = nil // every method is judged by the instance's
	checked, err := results.Check(instance, claimed)
	if err != nil || len(checked.Violations) > 0 {
		return rejected(checked, err), nil
	}
	checked.Seconds = max(claimed.Seconds, 0)
	outcome := campaign.Bench{Outcome: campaign.Done, Timed: claimed.Seconds > 0}
	return &campaign.Entry{Record: *checked, Bench: outcome}, nil
}

// cappedFile keeps a command that prints without end from filling the disk.
type cappedFile struct {
	file *os.File
	room int
	// err is the disk's fault, not the command's.
	err error
}

func (c *cappedFile) Write(p []byte) (int, error) {
	c.room -= len(p)
	if c.room < 0 {
		return 0, fmt.Errorf("it printed more than the limit of %d MiB", input.MaxBytes>>20)
	}
	n, err := c.file.Write(p)
	c.err = cmp.Or(c.err, err)
	return n, err
}
