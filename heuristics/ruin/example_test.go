package ruin_test

import (
	"context"
	"fmt"
	"log"

	"github.com/carona/carona/heuristics/ruin"
	"github.com/carona/carona/instances/ridematch"
	"github.com/carona/carona/instances/ridematch/pruning"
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
	solution, err := ruin.Ridematch(ctx, pruned, ruin.Options{Seed: 1})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("%.6g\n", ridematch.Check(in, solution).Objective)
	// Output: 1300
}
