package warmstart_test

import (
	"context"
	"errors"
	"math"
	"reflect"
	"strings"
	"testing"
	"time"

	"pgregory.net/rapid"

	"github.com/carona/carona/formulation"
	"github.com/carona/carona/instances/tour"
	"github.com/carona/carona/internal/testkit"
	"github.com/carona/carona/lp"
	"github.com/carona/carona/warmstart"
)

func TestEveryTourMethodSolvesTheSquare(t *testing.T) {
	t.Parallel()
	if got := testkit.ExhaustiveTour(testkit.Square()); got != testkit.SquareOptimum {
		t.Fatalf("exhaustive search gives %v", got)
	}
	for _, method := range warmstart.Methods(tour.Kind) {
		opts := warmstart.Options{Method: method, Solver: testkit.HiGHS(t)}
		r := solveRoute(t.Context(), t, testkit.Square(), opts, testkit.SquareOptimum)
		if *r.Objective != testkit.SquareOptimum || !reflect.DeepEqual(r.Route.Fares, []float64{40, 40}) {
			t.Errorf("%s: %v with %+v", method, *r.Objective, r.Route)
		}
	}
}

func TestTourSearchesAgreeWithExhaustiveSearch(t *testing.T) {
	t.Parallel()
	testkit.ForAll(t, 600, testkit.Tours(1, 6, 8), func(t *rapid.T, in *tour.Instance) {
		optimum := testkit.ExhaustiveTour(in)
		solveRoute(t.Context(), t, in, warmstart.Options{Method: "search"}, optimum)
		wantProof(t, in, warmstart.Options{Method: "backtrack"}, optimum)
		for _, opts := range everyPipeline {
			wantProof(t, in, opts, optimum)
		}
	})
}

func TestTourModelsAgreeWithExhaustiveSearch(t *testing.T) {
	t.Parallel()
	testkit.EachSolver(t, func(t *testing.T, solver lp.Solver) {
		testkit.ForAll(t, 80, testkit.Tours(1, 5, 6), func(t *rapid.T, in *tour.Instance) {
			wantProofsFromModels(t, in, solver, testkit.ExhaustiveTour(in))
		})
	})
}

// These have room for chains of passengers in one seat, and so many labels that nodes must be split.
func TestBranchingAgreesWithBacktracking(t *testing.T) {
	t.Parallel()
	agree := func(t *rapid.T, in *tour.Instance) {
		optimum := *testkit.Must(warmstart.Solve(t.Context(), in, warmstart.Options{Method: "backtrack"})).Objective
		if r := wantProof(t, in, warmstart.Options{NoWarmStart: true}, optimum); r.Solver != nil {
			t.Errorf("it used %s", *r.Solver)
		}
	}
	testkit.ForAll(t, 150, testkit.Tours(7, 9, 12), agree)
	testkit.ForAll(t, 100, testkit.Tours(3, 6, 28), agree)
}

func TestAnnealingGivesCheckedTours(t *testing.T) {
	t.Parallel()
	testkit.ForAll(t, 15, testkit.Tours(1, 6, 8), func(t *rapid.T, in *tour.Instance) {
		for _, method := range []string{"saop", "sabl"} {
			r := solveRoute(t.Context(), t, in, warmstart.Options{Method: method}, testkit.ExhaustiveTour(in))
			if r.Solution == nil {
				t.Errorf("%s gave no tour", method)
			}
		}
	})
}

func TestTourIsTheSameOnAnyNumberOfThreads(t *testing.T) {
	t.Parallel()
	in := paperTour(22, 5)
	for _, row := range in.Costs { // ties give many best tours
		for j := range row {
			row[j] = 50 * math.Ceil(row[j]/50)
		}
	}
	for _, opts := range []warmstart.Options{{NoWarmStart: true}, {Method: "search"}} {
		opts.Threads = 1
		one := testkit.Must(warmstart.Solve(t.Context(), in, opts))
		opts.Threads = 5
		many := testkit.Must(warmstart.Solve(t.Context(), in, opts))
		if !reflect.DeepEqual(one.Solution, many.Solution) || !reflect.DeepEqual(one.Nodes, many.Nodes) {
			t.Errorf("%+v, and then %+v", one, many)
		}
	}
}

func TestTourBoundIsValidWheneverItStops(t *testing.T) {
	t.Parallel()
	in := paperTour(30, 2)
	optimum := *testkit.Must(warmstart.Solve(t.Context(), in, warmstart.Options{})).Objective
	for calls := range 12 {
		ctx, cancel := context.WithCancel(t.Context())
		solveRoute(ctx, t, in, warmstart.Options{NoWarmStart: true, Progress: func(warmstart.Progress) {
			calls--
			if calls < 0 {
				cancel()
			}
		}}, optimum)
		cancel()
	}
	r := solveRoute(t.Context(), t, in, warmstart.Options{Gap: 0.03}, optimum)
	if *r.Gap > 0.03+1e-9 || r.Status != lp.Feasible || *r.Limit != lp.GapLimit {
		t.Errorf("%+v", r)
	}
}

