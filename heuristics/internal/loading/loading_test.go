package loading_test

import (
	"math"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/carona/carona/heuristics/internal/loading"
	"github.com/carona/carona/instances/tour"
	"github.com/carona/carona/instances/tour/pruning"
	"github.com/carona/carona/internal/testkit"
)

// load loads the tour that visits the cities in order.
func load(t testkit.TB, in *tour.Instance) (*loading.Loader, pruning.Plan) {
	p := testkit.Must(pruning.Prune(t.Context(), in, pruning.Options{}))
	plan := testkit.Must(p.Plan(nil))
	loader := loading.New(p, nil)
	loader.Load(&plan)
	return loader, plan
}

func TestLoadBansWhoeverIsOverBudget(t *testing.T) {
	_, plan := load(t, testkit.Square())
	if plan.Cost != testkit.SquareOptimum || !slices.Equal(plan.Passengers, []int32{0, 1}) {
		t.Errorf("%+v", plan)
	}
}

// There is one seat. Passenger 0 takes it first, for one arc of 60, and so shuts out passenger 1, who rides three.
func TestForceLongestBeatsLoad(t *testing.T) {
	in := testkit.Square()
	in.Capacity = 2
	in.Lanes = nil
	in.Passengers = []tour.Passenger{{Origin: 0, Destination: 1, Budget: 99}, {Origin: 0, Destination: 3, Budget: 99}}
	loader, plan := load(t, in)
	loaded := plan.Cost
	loader.ForceLongest(&plan)
	if loaded != 210 || plan.Cost != 150 {
		t.Errorf("%v, and then %+v", loaded, plan)
	}
}

func TestEveryLoadingPassesCheckAtAnyMagnitude(t *testing.T) {
	testkit.ForAll(t, 1000, testkit.WideTours(), func(t *rapid.T, in *tour.Instance) {
		loader, plan := load(t, in)
		loader.ForceLongest(&plan)
		report := tour.Check(in, plan.Solution())
		if len(report.Violations) > 0 || math.Abs(report.Objective-plan.Cost) > 1e-12*plan.Cost {
			t.Errorf("%+v gives %+v", plan, report)
		}
	})
}
