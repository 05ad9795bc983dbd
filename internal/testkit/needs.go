// Package testkit holds what the tests of several packages share.
package testkit

import (
	"bytes"
	"encoding/csv"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"testing"

	"github.com/carona/carona/lp"
	"github.com/carona/carona/lp/highs"
	"github.com/carona/carona/lp/lpsolve"
)

// Missing skips a test for want of something. In CI nothing may be missing, so there it fails.
func Missing(tb testing.TB, what string, cause error) {
	tb.Helper()
	if os.Getenv("CI") != "" {
		tb.Fatalf("CI needs %s: %v", what, cause)
	}
	tb.Skipf("needs %s: %v", what, cause)
}

// HiGHS returns the real solver.
func HiGHS(tb testing.TB) *highs.Solver {
	tb.Helper()
	solver, err := highs.Load()
	if err != nil {
		Missing(tb, "HiGHS", err)
	}
	return solver
}

// LPSolve returns the real solver.
func LPSolve(tb testing.TB) *lpsolve.Solver {
	tb.Helper()
	solver, err := lpsolve.Load()
	if err != nil {
		Missing(tb, "lp_solve", err)
	}
	return solver
}

// EachSolver runs a test on each real solver.
func EachSolver(t *testing.T, test func(*testing.T, lp.Solver)) {
	t.Run("highs", func(t *testing.T) { test(t, HiGHS(t)) })
	t.Run("lpsolve", func(t *testing.T) { test(t, LPSolve(t)) })
}

// Command prepares a run of another solver's program, in a folder of its own.
func Command(tb testing.TB, program string, args ...string) *exec.Cmd {
	tb.Helper()
	if program == "highs" {
		return highsCommand(tb, args...)
	}
	if _, err := exec.LookPath(program); err != nil {
		Missing(tb, "the "+program+" program", err)
	}
	cmd := exec.Command(program, args...)
	cmd.Dir = tb.TempDir()
	return cmd
}

// highsCommand prepares a run of the highs program that comes with the library.
func highsCommand(tb testing.TB, args ...string) *exec.Cmd {
	tb.Helper()
	lib := filepath.Dir(HiGHS(tb).Path())
	program, err := exec.LookPath(filepath.Join(lib, "..", "bin", "highs"))
	if err != nil {
		Missing(tb, "the highs program", err)
	}
	cmd := exec.Command(program, args...)
	cmd.Env = append(os.Environ(), "LD_LIBRARY_PATH="+lib, "DYLD_LIBRARY_PATH="+lib)
	cmd.Dir = tb.TempDir()
	return cmd
}

// moduleRoot is found before any test changes the working directory.
// Source paths would not do, as -trimpath hides them.
var moduleRoot = findModuleRoot()

// findModuleRoot returns the nearest folder with a go.mod, at or above the working directory.
func findModuleRoot() string {
	folder, _ := os.Getwd()
	for {
		_, err := os.Stat(filepath.Join(folder, "go.mod"))
		if err == nil || folder == filepath.Dir(folder) {
			return folder
		}
		folder = filepath.Dir(folder)
	}
}

// Shared returns the path of a file in the folder of reference data that may lie beside the checkout.
// A plain clone has no such folder, so there the test is skipped, even in CI.
func Shared(tb testing.TB, name string) string {
	tb.Helper()
	shared := filepath.Join(moduleRoot, "..", "shared")
	what := "../shared/data/" + name
	if _, err := os.Stat(shared); errors.Is(err, fs.ErrNotExist) {
		listSkipped(tb, what)
		tb.Skipf("needs %s", what)
	}
	path := filepath.Join(shared, "data", name)
	if _, err := os.Stat(path); err != nil {
		Missing(tb, what, err)
	}
	return path
}

// listSkipped adds a test to the file that CARONA_SKIPPED names, since "go test" shows skips only with -v.
func listSkipped(tb testing.TB, what string) {
	tb.Helper()
	path := os.Getenv("CARONA_SKIPPED")
	if path == "" {
		return
	}
	list := Must(os.OpenFile(path, os.O_WRONLY|os.O_APPEND|os.O_CREATE, 0o600))
	_, err := fmt.Fprintf(list, "  %s needs %s\n", tb.Name(), what)
	if err := errors.Join(err, list.Close()); err != nil {
		tb.Fatal(err)
	}
}

// Must returns a value whose making is not what the test is about.
func Must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

// Reference returns the rows of the reference.csv in a folder of Shared, without its header.
// The first cell of each, which names a file, is made a whole path.
func Reference(tb testing.TB, folder string) [][]string {
	tb.Helper()
	folder = Shared(tb, folder)
	rows := Must(csv.NewReader(bytes.NewReader(Must(os.ReadFile(filepath.Join(folder, "reference.csv"))))).ReadAll())[1:]
	for _, row := range rows {
		row[0] = filepath.Join(folder, row[0])
	}
	return rows
}

// Folder makes a folder of files, given as names and contents in turn, and returns the path of the first.
func Folder(tb testing.TB, namesAndContents ...string) string {
	tb.Helper()
	folder := tb.TempDir()
	for file := range slices.Chunk(namesAndContents, 2) {
		if err := os.WriteFile(filepath.Join(folder, file[0]), []byte(file[1]), 0o600); err != nil {
			tb.Fatal(err)
		}
	}
	return filepath.Join(folder, namesAndContents[0])
}
