package warmstart_test

import (
	"path/filepath"
	"reflect"
	"strconv"
	"testing"

	"pgregory.net/rapid"

	"github.com/carona/carona/instances/ridematch"
	"github.com/carona/carona/instances/roads"
	"github.com/carona/carona/internal/testkit"
	"github.com/carona/carona/lp"
	"github.com/carona/carona/results"
	"github.com/carona/carona/warmstart"
)

// solve solves a carpool, and checks what must hold of every record.
func solve(t testkit.TB, in *ridematch.Instance, opts warmstart.Options) *results.Record {
	t.Helper()
	r, err := warmstart.Solve(t.Context(), in, opts)
	if err != nil {
		t.Fatalf("%+v: %v", opts, err)
	}
	if checked := testkit.Must(results.Check(in, r)); len(checked.Violations) > 0 {
		t.Fatalf("%+v: %v", opts, checked.Violations)
	}
	if (r.Status == lp.Optimal) != (*r.Bound == *r.Objective) {
		t.Fatalf("%+v: %s at %v with the bound %v", opts, r.Status, *r.Objective, *r.Bound)
	}
	if unserved := len(r.Ridematch().Unserved); in.RichFields() == nil && *r.Served+unserved != len(in.Passengers) {
		t.Fatalf("%+v: of %d passengers, %d are served and %d are not", opts, len(in.Passengers), *r.Served, unserved)
	}
	return r
}

func wantOptimum(t testkit.TB, in *ridematch.Instance, opts warmstart.Options, want float64) {
	t.Helper()
	if test, ok := t.(*testing.T); ok && opts.Solver == nil {
		opts.Solver = testkit.HiGHS(test)
	}
	if r := solve(t, in, opts); r.Status != lp.Optimal || *r.Objective != want || r.Limit != nil {
		t.Errorf("%+v: %s at %v with bound %v; want %v", opts, r.Status, *r.Objective, *r.Bound, want)
	}
}

func TestExactMethodsAgreeWithExhaustiveSearch(t *testing.T) {
	t.Parallel()
	testkit.EachSolver(t, agreeOnTinyInstances)
}

func agreeOnTinyInstances(t *testing.T, solver lp.Solver) {
	if got := testkit.Exhaustive(testkit.Village()); got != testkit.VillageOptimum {
		t.Fatalf("exhaustive search gives %v on the village", got)
	}
	testkit.ForAll(t, 100, testkit.Tiny(), func(t *rapid.T, in *ridematch.Instance) {
		want := testkit.Exhaustive(in)
		for _, method := range []string{"exact", "flow", "dfj"} {
			for _, opts := range []warmstart.Options{{}, {NoWarmStart: true}, {NoWarmStart: true, NoPrune: true}} {
				opts.Method = method
				opts.Solver = solver
				opts.Threads = 1
				wantOptimum(t, in, opts, want)
			}
		}
	})
}

// Tiny instances seldom need cuts or branches. These do.
func TestExactAgreesWithExhaustiveSearchOnCrowdedTowns(t *testing.T) {
	t.Parallel()
	testkit.EachSolver(t, agreeOnCrowdedTowns)
}

func agreeOnCrowdedTowns(t *testing.T, solver lp.Solver) {
	crowded := rapid.Custom(func(t *rapid.T) *ridematch.Instance {
		in := testkit.Town(49, 5, 11, rapid.Uint64().Draw(t, "seed"))
		in.Prize = rapid.SampledFrom([]float64{100_000, 300}).Draw(t, "prize")
		for k := range in.Drivers {
			in.Drivers[k].Seats = rapid.IntRange(2, 3).Draw(t, "seats")
			in.Drivers[k].MaxLength += 700
			if k > 0 && rapid.Bool().Draw(t, "twin") {
				in.Drivers[k] = in.Drivers[k-1]
			}
		}
		for i, p := range in.Passengers {
			if i%3 > 0 {
				in.Passengers[i].Points = []int{p.Origin}
			}
		}
		return in
	})
	testkit.ForAll(t, 40, crowded, func(t *rapid.T, in *ridematch.Instance) {
		wantOptimum(t, in, warmstart.Options{Solver: solver, NoWarmStart: true}, testkit.Exhaustive(in))
	})
}

func TestHeuristicsStayBetweenDrivingAloneAndTheOptimum(t *testing.T) {
	t.Parallel()
	testkit.ForAll(t, 300, testkit.Tiny(), func(t *rapid.T, in *ridematch.Instance) {
		optimum := testkit.Exhaustive(in)
		greedy := *solve(t, in, warmstart.Options{Method: "greedy"}).Objective
		for _, method := range []string{"greedy", "ils", "search"} {
			for _, noPrune := range []bool{false, true} {
				r := solve(t, in, warmstart.Options{Method: method, NoPrune: noPrune})
				if *r.Objective > optimum || *r.Bound < optimum || !noPrune && *r.Objective < greedy {
					t.Errorf("%s: objective %v, bound %v; greedy gives %v, and the optimum is %v",
						method, *r.Objective, *r.Bound, greedy, optimum)
				}
			}
		}
	})
}

