package results

import (
	"encoding/json"
	"errors"

	"github.com/carona/carona/instances/ridematch"
	"github.com/carona/carona/internal/input"
	"github.com/carona/carona/lp"
)

// Open reads a record, or a bare solution, which gives a record with nothing
// else set. Fields of a record that it does not know are skipped, but the
// solution is read strictly. Its errors name the file, the place and the cause.
func Open(path string) (*Record, error) {
	file, err := input.Open(path)
	if err != nil {
		return nil, err
	}
	r, j := &Record{}, file.JSON()
	solution, hasSolution, bare := &ridematch.Solution{}, false, false
	j.OpenObject(append(r.fields(j),
		input.Field{Name: "solution", Read: func() { hasSolution = true; j.Embedded(solution.UnmarshalJSON) }},
		input.Field{Name: "routes", Read: func() { bare = true; j.Skip() }},
	)...)
	if !hasSolution && !bare && r.Status == "" {
		j.Failf(`this is not a result: it has neither "solution" nor "routes"`)
	}
	if err := j.Finish(); err != nil {
		return nil, err
	}
	if bare && !hasSolution {
		j = file.JSON()
		if j.Embedded(solution.UnmarshalJSON); j.Failed() {
			return nil, j.Finish()
		}
	}
	if bare || hasSolution {
		r.Solution = solution
	}
	return r, nil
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
			if r.Problem = j.Text(); r.Problem != ridematch.Kind {
				j.Failf("the problem is %.40q, not %q", r.Problem, ridematch.Kind)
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
