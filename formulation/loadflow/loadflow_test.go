package loadflow_test

import (
	"slices"
	"testing"

	"github.com/carona/carona/formulation"
	"github.com/carona/carona/formulation/loadflow"
	"github.com/carona/carona/instances/tour"
	"github.com/carona/carona/instances/tour/pruning"
	"github.com/carona/carona/internal/testkit"
)

func build(t *testing.T, in *tour.Instance, opts pruning.Options) *loadflow.Model {
	p := testkit.Must(pruning.Prune(t.Context(), in, opts))
	return testkit.Must(loadflow.Build(t.Context(), p, formulation.DFJ, nil))
}

func solve(t *testing.T, m *loadflow.Model) *tour.Solution {
	s, _, err := m.Solve(t.Context(), nil, formulation.Options{Solver: testkit.HiGHS(t)})
	if err != nil || s == nil {
		t.Fatalf("got %v, %v", s, err)
	}
	return s
}

func TestRowsByMeaningChangeTheTour(t *testing.T) {
	m := build(t, testkit.Square(), pruning.Options{})
	best := solve(t, m)
	last := best.Tour[len(best.Tour)-1]
	m.LP().AtMost("stays", m.Takes(best.Passengers[0]), 0)
	m.LP().AtMost("closed", m.Drives(last, 0), 0)
	other := solve(t, m)
	if slices.Contains(other.Passengers, best.Passengers[0]) || other.Tour[len(other.Tour)-1] == last {
		t.Errorf("after %+v, got %+v", best, other)
	}
}

// The one passenger's fare is 5e-6. Check allows a budget to be passed by 1e-6, and a solver by as much again.
func TestABudgetAllowsWhatCheckDoesAndNoMore(t *testing.T) {
	for budget, rides := range map[float64]bool{4.1e-6: true, 3.9e-6: false} {
		in := &tour.Instance{
			Capacity:   2,
			Costs:      [][]float64{{0, 1e-5}, {1e-5, 0}},
			Passengers: []tour.Passenger{{Origin: 0, Destination: 1, Budget: budget}},
		}
		s := solve(t, build(t, in, pruning.Options{KeepAll: true}))
		if (len(s.Passengers) == 1) != rides {
			t.Errorf("a budget of %v gives %+v", budget, s)
		}
	}
}
