package results_test

import (
	"bytes"
	"encoding/json"
	"os"
	"path/filepath"
	"reflect"
	"strings"
	"testing"

	"github.com/carona/carona/instances/ridematch"
	"github.com/carona/carona/internal/testkit"
	"github.com/carona/carona/lp"
	"github.com/carona/carona/results"
	"github.com/carona/carona/warmstart"
)

func open(t *testing.T, content []byte) (*results.Record, error) {
	path := filepath.Join(t.TempDir(), "result.json")
	if err := os.WriteFile(path, content, 0o600); err != nil {
		t.Fatal(err)
	}
	return results.Open(path)
}

func TestRecordsReadBackWhole(t *testing.T) {
	solver := testkit.HiGHS(t)
	testkit.ForAll(t, 40, testkit.Tiny(), func(t *testing.T, in *ridematch.Instance) {
		for _, opts := range []warmstart.Options{{}, {Method: "greedy"}, {Method: "flow", NoWarmStart: true, TimeLimit: 1}} {
			opts.Solver = solver
			written := testkit.Must(warmstart.Solve(t.Context(), in, opts))
			read, err := open(t, testkit.Must(json.Marshal(written)))
			if err != nil || !reflect.DeepEqual(read, written) {
				t.Errorf("wrote %s\nread  %s, %v", testkit.Must(json.Marshal(written)), testkit.Must(json.Marshal(read)), err)
			}
		}
	})
}

func TestMistakesAreNamed(t *testing.T) {
	for content, want := range map[string]string{
		`{"format": 2, "status": "optimal"}`:                       "format",
		`{"problem": "taxi", "status": "optimal"}`:                 `the problem is "taxi"`,
		`{"drivers": []}`:                                          "this is not a result",
		`{"status": "optimal", "objective": "high"}`:               "objective",
		`{"solution": {"routes": [{"driver": 0, "paht": []}]}}`:    "paht",
		`{"routes": [{"driver": 0.5, "path": [], "pickups": []}]}`: "routes[0].driver",
	} {
		if _, err := open(t, []byte(content)); err == nil || !strings.Contains(err.Error(), want) || !strings.Contains(err.Error(), "result.json:1:") {
			t.Errorf("%s gives %v, want %s", content, err, want)
		}
	}
}

func TestCheckCatchesFalseClaims(t *testing.T) {
	in := testkit.Village()
	solved := testkit.Must(warmstart.Solve(t.Context(), in, warmstart.Options{Method: "search"}))
	for rule, falsify := range map[string]func(*results.Record){
		"objective":   func(r *results.Record) { r.Objective = new(*r.Objective + 1) },
		"bound":       func(r *results.Record) { r.Bound = new(*r.Objective - 1) },
		"no_solution": func(r *results.Record) { r.Solution = nil },
	} {
		claimed := *solved
		falsify(&claimed)
		if r := testkit.Must(results.Check(in, &claimed)); r.Status != lp.NoSolution || len(r.Violations) != 1 || r.Violations[0].Rule != rule {
			t.Errorf("%s: got %v", rule, r.Violations)
		}
	}
}

func TestSummaryShowsATinyGapAndNoControlCharacters(t *testing.T) {
	r := results.Record{Instance: "a\x1b[2Jb", Status: lp.Feasible, Objective: new(2e7), Bound: new(2e7 + 1), Gap: new(5e-8), GapMetres: new(1.0)}
	var text bytes.Buffer
	if err := r.WriteSummary(&text); err != nil || strings.Contains(text.String(), "\x1b") || !strings.Contains(text.String(), "gap 0.0000050%, or 1 m") {
		t.Errorf("got %q, %v", &text, err)
	}
}
