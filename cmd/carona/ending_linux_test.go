package main

import (
	"bufio"
	"errors"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"syscall"
	"testing"

	"github.com/creack/pty"

	"github.com/carona/carona/internal/testkit"
	"github.com/carona/carona/lp"
	"github.com/carona/carona/results"
)

func exitCodeOf(err error) int {
	if exit, ok := errors.AsType[*exec.ExitError](err); ok {
		return exit.ExitCode()
	}
	return 0
}

func savedRecord(t *testing.T, path string) *results.Record {
	t.Helper()
	record, err := results.Open(path)
	if err != nil || record.Solution == nil {
		t.Fatalf("no solution was saved: %v", err)
	}
	return record
}

// The instance has no speed, so the command warns on the closed pipe before it prints there.
func TestAClosedPipeLosesNoFile(t *testing.T) {
	instance := testkit.Folder(t, "shuttle.json", `{"problem": "commute", "distance": [[0, 900], [900, 0]], "hub": 0,
		"fare_per_km": 2, "time_tolerance": 2, "vehicles": [{"name": "van", "seats": 4, "cost_per_km": 1}],
		"passengers": [{"origin": 1}]}`)
	reader, writer, err := os.Pipe()
	if err := errors.Join(err, reader.Close()); err != nil {
		t.Fatal(err)
	}
	defer writer.Close()
	output := filepath.Join(t.TempDir(), "result.json")
	cmd := exec.Command("carona", "solve", instance, "--method", "construct", "-o", output)
	cmd.Stdout = writer
	cmd.Stderr = writer
	if err := cmd.Run(); exitCodeOf(err) != exitClosedPipe {
		t.Errorf("it ended with %v", err)
	}
	if record := savedRecord(t, output); len(record.Warnings) == 0 {
		t.Error("there was no warning to write")
	}
}

// hangUpDuring runs the command on a terminal, and closes that when the progress line shows a stage.
func hangUpDuring(t *testing.T, stage string, args ...string) {
	cmd := exec.CommandContext(t.Context(), "carona", args...)
	terminal, err := pty.Start(cmd)
	if err != nil {
		testkit.Missing(t, "a pseudo-terminal", err)
	}
	screen := bufio.NewReader(terminal)
	for line := ""; !strings.Contains(line, "s  "+stage); {
		line, err = screen.ReadString('\r')
		if err != nil {
			t.Fatalf("no progress line was shown: %q, %v", line, err)
		}
	}
	// A shell passes the signal on to its jobs, and the system sends another.
	if err := errors.Join(cmd.Process.Signal(syscall.SIGHUP), terminal.Close()); err != nil {
		t.Fatal(err)
	}
	_ = cmd.Wait() // it fails, since it can't print
}

func TestAHangUpSavesTheBestSolution(t *testing.T) {
	testkit.HiGHS(t)
	folder := t.TempDir()
	instance := filepath.Join(folder, "town.json")
	output := filepath.Join(folder, "result.json")
	testkit.Must(exec.Command("carona", "gen", "ridematch", "--drivers=12", "--passengers=50", "-o", instance).Output())
	hangUpDuring(t, "flow", "solve", instance, "--method", "flow", "-o", output)
	if record := savedRecord(t, output); record.Limit == nil || *record.Limit != lp.Interrupted {
		t.Errorf("the limit is %v", record.Limit)
	}
}

func TestALinkToStandardOutputLeavesTheLogWhole(t *testing.T) {
	logPath := testkit.Folder(t, "log", "earlier\n")
	link := filepath.Join(filepath.Dir(logPath), "link")
	log := testkit.Must(os.OpenFile(logPath, os.O_WRONLY|os.O_APPEND, 0))
	defer log.Close()
	cmd := exec.Command("carona", "solve", "../../examples/square.json", "-o", link)
	cmd.Stdout = log
	if err := errors.Join(os.Symlink("/proc/self/fd/1", link), cmd.Run()); err != nil {
		t.Fatal(err)
	}
	lines := strings.Split(string(testkit.Must(os.ReadFile(logPath))), "\n")
	if len(lines) < 3 || lines[0] != "earlier" || lines[1][0] != '{' || !strings.HasPrefix(lines[2], "square: optimal") {
		t.Errorf("the log holds %q", lines)
	}
	if _, err := os.Readlink(link); err != nil {
		t.Error(err)
	}
}

// The numbers of these instances are at the edge of what the solvers can do.
func TestHardNumbersEndWithASavedSolution(t *testing.T) {
	testkit.HiGHS(t)
	testkit.LPSolve(t)
	for file, flags := range map[string][]string{
		"tour-x19.json":     {"--solver", "lpsolve"},
		"commute-c212.json": {"--method", "flow"},
		"commute-x94.json":  {"--no-warm-start"},
	} {
		output := filepath.Join(t.TempDir(), "result.json")
		args := append([]string{"solve", filepath.Join("testdata", "faults", file), "-o", output}, flags...)
		printed, err := exec.Command("carona", args...).Output()
		record := savedRecord(t, output)
		failed := exitCodeOf(err) == exitSolver
		if failed != (record.Failure != "") || !failed && err != nil || !strings.Contains(string(printed), "objective") {
			t.Errorf("%s ends with %v after printing %s", file, err, printed)
		}
		if record.Limit != nil && *record.Limit != lp.PrecisionLimit {
			t.Errorf("%s is said to be stopped by the limit %q", file, *record.Limit)
		}
	}
}
