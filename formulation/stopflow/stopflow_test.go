package stopflow_test

import (
	"errors"
	"math"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/carona/carona/formulation"
	"github.com/carona/carona/formulation/stopflow"
	"github.com/carona/carona/instances/ridematch"
	"github.com/carona/carona/instances/ridematch/pruning"
	"github.com/carona/carona/internal/testkit"
	"github.com/carona/carona/lp"
)

func build(t testkit.TB, in *ridematch.Instance, opts pruning.Options) *stopflow.Model {
	return testkit.Must(stopflow.Build(t.Context(), testkit.Must(pruning.Prune(t.Context(), in, opts))))
}

func asJSON(in *ridematch.Instance) string {
	var text strings.Builder
	_ = in.Write(&text, "") // a builder does not fail
	return text.String()
}

// solve returns the checked optimum, which is -Inf if there is no solution. It requires a proof.
func solve(t testkit.TB, in *ridematch.Instance, m *stopflow.Model, solver lp.Solver) (*ridematch.Solution, float64) {
	t.Helper()
	s, outcome, err := m.Solve(t.Context(), nil, formulation.Options{Solver: solver, Threads: 1})
	if err != nil {
		t.Fatalf("%v\n%s", err, asJSON(in))
	}
	if s == nil {
		return nil, outcome.Bound
	}
	report := ridematch.Check(in, s)
	if len(report.Violations) > 0 || math.Abs(report.Objective-outcome.Bound) > 1e-3 {
		t.Fatalf("%+v, with the bound %v\n%s", report, outcome.Bound, asJSON(in))
	}
	return s, report.Objective
}

// The model's own solution is also encoded again, which must give a feasible point of the same value.
func TestTheModelHasTheOptimumWithAndWithoutPruning(t *testing.T) {
	solver := testkit.HiGHS(t)
	testkit.ForAll(t, 200, testkit.TinyRich(), func(t *rapid.T, in *ridematch.Instance) {
		want := testkit.ExhaustiveRich(in)
		for _, opts := range []pruning.Options{{}, {KeepAll: true}} {
			m := build(t, in, opts)
			s, got := solve(t, in, m, solver)
			if got != want {
				t.Fatalf("%+v: the optimum is %v, not %v\n%s", opts, want, got, asJSON(in))
			}
			if s == nil {
				continue
			}
			point := testkit.Must(m.Encode(s))
			if err := m.LP().Check(point); err != nil || math.Abs(m.LP().Objective(point)-want) > 1e-3 {
				t.Fatalf("%+v: encoded, it is worth %v: %v\n%s", opts, m.LP().Objective(point), err, asJSON(in))
			}
		}
	})
}

// A basic instance's check takes the pickups in any order, and any path.
func TestAStartThatWandersIsEncodedByItsStops(t *testing.T) {
	in := testkit.Village()
	in.Drivers[0] = ridematch.Driver{Origin: 0, Seats: 2, MaxLength: 700}
	in.Passengers[1].Points = []int{2}
	m := build(t, in, pruning.Options{})
	point := testkit.Must(m.Encode(&ridematch.Solution{Routes: []ridematch.Route{
		{
			Driver: 0, Path: []int{0, 1, 0, 1, 4, 1, 2, 3},
			Pickups: []ridematch.Pickup{{Passenger: 1, Point: 2}, {Passenger: 0, Point: 4}},
		},
		{Driver: 1, Path: []int{5, 3}},
	}}))
	if err := m.LP().Check(point); err != nil || m.LP().Objective(point) != 2*1000-500-200 {
		t.Errorf("it is worth %v: %v", m.LP().Objective(point), err)
	}
}

func TestARowOfOnesOwnIsObeyed(t *testing.T) {
	in := testkit.Village()
	m := build(t, in, pruning.Options{})
	m.LP().AtMost("not_together", m.Takes(1, 1), 0)
	// Driver 0 then takes passenger 1, who is on their way, in place of passenger 0.
	if _, got := solve(t, in, m, testkit.HiGHS(t)); got != 1000-300-200 {
		t.Errorf("the optimum is %v", got)
	}
}

func TestAModelThatIsTooLargeIsRefused(t *testing.T) {
	p := testkit.Must(pruning.Prune(t.Context(), testkit.Town(100, 40, 300, 1), pruning.Options{KeepAll: true}))
	if _, err := stopflow.Build(t.Context(), p); !errors.Is(err, formulation.ErrTooLarge) {
		t.Errorf("got %v", err)
	}
}
