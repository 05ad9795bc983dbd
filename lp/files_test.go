package lp_test

import (
	"bytes"
	"errors"
	"io"
	"math"
	"os"
	"path/filepath"
	"regexp"
	"strconv"
	"testing"

	"pgregory.net/rapid"

	"github.com/carona/carona/internal/testkit"
	"github.com/carona/carona/lp"
	"github.com/carona/carona/lp/lpfile"
	"github.com/carona/carona/lp/mps"
)

var writers = map[string]func(io.Writer, *lp.Model) error{"model.lp": lpfile.Write, "model.mps": mps.Write}

// awkwardModels have every kind of bound and row, and names that would break a file.
var awkwardModels = rapid.Custom(func(t *rapid.T) *lp.Model {
	name := rapid.SampledFrom([]string{"x", "", "x[1]", "x 1", "2nd", "e1", "End", "free", "inflow", "São João", "a\nEnd", "objective", "RHS", "BOUND"})
	number := rapid.SampledFrom([]float64{1, -1, 0, 2.5, -3, 0.1, 1.0 / 3})
	m := lp.NewModel(name.Draw(t, "model"), lp.Sense(rapid.IntRange(0, 1).Draw(t, "sense")))
	m.SetConstant(number.Draw(t, "constant"))
	for range rapid.IntRange(1, 5).Draw(t, "variables") {
		bounds := rapid.SampledFrom([][2]float64{{0, lp.Inf}, {0, 1}, {-lp.Inf, lp.Inf}, {-lp.Inf, -2}, {-5, -1}, {2, 2}, {-3, lp.Inf}}).Draw(t, "bounds")
		v := m.AddVar(lp.Variable{
			Name: name.Draw(t, "name"), Kind: lp.Kind(rapid.IntRange(0, 1).Draw(t, "kind")),
			Lower: bounds[0], Upper: bounds[1], Cost: number.Draw(t, "cost"),
		})
		m.Range(name.Draw(t, "name"), -7, lp.Sum(v), 9)
	}
	for range rapid.IntRange(0, 3).Draw(t, "rows") {
		var e lp.Expr
		for v := range lp.Var(m.NumVars()) {
			e = e.Plus(number.Draw(t, "coefficient"), v)
		}
		sides := rapid.SampledFrom([][2]float64{{-lp.Inf, 4}, {-4, lp.Inf}, {1, 1}, {-0.3, 5.1}, {-lp.Inf, lp.Inf}}).Draw(t, "sides")
		m.Range(name.Draw(t, "name"), sides[0], e, sides[1])
	}
	return m
})

func TestTheHighsProgramReadsOurFilesAlike(t *testing.T) {
	solver := testkit.HiGHS(t)
	objective := regexp.MustCompile(`(?m)^Objective (\S+)`)
	testkit.ForAll(t, 100, awkwardModels, func(t *testing.T, m *lp.Model) {
		want := testkit.Must(lp.Solve(t.Context(), solver, m, lp.Options{}))
		for file, write := range writers {
			var text, again bytes.Buffer
			if err := errors.Join(write(&text, m), write(&again, m)); err != nil || text.String() != again.String() {
				t.Fatalf("%s: error %v, or two writes differ", file, err)
			}
			cmd := testkit.HiGHSCommand(t, file, "--solution_file", "solution")
			if err := os.WriteFile(filepath.Join(cmd.Dir, file), text.Bytes(), 0o600); err != nil {
				t.Fatal(err)
			}
			log, _ := cmd.CombinedOutput()
			solution, _ := os.ReadFile(filepath.Join(cmd.Dir, "solution"))
			agrees := bytes.Contains(solution, []byte("Model status\nInfeasible")) && want.Status == lp.Infeasible
			if found := objective.FindSubmatch(solution); found != nil {
				agrees = agrees || math.Abs(testkit.Must(strconv.ParseFloat(string(found[1]), 64))-want.Objective) < 1e-2
			}
			if !agrees {
				t.Errorf("want %s %v from\n%s\n%s\n%s", want.Status, want.Objective, &text, log, solution)
			}
		}
	})
}

type fullDisk struct{}

func (fullDisk) Write([]byte) (int, error) { return 0, io.ErrShortWrite }

func TestWritersReportErrors(t *testing.T) {
	broken := lp.NewModel("", lp.Minimize)
	broken.SetCost(3, 1)
	for file, write := range writers {
		if write(io.Discard, broken) == nil || !errors.Is(write(fullDisk{}, awkwardModels.Example(1)), io.ErrShortWrite) {
			t.Errorf("%s: an error was lost", file)
		}
	}
}
