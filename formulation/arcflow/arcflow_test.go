package arcflow_test

import (
	"context"
	"math"
	"testing"

	"pgregory.net/rapid"

	"github.com/carona/carona/formulation"
	"github.com/carona/carona/formulation/arcflow"
	"github.com/carona/carona/heuristics/ils"
	"github.com/carona/carona/instances/ridematch"
	"github.com/carona/carona/instances/ridematch/pruning"
	"github.com/carona/carona/internal/testkit"
	"github.com/carona/carona/lp"
)

type modelTest func(p *pruning.Pruned, keepAll bool, variant arcflow.Variant, m *arcflow.Model)

func eachModel(t testkit.TB, in *ridematch.Instance, test modelTest) {
	for _, keepAll := range []bool{false, true} {
		p := testkit.Must(pruning.Prune(t.Context(), in, pruning.Options{KeepAll: keepAll}))
		for _, variant := range []arcflow.Variant{arcflow.Flow, arcflow.DFJ} {
			test(p, keepAll, variant, testkit.Must(arcflow.Build(t.Context(), p, variant)))
		}
	}
}

// A start that passes the model's check shows that the big-M values cut nothing off.
func startsRoundTrip(t testkit.TB, in *ridematch.Instance) {
	eachModel(t, in, func(p *pruning.Pruned, _ bool, _ arcflow.Variant, m *arcflow.Model) {
		start := testkit.Must(ils.Ridematch(t.Context(), p, ils.Options{}))
		values := testkit.Must(m.Encode(start))
		decoded, err := m.Decode(values)
		if err != nil {
			t.Fatal(err)
		}
		before := ridematch.Check(in, start).Objective
		modelled := m.LP().Objective(values)
		after := ridematch.Check(in, decoded).Objective
		if after < before || math.Abs(modelled-after) > 1e-6 {
			t.Errorf("a start of %v is %v in the model and %v decoded", before, modelled, after)
		}
	})
}

func TestStartsRoundTrip(t *testing.T) {
	testkit.ForAll(t, 300, testkit.Tiny(), func(t *rapid.T, in *ridematch.Instance) { startsRoundTrip(t, in) })
	startsRoundTrip(t, testkit.Town(400, 8, 30, 1))
}

func TestSizeIsThatOfTheModel(t *testing.T) {
	testkit.ForAll(t, 100, testkit.Tiny(), func(t *rapid.T, in *ridematch.Instance) {
		eachModel(t, in, func(p *pruning.Pruned, keepAll bool, variant arcflow.Variant, m *arcflow.Model) {
			want := formulation.Size{Variables: m.LP().NumVars(), Rows: m.LP().NumRows(), Nonzeros: m.LP().NumNonzeros()}
			if got := testkit.Must(arcflow.Size(t.Context(), p, variant)); got != want {
				t.Errorf("got %+v, want %+v", got, want)
			}
			if got := arcflow.UnprunedSize(p, variant); keepAll && got != want {
				t.Errorf("unpruned: got %+v, want %+v", got, want)
			}
		})
	})
}

// Without its cuts, the DFJ model fetches passenger 2 on a loop apart from the route.
func TestDecodeRefusesALoopApartFromTheRoute(t *testing.T) {
	in := testkit.Village()
	in.Drivers = []ridematch.Driver{{Origin: 5, Seats: 1, MaxLength: 2000}}
	in.Prize = 10_000
	in.Passengers = in.Passengers[2:]
	p := testkit.Must(pruning.Prune(t.Context(), in, pruning.Options{KeepAll: true}))
	m := testkit.Must(arcflow.Build(t.Context(), p, arcflow.DFJ))
	uncut := testkit.Must(lp.Solve(t.Context(), testkit.HiGHS(t), m.LP(), lp.Options{}))
	if _, err := m.Decode(uncut.Values); uncut.Objective != 8000 || err == nil {
		t.Errorf("without cuts: objective %v, error %v", uncut.Objective, err)
	}
	solution, outcome, err := m.Solve(t.Context(), nil, formulation.Options{Solver: testkit.HiGHS(t)})
	if err != nil || outcome.Cuts == 0 || outcome.Bound != -200 || ridematch.Check(in, solution).Objective != -200 {
		t.Errorf("with cuts: %+v, %v", outcome, err)
	}
}

// village returns the paper's model of the village, and its best solution.
func village(t *testing.T) (*arcflow.Model, *ridematch.Solution) {
	p := testkit.Must(pruning.Prune(t.Context(), testkit.Village(), pruning.Options{}))
	m := testkit.Must(arcflow.Build(t.Context(), p, arcflow.Flow))
	best, _, err := m.Solve(t.Context(), nil, formulation.Options{Solver: testkit.HiGHS(t)})
	if err != nil {
		t.Fatal(err)
	}
	return m, best
}

func TestVariablesByMeaningDescribeTheSolution(t *testing.T) {
	m, best := village(t)
	point := testkit.Must(m.Encode(best))
	for k, route := range best.Routes {
		taken := 0.0
		for i := range testkit.Village().Passengers {
			taken += m.Takes(k, i).Value(point)
		}
		firstArc := m.Drives(k, route.Path[0], route.Path[1]).Value(point)
		if metres := m.Metres(k).Value(point); int(taken) != len(route.Pickups) || firstArc != 1 || metres != route.Length {
			t.Errorf("%+v has %v passengers, %v m and %v uses of its first arc", route, taken, metres, firstArc)
		}
	}
	m.LP().AtMost("nobody", m.Takes(0, 99), 0)
	if m.LP().Err() == nil {
		t.Error("a row on a passenger who does not exist was accepted")
	}
}

func TestAStartThatBreaksAnAddedRowIsNoSolution(t *testing.T) {
	testkit.EachSolver(t, func(t *testing.T, solver lp.Solver) {
		m, start := village(t)
		opts := formulation.Options{Solver: solver}
		takes := m.Takes(0, start.Routes[0].Pickups[0].Passenger)
		m.LP().AtMost("forbidden", takes, 0)

		stopped, stop := context.WithCancel(t.Context())
		stop()
		if s, outcome, err := m.Solve(stopped, start, opts); s != nil || err != nil || outcome.StartNote == "" {
			t.Errorf("with no time: %+v, %+v, %v", s, outcome, err)
		}
		if s, _, err := m.Solve(t.Context(), start, opts); err != nil || takes.Value(testkit.Must(m.Encode(s))) != 0 {
			t.Errorf("with time: %+v, %v", s, err)
		}
		m.LP().AtLeast("required", takes, 1)
		if s, outcome, err := m.Solve(t.Context(), start, opts); s != nil || err != nil || outcome.Bound != -lp.Inf {
			t.Errorf("when infeasible: %+v, %+v, %v", s, outcome, err)
		}
	})
}
