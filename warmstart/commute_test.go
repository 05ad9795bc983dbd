package warmstart_test

import (
	"context"
	"math"
	"reflect"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/carona/carona/instances"
	"github.com/carona/carona/instances/commute"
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
func solveCommute(
	t testkit.TB, in *commute.Instance, opts warmstart.Options, want testkit.CommuteOptimum,
) *results.Record {
	t.Helper()
	r, err := warmstart.Solve(t.Context(), in, opts)
	if err != nil {
		t.Fatalf("%+v: %v\n%s", opts, err, asJSON(in))
	}
	if fault := commuteFault(in, r, want); fault != "" {
		t.Fatalf("%+v: %s in %s; the optimum is %+v\n%s", opts, fault, summary(r), want, asJSON(in))
	}
	return r
}

func commuteFault(in *commute.Instance, r *results.Record, want testkit.CommuteOptimum) string {
	sign := 1.0
	if instances.Sense(in) == lp.Minimize {
		sign = -1
	}
	switch {
	case r.Status == lp.Infeasible && want.Feasible:
		return "a false claim that there is no plan"
	case want.Feasible && r.Bound != nil && sign*(want.Objective-*r.Bound) > near:
		return "an invalid bound"
	case r.Solution == nil:
		return ""
	case !want.Feasible || len(testkit.Must(results.Check(in, r)).Violations) > 0:
		return "an infeasible plan"
	case *r.Served+len(r.Commute().Unserved) != len(in.Passengers):
		return "a passenger who is not accounted for"
	case in.Goal == commute.Served && (*r.Served > want.Served || *r.ServedBound < want.Served):
		return "a wrong number served"
	case r.Status == lp.Optimal && !reaches(r, want):
		return "a false proof"
	}
	return ""
}

func reaches(r *results.Record, want testkit.CommuteOptimum) bool {
	if r.Solution == nil {
		return !want.Feasible
	}
	servesEnough := r.Takings.Goal != commute.Served || *r.Served == want.Served
	return servesEnough && math.Abs(*r.Objective-want.Objective) < near
}

func summary(r *results.Record) string {
	var text strings.Builder
	_ = r.WriteSummary(&text) // a builder does not fail
	return text.String()
}

func proveCommute(
	t testkit.TB, in *commute.Instance, opts warmstart.Options, want testkit.CommuteOptimum,
) *results.Record {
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
		count := 80
		if !solver.Capabilities().Starts {
			count = 30
		}
		ways := []warmstart.Options{{NoWarmStart: true}, {NoWarmStart: true, NoPrune: true}, {}}
		testkit.ForAll(t, count, testkit.TinyCommute(7), func(t *rapid.T, in *commute.Instance) {
			want := testkit.ExhaustiveCommute(in)
			opts := rapid.SampledFrom(ways).Draw(t, "options")
			opts.Solver = solver
			opts.Threads = rapid.IntRange(1, 2).Draw(t, "threads")
			for _, opts.Method = range []string{"exact", "flow"} {
				r := proveCommute(t, in, opts, want)
				if !want.Feasible && len(r.Unplaced) == 0 {
					t.Errorf("%s names nobody in %q", opts.Method, r.Reason)
				}
			}
		})
	})
}

