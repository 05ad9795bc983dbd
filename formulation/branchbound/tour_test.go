package branchbound_test

import (
	"math"
	"testing"

	"pgregory.net/rapid"

	"github.com/carona/carona/formulation"
	"github.com/carona/carona/formulation/branchbound"
	"github.com/carona/carona/instances/tour"
	"github.com/carona/carona/instances/tour/pruning"
	"github.com/carona/carona/internal/testkit"
)

func TestTourAgreesWithExhaustiveSearch(t *testing.T) {
	testkit.ForAll(t, 150, testkit.Tours(1, 6, 8), func(t *rapid.T, in *tour.Instance) {
		p := testkit.Must(pruning.Prune(t.Context(), in, pruning.Options{}))
		solution, outcome, err := branchbound.Tour(t.Context(), p, nil, formulation.Options{})
		if err != nil {
			t.Fatal(err)
		}
		report, optimum := tour.Check(in, solution), testkit.ExhaustiveTour(in)
		if len(report.Violations) > 0 || math.Abs(report.Objective-optimum)+math.Abs(outcome.Bound-optimum) > 1e-6 {
			t.Errorf("%+v with %+v; the optimum is %v", report, outcome, optimum)
		}
	})
}
