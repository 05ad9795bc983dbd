package results

import (
	"encoding/json"
	"errors"
	"io"
	"slices"
	"strings"

	"github.com/carona/carona/instances/commute"
	"github.com/carona/carona/instances/model"
	"github.com/carona/carona/instances/ridematch"
	"github.com/carona/carona/instances/social"
	"github.com/carona/carona/instances/tour"
	"github.com/carona/carona/internal/input"
	"github.com/carona/carona/lp"
)

// Open reads a record, or a bare solution, which gives a record with nothing
// else set. Fields of a record that it does not know are skipped, but the
// solution is read strictly. Its errors name the file, the place and the cause.
func Open(path string) (*Record, error) { return input.OpenWith(path, Read) }

// Read is like [Open] for the content of r, which path names in errors.
func Read(r io.Reader, path string) (*Record, error) {
	file, err := input.Read(r, path)
	if err != nil {
		return nil, err
	}
	record := &Record{}
	j := file.JSON()
	bare := false
	solution := input.Field{Name: "solution", Read: func() { j.Embedded(record.readSolution) }}
	markers := solutionMarkers(j, func(json.Unmarshaler) { bare = true })
	j.OpenObject(slices.Concat(record.fields(j), markers, []input.Field{solution})...)
	if record.Solution == nil && !bare && record.Status == "" {
		j.Failf(`this is not a result: it has no "solution", "routes", "path", "tour" or "values"`)
	}
	if !j.Failed() && bare && record.Solution == nil {
		j = file.JSON()
		j.Embedded(record.readSolution)
	}
	if err := j.Finish(); err != nil {
		return nil, err
	}
	if record.Problem == commute.Kind && record.shuttles() != nil {
		record.Solution = record.shuttles()
	}
	return record, nil
}

// solutionMarkers returns the fields by which each problem's solution is recognised.
// Reading one calls found with an empty solution of that problem.
func solutionMarkers(j *input.JSON, found func(empty json.Unmarshaler)) []input.Field {
	marker := func(name string, empty json.Unmarshaler) input.Field {
		return input.Field{Name: name, Read: func() {
			found(empty)
			j.Skip()
		}}
	}
	routes := input.Field{Name: "routes", Read: func() {
		found(&ridematch.Solution{})
		j.Embedded(func(text []byte) error {
			if isShuttle(text) {
				found(&commute.Solution{})
			}
			return nil
		})
	}}
	return []input.Field{
		routes, marker("path", &social.Solution{}),
		marker("tour", &tour.Solution{}), marker("values", &model.Solution{}),
	}
}

// isShuttle reports whether the first of some routes is one of commute.
func isShuttle(routes []byte) (found bool) {
	j := (&input.File{Text: routes}).JSON()
	j.List(1, func(int) {
		j.Members(func(name string) {
			found = found || name == "vehicle" || name == "passengers"
			j.Skip()
		})
	})
	return found
}

// readSolution recognises the problem by the solution's own fields.
func (r *Record) readSolution(text []byte) error {
	var solution json.Unmarshaler = &ridematch.Solution{}
	j := (&input.File{Text: text}).JSON()
	j.OpenObject(solutionMarkers(j, func(empty json.Unmarshaler) { solution = empty })...)
	r.Solution = solution
	return solution.UnmarshalJSON(text)
}

func (r *Record) fields(j *input.JSON) []input.Field {
	field := func(name string, target any) input.Field {
		return input.Field{Name: name, Read: func() {
			j.Embedded(func(text []byte) error {
				if mismatch, ok := errors.AsType[*json.UnmarshalTypeError](json.Unmarshal(text, target)); ok {
					return input.At(mismatch.Field, "this can't be %.60s", text)
				}
				return nil
			})
		}}
	}
	return []input.Field{
		j.Format(Format, &r.Format),
		{Name: "problem", Read: func() {
			known := []string{ridematch.Kind, social.Kind, tour.Kind, commute.Kind, model.Kind}
			r.Problem = j.Text()
			if r.Problem != "" && !slices.Contains(known, r.Problem) {
				j.Failf("the problem is %.40q, not one of %s", r.Problem, strings.Join(known, ", "))
			}
		}},
		{Name: "status", Read: func() { r.Status = lp.Status(j.Text()) }},
		field("instance", &r.Instance), field("method", &r.Method), field("solver", &r.Solver), field("seed", &r.Seed),
		field("limit", &r.Limit), field("objective", &r.Objective), field("bound", &r.Bound), field("gap", &r.Gap),
		field("seconds", &r.Seconds), field("served", &r.Served), field("served_bound", &r.ServedBound),
		field("length", &r.Length), field("detour", &r.Detour), field("gap_metres", &r.GapMetres),
		field("certified", &r.Certified),
		field("alpha", &r.Alpha), field("route", &r.Route), field("takings", &r.Takings), field("reason", &r.Reason),
		field("unplaced", &r.Unplaced), field("conflict", &r.Conflict), field("overview", &r.Overview),
		field("people", &r.People), field("shuttles", &r.Shuttles), field("kept", &r.Kept), field("changes", &r.Changes),
		field("pruning", &r.Pruning), field("start", &r.Start), field("lp_bound", &r.LPBound),
		field("nodes", &r.Nodes), field("cuts", &r.Cuts), field("iterations", &r.Iterations),
		field("failure", &r.Failure), field("warnings", &r.Warnings), field("violations", &r.Violations),
	}
}
