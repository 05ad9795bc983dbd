package zerovalues

import (
	"context"
	"reflect"

	"github.com/carona/carona/formulation/compact"
	"github.com/carona/carona/instances"
	commutepruning "github.com/carona/carona/instances/commute/pruning"
	ridematchpruning "github.com/carona/carona/instances/ridematch/pruning"
	"github.com/carona/carona/instances/roads"
	socialpruning "github.com/carona/carona/instances/social/pruning"
	"github.com/carona/carona/instances/tour"
	tourpruning "github.com/carona/carona/instances/tour/pruning"
	"github.com/carona/carona/internal/testkit"
	"github.com/carona/carona/lp"
	"github.com/carona/carona/warmstart"
)

// notCalled has the functions and methods that are left out, and why.
var notCalled = map[string]string{
	"lp/highs.Install": "it takes no value, and downloads the solver",
}

// instantiated has each generic function, with some types filled in.
var instantiated = map[string]any{
	"formulation/compact.Solve":   compact.Solve[tour.Solution],
	"warmstart.RegisterHeuristic": warmstart.RegisterHeuristic[tourpruning.Pruned, tour.Solution],
	"warmstart.RegisterModel":     warmstart.RegisterModel[tourpruning.Pruned, tour.Solution],
	"warmstart.RegisterExact":     warmstart.RegisterExact[tourpruning.Pruned, tour.Solution],
}

// newSamples returns, by type, a way to make a small valid value.
func newSamples() map[reflect.Type]func() any {
	ctx := context.Background()
	samples := map[reflect.Type]func() any{}
	addSample(samples, testkit.Village)
	addSample(samples, testkit.Detour)
	addSample(samples, testkit.Square)
	addSample(samples, testkit.Avenue)
	addSample(samples, func() instances.Instance { return testkit.Square() })
	addSample(samples, func() *roads.Graph { return testkit.Must(roads.Town(16, 1)) })
	addSample(samples, func() *lp.Model {
		return testkit.Must(warmstart.Model(ctx, testkit.Square(), warmstart.Options{}))
	})
	addSample(samples, func() *ridematchpruning.Pruned {
		return testkit.Must(ridematchpruning.Prune(ctx, testkit.Village(), ridematchpruning.Options{}))
	})
	addSample(samples, func() *socialpruning.Pruned {
		return testkit.Must(socialpruning.Prune(ctx, testkit.Detour(), socialpruning.Options{}))
	})
	addSample(samples, func() *tourpruning.Pruned {
		return testkit.Must(tourpruning.Prune(ctx, testkit.Square(), tourpruning.Options{}))
	})
	addSample(samples, func() *commutepruning.Pruned {
		return testkit.Must(commutepruning.Prune(ctx, testkit.Avenue(), commutepruning.Options{}))
	})
	return samples
}

func addSample[T any](samples map[reflect.Type]func() any, sample func() T) {
	samples[reflect.TypeFor[T]()] = func() any { return sample() }
}
