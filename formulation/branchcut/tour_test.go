package branchcut_test

import (
	"context"
	"fmt"
	"log"
	"math"
	"math/rand/v2"
	"testing"

	"pgregory.net/rapid"

	"github.com/carona/carona/formulation"
	"github.com/carona/carona/formulation/branchbound"
	"github.com/carona/carona/formulation/branchcut"
	"github.com/carona/carona/instances/tour"
	"github.com/carona/carona/instances/tour/pruning"
	"github.com/carona/carona/internal/testkit"
	"github.com/carona/carona/internal/tolerance"
	"github.com/carona/carona/lp"
	"github.com/carona/carona/lp/highs"
)

func ExampleTour() {
	in, err := tour.Generate(tour.Recipe{Cities: 30, Capacity: 1, Seed: 1})
	if err != nil {
		log.Fatal(err)
	}
	ctx := context.Background()
	pruned, err := pruning.Prune(ctx, in, pruning.Options{})
	if err != nil {
		log.Fatal(err)
	}
	solver, err := highs.Load()
	if err != nil {
		log.Fatal(err)
	}
	solution, outcome, err := branchcut.Tour(ctx, pruned, nil, formulation.Options{Solver: solver})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println("proven:", tour.Check(in, solution).Objective == outcome.Bound)
	// Output: proven: true
}

// solve returns the checked objective.
func solve(t *rapid.T, in *tour.Instance, solver lp.Solver) (float64, formulation.Outcome) {
	p := testkit.Must(pruning.Prune(t.Context(), in, pruning.Options{}))
	solution, outcome, err := branchcut.Tour(t.Context(), p, nil, formulation.Options{Solver: solver})
	if err != nil {
		t.Fatal(err)
	}
	return testkit.Must(p.Plan(solution)).Cost, outcome
}

func TestBoundsAreValidAtAnyMagnitude(t *testing.T) {
	testkit.EachSolver(t, func(t *testing.T, solver lp.Solver) {
		testkit.ForAll(t, 150, testkit.WideTours(), func(t *rapid.T, in *tour.Instance) {
			in.Passengers = nil
			objective, outcome := solve(t, in, solver)
			optimum := testkit.ExhaustiveTour(in)
			isProof := outcome.Limit == ""
			if outcome.Bound > optimum+tolerance.Gap(optimum) || isProof && !tolerance.Equal(objective, optimum) {
				t.Errorf("%v with %+v; the optimum is %v", objective, outcome, optimum)
			}
		})
	})
}

// clustered makes tours whose relaxations are fractional: groups of three cities, with noise on every arc.
var clustered = testkit.Seeded(func(r *rand.Rand) *tour.Instance {
	in := &tour.Instance{Capacity: 1, Costs: make([][]float64, 12+r.IntN(8))}
	isSymmetric := r.IntN(3) > 0
	for from := range in.Costs {
		in.Costs[from] = make([]float64, len(in.Costs))
		for to := range from {
			cost := float64(r.IntN(8))
			if from/3 != to/3 {
				cost = float64(r.IntN(60))
			}
			in.Costs[from][to], in.Costs[to][from] = cost, cost
			if !isSymmetric {
				in.Costs[to][from] += float64(r.IntN(10))
			}
		}
	}
	return in
})

func TestTourAgreesWithBranchAndBound(t *testing.T) {
	testkit.EachSolver(t, func(t *testing.T, solver lp.Solver) {
		branched := 0
		testkit.ForAll(t, 60, clustered, func(t *rapid.T, in *tour.Instance) {
			objective, outcome := solve(t, in, solver)
			p := testkit.Must(pruning.Prune(t.Context(), in, pruning.Options{}))
			_, want, _ := branchbound.Tour(t.Context(), p, nil, formulation.Options{Threads: 1})
			if math.Abs(objective-want.Bound)+math.Abs(outcome.Bound-want.Bound) > 1e-6 || outcome.Limit != "" {
				t.Errorf("%v with %+v; the optimum is %v", objective, outcome, want.Bound)
			}
			if outcome.Nodes > 1 {
				branched++
			}
		})
		if branched == 0 {
			t.Error("no instance needed branching")
		}
	})
}

func TestPassengersAreRefused(t *testing.T) {
	p := testkit.Must(pruning.Prune(t.Context(), testkit.Square(), pruning.Options{}))
	if _, _, err := branchcut.Tour(t.Context(), p, nil, formulation.Options{Solver: testkit.HiGHS(t)}); err == nil {
		t.Error("it solved the tour without its passengers")
	}
}
