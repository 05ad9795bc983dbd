//go:build unix

package main

import (
	"bufio"
	"bytes"
	"encoding/csv"
	"errors"
	"fmt"
	"io"
	"math/rand/v2"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"slices"
	"strings"
	"syscall"
	"testing"
	"time"

	"github.com/creack/pty"
	"github.com/spf13/pflag"

	"github.com/carona/carona/internal/testkit"
	"github.com/carona/carona/results/campaign"
	"github.com/carona/carona/warmstart/bench"
)

// awkward has what means something to a shell, Slurm, LaTeX, CSV or HTML.
const awkward = `it's "a" 5%j_$HOME, <b> & $(touch x)`

func command(t *testing.T, dir string, words ...string) *exec.Cmd {
	cmd := exec.CommandContext(t.Context(), words[0], words[1:]...)
	cmd.Dir = dir
	return cmd
}

// carona runs a command that must succeed, and returns its standard output.
func carona(t *testing.T, dir string, args ...string) string {
	t.Helper()
	var stderr bytes.Buffer
	cmd := command(t, dir, append([]string{"carona"}, args...)...)
	cmd.Stderr = &stderr
	out, err := cmd.Output()
	if err != nil {
		t.Fatalf("carona %q: %v\n%s", args, err, &stderr)
	}
	return string(out)
}

// studyFolder makes a folder with some instances in "in".
func studyFolder(t *testing.T) string {
	t.Helper()
	testkit.HiGHS(t)
	dir := filepath.Join(t.TempDir(), awkward)
	if err := os.MkdirAll(filepath.Join(dir, "in"), 0o777); err != nil {
		t.Fatal(err)
	}
	for n, name := range []string{"plain", awkward} {
		carona(t, dir, "gen", "ridematch", "--junctions=300", "--drivers=4", "--passengers=18", "--walk=120",
			fmt.Sprint("--seed=", n+1), "--name", name, "-o", "in/"+name+".json")
	}
	return dir
}

// untimed returns a table of a report, less the columns that differ from one run to the next.
func untimed(t *testing.T, dir, name string, folders ...string) (rows []string) {
	t.Helper()
	printed := carona(t, dir, append([]string{"report", "--format=csv", "--table", name}, folders...)...)
	table := testkit.Must(csv.NewReader(strings.NewReader(printed)).ReadAll())
	for _, row := range table[1:] {
		var kept []string
		for n, cell := range row {
			if !slices.Contains([]string{"seconds", "peak MB", "host"}, table[0][n]) {
				kept = append(kept, cell)
			}
		}
		rows = append(rows, strings.Join(kept, "|"))
	}
	return rows
}

func sameTables(t *testing.T, dir, folder, other string, runs int) {
	t.Helper()
	for _, name := range []string{"runs", "instances", "summary", "pairs"} {
		got := untimed(t, dir, name, folder)
		want := untimed(t, dir, name, other)
		if !slices.Equal(got, want) || name == "runs" && len(got) != runs {
			t.Errorf("%s:\n%s\nwant %d runs, and\n%s", name, strings.Join(got, "\n"), runs, strings.Join(want, "\n"))
		}
	}
}

func records(dir string) map[string]string {
	texts := map[string]string{}
	files, _ := os.ReadDir(filepath.Join(dir, "runs")) // it may not be there yet
	for _, file := range files {
		if strings.HasSuffix(file.Name(), ".json") {
			texts[file.Name()] = string(testkit.Must(os.ReadFile(filepath.Join(dir, "runs", file.Name()))))
		}
	}
	return texts
}

func TestKilledAtRandomAndResumed(t *testing.T) {
	dir := studyFolder(t)
	random := rand.New(rand.NewPCG(1, 1))
	const runs = 2 * 3 * 10
	bench := []string{"bench", "in", "--methods=exact,ils,grasp", "--seeds=10", "-o"}
	began := time.Now()
	carona(t, dir, append(bench, "unbroken")...)
	longest := time.Since(began) / 8
	kills := 0
	saved := map[string]string{}
	for ; ; kills++ {
		cmd := command(t, dir, slices.Concat([]string{"carona"}, bench, []string{"broken"})...)
		if err := cmd.Start(); err != nil {
			t.Fatal(err)
		}
		// The waits grow, so that a slow machine finishes too.
		wait := time.Duration(random.Float64() * float64(longest) * float64(kills) / 10)
		timer := time.AfterFunc(wait, func() { _ = cmd.Process.Kill() })
		err := cmd.Wait()
		timer.Stop()
		now := records(filepath.Join(dir, "broken"))
		for name, text := range saved {
			if now[name] != text {
				t.Fatalf("%s was lost, or run again", name)
			}
		}
		saved = now
		if err == nil {
			break
		}
		if cmd.ProcessState.Exited() {
			t.Fatalf("after %d kills: %v", kills, err)
		}
	}
	t.Logf("%d kills", kills)
	if kills == 0 || len(saved) != runs {
		t.Errorf("%d kills left %d records", kills, len(saved))
	}
	sameTables(t, dir, "broken", "unbroken", runs)
}

