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
func interruptAt(
	t *testing.T, in *ridematch.Instance, opts warmstart.Options, stop func(warmstart.Progress) bool,
) *results.Record {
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
			opts := warmstart.Options{Method: method, Seed: 4, Solver: solver}
			opts.Progress = func(p warmstart.Progress) {
				if p.Stage == method {
					time.AfterFunc(delay, cancel)
				}
			}
			r, err := warmstart.Solve(ctx, in, opts)
			cancel()
			if err != nil {
				t.Fatal(err)
			}
			startIsTold := r.Start.Objective == ils && r.Start.Source == "ils" && r.Start.Taken == (r.Start.Note == "")
			if *r.Objective < ils || *r.Limit != lp.Interrupted || !startIsTold {
				t.Errorf("%s after %v: objective %v, start %+v; the ILS gives %v",
					method, delay, *r.Objective, r.Start, ils)
			}
		}
	}
}

func TestAnInterruptAtAnyMomentKeepsASolutionAndAValidBound(t *testing.T) {
	in := testkit.Town(900, 20, 80, 2)
	calls := 0
	whole := interruptAt(t, in, warmstart.Options{}, func(warmstart.Progress) bool {
		calls++
		return false
	})
	withNoTime := solve(t, in, warmstart.Options{TimeLimit: time.Nanosecond})
	for moment := 1; moment < calls; moment += 1 + calls/25 {
		var shown []warmstart.Progress
		r := interruptAt(t, in, warmstart.Options{}, func(p warmstart.Progress) bool {
			shown = append(shown, p)
			return len(shown) == moment
		})
		last := shown[len(shown)-1]
		if *r.Bound < *whole.Objective || *r.ServedBound < *whole.Served {
			t.Errorf("moment %d: the bounds %v and %d cut off the optimum", moment, *r.Bound, *r.ServedBound)
		}
		if *r.Objective < last.Objective || *r.Bound > last.Bound || *r.Objective < *withNoTime.Objective {
			t.Errorf("moment %d: %v with the bound %v, after showing %+v; with no time it is %v",
				moment, *r.Objective, *r.Bound, last, *withNoTime.Objective)
		}
		if r.Status != lp.Optimal && *r.Limit != lp.Interrupted {
			t.Errorf("moment %d: the limit is %s", moment, *r.Limit)
		}
	}
}

// A heuristic that is stopped as it begins has placed nobody yet.
func TestAHeuristicThatIsCutShortLosesNobodyOnTheWay(t *testing.T) {
	in := testkit.Town(900, 20, 80, 2)
	withNoTime := solve(t, in, warmstart.Options{TimeLimit: time.Nanosecond})
	for _, method := range warmstart.Methods(ridematch.Kind) {
		hasBegun := func(p warmstart.Progress) bool { return p.Stage != "pruning" }
		if r := interruptAt(t, in, warmstart.Options{Method: method}, hasBegun); *r.Objective < *withNoTime.Objective {
			t.Errorf("%s gives %v, and %v with no time at all", method, *r.Objective, *withNoTime.Objective)
		}
	}
}

func TestAColdStartMayFindNothing(t *testing.T) {
	opts := warmstart.Options{Method: "flow", NoWarmStart: true}
	r := interruptAt(t, testkit.Village(), opts, func(p warmstart.Progress) bool { return p.Stage == "flow" })
	showsASolution := r.Objective != nil || r.Gap != nil || r.Solution != nil || r.Start != nil
	if r.Status != lp.NoSolution || showsASolution || *r.Bound < testkit.VillageOptimum {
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
	in := testkit.Town(400, 8, 30, 3)
	solver := testkit.HiGHS(t)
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
		first := solve(t, in, opts)
		second := solve(t, in, opts)
		opts.Threads = 1
		if !reflect.DeepEqual(first.Solution, second.Solution) || *solve(t, in, opts).Objective != *first.Objective {
			t.Errorf("%s gives another answer the second time, or on one thread", method)
		}
	}
}

func TestAModelThatIsTooLargeIsRefusedBeforeAnyHeuristic(t *testing.T) {
	for _, in := range []instances.Instance{testkit.Town(10_000, 200, 10, 1), testkit.TownShuttles(1_001)} {
		opts := warmstart.Options{Method: "flow", Solver: testkit.HiGHS(t), NoPrune: true}
		opts.Progress = func(p warmstart.Progress) {
			if p.Stage != "pruning" {
				t.Errorf("%s reached %s", in.Kind(), p.Stage)
			}
		}
		_, err := warmstart.Solve(t.Context(), in, opts)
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
	reasons := []string{"lost a trade-off", "no driver can reach them: an extra detour of 1600 m", "no pickup point"}
	for n, want := range reasons {
		u := unserved[n]
		if !strings.Contains(u.Reason, want) || u.Reachable != (n == 0) || (u.ExtraDetour != nil) != (n == 1) {
			t.Errorf("got %+v, want %s", u, want)
		}
	}
	in.Drivers[0].MaxLength += 1600
	u := solve(t, in, warmstart.Options{Method: "greedy"}).Ridematch().Unserved[1]
	if u.Passenger != 2 || !u.Reachable {
		t.Errorf("with the extra detour: %+v", u)
	}
}
