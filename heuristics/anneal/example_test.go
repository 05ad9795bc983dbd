package anneal_test

import (
	"context"
	"fmt"
	"log"

	"github.com/carona/carona/heuristics/anneal"
	"github.com/carona/carona/instances/tour"
	"github.com/carona/carona/instances/tour/pruning"
)

func ExampleSABL() {
	in, err := tour.Open("../../examples/square.json")
	if err != nil {
		log.Fatal(err)
	}
	ctx := context.Background()
	pruned, err := pruning.Prune(ctx, in, pruning.Options{})
	if err != nil {
		log.Fatal(err)
	}
	solution, err := anneal.SABL(ctx, pruned, anneal.Options{Seed: 1})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("%.6g\n", tour.Check(in, solution).Objective)
	// Output: 130
}
