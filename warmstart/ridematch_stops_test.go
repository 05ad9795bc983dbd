package warmstart_test

import (
	"fmt"
	"io"
	"math"
	"os"
	"path/filepath"
	"strconv"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/carona/carona/instances/ridematch"
	"github.com/carona/carona/internal/atomicfile"
	"github.com/carona/carona/internal/testkit"
	"github.com/carona/carona/lp"
	"github.com/carona/carona/lp/lpfile"
	"github.com/carona/carona/lp/mps"
	"github.com/carona/carona/results"
	"github.com/carona/carona/warmstart"
)

func TestExactMTZAndExhaustiveSearchAgreeOnRichCarpools(t *testing.T) {
	t.Parallel()
	testkit.EachSolver(t, func(t *testing.T, solver lp.Solver) {
		testkit.Check(t, 200, func(t *rapid.T) {
			in := testkit.TinyRich().Draw(t, "carpool")
			cold := rapid.Bool().Draw(t, "cold")
			want := testkit.ExhaustiveRich(in)
			for _, method := range []string{"exact", "mtz"} {
				opts := warmstart.Options{Method: method, Solver: solver, NoWarmStart: cold, Threads: 1}
				if !math.IsInf(want, -1) {
					wantOptimum(t, in, opts, want)
				} else if r, err := warmstart.Solve(t.Context(), in, opts); err != nil || r.Status != lp.Infeasible {
					t.Errorf("%s gives %+v, %v, though there is no solution", method, r, err)
				}
			}
		})
	})
}

func TestMTZTakesItsStartAndProvesSmallReferences(t *testing.T) {
	t.Parallel()
	solver := testkit.HiGHS(t)
	for _, row := range testkit.Reference(t, "carpool-times") {
		// The others take this model too long for a test.
		if file := filepath.Base(row[0]); file != "5M-12P-shifts.json" && file != "5M-12P-home.json" {
			continue
		}
		in := testkit.Must(ridematch.Open(row[0]))
		r := solve(t, in, warmstart.Options{Method: "mtz", Solver: solver, Threads: 1})
		if r.Status != lp.Optimal || *r.Objective != testkit.Must(strconv.ParseFloat(row[1], 64)) || !r.Start.Taken {
			t.Errorf("%s: %s at %v from the start %+v; the optimum is %s", in.Name, r.Status, *r.Objective, r.Start, row[1])
		}
	}
}

// answerOfCBC has cbc solve a model, which is written in one format, and returns the path of its solution.
func answerOfCBC(t *testing.T, m *lp.Model, file string, write func(io.Writer, *lp.Model) error) string {
	cbc := testkit.Command(t, "cbc", file, "solve", "printingOptions", "all", "solution", "answer.sol")
	m = m.Negated() // cbc ignores the sense in an MPS file
	err := atomicfile.Write(filepath.Join(cbc.Dir, file), func(w io.Writer) error { return write(w, m) })
	if err != nil {
		t.Fatal(err)
	}
	if printed, err := cbc.CombinedOutput(); err != nil {
		t.Fatalf("%v: %s", err, printed)
	}
	return filepath.Join(cbc.Dir, "answer.sol")
}

func TestAnotherSolverReachesTheOptimumOfAnExportedRichCarpool(t *testing.T) {
	t.Parallel()
	writers := map[string]func(io.Writer, *lp.Model) error{"model.lp": lpfile.Write, "model.mps": mps.Write}
	testkit.EachExample(t, 15, testkit.TinyRich(), func(t *testing.T, in *ridematch.Instance) {
		want := testkit.ExhaustiveRich(in)
		m := testkit.Must(warmstart.Model(t.Context(), in, warmstart.Options{}))
		for file, write := range writers {
			answer := answerOfCBC(t, m, file, write)
			if math.IsInf(want, -1) {
				text := string(testkit.Must(os.ReadFile(answer)))
				if !strings.Contains(strings.ToLower(text), "infeasible") {
					t.Errorf("%s: there is no solution, but cbc says %.60s", file, text)
				}
				continue
			}
			checked := testkit.Must(results.Check(in, testkit.Must(warmstart.OpenSolution(t.Context(), in, answer))))
			if checked.Objective == nil || *checked.Objective != want {
				t.Errorf("%s: the optimum is %v, and cbc's answer is read as %s", file, want, describeRecord(checked))
			}
		}
	})
}

func describeRecord(r *results.Record) string {
	var text strings.Builder
	_ = r.WriteSummary(&text) // a builder does not fail
	return fmt.Sprint(&text, r.Violations)
}
