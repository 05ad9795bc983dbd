package arcflow_test

import (
	"math"
	"testing"

	"github.com/carona/carona/formulation"
	"github.com/carona/carona/formulation/arcflow"
	"github.com/carona/carona/heuristics/ils"
	"github.com/carona/carona/instances/ridematch"
	"github.com/carona/carona/instances/ridematch/pruning"
	"github.com/carona/carona/internal/testkit"
	"github.com/carona/carona/lp"
)

func eachModel(t *testing.T, in *ridematch.Instance, test func(*pruning.Pruned, bool, arcflow.Variant, *arcflow.Model)) {
	for _, keepAll := range []bool{false, true} {
		p := testkit.Must(pruning.Prune(t.Context(), in, pruning.Options{KeepAll: keepAll}))
		for _, variant := range []arcflow.Variant{arcflow.Flow, arcflow.DFJ} {
			test(p, keepAll, variant, testkit.Must(arcflow.Build(t.Context(), p, variant)))
		}
	}
}

// A start that passes the model's check shows that the big-M values cut nothing off.
func startsRoundTrip(t *testing.T, in *ridematch.Instance) {
	eachModel(t, in, func(p *pruning.Pruned, _ bool, _ arcflow.Variant, m *arcflow.Model) {
		start := testkit.Must(ils.Ridematch(t.Context(), p, ils.Options{}))
		values := testkit.Must(m.Encode(start))
		decoded, err := m.Decode(values)
		if err != nil {
			t.Fatal(err)
		}
		before, modelled, after := ridematch.Check(in, start).Objective, m.LP().Objective(values), ridematch.Check(in, decoded).Objective
		if after < before || math.Abs(modelled-after) > 1e-6 {
			t.Errorf("a start of %v is %v in the model and %v decoded", before, modelled, after)
		}
	})
}

func TestStartsRoundTrip(t *testing.T) {
	testkit.ForAll(t, 300, testkit.Tiny(), startsRoundTrip)
	startsRoundTrip(t, testkit.Town(400, 8, 30, 1))
}

func TestSizeIsThatOfTheModel(t *testing.T) {
	testkit.ForAll(t, 100, testkit.Tiny(), func(t *testing.T, in *ridematch.Instance) {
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
	in.Drivers, in.Prize = []ridematch.Driver{{Origin: 5, Seats: 1, MaxLength: 2000}}, 10_000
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
