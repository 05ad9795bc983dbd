package bench_test

import (
	"context"
	"errors"
	"fmt"
	"log"
	"math"
	"os"
	"slices"
	"strings"
	"testing"

	"github.com/carona/carona/instances"
	"github.com/carona/carona/instances/commute"
	"github.com/carona/carona/instances/tour"
	"github.com/carona/carona/instances/tour/pruning"
	"github.com/carona/carona/internal/testkit"
	"github.com/carona/carona/results/campaign"
	"github.com/carona/carona/results/gaps"
	"github.com/carona/carona/warmstart"
	"github.com/carona/carona/warmstart/bench"
)

var (
	square   = []bench.Source{{Path: "../../examples/square.json"}}
	shuttles = []bench.Source{{Path: "../../examples/avenue.json"}}
)

type tourOptions = warmstart.HeuristicOptions[tour.Solution]

// TestMain registers heuristics for the square, and makes the test's own program a worker, as a user's would be.
func TestMain(m *testing.M) {
	alone := func() *tour.Solution { return &tour.Solution{Tour: []int{0, 1, 2, 3}} }
	err := errors.Join(
		warmstart.RegisterHeuristic("alone", func(context.Context, *pruning.Pruned, tourOptions) (*tour.Solution, error) {
			fmt.Println("driving alone") // what a method prints must not disturb a worker's reply
			return alone(), nil
		}),
		warmstart.RegisterHeuristic("failing", func(context.Context, *pruning.Pruned, tourOptions) (*tour.Solution, error) {
			return alone(), errors.New("out of ideas")
		}),
	)
	if err != nil {
		log.Fatal(err)
	}
	served, err := bench.Serve(context.Background(), os.Args[1:])
	if err != nil {
		log.Fatal(err)
	}
	if !served {
		m.Run()
	}
}

func run(t *testing.T, spec bench.Spec, opts bench.Options) *campaign.Campaign {
	t.Helper()
	study, err := bench.Run(t.Context(), spec, t.TempDir(), opts)
	if err != nil {
		t.Fatal(err)
	}
	return study
}

func TestARegisteredHeuristicIsMeasuredAgainstTheOptimum(t *testing.T) {
	testkit.HiGHS(t)
	program := testkit.Must(os.Executable())
	for _, worker := range []string{"", program} {
		spec := bench.Spec{Instances: square, Methods: []bench.Method{{Method: "alone"}}}
		study := run(t, spec, bench.Options{Worker: worker})
		in := gaps.Compare(study.Entries, 0.95).Instances[0]
		if in.Basis != gaps.Optimum || in.Reference != 130 || in.Results["alone"].Best != 240 {
			t.Errorf("worker %q: got %+v", worker, in)
		}
		if files := in.Results["alone"].Runs[0].Bench.Settings.Files; len(files) != 1 || files[0].Path != program {
			t.Errorf("worker %q: the run depends on %v, and not on the program", worker, files)
		}
	}
}

func TestAFailedRunKeepsItsBestSolution(t *testing.T) {
	methods := []bench.Method{{Method: "search"}, {Method: "failing"}}
	failed := run(t, bench.Spec{Instances: square, Methods: methods}, bench.Options{}).Failed()
	if len(failed) != 1 || failed[0].Objective == nil || !strings.Contains(failed[0].Bench.Error, "out of ideas") {
		t.Errorf("got %+v", failed)
	}
}

func TestAHeuristicRunsOnEachSolverOnlyWhereItUsesOne(t *testing.T) {
	testkit.HiGHS(t)
	testkit.LPSolve(t)
	spec := bench.Spec{
		Instances: slices.Concat(shuttles, square),
		Methods:   []bench.Method{{Method: "search"}},
		Solvers:   []string{"highs", "lpsolve"},
	}
	var got []string
	for _, entry := range run(t, spec, bench.Options{}).Entries {
		solver := "none"
		if entry.Solver != nil {
			solver = strings.Fields(*entry.Solver)[0]
		}
		got = append(got, entry.Bench.Label+" on "+solver)
	}
	if want := []string{"search/highs on highs", "search/lpsolve on lpsolve", "search on none"}; !slices.Equal(got, want) {
		t.Errorf("got %q, want %q", got, want)
	}
}

