package results_test

import (
	"bytes"
	"encoding/json"
	"reflect"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/carona/carona/instances/ridematch"
	"github.com/carona/carona/internal/testkit"
	"github.com/carona/carona/lp"
	"github.com/carona/carona/results"
	"github.com/carona/carona/warmstart"
)

func read(content []byte) (*results.Record, error) {
	return results.Read(bytes.NewReader(content), "result.json")
}

func TestRecordsReadBackWhole(t *testing.T) {
	solver := testkit.HiGHS(t)
	runs := []warmstart.Options{{}, {Method: "greedy"}, {Method: "flow", NoWarmStart: true, TimeLimit: 1}}
	testkit.ForAll(t, 40, testkit.Tiny(), func(t *rapid.T, in *ridematch.Instance) {
		for _, opts := range runs {
			opts.Solver = solver
			written := testkit.Must(warmstart.Solve(t.Context(), in, opts))
			text := testkit.Must(json.Marshal(written))
			got, err := read(text)
			if err != nil || !reflect.DeepEqual(got, written) {
				t.Errorf("wrote %s\nread  %s, %v", text, testkit.Must(json.Marshal(got)), err)
			}
		}
	})
}

// The reader lists the fields of a record by hand, so that each error has its place.
func TestEveryFieldOfARecordIsRead(t *testing.T) {
	for field := range reflect.TypeFor[results.Record]().Fields() {
		name, _, _ := strings.Cut(field.Tag.Get("json"), ",")
		wrongType := "true"
		if field.Type.Kind() == reflect.Bool {
			wrongType = "1"
		}
		text := `{"` + name + `": ` + wrongType + `, "routes": []}`
		if _, err := read([]byte(text)); err == nil && field.IsExported() && name != "-" {
			t.Errorf("the field %s is skipped", name)
		}
	}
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
		_, err := read([]byte(content))
		if err == nil || !strings.Contains(err.Error(), want) || !strings.Contains(err.Error(), "result.json:1:") {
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
		r := testkit.Must(results.Check(in, &claimed))
		if r.Status != lp.NoSolution || len(r.Violations) != 1 || r.Violations[0].Rule != rule {
			t.Errorf("%s: got %v", rule, r.Violations)
		}
	}
}

func summary(r results.Record) string {
	var text strings.Builder
	_ = r.WriteSummary(&text) // a builder does not fail
	return text.String()
}

func TestSummaryShowsATinyGapAndNoControlCharacters(t *testing.T) {
	text := summary(results.Record{
		Instance: "a\x1b[2Jb", Status: lp.Feasible,
		Objective: new(2e7), Bound: new(2e7 + 1), Gap: new(5e-8), GapMetres: new(1.0),
	})
	if strings.Contains(text, "\x1b") || !strings.Contains(text, "gap 0.0000050%, or 1 m") {
		t.Errorf("got %q", text)
	}
}

func TestSummaryShowsPartiesTimesAndTheTripHome(t *testing.T) {
	stops := []ridematch.Pickup{{Passenger: 0, Point: 4}}
	home := &ridematch.HomeTrip{Dropoffs: stops, Length: 600, Departure: new(17 * 3600.0)}
	text := summary(results.Record{Served: new(3), Solution: &ridematch.Solution{
		Routes:   []ridematch.Route{{Pickups: stops, Length: 500, Arrival: new(8 * 3600.0), Home: home}},
		Unserved: []ridematch.Unserved{{Passenger: 1}},
	}})
	for _, want := range []string{"3 seats that earn a prize; 1 of 2 passengers ride", "08:00 500 m", "17:00 600 m"} {
		if !strings.Contains(strings.Join(strings.Fields(text), " "), want) {
			t.Errorf("%q is not in\n%s", want, text)
		}
	}
}
