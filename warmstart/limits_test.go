package warmstart_test

import (
	"context"
	"errors"
	"reflect"
	"strings"
	"testing"
	"time"

	"github.com/carona/carona/formulation"
	"github.com/carona/carona/instances"
	"github.com/carona/carona/instances/ridematch"
	"github.com/carona/carona/internal/testkit"
	"github.com/carona/carona/lp"
	"github.com/carona/carona/results"
	"github.com/carona/carona/warmstart"
)

// interruptAt solves until progress meets a condition, as Ctrl-C would.
func interruptAt(t *testing.T, in *ridematch.Instance, opts warmstart.Options, stop func(warmstart.Progress) bool) *results.Record {
	t.Helper()
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	opts.Solver = testkit.HiGHS(t)
	opts.Progress = func(p warmstart.Progress) {
		if stop(p) {
			cancel()
		}
	}
	r, err := warmstart.Solve(ctx, in, opts)
	if err != nil {
		t.Fatal(err)
	}
	return r
}

func TestWarmStartedFlowNeverReturnsLessThanTheILS(t *testing.T) {
	testkit.EachSolver(t, neverLessThanTheILS)
}

func neverLessThanTheILS(t *testing.T, solver lp.Solver) {
	in := testkit.Town(900, 12, 50, 1)
	ils := *solve(t, in, warmstart.Options{Method: "ils", Seed: 4}).Objective
	for _, method := range []string{"flow", "dfj"} {
		for _, delay := range []time.Duration{0, 30 * time.Millisecond, 500 * time.Millisecond} {
			ctx, cancel := context.WithCancel(t.Context())
			r, err := warmstart.Solve(ctx, in, warmstart.Options{Method: method, Seed: 4, Solver: solver, Progress: func(p warmstart.Progress) {
				if p.Stage == method {
					time.AfterFunc(delay, cancel)
				}
			}})
			cancel()
			if err != nil {
				t.Fatal(err)
			}
			if *r.Objective < ils || r.Start.Objective != ils || r.Start.Source != "ils" || *r.Limit != lp.Interrupted || r.Start.Taken == (r.Start.Note != "") {
				t.Errorf("%s after %v: objective %v, start %+v; the ILS gives %v", method, delay, *r.Objective, r.Start, ils)
			}
		}
	}
}

func TestAnInterruptAtAnyMomentKeepsASolutionAndAValidBound(t *testing.T) {
	in := testkit.Town(900, 20, 80, 2)
	calls := 0
	whole := interruptAt(t, in, warmstart.Options{}, func(warmstart.Progress) bool { calls++; return false })
	for moment := 1; moment < calls; moment += 1 + calls/25 {
		seen, shown := 0, warmstart.Progress{}
		r := interruptAt(t, in, warmstart.Options{}, func(p warmstart.Progress) bool { seen, shown = seen+1, p; return seen == moment })
		if *r.Bound < *whole.Objective || *r.ServedBound < *whole.Served || *r.Objective < shown.Objective || *r.Bound > shown.Bound ||
			r.Status != lp.Optimal && *r.Limit != lp.Interrupted {
			t.Errorf("moment %d: %s at %v, bound %v, after showing %+v; the optimum is %v", moment, r.Status, *r.Objective, *r.Bound, shown, *whole.Objective)
		}
	}
}

func TestUnaidedSolverMayFindNothing(t *testing.T) {
	r := interruptAt(t, testkit.Village(), warmstart.Options{Method: "flow", NoWarmStart: true}, func(p warmstart.Progress) bool { return p.Stage == "flow" })
	if r.Status != lp.NoSolution || r.Objective != nil || r.Gap != nil || r.Solution != nil || r.Start != nil || *r.Bound < testkit.VillageOptimum {
		t.Errorf("got %+v", r)
	}
}

func TestWithNoTimeToMeasureDistancesThoseOnTheWayRide(t *testing.T) {
	r := solve(t, testkit.Village(), warmstart.Options{Method: "search", TimeLimit: time.Nanosecond})
	// Driver 0 passes the home of passenger 1.
	if *r.Served != 1 || *r.Detour != 0 || len(r.Warnings) != 1 || !strings.Contains(r.Warnings[0], "allow more time") {
		t.Errorf("got %+v", r)
	}
}

