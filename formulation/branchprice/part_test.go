package branchprice

import (
	"context"
	"reflect"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/carona/carona/formulation"
	"github.com/carona/carona/instances/ridematch"
	"github.com/carona/carona/instances/ridematch/pruning"
	"github.com/carona/carona/internal/testkit"
)

func wholeOf(in *ridematch.Instance) *part { return wholePart(len(in.Drivers), len(in.Passengers)) }

func TestPartsKeepLinkedPeopleTogetherAndAreFew(t *testing.T) {
	// Drivers k and k + 20 share passenger k. The last driver and the last passenger have nobody.
	linked := make([][]int32, 41)
	for k := range 40 {
		linked[k] = []int32{int32(k % 20)}
	}
	parts := splitIntoParts(linked, 21)
	var drivers, passengers []int
	for _, p := range parts {
		drivers = append(drivers, p.drivers...)
		passengers = append(passengers, p.passengers...)
		for _, k := range p.drivers {
			if k < 40 && p.passengers[p.itemOf[k%20]] != k%20 {
				t.Errorf("driver %d is in the part %+v", k, p)
			}
		}
	}
	slices.Sort(drivers)
	slices.Sort(passengers)
	if len(parts) != maxParts || !slices.Equal(drivers, upTo(41)) || !slices.Equal(passengers, upTo(21)) {
		t.Errorf("%d parts have the drivers %v and the passengers %v", len(parts), drivers, passengers)
	}
}

func TestPartsGiveTheOptimumOfTheWholeOnAnyThreads(t *testing.T) {
	solver := testkit.HiGHS(t)
	split := 0
	testkit.ForAll(t, 15, testkit.RichTowns(8, 18), func(t *rapid.T, in *ridematch.Instance) {
		p := testkit.Must(pruning.Prune(t.Context(), in, pruning.Options{Threads: 1}))
		opts := formulation.Options{Solver: solver, Threads: 1}
		_, whole, _ := richMaster(p.Rich(), wholeOf(in)).solve(t.Context(), nil, opts)
		alone, outcome, err := Ridematch(t.Context(), p, nil, opts)
		report := ridematch.Check(in, alone)
		if err != nil || report.Violations != nil || report.Objective != whole.Bound || outcome.Bound != whole.Bound {
			t.Fatalf("the optimum is %v, but the parts give %+v, %+v, %v", whole.Bound, report, outcome, err)
		}
		opts.Threads = 3
		if together, _, _ := Ridematch(t.Context(), p, nil, opts); !reflect.DeepEqual(alone, together) {
			t.Error("the plan depends on the threads")
		}
		split += min(len(splitIntoParts(richCarpool(p.Rich()).linked, len(in.Passengers)))-1, 1)
	})
	if split < 3 {
		t.Errorf("too easy to show much: %d instances had parts", split)
	}
}

func TestPartsThatAreCutShortKeepTheStartAndAValidBound(t *testing.T) {
	opts := formulation.Options{Solver: testkit.HiGHS(t), Threads: 1}
	ended, cancel := context.WithCancel(t.Context())
	cancel()
	testkit.ForAll(t, 8, testkit.RichTowns(6, 12), func(t *rapid.T, in *ridematch.Instance) {
		p := testkit.Must(pruning.Prune(t.Context(), in, pruning.Options{Threads: 1}))
		best, proven, _ := Ridematch(t.Context(), p, nil, opts)
		kept, outcome, err := Ridematch(ended, p, best, opts)
		if err != nil || ridematch.Check(in, kept).Objective != proven.Bound || outcome.Bound < proven.Bound {
			t.Errorf("the optimum is %v; got %+v, %v", proven.Bound, outcome, err)
		}
	})
}
