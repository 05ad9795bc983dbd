package warmstart_test

import (
	"context"
	"math"
	"reflect"
	"strings"
	"testing"

	"github.com/carona/carona/instances"
	"github.com/carona/carona/instances/commute"
	"github.com/carona/carona/instances/roads"
	"github.com/carona/carona/internal/testkit"
	"github.com/carona/carona/lp"
	"github.com/carona/carona/results"
	"github.com/carona/carona/warmstart"
)

func asJSON(in *commute.Instance) string {
	var text strings.Builder
	if err := in.Write(&text, ""); err != nil {
		return err.Error()
	}
	return text.String()
}

// solveCommute solves an instance, and checks that nothing in the record contradicts its optimum.
func solveCommute(t *testing.T, in *commute.Instance, opts warmstart.Options, want testkit.CommuteOptimum) *results.Record {
	t.Helper()
	r, err := warmstart.Solve(t.Context(), in, opts)
	if err != nil {
		t.Fatalf("%+v: %v\n%s", opts, err, asJSON(in))
	}
	sign, mostServed := 1.0, in.Goal == commute.Served
	if instances.Sense(in) == lp.Minimize {
		sign = -1
	}
	wrong := r.Status == lp.Infeasible && want.Feasible || r.Solution != nil && !want.Feasible
	if want.Feasible && r.Bound != nil {
		wrong = wrong || sign*(want.Objective-*r.Bound) > near
	}
	if r.Solution != nil {
		wrong = wrong || len(testkit.Must(results.Check(in, r)).Violations) > 0 || *r.Served+len(r.Commute().Unserved) != len(in.Passengers)
		wrong = wrong || mostServed && (*r.Served > want.Served || *r.ServedBound < want.Served)
		wrong = wrong || r.Status == lp.Optimal && !reaches(r, want)
	}
	if wrong {
		t.Fatalf("%+v: %s; the optimum is %+v\n%s", opts, summary(r), want, asJSON(in))
	}
	return r
}

func reaches(r *results.Record, want testkit.CommuteOptimum) bool {
	if r.Solution == nil {
		return !want.Feasible
	}
	return math.Abs(*r.Objective-want.Objective) < near && (r.Takings.Goal != commute.Served || *r.Served == want.Served)
}

func summary(r *results.Record) string {
	var text strings.Builder
	_ = r.WriteSummary(&text) // a builder does not fail
	return text.String()
}

func proveCommute(t *testing.T, in *commute.Instance, opts warmstart.Options, want testkit.CommuteOptimum) *results.Record {
	t.Helper()
	r := solveCommute(t, in, opts, want)
	if r.Status != lp.Optimal && r.Status != lp.Infeasible || r.Limit != nil {
		t.Fatalf("%+v: no proof of %+v in %s\n%s", opts, want, summary(r), asJSON(in))
	}
	return r
}

func TestShuttleProofsAgreeWithExhaustiveSearch(t *testing.T) {
	t.Parallel()
	testkit.EachSolver(t, func(t *testing.T, solver lp.Solver) {
		count := 300
		if !solver.Capabilities().Starts {
			count = 100
		}
		turn := 0
		testkit.ForAll(t, count, testkit.TinyCommute(7), func(t *testing.T, in *commute.Instance) {
			want := testkit.ExhaustiveCommute(in)
			turn++
			for _, method := range []string{"exact", "flow"} {
				opts := []warmstart.Options{{NoWarmStart: true}, {NoWarmStart: true, NoPrune: true}, {}}[turn%3]
				opts.Method, opts.Solver, opts.Threads = method, solver, 1+turn%2
				if r := proveCommute(t, in, opts, want); !want.Feasible && !strings.Contains(r.Reason, "passenger ") {
					t.Errorf("%s names nobody in %q", method, r.Reason)
				}
			}
		})
	})
}

// Larger instances make branch-and-price cut and branch.
func TestShuttleBranchingAgreesWithExhaustiveSearch(t *testing.T) {
	t.Parallel()
	branched := 0
	testkit.ForAll(t, 150, testkit.TinyCommute(9), func(t *testing.T, in *commute.Instance) {
		in.DistanceTolerance = new(1.5) // or there are too many orders to try
		if r := proveCommute(t, in, warmstart.Options{Solver: testkit.HiGHS(t), NoWarmStart: true}, testkit.ExhaustiveCommute(in)); *r.Nodes > 1 {
			branched++
		}
	})
	if branched < 5 {
		t.Errorf("only %d instances needed a branch", branched)
	}
}

