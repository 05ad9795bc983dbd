package warmstart_test

import (
	"math"
	"path/filepath"
	"testing"

	"github.com/carona/carona/instances"
	"github.com/carona/carona/internal/testkit"
	"github.com/carona/carona/lp"
	"github.com/carona/carona/warmstart"
)

// On each of these files, a solver left to itself proves a wrong optimum, fails, or ends the process.
func TestNumbersOutOfASolversRangeGiveTheTrueOptimum(t *testing.T) {
	for _, c := range []struct {
		file, method string
		optimum      float64
	}{
		{"tour-c93.lp", "", 68},
		{"tour-x7.json", "dfj", 12.4333333},
		{"tour-presolve.json", "mtz", 30.012},
		{"tour-x19.json", "dfj", 784678245701},
		{"commute-c1.json", "flow", 20.4430209},
		{"commute-c212.json", "flow", -0.0000179},
		{"commute-tiny-rates.json", "flow", 0.0000458527},
		{"commute-lost-node.json", "flow", 40.9251418},
		{"lpsolve-crash.json", "exact", 39807701},
	} {
		t.Run(c.file, func(t *testing.T) {
			in := testkit.Must(instances.Open(filepath.Join("testdata", "wide", c.file)))
			testkit.EachSolver(t, func(t *testing.T, solver lp.Solver) {
				opts := warmstart.Options{Method: c.method, Solver: solver, NoWarmStart: true, Threads: 1}
				record, err := warmstart.Solve(t.Context(), in, opts)
				if err != nil {
					t.Fatal(err)
				}
				// A bound of our own, or one with a bonus for each passenger, may end a rounding error short of a proof.
				isRounded := c.method == "exact" || record.ServedBound != nil
				isProven := record.Status == lp.Optimal || isRounded && *record.Limit == lp.PrecisionLimit
				if !isProven || math.Abs(*record.Objective-c.optimum) > 2e-6+1e-9*c.optimum {
					t.Errorf("got %s at %v, want %v", record.Status, *record.Objective, c.optimum)
				}
			})
		})
	}
}

// In these files the last digits of the objective are a trillionth of the whole or less.
func TestAHugeObjectiveIsProvenToItsLastDigitOrNotAtAll(t *testing.T) {
	for _, c := range []struct {
		file, method string
		optimum      float64
	}{
		{"ridematch-millimetres.json", "mtz", 599999990.998},
		{"commute-huge-bonus.json", "exact", 0.0008878951},
	} {
		t.Run(c.file, func(t *testing.T) {
			in := testkit.Must(instances.Open(filepath.Join("testdata", "wide", c.file)))
			testkit.EachSolver(t, func(t *testing.T, solver lp.Solver) {
				opts := warmstart.Options{Method: c.method, Solver: solver, NoWarmStart: true, Threads: 1}
				record := testkit.Must(warmstart.Solve(t.Context(), in, opts))
				if *record.Bound < c.optimum-1e-6 {
					t.Errorf("got %s at %v, with the bound %v", record.Status, *record.Objective, *record.Bound)
				}
			})
		})
	}
}
