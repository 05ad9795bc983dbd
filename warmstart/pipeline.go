package warmstart

import (
	"context"
	"fmt"
	"reflect"

	"github.com/carona/carona/instances"
	"github.com/carona/carona/instances/commute"
	"github.com/carona/carona/instances/model"
	"github.com/carona/carona/instances/ridematch"
	"github.com/carona/carona/instances/social"
	"github.com/carona/carona/instances/tour"
	"github.com/carona/carona/results"
)

// pipeline is what can be done with an instance. Each pipeline solves or exports only once.
type pipeline interface {
	describeMethods() []MethodInfo
	// solve may return a record as well as an error; see [Solve].
	solve(context.Context, Options) (*results.Record, error)
	// export builds the integer program that a file can hold.
	export(context.Context, Options) (*exported, error)
}

// emptyInstances returns an instance of each problem, by which to reach its table of methods.
func emptyInstances() []instances.Instance {
	return []instances.Instance{
		&ridematch.Instance{}, &social.Instance{}, &tour.Instance{}, &commute.Instance{}, &model.Instance{},
	}
}

// pipelineFor returns nil for anything but an instance of one of the problems.
func pipelineFor(instance instances.Instance) pipeline {
	if value := reflect.ValueOf(instance); value.Kind() != reflect.Pointer || value.IsNil() {
		return nil
	}
	switch in := instance.(type) {
	case *ridematch.Instance:
		return newRun(in, &ridematchRun{in: in})
	case *social.Instance:
		return newRun(in, &socialRun{in: in})
	case *tour.Instance:
		return newRun(in, &tourRun{in: in})
	case *commute.Instance:
		return newRun(in, &commuteRun{in: in})
	case *model.Instance:
		return modelRun{in}
	}
	return nil
}

// newRun connects a problem with the run that it embeds.
func newRun[S any](instance instances.Instance, p problem[S]) *run[S] {
	r := p.embedded()
	r.instance = instance
	r.problem = p
	return r
}

// newPipeline returns an error if the instance is of no known problem, or an option is out of its range.
func newPipeline(instance instances.Instance, opts Options) (pipeline, error) {
	p := pipelineFor(instance)
	if p == nil {
		return nil, fmt.Errorf("there is no method for an instance of type %T", instance)
	}
	return p, opts.validate()
}
