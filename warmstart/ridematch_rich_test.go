package warmstart_test

import (
	"math"
	"strconv"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/carona/carona/instances/ridematch"
	"github.com/carona/carona/internal/testkit"
	"github.com/carona/carona/lp"
	"github.com/carona/carona/results"
	"github.com/carona/carona/warmstart"
)

func TestExactAgreesWithExhaustiveSearchOnRichCarpools(t *testing.T) {
	t.Parallel()
	testkit.EachSolver(t, func(t *testing.T, solver lp.Solver) {
		testkit.ForAll(t, 200, testkit.TinyRich(), func(t *rapid.T, in *ridematch.Instance) {
			want := testkit.ExhaustiveRich(in)
			for _, cold := range []bool{false, true} {
				opts := warmstart.Options{Solver: solver, Threads: 1, NoWarmStart: cold}
				if !math.IsInf(want, -1) {
					wantOptimum(t, in, opts, want)
				} else if r, err := warmstart.Solve(t.Context(), in, opts); err != nil || r.Status != lp.Infeasible {
					t.Fatalf("got %+v, %v; want infeasible", r, err)
				}
			}
		})
	})
}

func TestSearchOnRichCarpoolsIsFeasibleAndBounded(t *testing.T) {
	t.Parallel()
	testkit.ForAll(t, 25, testkit.TinyRich(), func(t *rapid.T, in *ridematch.Instance) {
		want := testkit.ExhaustiveRich(in)
		r := testkit.Must(warmstart.Solve(t.Context(), in, warmstart.Options{Method: "search", Threads: 1}))
		if r.Objective == nil {
			if r.Status == lp.Infeasible && !math.IsInf(want, -1) {
				t.Fatalf("called infeasible, but the optimum is %v", want)
			}
			return
		}
		if violations := testkit.Must(results.Check(in, r)).Violations; violations != nil {
			t.Fatal(violations)
		}
		if *r.Objective > want || *r.Bound < want {
			t.Fatalf("the optimum %v is not between %v and %v", want, *r.Objective, *r.Bound)
		}
	})
}

func TestPublishedMethodsRefuseRichFieldsByName(t *testing.T) {
	in := testkit.Bypass()
	solver := testkit.HiGHS(t)
	for _, method := range []string{"greedy", "ils", "grasp", "ga", "ga-ls", "flow", "dfj"} {
		r, err := warmstart.Solve(t.Context(), in, warmstart.Options{Method: method, Solver: solver})
		if r != nil || err == nil || !strings.Contains(err.Error(), `"arrival", "max_seconds"`) {
			t.Errorf("%s: got %v, %v", method, r, err)
		}
	}
}

func TestBypassHasItsOptimumAndItsTimetable(t *testing.T) {
	in := testkit.Bypass()
	r := solve(t, in, warmstart.Options{Solver: testkit.HiGHS(t)})
	routes := r.Ridematch().Routes
	if r.Status != lp.Optimal || *r.Objective != testkit.BypassOptimum || *r.Served != 2 || *r.Length != 2800 {
		t.Fatalf("got %+v", r)
	}
	if len(routes) != 1 || *routes[0].Departure != 28_710 || routes[0].Times[0] != 28_730 ||
		routes[0].Home.Times[1] != 61_270 {
		t.Errorf("got %+v", routes)
	}
}

func TestReferenceOptimaOfRichCarpools(t *testing.T) {
	t.Parallel()
	for _, row := range testkit.Reference(t, "carpool-times") {
		in := testkit.Must(ridematch.Open(row[0]))
		wantOptimum(t, in, warmstart.Options{Threads: 1}, testkit.Must(strconv.ParseFloat(row[1], 64)))
	}
}
