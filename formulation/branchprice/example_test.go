package branchprice_test

import (
	"context"
	"fmt"
	"log"

	"github.com/carona/carona/formulation"
	"github.com/carona/carona/formulation/branchprice"
	"github.com/carona/carona/instances/ridematch"
	"github.com/carona/carona/instances/ridematch/pruning"
	"github.com/carona/carona/lp/highs"
)

func ExampleRidematch() {
	in, err := ridematch.Open("../../examples/village.json")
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
	solution, outcome, err := branchprice.Ridematch(ctx, pruned, nil, formulation.Options{Solver: solver})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("objective %.6g, bound %.6g\n", ridematch.Check(in, solution).Objective, outcome.Bound)
	// Output: objective 1300, bound 1300
}
