package warmstart

import (
	"context"
	"errors"
	"fmt"
	"strings"

	"github.com/carona/carona/formulation"
	"github.com/carona/carona/instances"
	"github.com/carona/carona/instances/commute"
	"github.com/carona/carona/instances/model"
	"github.com/carona/carona/instances/ridematch"
	"github.com/carona/carona/instances/social"
	"github.com/carona/carona/instances/tour"
	"github.com/carona/carona/lp"
	"github.com/carona/carona/results"
)

const defaultMethod = "exact"

// pipeline is what can be done with one instance.
type pipeline struct {
	solve func(context.Context, Options) (*results.Record, error)
	// export builds the integer program that a file can hold.
	export func(context.Context, Options) (*exported, error)
}

// exported is an integer program, with the ways to and from its solutions.
type exported struct {
	lp *lp.Model
	// start gives the values of the start that was given, or else of one that a heuristic finds.
	start  func(context.Context) ([]float64, error)
	decode func(point []float64) (any, error)
}

func pipelineFor(instance instances.Instance, opts Options) (pipeline, error) {
	var p pipeline
	switch in := instance.(type) {
	case *ridematch.Instance:
		p = bind(in, solveRidematch, exportRidematch)
	case *social.Instance:
		p = bind(in, socialProblem.solve, socialProblem.export)
	case *tour.Instance:
		p = bind(in, tourProblem.solve, tourProblem.export)
	case *commute.Instance:
		p = bind(in, commuteProblem.solve, commuteProblem.export)
	case *model.Instance:
		p = bind(in, solveModel, exportModel)
	}
	if p.solve == nil {
		return p, fmt.Errorf("there is no method for an instance of type %T", instance)
	}
	return p, opts.vet()
}

func bind[I any](in *I, solve func(context.Context, *I, Options) (*results.Record, error), export func(context.Context, *I, Options) (*exported, error)) pipeline {
	if in == nil {
		return pipeline{}
	}
	return pipeline{
		solve:  func(ctx context.Context, opts Options) (*results.Record, error) { return solve(ctx, in, opts) },
		export: func(ctx context.Context, opts Options) (*exported, error) { return export(ctx, in, opts) },
	}
}

// Methods returns the names of the methods for a problem, such as "ridematch".
func Methods(problem string) []string {
	switch problem {
	case ridematch.Kind:
		return names(ridematchMethods)
	case social.Kind:
		return names(socialProblem.methods)
	case tour.Kind:
		return names(tourProblem.methods)
	case commute.Kind:
		return names(commuteProblem.methods)
	case model.Kind:
		return []string{defaultMethod}
	}
	return nil
}

func names[M fmt.Stringer](methods []M) (names []string) {
	for _, m := range methods {
		names = append(names, m.String())
	}
	return names
}

func findMethod[M fmt.Stringer](problem string, methods []M, name string) (none M, err error) {
	for _, m := range methods {
		if m.String() == name {
			return m, nil
		}
	}
	return none, fmt.Errorf("unknown method %q; the methods for %s are %s", name, problem, strings.Join(names(methods), ", "))
}

// suggest names a method that can take an instance that another has refused as too large.
func suggest(err error, method string) error {
	if errors.Is(err, formulation.ErrTooLarge) {
		return fmt.Errorf("%w; the method %s can take it", err, method)
	}
	return err
}

// vetExport refuses any method but the one whose model a file can hold.
func vetExport(name string, generatesModel bool, exportable string) error {
	switch {
	case name == exportable:
		return nil
	case generatesModel:
		return fmt.Errorf("%s generates its model while it solves, so no file holds all of it; export the method %s", name, exportable)
	}
	return fmt.Errorf("%s has no model; export the method %s", name, exportable)
}
