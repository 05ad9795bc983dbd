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

const defaultMethod = "exact"

// pipeline is what can be done, once, with an instance.
type pipeline interface {
	methodNames() []string
	solve(context.Context, Options) (*results.Record, error)
	// export builds the integer program that a file can hold.
	export(context.Context, Options) (*exported, error)
}

// pipelineFor returns nil for anything but an instance of one of the problems.
func pipelineFor(instance instances.Instance) pipeline {
	if value := reflect.ValueOf(instance); value.Kind() != reflect.Pointer || value.IsNil() {
		return nil
	}
	switch in := instance.(type) {
	case *ridematch.Instance:
		return attach(in, &ridematchRun{in: in})
	case *social.Instance:
		return attach(in, &socialRun{in: in})
	case *tour.Instance:
		return attach(in, &tourRun{in: in})
	case *commute.Instance:
		return attach(in, &commuteRun{in: in})
	case *model.Instance:
		return modelRun{in}
	}
	return nil
}

func attach[S any](instance instances.Instance, p problem[S]) pipeline {
	r := p.shared()
	r.instance, r.problem = instance, p
	return r
}

func vetted(instance instances.Instance, opts Options) (pipeline, error) {
	if p := pipelineFor(instance); p != nil {
		return p, opts.vet()
	}
	return nil, fmt.Errorf("there is no method for an instance of type %T", instance)
}

// Methods returns the names of the methods for a problem, such as "ridematch".
func Methods(problem string) []string {
	for _, instance := range []instances.Instance{&ridematch.Instance{}, &social.Instance{}, &tour.Instance{}, &commute.Instance{}, &model.Instance{}} {
		if instance.Kind() == problem {
			return pipelineFor(instance).methodNames()
		}
	}
	return nil
}
