package warmstart

import (
	"context"

	"github.com/carona/carona/instances"
	"github.com/carona/carona/instances/model"
	"github.com/carona/carona/internal/input"
	"github.com/carona/carona/lp/solfile"
	"github.com/carona/carona/results"
)

// OpenSolution reads a result record, a bare solution, a TSPLIB tour, a CVRPLIB solution, or another solver's
// solution of what [Model] builds, pruned or not. The last is decoded into the
// problem's own terms, and if it breaks the model, the record has only the
// violations. Pass the record to [results.Check].
func OpenSolution(ctx context.Context, instance instances.Instance, path string) (*results.Record, error) {
	return input.WithStream(path, func(s *input.Stream) (*results.Record, error) {
		if s.IsJSON() {
			record, err := results.Read(s, path)
			if err == nil && record.Model() != nil && instance.Kind() != model.Kind { // from solving an export
				return decode(ctx, instance, func(*model.Instance) (*model.Solution, error) { return record.Model(), nil })
			}
			return record, err
		}
		if record, err := readLibrarySolution(s, instance); record != nil || err != nil {
			return record, err
		}
		file, err := solfile.Read(s, path)
		if err != nil || file.Empty {
			return &results.Record{}, err
		}
		return decode(ctx, instance, func(in *model.Instance) (*model.Solution, error) {
			values, err := file.Values(in.Model)
			solution := in.Solution(values)
			solution.Digits = file.Digits
			return solution, err
		})
	})
}

// valuesFor gives an outside solution under the names of a model.
type valuesFor func(*model.Instance) (*model.Solution, error)

func decode(ctx context.Context, instance instances.Instance, values valuesFor) (*results.Record, error) {
	if in, ok := instance.(*model.Instance); ok {
		solution, err := values(in)
		return &results.Record{Solution: solution}, err
	}
	record, err := decodeExport(ctx, instance, Options{}, values)
	// It may be an answer to another of the instance's models. If not, the complaint of the first model that has its
	// variables stands.
	for _, opts := range otherExports(instance) {
		if err == nil && record.Solution != nil {
			break
		}
		other, otherErr := decodeExport(ctx, instance, opts, values)
		if otherErr == nil && (err != nil || other.Solution != nil) {
			record, err = other, nil
		}
	}
	return record, err
}

// otherExports returns the options of each model that export can write, but for its first method's pruned one.
func otherExports(instance instances.Instance) []Options {
	p := pipelineFor(instance)
	if p == nil {
		return nil
	}
	var all []Options
	for _, info := range p.describeMethods() {
		if info.Exportable {
			all = append(all, Options{Method: info.Name}, Options{Method: info.Name, NoPrune: true})
		}
	}
	return all[1:]
}

func decodeExport(
	ctx context.Context, instance instances.Instance, opts Options, values valuesFor,
) (*results.Record, error) {
	program, err := export(ctx, instance, opts)
	if err != nil {
		return nil, err
	}
	in := &model.Instance{Model: program.lp}
	solution, err := values(in)
	if err != nil {
		return nil, err
	}
	report := model.Check(in, solution)
	record := &results.Record{Violations: report.Violations}
	if len(record.Violations) > 0 {
		return record, nil
	}
	record.Solution, err = program.decode(report.Point)
	if err != nil {
		return nil, err
	}
	return record, nil
}