func TestEveryLimitBindsInSomeTinyShuttles(t *testing.T) {
	t.Parallel()
	eachPassenger := func(change func(*commute.Passenger)) func(*commute.Instance) {
		return func(in *commute.Instance) {
			for i := range in.Passengers {
				change(&in.Passengers[i])
			}
		}
	}
	for name, lift := range map[string]func(*commute.Instance){
		"distance tolerance": func(in *commute.Instance) { in.DistanceTolerance = nil },
		"time tolerance":     func(in *commute.Instance) { in.TimeTolerance = nil },
		"route margin":       func(in *commute.Instance) { in.RouteMargin = nil },
		"total margin":       func(in *commute.Instance) { in.TotalMargin = nil },
		"count":              func(in *commute.Instance) { in.Vehicles[0].Count = nil },
		"pickup window":      eachPassenger(func(p *commute.Passenger) { p.Pickup = nil }),
		"arrival window":     eachPassenger(func(p *commute.Passenger) { p.Arrival = nil }),
		"requirement":        eachPassenger(func(p *commute.Passenger) { p.Required = false }),
	} {
		binds := 0
		for seed := 0; seed < 300 && binds < 10; seed++ {
			in := testkit.TinyCommute(7).Example(seed)
			before := testkit.ExhaustiveCommute(in)
			if lift(in); math.Abs(testkit.ExhaustiveCommute(in).Objective-before.Objective) > near {
				binds++
			}
		}
		if binds < 10 {
			t.Errorf("the %s binds in only %d instances", name, binds)
		}
	}
}

func TestShuttleHeuristicsAreSoundAndSearchIsGood(t *testing.T) {
	t.Parallel()
	tried, missed := 0, 0
	testkit.ForAll(t, 200, testkit.TinyCommute(7), func(t *testing.T, in *commute.Instance) {
		want := testkit.ExhaustiveCommute(in)
		solveCommute(t, in, warmstart.Options{Method: "construct"}, want)
		solveCommute(t, in, warmstart.Options{Method: "ruin", Iterations: 200}, want)
		if tried++; !reaches(solveCommute(t, in, warmstart.Options{Method: "search", Threads: 1}, want), want) {
			missed++
			t.Log(asJSON(in))
		}
	})
	if missed > tried/50 {
		t.Errorf("search missed the optimum of %d of %d", missed, tried)
	}
}

func TestShuttleReferenceOptima(t *testing.T) {
	t.Parallel()
	for _, row := range testkit.Reference(t, "commute") {
		in, want := testkit.Must(commute.Open(row[0]+".json")), testkit.CommuteOptimum{Feasible: true, Objective: number(row[1])}
		proveCommute(t, in, warmstart.Options{Solver: testkit.HiGHS(t)}, want)
		if len(in.Passengers) <= 10 {
			proveCommute(t, in, warmstart.Options{Method: "flow"}, want)
		}
	}
}

func TestOpenVRPsAreSolvedByLength(t *testing.T) {
	t.Parallel()
	for _, row := range testkit.Reference(t, "ovrp") {
		in := testkit.Must(instances.Open(row[0])).(*commute.Instance)
		if count := in.Vehicles[0].Count; count == nil || float64(*count) != number(row[1]) {
			t.Fatalf("%s: the count is %v, not %s", in.Name, count, row[1])
		}
		if len(in.Passengers) > 18 {
			continue
		}
		r := testkit.Must(warmstart.Solve(t.Context(), in, warmstart.Options{Solver: testkit.HiGHS(t)}))
		if r.Status != lp.Optimal || math.Abs(*r.Objective-number(row[2])) > 0.01 || math.Abs(*r.Length-*r.Objective) > 1e-9 {
			t.Errorf("want %s in %s", row[2], summary(r))
		}
	}
}

func paperShuttles(passengers int) *commute.Instance {
	return testkit.Must(commute.Generate(testkit.Must(roads.Town(4000, 1)), commute.PaperRecipe(passengers)))
}

