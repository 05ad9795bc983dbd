package stpath_test

import (
	"context"
	"fmt"
	"log"

	"github.com/carona/carona/formulation"
	"github.com/carona/carona/formulation/stpath"
	"github.com/carona/carona/instances/social"
	"github.com/carona/carona/instances/social/pruning"
	"github.com/carona/carona/lp/highs"
)

func ExampleBuild() {
	in, err := social.Open("../../examples/detour.json")
	if err != nil {
		log.Fatal(err)
	}
	ctx := context.Background()
	pruned, err := pruning.Prune(ctx, in, pruning.Options{})
	if err != nil {
		log.Fatal(err)
	}
	model, err := stpath.Build(ctx, pruned, formulation.DFJ, nil)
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
	fmt.Printf("objective %.6g, bound %.6g\n", social.Check(in, solution).Objective, outcome.Bound)
	// Output: objective 5, bound 5
}