func TestEveryMethodKeepsAGivenStart(t *testing.T) {
	in, solver := testkit.Town(400, 8, 30, 3), testkit.HiGHS(t)
	start := solve(t, in, warmstart.Options{Solver: solver})
	for _, method := range warmstart.Methods(ridematch.Kind) {
		for _, limit := range []time.Duration{time.Nanosecond, 200 * time.Millisecond} {
			r := solve(t, in, warmstart.Options{Method: method, Solver: solver, Start: start, TimeLimit: limit})
			if *r.Objective != *start.Objective || r.Start.Source != "given" {
				t.Errorf("%s in %v: %v from %+v", method, limit, *r.Objective, r.Start)
			}
		}
	}
}

func TestStoppingAtAGapIsNotOptimal(t *testing.T) {
	r := solve(t, testkit.Town(900, 20, 80, 2), warmstart.Options{Solver: testkit.HiGHS(t), Gap: 0.5})
	if r.Status != lp.Feasible || *r.Limit != lp.GapLimit || *r.Gap > 0.5 {
		t.Errorf("%s with gap %v", r.Status, *r.Gap)
	}
}

func TestTheSameSeedGivesTheSameSolutionAtAnyThreadCount(t *testing.T) {
	solver := testkit.HiGHS(t)
	for seed := range uint64(4) {
		in := testkit.Town(900, 20, 80, seed)
		for _, method := range []string{"ils", "exact"} {
			first := solve(t, in, warmstart.Options{Method: method, Solver: solver, Seed: 7, Threads: 1})
			for _, threads := range []int{2, 5} {
				again := solve(t, in, warmstart.Options{Method: method, Solver: solver, Seed: 7, Threads: threads})
				if !reflect.DeepEqual(first.Solution, again.Solution) || !reflect.DeepEqual(first.Nodes, again.Nodes) {
					t.Errorf("%s on town %d differs with %d threads", method, seed, threads)
				}
			}
		}
	}
}

func TestEveryCarpoolMethodRepeatsItself(t *testing.T) {
	in := testkit.Town(36, 3, 8, 5)
	for _, method := range warmstart.Methods(ridematch.Kind) {
		opts := warmstart.Options{Method: method, Solver: testkit.HiGHS(t), Seed: 7, Threads: 2}
		first, second := solve(t, in, opts), solve(t, in, opts)
		if opts.Threads = 1; !reflect.DeepEqual(first.Solution, second.Solution) || *solve(t, in, opts).Objective != *first.Objective {
			t.Errorf("%s gives another answer the second time, or on one thread", method)
		}
	}
}

func TestAModelThatIsTooLargeIsRefusedBeforeAnyHeuristic(t *testing.T) {
	for _, in := range []instances.Instance{testkit.Town(10_000, 200, 10, 1), paperShuttles(1_001)} {
		_, err := warmstart.Solve(t.Context(), in, warmstart.Options{Method: "flow", Solver: testkit.HiGHS(t), NoPrune: true, Progress: func(p warmstart.Progress) {
			if p.Stage != "pruning" {
				t.Errorf("%s reached %s", in.Kind(), p.Stage)
			}
		}})
		if !errors.Is(err, formulation.ErrTooLarge) || !strings.Contains(err.Error(), "the method exact can take it") {
			t.Errorf("%s: %v", in.Kind(), err)
		}
	}
}

func TestUnservedReasons(t *testing.T) {
	in := testkit.Village()
	in.Drivers = in.Drivers[:1]
	in.Passengers = append(in.Passengers, ridematch.Passenger{Origin: 3, Points: []int{3}})
	unserved := solve(t, in, warmstart.Options{Method: "greedy"}).Ridematch().Unserved
	for n, want := range []string{"lost a trade-off", "no driver can reach them: an extra detour of 1600 m", "no pickup point"} {
		if u := unserved[n]; !strings.Contains(u.Reason, want) || u.Reachable != (n == 0) || (u.ExtraDetour != nil) != (n == 1) {
			t.Errorf("got %+v, want %s", u, want)
		}
	}
	in.Drivers[0].MaxLength += 1600
	if u := solve(t, in, warmstart.Options{Method: "greedy"}).Ridematch().Unserved[1]; u.Passenger != 2 || !u.Reachable {
		t.Errorf("with the extra detour: %+v", u)
	}
}