// A named pipe ends once no process holds it, so reading it tells when the heuristic has begun, and when all of
// it is gone.
func TestNothingOutlivesBench(t *testing.T) {
	for _, signal := range []os.Signal{os.Kill, os.Interrupt} {
		dir := studyFolder(t)
		if err := syscall.Mkfifo(filepath.Join(dir, "alive"), 0o600); err != nil {
			t.Fatal(err)
		}
		bench := []string{
			"carona", "bench", "in/plain.json", "--time-limit=1h", "-j1", "-o", "out",
			"--command", "sh -c 'exec 3>alive; sleep 3600 & sleep 3600' {instance}",
		}
		cmd := command(t, dir, bench...)
		if err := cmd.Start(); err != nil {
			t.Fatal(err)
		}
		alive := testkit.Must(os.Open(filepath.Join(dir, "alive")))
		out, _ := command(t, dir, bench...).CombinedOutput()
		if !bytes.Contains(out, []byte("another campaign is running")) {
			t.Errorf("a second bench said %s", out)
		}
		_ = cmd.Process.Signal(signal)
		testkit.Must(io.ReadAll(alive))
		_ = cmd.Wait()
		saved := records(filepath.Join(dir, "out"))
		if len(saved) != 1 || signal == os.Interrupt && cmd.ProcessState.ExitCode() != exitNoSolution {
			t.Errorf("%v: it ended with %v, and want only the record of exact", signal, cmd.ProcessState)
		}
	}
}

// The disk is a small tmpfs in a namespace of its own. Where there can be none, a limit on the size of files
// makes the writes fail.
func TestAFullDisk(t *testing.T) {
	dir := studyFolder(t)
	const bench = "bench in --methods=ils,grasp --seeds=10 -o "
	shell := []string{"unshare", "-Urm", "sh", "-c"}
	script := "mount -t tmpfs -o size=64k disk disk && "
	cause := "no space left on device"
	if err := command(t, dir, append(shell, "mkdir disk && "+script+"true")...).Run(); err != nil {
		t.Logf("there is no tmpfs to fill: %v", err)
		carona(t, dir, strings.Fields(bench+"disk/out --seeds=2")...)
		shell = []string{"sh", "-c"}
		script = `trap "" XFSZ; ulimit -S -f 1; `
		cause = "file too large"
	}
	script += "carona " + bench + `disk/out; echo "exit $?"; ulimit -S -f unlimited; cp -R disk/out rescued`
	out, _ := command(t, dir, append(shell, "("+script+")")...).CombinedOutput()
	message := ".json: can't write it: " + cause + "\nthe records saved so far are whole"
	if !bytes.Contains(out, []byte(message)) || !bytes.Contains(out, []byte("exit 2")) {
		t.Fatalf("got %s", out)
	}
	c := testkit.Must(campaign.Open(filepath.Join(dir, "rescued")))
	files := testkit.Must(os.ReadDir(filepath.Join(dir, "rescued", "runs")))
	if len(c.Entries) == 0 || len(c.Entries) != len(files) {
		t.Errorf("%d whole records in %d files; %v", len(c.Entries), len(files), c.Damaged)
	}
	carona(t, dir, strings.Fields(bench+"rescued")...)
	carona(t, dir, strings.Fields(bench+"unbroken")...)
	sameTables(t, dir, "rescued", "unbroken", 40)
}

func TestRunningOutOfMemoryCostsOneRun(t *testing.T) {
	if runtime.GOOS != "linux" {
		t.Skip("memory is watched only on Linux")
	}
	dir := studyFolder(t)
	// With no line's end to stop at, tail holds all that it is given.
	carona(t, dir, "bench", "in/plain.json", "--memory=150M", "-o", "out",
		"--command", "sh -c '(head -c 400000000 /dev/zero; sleep 3600) | tail' {instance}")
	entries := testkit.Must(campaign.Open(filepath.Join(dir, "out"))).Entries
	if len(entries) != 2 || entries[0].Bench.Outcome != campaign.Done || entries[1].Bench.Outcome != campaign.OutOfMemory {
		t.Error(carona(t, dir, "report", "out"))
	}
}