func TestThesisMethodsKeepTheirStartAndPassNoOptimum(t *testing.T) {
	t.Parallel()
	testkit.ForAll(t, 60, testkit.Tiny(), func(t *rapid.T, in *ridematch.Instance) {
		optimum := testkit.Exhaustive(in)
		start := solve(t, in, warmstart.Options{Method: "ils"})
		for _, method := range []string{"grasp", "ga", "ga-ls"} {
			cold := solve(t, in, warmstart.Options{Method: method})
			warm := solve(t, in, warmstart.Options{Method: method, Start: start})
			if max(*cold.Objective, *warm.Objective) > optimum || *warm.Objective < *start.Objective {
				t.Errorf("%s gives %v, and %v from %v; the optimum is %v",
					method, *cold.Objective, *warm.Objective, *start.Objective, optimum)
			}
		}
	})
}

func TestHeuristicsOnSmallTowns(t *testing.T) {
	t.Parallel()
	for seed := range uint64(8) {
		in := testkit.Town(100, 4, 10, seed)
		optimum := solve(t, in, warmstart.Options{Solver: testkit.HiGHS(t)})
		for _, method := range []string{"search", "grasp", "ga", "ga-ls"} {
			one := solve(t, in, warmstart.Options{Method: method, Threads: 1})
			two := solve(t, in, warmstart.Options{Method: method, Threads: 2})
			if !reflect.DeepEqual(one.Solution, two.Solution) {
				t.Errorf("town %d: %s depends on the threads", seed, method)
			}
			if *one.Served < *optimum.Served-1 || method == "search" && *one.Objective != *optimum.Objective {
				t.Errorf("town %d: %s gives %v, and the optimum is %v", seed, method, *one.Objective, *optimum.Objective)
			}
		}
	}
}

// The gap keeps this quick, where a time limit would make it depend on the machine.
func TestNothingContradictsTheReference(t *testing.T) {
	t.Parallel()
	solver := testkit.HiGHS(t)
	for _, row := range testkit.Reference(t, "ridematch") {
		t.Run(filepath.Base(row[0]), func(t *testing.T) {
			best := testkit.Must(strconv.ParseFloat(row[1], 64))
			bound := testkit.Must(strconv.ParseFloat(row[2], 64))
			opts := warmstart.Options{Solver: solver, Seed: 1}
			if best != bound {
				opts.Gap = 1e-4
			}
			r := solve(t, testkit.Must(ridematch.Open(row[0]+".json")), opts)
			if *r.Bound < best || *r.Objective > bound || *r.Gap > opts.Gap || *r.Served != *r.ServedBound {
				t.Errorf("objective %v, bound %v, served %d of at most %d; the reference is %v",
					*r.Objective, *r.Bound, *r.Served, *r.ServedBound, row)
			}
		})
	}
}

// These are past the sizes at which the neighbourhood search and the interior-point method join in.
func TestLargeCarpoolsAgreeOnEverySolverAndThreadCount(t *testing.T) {
	t.Parallel()
	for _, c := range []struct {
		drivers, passengers int
		gap                 float64
		otherSolver         lp.Solver
	}{
		{80, 200, 0, testkit.LPSolve(t)},
		{300, 650, 2e-5, nil}, // lp_solve has no interior-point method, and would take half a minute.
	} {
		recipe := ridematch.PaperRecipe(c.drivers, c.passengers)
		recipe.Seats = 3
		recipe.Detour = 1.15
		recipe.WalkMetres = 100
		in := testkit.Must(ridematch.Generate(testkit.Must(roads.Town(2500, 1)), recipe))
		one := solve(t, in, warmstart.Options{Solver: testkit.HiGHS(t), Gap: c.gap, Threads: 1})
		two := solve(t, in, warmstart.Options{Solver: testkit.HiGHS(t), Gap: c.gap, Threads: 2})
		other := two
		if c.otherSolver != nil {
			other = solve(t, in, warmstart.Options{Solver: c.otherSolver, Gap: c.gap})
		}
		contradict := *one.Objective > *other.Bound || *other.Objective > *one.Bound
		if contradict || !reflect.DeepEqual(one.Solution, two.Solution) || max(*one.Gap, *other.Gap) > c.gap {
			t.Errorf("%s: HiGHS gives %v or %v with the bound %v, and the other %v with %v",
				in.Name, *one.Objective, *two.Objective, *one.Bound, *other.Objective, *other.Bound)
		}
	}
}