// Larger instances make branch-and-price cut and branch.
func TestShuttleBranchingAgreesWithExhaustiveSearch(t *testing.T) {
	t.Parallel()
	branched := 0
	opts := warmstart.Options{Solver: testkit.HiGHS(t), NoWarmStart: true}
	testkit.ForAll(t, 150, testkit.TinyCommute(9), func(t *rapid.T, in *commute.Instance) {
		in.DistanceTolerance = new(1.5) // or there are too many orders to try
		r := proveCommute(t, in, opts, testkit.ExhaustiveCommute(in))
		if *r.Nodes > 1 {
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
		"garage":             func(in *commute.Instance) { in.Vehicles[0].Origin = nil },
		"pickup window":      eachPassenger(func(p *commute.Passenger) { p.Pickup = nil }),
		"arrival window":     eachPassenger(func(p *commute.Passenger) { p.Arrival = nil }),
		"requirement":        eachPassenger(func(p *commute.Passenger) { p.Required = false }),
	} {
		binds := 0
		for seed := 0; seed < 300 && binds < 10; seed++ {
			in := testkit.TinyCommute(7).Example(seed)
			before := testkit.ExhaustiveCommute(in)
			lift(in)
			if math.Abs(testkit.ExhaustiveCommute(in).Objective-before.Objective) > near {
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
	testkit.ForAll(t, 200, testkit.TinyCommute(7), func(t *rapid.T, in *commute.Instance) {
		want := testkit.ExhaustiveCommute(in)
		solveCommute(t, in, warmstart.Options{Method: "construct"}, want)
		solveCommute(t, in, warmstart.Options{Method: "ruin", Iterations: 200}, want)
		r := solveCommute(t, in, warmstart.Options{Method: "search", Threads: 1}, want)
		tried++
		if !reaches(r, want) {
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
		in := testkit.Must(commute.Open(row[0] + ".json"))
		want := testkit.CommuteOptimum{Feasible: true, Objective: number(row[1])}
		proveCommute(t, in, warmstart.Options{Solver: testkit.HiGHS(t)}, want)
		if len(in.Passengers) <= 10 {
			proveCommute(t, in, warmstart.Options{Method: "flow"}, want)
		}
	}
}

func TestSmallVRPsHaveTheirPublishedOptima(t *testing.T) {
	t.Parallel()
	for folder, column := range map[string]int{"ovrp": 2, "cvrp": 1} {
		for _, row := range testkit.Reference(t, folder) {
			in := testkit.Must(instances.Open(row[0])).(*commute.Instance)
			if count := in.Vehicles[0].Count; folder == "ovrp" && float64(*count) != number(row[1]) {
				t.Fatalf("%s: the count is %v, not %s", in.Name, *count, row[1])
			}
			if len(in.Passengers) > 18 {
				continue
			}
			r := testkit.Must(warmstart.Solve(t.Context(), in, warmstart.Options{Solver: testkit.HiGHS(t)}))
			if r.Status != lp.Optimal || math.Abs(*r.Objective-number(row[column])) > 0.01 {
				t.Errorf("want %s in %s", row[column], summary(r))
			}
		}
	}
}

// The bounds on the way come from duals that are not yet optimal.
func TestEarlyShuttleBoundsAreValid(t *testing.T) {
	t.Parallel()
	in := testkit.TownShuttles(160)
	in.Vehicles = in.Vehicles[:1]
	in.DistanceTolerance = new(1.2)
	var bounds []float64
	opts := warmstart.Options{Solver: testkit.HiGHS(t), NoWarmStart: true, Progress: func(p warmstart.Progress) {
		if len(bounds) == 0 || p.Bound != bounds[len(bounds)-1] {
			bounds = append(bounds, p.Bound)
		}
	}}
	r := testkit.Must(warmstart.Solve(t.Context(), in, opts))
	if r.Status != lp.Optimal || len(bounds) < 4 || bounds[len(bounds)-1] < *r.Objective-near {
		t.Errorf("the bounds were %v in %s", bounds, summary(r))
	}
	found := testkit.Must(warmstart.Solve(t.Context(), in, warmstart.Options{Method: "ruin", Iterations: 1000}))
	if *found.Objective > *r.Objective+near {
		t.Errorf("ruin found %v, above the proven %v", *found.Objective, *r.Objective)
	}
}

func TestShuttleMethodsRepeatThemselvesOnAnyThreads(t *testing.T) {
	t.Parallel()
	in := testkit.TownShuttles(11)
	for _, method := range warmstart.Methods(commute.Kind) {
		opts := warmstart.Options{Method: method, Solver: testkit.HiGHS(t), Seed: 3, Threads: 1}
		one := testkit.Must(warmstart.Solve(t.Context(), in, opts))
		opts.Threads = 2
		two := testkit.Must(warmstart.Solve(t.Context(), in, opts))
		if *one.Objective <= 0 || !reflect.DeepEqual(one.Solution, two.Solution) {
			t.Errorf("%s, and then %s", summary(one), summary(two))
		}
	}
}

func TestShuttleSearchUsesTheSolverThatItIsGiven(t *testing.T) {
	t.Parallel()
	solver := testkit.LPSolve(t)
	opts := warmstart.Options{Method: "search", Solver: solver}
	r := testkit.Must(warmstart.Solve(t.Context(), testkit.Crescent(), opts))
	if r.Solver == nil || *r.Solver != solver.Name() {
		t.Error(summary(r))
	}
}

func TestShuttleMethodsKeepTheirStartWhenInterrupted(t *testing.T) {
	t.Parallel()
	in := testkit.TownShuttles(11)
	start := testkit.Must(warmstart.Solve(t.Context(), in, warmstart.Options{Solver: testkit.HiGHS(t)}))
	for _, method := range warmstart.Methods(commute.Kind) {
		for calls := range 5 {
			ctx, cancel := context.WithCancel(t.Context())
			interrupt := func(p warmstart.Progress) {
				if p.Objective > *start.Objective+near || p.Bound < *start.Objective-near {
					t.Errorf("%s shows %+v, but the optimum is %v", method, p, *start.Objective)
				}
				if calls == 0 {
					cancel()
				}
				calls--
			}
			r := testkit.Must(warmstart.Solve(ctx, in, warmstart.Options{Method: method, Start: start, Progress: interrupt}))
			cutShort := r.Status != lp.Optimal && ctx.Err() != nil
			if *r.Objective < *start.Objective-near || cutShort && *r.Limit != lp.Interrupted {
				t.Error(summary(r))
			}
			cancel()
		}
	}
}

func TestShuttlesSayWhyNobodyRides(t *testing.T) {
	t.Parallel()
	for fare, cause := range map[float64]commute.Cause{0.1: commute.CauseRouteMargin, 0.6: commute.CauseUnprofitable} {
		in := testkit.Avenue()
		in.FarePerKM = fare
		r := testkit.Must(warmstart.Solve(t.Context(), in, warmstart.Options{Solver: testkit.HiGHS(t)}))
		unserved := r.Commute().Unserved
		if r.Status != lp.Optimal || !strings.Contains(r.Reason, "no route pays") || unserved[1].Cause != cause {
			t.Errorf("want the cause %s in %+v of %s", cause, unserved, summary(r))
		}
	}
}

func TestShuttlesSayWhoCannotBePlaced(t *testing.T) {
	t.Parallel()
	for _, c := range []struct {
		passenger int
		change    func(*commute.Passenger)
		cause     commute.Cause
		reason    string
	}{
		{3, func(*commute.Passenger) {}, commute.CauseNoPlace, "leaves out passenger 3"},
		{0, func(p *commute.Passenger) { p.Seats = new(9) }, commute.CauseSeats, "0 is required, but they take 9 seats"},
		{2, func(p *commute.Passenger) { p.Arrival.To = 7*3600 + 200 }, commute.CauseWindows, "takes at least 120 s"},
	} {
		in := testkit.Avenue()
		in.Passengers[c.passenger].Required = true
		c.change(&in.Passengers[c.passenger])
		r := testkit.Must(warmstart.Solve(t.Context(), in, warmstart.Options{Solver: testkit.HiGHS(t)}))
		if r.Status != lp.Infeasible || !strings.Contains(r.Reason, c.reason) {
			t.Errorf("want %q in %s", c.reason, summary(r))
		}
		if len(r.Unplaced) != 1 || r.Unplaced[0].Passenger != c.passenger || r.Unplaced[0].Cause != c.cause {
			t.Errorf("want the cause %s in %+v", c.cause, r.Unplaced)
		}
	}
}

func TestExportedShuttleModelHasTheOptimumAndTakesItsStart(t *testing.T) {
	t.Parallel()
	solver := testkit.HiGHS(t)
	testkit.ForAll(t, 80, testkit.TinyCommute(6), func(t *rapid.T, in *commute.Instance) {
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
		r := testkit.Must(lp.Solve(t.Context(), solver, m, lp.Options{}))
		sameObjective := in.Goal == commute.Served || math.Abs(r.Objective-want.Objective) < near
		if r.HasSolution() != want.Feasible || want.Feasible && !sameObjective {
			t.Errorf("the model is %s at %v; want %+v\n%s", r.Status, r.Objective, want, asJSON(in))
		}
	})
}
