package warmstart

import (
	"context"
	"fmt"

	"github.com/carona/carona/instances"
	"github.com/carona/carona/instances/model"
	"github.com/carona/carona/internal/input"
	"github.com/carona/carona/lp/solfile"
	"github.com/carona/carona/results"
)

// OpenSolution reads a result record, a bare solution, a TSPLIB tour, a CVRPLIB solution, or another solver's
// solution of what [Model] builds, pruned or not. The last is decoded into the problem's own terms, and
// if it breaks the model, the record has only the violations. Pass the record to [results.Check].
func OpenSolution(ctx context.Context, instance instances.Instance, path string) (*results.Record, error) {
	return openSolution(ctx, instance, path, nil)
}

// OpenStart is like [OpenSolution], for a file that is to be the Start of a run. If another solver's file leaves
// variables open, as a MIP start may, it holds the rest fixed and has a solver complete it. Of opts it
// uses Solver, Threads and Seed. The completion may take half the time that ctx has left.
func OpenStart(ctx context.Context, instance instances.Instance, path string, opts Options) (*results.Record, error) {
	return openSolution(ctx, instance, path, &opts)
}

// openSolution completes a partial solution if it is given the options for that.
func openSolution(
	ctx context.Context, instance instances.Instance, path string, completion *Options,
) (*results.Record, error) {
	return input.WithStream(path, func(s *input.Stream) (*results.Record, error) {
		if s.IsJSON() {
			record, err := results.Read(s, path)
			solvesExport := err == nil && record.Model() != nil && instance.Kind() != model.Kind
			if solvesExport {
				return decode(ctx, instance, func(*model.Instance) (answer, error) {
					return answer{solution: record.Model()}, nil
				})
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
		return decode(ctx, instance, func(in *model.Instance) (answer, error) {
			return answerOfFile(ctx, in, file, path, completion)
		})
	})
}

// answer is an outside solution under the names of a model.
type answer struct {
	solution *model.Solution
	// unknown has an error for each of its variables that the model lacks.
	unknown []error
}

// answerFor fits an outside solution to a model.
type answerFor func(*model.Instance) (answer, error)

func answerOfFile(
	ctx context.Context, in *model.Instance, file *solfile.File, path string, completion *Options,
) (answer, error) {
	assignment, err := file.Assign(in.Model)
	if err != nil {
		return answer{}, err
	}
	values := assignment.Values
	if completion != nil && len(assignment.Open) > 0 {
		values, err = completeStart(ctx, in.Model, assignment, *completion)
		if err != nil {
			return answer{}, fmt.Errorf("%s: %w", path, err)
		}
	}
	solution := in.Solution(values)
	solution.Digits = file.Digits
	if len(assignment.Unknown) > 0 && len(model.Check(in, solution).Violations) > 0 {
		return answer{}, assignment.Unknown[0] // It is most likely the answer to another model.
	}
	return answer{solution, assignment.Unknown}, nil
}

// decode finds the model that an outside solution answers. That is the first which
// it satisfies and which has all its variables, or else the one that lacks the fewest.
func decode(ctx context.Context, instance instances.Instance, fit answerFor) (*results.Record, error) {
	if in, ok := instance.(*model.Instance); ok {
		a, err := fit(in)
		if err != nil {
			return nil, err
		}
		return &results.Record{Solution: a.solution, Warnings: a.warnings()}, nil
	}
	best := decodeExport(ctx, instance, Options{}, fit)
	for _, opts := range otherExports(instance) {
		if best.isSolution() && len(best.unknown) == 0 {
			break
		}
		if other := decodeExport(ctx, instance, opts, fit); other.isBetterThan(best) {
			best = other
		}
	}
	return best.record, best.err
}

// warnings tells of the variables that are passed over.
func (a answer) warnings() []string {
	switch len(a.unknown) {
	case 0:
		return nil
	case 1:
		return []string{fmt.Sprintf("%v, so it is passed over", a.unknown[0])}
	}
	return []string{fmt.Sprintf("%v, so it and %d more are passed over", a.unknown[0], len(a.unknown)-1)}
}

// otherExports returns the options of each model that export can write, but for its first method's pruned one.
func otherExports(instance instances.Instance) []Options {
	p := pipelineFor(instance)
	if p == nil {
		return nil
	}
	var all []Options
	for _, info := range p.describeMethods() {
		if info.exportable {
			all = append(all, Options{Method: info.Name}, Options{Method: info.Name, NoPrune: true})
		}
	}
	return all[1:]
}

// decoding is what comes of reading an outside solution as one of a certain model.
type decoding struct {
	record  *results.Record
	unknown []error
	err     error
}

func (d decoding) isSolution() bool { return d.err == nil && d.record.Solution != nil }

func (d decoding) isBetterThan(other decoding) bool {
	switch {
	case d.err != nil || other.err != nil:
		return d.err == nil
	case d.isSolution() != other.isSolution():
		return d.isSolution()
	}
	return len(d.unknown) < len(other.unknown)
}

func decodeExport(ctx context.Context, instance instances.Instance, opts Options, fit answerFor) decoding {
	program, err := export(ctx, instance, opts)
	if err != nil {
		return decoding{err: err}
	}
	in := &model.Instance{Model: program.lp}
	a, err := fit(in)
	if err != nil {
		return decoding{err: err}
	}
	report := model.Check(in, a.solution)
	record := &results.Record{Violations: report.Violations, Warnings: a.warnings()}
	if len(record.Violations) == 0 {
		record.Solution, err = program.decode(report.Point)
	}
	if err != nil {
		return decoding{err: err}
	}
	return decoding{record: record, unknown: a.unknown}
}
