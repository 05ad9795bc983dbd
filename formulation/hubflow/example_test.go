package hubflow_test

import (
	"context"
	"fmt"
	"log"

	"github.com/carona/carona/formulation"
	"github.com/carona/carona/formulation/hubflow"
	"github.com/carona/carona/instances/commute"
	"github.com/carona/carona/instances/commute/pruning"
	"github.com/carona/carona/lp/highs"
)

func ExampleBuild() {
	in, err := commute.Open("../../examples/avenue.json")
	if err != nil {
		log.Fatal(err)
	}
	ctx := context.Background()
	pruned, err := pruning.Prune(ctx, in, pruning.Options{})
	if err != nil {
		log.Fatal(err)
	}
	model, err := hubflow.Build(ctx, pruned)
	if err != nil {
		log.Fatal(err)
	}
	solver, err := highs.Load()
	if err != nil {
		log.Fatal(err)
	}
	solution, outcome, err := model.Solve(ctx, nil, formulation.Options{Solver: solver})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("objective %.6g, bound %.6g\n", commute.Check(in, solution).Objective, outcome.Bound)
	// Output: objective 3, bound 3
}
