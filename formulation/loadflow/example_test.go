package loadflow_test

import (
	"context"
	"fmt"
	"log"

	"github.com/carona/carona/formulation"
	"github.com/carona/carona/formulation/loadflow"
	"github.com/carona/carona/instances/tour"
	"github.com/carona/carona/instances/tour/pruning"
	"github.com/carona/carona/lp/highs"
)

func ExampleBuild() {
	in, err := tour.Open("../../examples/square.json")
	if err != nil {
		log.Fatal(err)
	}
	ctx := context.Background()
	pruned, err := pruning.Prune(ctx, in, pruning.Options{})
	if err != nil {
		log.Fatal(err)
	}
	model, err := loadflow.Build(ctx, pruned, formulation.MTZ, nil)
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
	fmt.Printf("objective %.6g, bound %.6g\n", tour.Check(in, solution).Objective, outcome.Bound)
	// Output: objective 130, bound 130
}
