package main

import (
	"errors"
	"os"
	"os/exec"
	"path/filepath"
	"strconv"
	"strings"
	"testing"

	"github.com/rogpeppe/go-internal/testscript"

	"github.com/carona/carona/internal/testkit"
)

func TestMain(m *testing.M) {
	testscript.Main(m, map[string]func(){"carona": main, "carona-failing": mainWithFailingMethods})
}

// TestScripts runs the command as a user does. Each script has a copy of the examples.
func TestScripts(t *testing.T) {
	runScripts(t, "testdata", "CARONA_HIGHS="+testkit.HiGHS(t).Path())
}

func TestScriptsWithOtherSolvers(t *testing.T) {
	testkit.Command(t, "cbc")
	testkit.Command(t, "glpsol")
	runScripts(t, "testdata/solvers", "CARONA_HIGHS="+testkit.HiGHS(t).Path(), "CARONA_LPSOLVE="+testkit.LPSolve(t).Path())
}

func runScripts(t *testing.T, dir string, variables ...string) {
	examples := testkit.Must(filepath.Abs("../../examples"))
	testscript.Run(t, testscript.Params{
		Dir: dir,
		Setup: func(env *testscript.Env) error {
			env.Vars = append(env.Vars, variables...)
			return os.CopyFS(env.WorkDir, os.DirFS(examples))
		},
		Cmds: map[string]func(*testscript.TestScript, bool, []string){"exits": exits, "replace": replace},
	})
}

// exits CODE PROGRAM ARGS... runs a program, which must end with that exit code.
func exits(ts *testscript.TestScript, _ bool, args []string) {
	code := 0
	if exit, ok := errors.AsType[*exec.ExitError](ts.Exec(args[1], args[2:]...)); ok {
		code = exit.ExitCode()
	}
	if strconv.Itoa(code) != args[0] {
		ts.Fatalf("exit code %d, want %s", code, args[0])
	}
}

// replace SOURCE TARGET OLD NEW copies a file with the first OLD changed.
func replace(ts *testscript.TestScript, _ bool, args []string) {
	before, after, found := strings.Cut(ts.ReadFile(args[0]), args[2])
	if !found {
		ts.Fatalf("%s does not hold %q", args[0], args[2])
	}
	ts.Check(os.WriteFile(ts.MkAbs(args[1]), []byte(before+args[3]+after), 0o600))
}