func TestABusGoesToTheSolver(t *testing.T) {
	t.Parallel()
	recipe := tour.Recipe{Cities: 4, Passengers: 12, Capacity: 10, Lanes: 0.5, Discount: 0.5, Budget: 0.3, Seed: 1}
	in := testkit.Must(tour.Generate(recipe))
	if r := wantProof(t, in, warmstart.Options{Solver: testkit.HiGHS(t)}, testkit.ExhaustiveTour(in)); r.Solver == nil {
		t.Error("the record names no solver")
	}
}

func TestTourMethodsRefuseWhatIsTooLarge(t *testing.T) {
	for method, cities := range map[string]int{"backtrack": 15, "mtz": 200, "dfj": 200} {
		_, err := warmstart.Solve(t.Context(), paperTour(cities, 1), warmstart.Options{Method: method})
		if !errors.Is(err, formulation.ErrTooLarge) || !strings.Contains(err.Error(), "the method exact") {
			t.Errorf("%s: %v", method, err)
		}
	}
}

func TestTourReferenceOptima(t *testing.T) {
	t.Parallel()
	for _, row := range testkit.Reference(t, "tour") {
		in := testkit.Must(tour.Open(row[0]))
		wantProof(t, in, warmstart.Options{}, number(row[1]))
		if strings.HasSuffix(in.Name, "instancia_01") && in.Name >= "pcv_cal-10-classe_07" {
			wantProof(t, in, warmstart.Options{Method: "backtrack"}, number(row[1]))
			wantProof(t, in, warmstart.Options{Method: "dfj", Solver: testkit.HiGHS(t)}, number(row[1]))
		}
	}
}

// Each run is stopped as soon as it reaches its value.
func TestLargeToursAreNoWorseThanDrivingAlone(t *testing.T) {
	t.Parallel()
	for name, most := range map[string]float64{"rgb323": 1006, "rgb358": 1163, "kro124p": 36230, "ftv170": 2755} {
		in := testkit.Must(tour.Open(testkit.Shared(t, "tour-large/"+name+"-4-33.in")))
		ctx, cancel := context.WithTimeout(t.Context(), time.Minute)
		stopAtValue := func(p warmstart.Progress) {
			if p.Objective <= most {
				cancel()
			}
		}
		r := testkit.Must(warmstart.Solve(ctx, in, warmstart.Options{Method: "search", Progress: stopAtValue}))
		cancel()
		if *r.Objective > most {
			t.Errorf("%s: %v; want at most %v", name, *r.Objective, most)
		}
	}
	wantProof(t, testkit.Must(tour.Open(testkit.Shared(t, "tour-large/entrada10-6.in"))), warmstart.Options{}, 511.58333)
}

// The cities lie in clusters that are far apart, which leaves the assignment and Held-Karp bounds far short.
func TestAPoorBoundTurnsToCuts(t *testing.T) {
	t.Parallel()
	in := testkit.Must(tour.Generate(tour.Recipe{Cities: 24, Capacity: 1, Asymmetric: true, Seed: 1}))
	for from, row := range in.Costs {
		for to := range row {
			if from/6 < to/6 {
				row[to] += 5000
			}
		}
	}
	r := testkit.Must(warmstart.Solve(t.Context(), in, warmstart.Options{Solver: testkit.HiGHS(t)}))
	if r.Status != lp.Optimal || r.Cuts == nil || *r.Cuts == 0 {
		t.Errorf("%+v", r)
	}
}

func TestTSPLIBOptima(t *testing.T) {
	t.Parallel()
	for _, row := range testkit.Reference(t, "tsplib") {
		in := testkit.Must(tour.Open(row[0]))
		wantProof(t, in, warmstart.Options{Method: "dfj", Solver: testkit.HiGHS(t)}, number(row[1]))
		wantProof(t, in, warmstart.Options{}, number(row[1]))
	}
}

// The passenger's fare of 30 is over their budget, by nearly all that Check allows for rounding.
func TestEveryExactMethodAllowsTheFaresThatCheckDoes(t *testing.T) {
	in := testkit.Square()
	in.Passengers = []tour.Passenger{{Origin: 0, Destination: 1, Budget: 30 - 1.029e-6}}
	for _, method := range []string{"exact", "backtrack", "mtz", "dfj"} {
		wantProof(t, in, warmstart.Options{Method: method, Solver: testkit.HiGHS(t)}, 210)
	}
}