func TestShuttleMethodsRepeatThemselvesOnAnyThreads(t *testing.T) {
	t.Parallel()
	in := paperShuttles(11)
	for _, method := range warmstart.Methods(commute.Kind) {
		one := testkit.Must(warmstart.Solve(t.Context(), in, warmstart.Options{Method: method, Solver: testkit.HiGHS(t), Seed: 3, Threads: 1}))
		two := testkit.Must(warmstart.Solve(t.Context(), in, warmstart.Options{Method: method, Solver: testkit.HiGHS(t), Seed: 3, Threads: 2}))
		if *one.Objective <= 0 || !reflect.DeepEqual(one.Solution, two.Solution) {
			t.Errorf("%s, and then %s", summary(one), summary(two))
		}
	}
}

func TestShuttleMethodsKeepTheirStartWhenInterrupted(t *testing.T) {
	t.Parallel()
	in := paperShuttles(11)
	start := testkit.Must(warmstart.Solve(t.Context(), in, warmstart.Options{Solver: testkit.HiGHS(t)}))
	for _, method := range warmstart.Methods(commute.Kind) {
		for calls := range 5 {
			ctx, cancel := context.WithCancel(t.Context())
			r := testkit.Must(warmstart.Solve(ctx, in, warmstart.Options{Method: method, Start: start, Progress: func(p warmstart.Progress) {
				if p.Objective > *start.Objective+near || p.Bound < *start.Objective-near {
					t.Errorf("%s shows %+v, but the optimum is %v", method, p, *start.Objective)
				}
				if calls--; calls < 0 {
					cancel()
				}
			}}))
			if *r.Objective < *start.Objective-near || r.Status != lp.Optimal && ctx.Err() != nil && *r.Limit != lp.Interrupted {
				t.Errorf("%s", summary(r))
			}
			cancel()
		}
	}
}

func TestShuttlesSayWhyThereIsNothing(t *testing.T) {
	t.Parallel()
	for _, c := range []struct {
		change func(*commute.Instance)
		status lp.Status
		reason string
	}{
		{func(in *commute.Instance) { in.FarePerKM = 0.1 }, lp.Optimal, "no route pays"},
		{func(in *commute.Instance) { in.FarePerKM, in.RouteMargin = 0.6, nil }, lp.Optimal, "no route pays"},
		{func(in *commute.Instance) { in.Passengers[3].Required = true }, lp.Infeasible, "leaves out passenger 3"},
		{func(in *commute.Instance) { in.Passengers[0].Required, in.Passengers[0].Seats = true, new(9) }, lp.Infeasible, "passenger 0 is required, but they take 9 seats"},
		{func(in *commute.Instance) { in.Passengers[2].Required, in.Passengers[2].Arrival.To = true, 7*3600+200 }, lp.Infeasible, "passenger 2 is required, but the ride takes at least 120 s"},
	} {
		in := testkit.Avenue()
		c.change(in)
		r := testkit.Must(warmstart.Solve(t.Context(), in, warmstart.Options{Solver: testkit.HiGHS(t)}))
		if r.Status != c.status || !strings.Contains(r.Reason, c.reason) || r.Solution != nil && (*r.Objective != 0 || len(r.Commute().Unserved) != 4) {
			t.Errorf("want %s and %q in %s", c.status, c.reason, summary(r))
		}
	}
}

func TestExportedShuttleModelHasTheOptimumAndTakesItsStart(t *testing.T) {
	t.Parallel()
	testkit.ForAll(t, 150, testkit.TinyCommute(6), func(t *testing.T, in *commute.Instance) {
		want := testkit.ExhaustiveCommute(in)
		m, start, err := warmstart.ModelAndStart(t.Context(), in, warmstart.Options{})
		if err == nil {
			err = m.Check(start)
		} else if strings.Contains(err.Error(), "no start") {
			m, err = warmstart.Model(t.Context(), in, warmstart.Options{})
		}
		if err != nil {
			t.Fatalf("%v\n%s", err, asJSON(in))
		}
		r := testkit.Must(lp.Solve(t.Context(), testkit.HiGHS(t), m, lp.Options{}))
		if r.HasSolution() != want.Feasible || want.Feasible && in.Goal != commute.Served && math.Abs(r.Objective-want.Objective) > near {
			t.Errorf("the model is %s at %v; want %+v\n%s", r.Status, r.Objective, want, asJSON(in))
		}
	})
}
