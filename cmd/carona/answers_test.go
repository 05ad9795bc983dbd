package main

import (
	"math"
	"path/filepath"
	"strings"
	"testing"

	"github.com/carona/carona/instances"
	"github.com/carona/carona/internal/testkit"
	"github.com/carona/carona/results"
	"github.com/carona/carona/warmstart"
)

// Gurobi, CPLEX, Xpress and SCIP wrote the files in testdata/answers, under "make round-trip".
func TestFilesThatOtherSolversWrote(t *testing.T) {
	opts := warmstart.Options{Solver: testkit.HiGHS(t), Threads: 1}
	optimum := func(in instances.Instance) float64 {
		return *testkit.Must(warmstart.Solve(t.Context(), in, opts)).Objective
	}
	for _, example := range []string{"village", "detour", "square", "avenue"} {
		in := testkit.Must(instances.Open(filepath.Join("../../examples", example+".json")))
		want := optimum(in)
		paths := testkit.Must(filepath.Glob(filepath.Join("testdata/answers", example+".*")))
		if len(paths) < 8 {
			t.Errorf("%s has only %d files", example, len(paths))
		}
		for _, path := range paths {
			var got float64
			switch {
			case strings.HasSuffix(path, ".cplex.mps"): // CPLEX has negated the objective.
				got = -optimum(testkit.Must(instances.Open(path)))
			case strings.HasSuffix(path, ".mps"), strings.HasSuffix(path, ".lp"):
				got = optimum(testkit.Must(instances.Open(path)))
			default:
				checked := testkit.Must(results.Check(in, testkit.Must(warmstart.OpenSolution(t.Context(), in, path))))
				if len(checked.Violations) > 0 {
					t.Fatalf("%s: %v", path, checked.Violations)
				}
				got = *checked.Objective
			}
			if math.Abs(got-want) > 1e-6 {
				t.Errorf("%s gives %v, want %v", path, got, want)
			}
		}
	}
}