func TestTypedOptionsAndFlagsMakeTheSameRun(t *testing.T) {
	limits := commute.Limits{RouteMargin: new(math.Inf(1)), TotalMargin: new(0.1)}
	tuning := warmstart.Options{Iterations: 7, ThresholdAlpha: new(0.0)}
	typed := bench.Spec{
		Instances: []bench.Source{{Path: shuttles[0].Path, Overrides: instances.Overrides{Limits: limits}}},
		Methods:   []bench.Method{{Method: "ruin", Options: tuning}},
	}
	limitFlags := strings.Fields("--total-margin .10 --route-margin none")
	written := bench.Spec{
		Instances: []bench.Source{{Path: shuttles[0].Path, Flags: limitFlags}},
		Methods:   []bench.Method{{Method: "ruin", Flags: strings.Fields("--threshold-alpha=0 --iterations 7")}},
	}
	folder := t.TempDir()
	first := testkit.Must(bench.Run(t.Context(), typed, folder, bench.Options{})).Entries[0]
	if *first.Iterations != 7 {
		t.Errorf("it made %d iterations", *first.Iterations)
	}
	for _, again := range []bench.Spec{testkit.Must(bench.SavedSpec(folder)), written} {
		var said []string
		testkit.Must(bench.Run(t.Context(), again, folder, bench.Options{Log: func(m string) { said = append(said, m) }}))
		if !slices.Equal(said, []string{"1 run(s): 1 done, 0 to do"}) {
			t.Errorf("%+v: it said %q", again, said)
		}
	}
}

func TestACampaignThatIsStoppedResumes(t *testing.T) {
	spec := bench.Spec{Instances: square, Methods: []bench.Method{{Method: "search"}}, Seeds: []uint64{1, 2, 3}}
	folder := t.TempDir()
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	_, err := bench.Run(ctx, spec, folder, bench.Options{Jobs: 1, Progress: func(p bench.Progress) {
		if p.Ended == 1 {
			cancel()
		}
	}})
	if _, stopped := errors.AsType[*bench.StoppedError](err); !stopped || !errors.Is(err, context.Canceled) {
		t.Fatalf("got %v", err)
	}
	var ended []int
	count := func(p bench.Progress) { ended = append(ended, p.Ended) }
	testkit.Must(bench.Run(t.Context(), spec, folder, bench.Options{Progress: count}))
	if !slices.Equal(ended, []int{1, 2, 3}) {
		t.Errorf("the runs that had ended went %v", ended)
	}
}

func TestMistakesStopACampaignBeforeItBegins(t *testing.T) {
	with := func(m bench.Method) bench.Spec { return bench.Spec{Instances: square, Methods: []bench.Method{m}} }
	for want, c := range map[string]struct {
		spec   bench.Spec
		worker string
	}{
		"at least one instance":  {},
		"exactly one of":         {spec: with(bench.Method{})},
		"its Options can't have": {spec: with(bench.Method{Method: "search", Options: warmstart.Options{Seed: 3}})},
		"given twice":            {spec: with(bench.Method{Method: "search", Seeds: []uint64{2, 2}})},
		"from 1ms":               {spec: bench.Spec{Instances: square, TimeLimit: 30}},
		"need Options.Worker":    {spec: bench.Spec{Instances: square, MemoryMB: 500}},
		"its own worker":         {spec: with(bench.Method{Method: "alone"}), worker: "carona"},
	} {
		folder := t.TempDir()
		_, err := bench.Run(t.Context(), c.spec, folder, bench.Options{Worker: c.worker})
		if err == nil || !strings.Contains(err.Error(), want) || len(testkit.Must(os.ReadDir(folder))) > 0 {
			t.Errorf("got %v, want %q and an empty folder", err, want)
		}
	}
}