func TestACampaignShowsItsProgress(t *testing.T) {
	cmd := command(t, studyFolder(t), "carona", "bench", "in/plain.json", "-o", "out",
		"--command", "sh -c 'sleep 3600' {instance}", "--time-limit=1h")
	terminal, err := pty.Start(cmd)
	if err != nil {
		testkit.Missing(t, "a pseudo-terminal", err)
	}
	defer terminal.Close()
	screen := bufio.NewReader(terminal)
	for line := ""; !strings.Contains(line, "1/2 runs, about"); {
		line, err = screen.ReadString('\r')
		if err != nil {
			t.Fatalf("the end of the first run was not shown: %q, %v", line, err)
		}
	}
	testkit.Must(terminal.WriteString("\x03"))
	rest, _ := io.ReadAll(screen) // it ends in an error when the other side closes
	if err := cmd.Wait(); err == nil || !bytes.Contains(rest, []byte("the same command resumes")) {
		t.Errorf("%v: %q", err, rest)
	}
}

// Campaigns read the flags of solve by a table of their own, in warmstart/bench/flags.go.
func TestAMethodCanHaveEveryFlagOfSolve(t *testing.T) {
	solveCommand().Flags().VisitAll(func(flag *pflag.Flag) {
		spec := bench.Spec{Instances: []bench.Source{{Path: "absent", Flags: []string{"--" + flag.Name + "=1"}}}}
		_, err := bench.Run(t.Context(), spec, t.TempDir(), bench.Options{})
		if err == nil || strings.Contains(err.Error(), "unknown flag") {
			t.Errorf("--%s: %v", flag.Name, err)
		}
	})
}

// The partition is down at first, so that jobs stay queued. Arrays hold 5 tasks, so that a campaign needs several.
const slurmSession = `set -e
bench() { carona bench "$@" --slurm -o cluster >/dev/null; }
scontrol update PartitionName=main State=DOWN
bench in --methods exact,grasp --seeds 2 --memory 500M
squeue --noheader --array --format='%C core, %m, %l' | sort | uniq -c
scancel 1_0
bench
scontrol update PartitionName=main State=UP
bench --wait
rm "$(ls cluster/runs/* | head -n 1)"
bench --wait
bench --wait
bench --seeds 3 --sbatch=--partition=none || echo "exit $?"
bench --seeds 2`

func TestSlurm(t *testing.T) {
	dir := studyFolder(t)
	cmd := command(t, dir, testkit.Must(filepath.Abs("../../.ci/slurm")), "sh", "-c", slurmSession)
	cmd.Env = append(os.Environ(), "MAX_ARRAY_SIZE=5")
	out, err := cmd.CombinedOutput()
	if exit, ok := errors.AsType[*exec.ExitError](err); ok && exit.ExitCode() == 77 {
		testkit.Missing(t, "Slurm", errors.New(string(out)))
	}
	rest := string(out)
	for _, want := range []string{
		"8 run(s): 0 done, 8 to do\nsubmitted job 1: 5 run(s)", ": 3 run(s)", "8 1 core, 756M, 3:00\n",
		"7 run(s) are in Slurm's queue already\nsubmitted job", ": 1 run(s)",
		"8 run(s): 7 done, 1 to do\nsubmitted job", ": 1 run(s)",
		"8 run(s): 8 done, 0 to do\n12 run(s)", "sbatch failed", "nvalid partition", "exit 2",
	} {
		var found bool
		_, rest, found = strings.Cut(rest, want)
		if !found || err != nil || strings.Count(string(out), "submitted") != 4 {
			t.Fatalf("%v: want 4 submissions, and %q in its place, in\n%s", err, want, out)
		}
	}
	for _, entry := range testkit.Must(campaign.Open(filepath.Join(dir, "cluster"))).Entries {
		if entry.Bench.Machine.SlurmJob == "" || entry.Objective == nil {
			t.Errorf("got %+v", entry.Bench)
		}
	}
	carona(t, dir, "bench", "in", "--methods=exact,grasp", "--seeds=2", "--memory=500M", "-o", "local")
	sameTables(t, dir, "cluster", "local", 8)
	if merged := untimed(t, dir, "runs", "cluster", "local"); len(merged) != 8 {
		t.Errorf("the two merge into %d runs", len(merged))
	}
}
