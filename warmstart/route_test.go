package warmstart_test

import (
	"context"
	"math"
	"reflect"
	"strconv"
	"testing"

	"github.com/carona/carona/formulation"
	"github.com/carona/carona/instances"
	"github.com/carona/carona/instances/social"
	"github.com/carona/carona/instances/tour"
	"github.com/carona/carona/internal/testkit"
	"github.com/carona/carona/lp"
	"github.com/carona/carona/results"
	"github.com/carona/carona/warmstart"
)

// near allows for the four decimals of a reference value.
const near = 1e-4

// solveRoute solves a social or tour instance.
// It checks that nothing which the run shows contradicts the optimum, which may be infinite.
func solveRoute(
	ctx context.Context, t testkit.TB, in instances.Instance, opts warmstart.Options, optimum float64,
) *results.Record {
	t.Helper()
	shown := opts.Progress
	opts.Progress = func(p warmstart.Progress) {
		if p.Bound > optimum+near || p.Objective < optimum-near {
			t.Errorf("%s shows %+v, but the optimum is %v", opts.Method, p, optimum)
		}
		if shown != nil {
			shown(p)
		}
	}
	r, err := warmstart.Solve(ctx, in, opts)
	if err != nil {
		t.Fatalf("%+v: %v", opts, err)
	}
	if r.Bound != nil && *r.Bound > optimum+near || r.Status == lp.Infeasible && optimum < lp.Inf {
		t.Fatalf("%+v: %s with the bound %v, but the optimum is %v", opts, r.Status, r.Bound, optimum)
	}
	if r.Solution != nil {
		if checked := testkit.Must(results.Check(in, r)); len(checked.Violations) > 0 || *r.Objective < optimum-near {
			t.Fatalf("%+v: %v at %v; the optimum is %v", opts, checked.Violations, *r.Objective, optimum)
		}
	}
	return r
}

func wantProof(t testkit.TB, in instances.Instance, opts warmstart.Options, optimum float64) *results.Record {
	t.Helper()
	r := solveRoute(t.Context(), t, in, opts, optimum)
	if optimum == lp.Inf && r.Status == lp.Infeasible && r.Limit == nil {
		return r
	}
	if r.Status != lp.Optimal || math.Abs(*r.Objective-optimum) > near || r.Limit != nil {
		t.Fatalf("%+v: %s; want the optimum %v in %+v", opts, r.Status, optimum, r)
	}
	return r
}

var everyPipeline = []warmstart.Options{{}, {NoWarmStart: true}, {NoPrune: true}}

// wantProofsFromModels also holds the record's size of the whole model against the one that was built.
func wantProofsFromModels(t testkit.TB, in instances.Instance, solver lp.Solver, optimum float64) {
	t.Helper()
	for _, method := range []string{"mtz", "dfj"} {
		for _, opts := range everyPipeline {
			opts.Method = method
			opts.Solver = solver
			opts.Threads = 1
			r := wantProof(t, in, opts, optimum)
			before, after := r.Pruning.Before.Model, r.Pruning.After.Model
			if opts.NoPrune && !sameSize(*before, *after, in) {
				t.Errorf("%s: the size is given as %+v, but is %+v", method, *before, *after)
			}
			if r.Solution != nil && (r.LPBound == nil || *r.LPBound > optimum+near || r.Nodes == nil || r.Cuts == nil) {
				t.Errorf("%+v: the account of the solve is wrong or missing in %+v", opts, r)
			}
		}
	}
}

// sameSize allows a tour fewer nonzeros, as a free arc or an empty budget has none in the budget's row.
func sameSize(counted, built formulation.Size, in instances.Instance) bool {
	if in.Kind() == tour.Kind {
		built.Nonzeros = max(built.Nonzeros, counted.Nonzeros)
	}
	return counted == built
}

func number(text string) float64 { return testkit.Must(strconv.ParseFloat(text, 64)) }

func paperTour(cities int, seed uint64) *tour.Instance {
	return testkit.Must(tour.Generate(tour.PaperRecipe(cities, seed)))
}

type routeTest func(t *testing.T, in instances.Instance, opts warmstart.Options, optimum float64)

func eachRouteMethod(t *testing.T, test routeTest) {
	recipe := social.Recipe{Nodes: 60, Grid: true, Candidates: 12, Riders: 6, Alpha: 0.25, Seed: 1}
	town := testkit.Must(social.Generate(recipe))
	for _, in := range []instances.Instance{town, paperTour(7, 1)} {
		optimum := *testkit.Must(warmstart.Solve(t.Context(), in, warmstart.Options{})).Objective
		for _, method := range warmstart.Methods(in.Kind()) {
			t.Run(in.Kind()+"/"+method, func(t *testing.T) {
				test(t, in, warmstart.Options{Method: method, Solver: testkit.HiGHS(t), Seed: 3}, optimum)
			})
		}
	}
}

func TestRouteMethodsRepeatThemselves(t *testing.T) {
	t.Parallel()
	eachRouteMethod(t, func(t *testing.T, in instances.Instance, opts warmstart.Options, optimum float64) {
		first := solveRoute(t.Context(), t, in, opts, optimum)
		second := solveRoute(t.Context(), t, in, opts, optimum)
		if first.Solution == nil || !reflect.DeepEqual(first.Solution, second.Solution) {
			t.Errorf("%v, and then %v", first.Solution, second.Solution)
		}
	})
}

func TestRouteMethodsKeepTheirStartWhenInterrupted(t *testing.T) {
	t.Parallel()
	eachRouteMethod(t, func(t *testing.T, in instances.Instance, opts warmstart.Options, optimum float64) {
		opts.Start = wantProof(t, in, warmstart.Options{}, optimum)
		for calls := range 5 {
			ctx, cancel := context.WithCancel(t.Context())
			opts.Progress = func(warmstart.Progress) {
				calls--
				if calls < 0 {
					cancel()
				}
			}
			r := solveRoute(ctx, t, in, opts, optimum)
			if *r.Objective > optimum+near || r.Status != lp.Optimal && ctx.Err() != nil && *r.Limit != lp.Interrupted {
				t.Errorf("%+v", r)
			}
			cancel()
		}
	})
}

func TestExportedRouteModelsHaveTheOptimumAndTakeTheirStart(t *testing.T) {
	t.Parallel()
	for in, optimum := range map[instances.Instance]float64{
		testkit.Square(): testkit.SquareOptimum,
		testkit.Detour(): testkit.DetourOptimum,
	} {
		m, start, err := warmstart.ModelAndStart(t.Context(), in, warmstart.Options{})
		if err != nil || m.Check(start) != nil || m.Objective(start) != optimum {
			t.Fatalf("%s: %v; the start is %v", in.Kind(), err, start)
		}
		r := testkit.Must(lp.Solve(t.Context(), testkit.HiGHS(t), m, lp.Options{}))
		if math.Abs(r.Objective-optimum) > near {
			t.Errorf("%s: the model's optimum is %v, not %v", in.Kind(), r.Objective, optimum)
		}
	}
}
