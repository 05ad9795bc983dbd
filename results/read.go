package results

import (
	"encoding/json"
	"errors"
	"io"

	"github.com/carona/carona/instances/model"
	"github.com/carona/carona/instances/ridematch"
	"github.com/carona/carona/internal/input"
	"github.com/carona/carona/lp"
)

// Open reads a record, or a bare solution, which gives a record with nothing
// else set. Fields of a record that it does not know are skipped, but the
// solution is read strictly. Its errors name the file, the place and the cause.
func Open(path string) (*Record, error) {
	return input.WithStream(path, func(s *input.Stream) (*Record, error) { return Read(s, path) })
}

// Read is like [Open] for the content of r, which path names in errors.
func Read(r io.Reader, path string) (*Record, error) {
	file, err := input.Read(path, r)
	if err != nil {
		return nil, err
	}
	record, j, bare := &Record{}, file.JSON(), false
	noteBare := func() { bare = true; j.Skip() }
	j.OpenObject(append(record.fields(j),
		input.Field{Name: "solution", Read: func() { j.Embedded(record.readSolution) }},
		input.Field{Name: "routes", Read: noteBare}, input.Field{Name: "values", Read: noteBare},
	)...)
	if record.Solution == nil && !bare && record.Status == "" {
		j.Failf(`this is not a result: it has no "solution", "routes" or "values"`)
	}
	if !j.Failed() && bare && record.Solution == nil {
		j = file.JSON()
		j.Embedded(record.readSolution)
	}
	if err := j.Finish(); err != nil {
		return nil, err
	}
	return record, nil
}

// readSolution knows the problem by the solution's own fields.
func (r *Record) readSolution(text []byte) error {
	var solution json.Unmarshaler = &ridematch.Solution{}
	j := (&input.File{Text: text}).JSON()
	j.OpenObject(input.Field{Name: "values", Read: func() { solution = &model.Solution{}; j.Skip() }})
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
			if r.Problem = j.Text(); r.Problem != ridematch.Kind && r.Problem != model.Kind {
				j.Failf("the problem is %.40q, not %q or %q", r.Problem, ridematch.Kind, model.Kind)
			}
		}},
		{Name: "status", Read: func() { r.Status = lp.Status(j.Text()) }},
		field("instance", &r.Instance), field("method", &r.Method), field("solver", &r.Solver), field("seed", &r.Seed),
		field("limit", &r.Limit), field("objective", &r.Objective), field("bound", &r.Bound), field("gap", &r.Gap),
		field("seconds", &r.Seconds), field("served", &r.Served), field("served_bound", &r.ServedBound),
		field("length", &r.Length), field("detour", &r.Detour), field("gap_metres", &r.GapMetres),
		field("pruning", &r.Pruning), field("start", &r.Start), field("lp_bound", &r.LPBound),
		field("nodes", &r.Nodes), field("cuts", &r.Cuts), field("warnings", &r.Warnings), field("violations", &r.Violations),
	}
}
