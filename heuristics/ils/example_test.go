package ils_test

import (
	"context"
	"fmt"
	"log"

	"github.com/carona/carona/heuristics/ils"
	"github.com/carona/carona/instances/ridematch"
	"github.com/carona/carona/instances/ridematch/pruning"
)

// The optimum is 1300, but no swap leads there from the greedy start.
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
	solution, err := ils.Ridematch(ctx, pruned, ils.Options{Seed: 1})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("%.6g\n", ridematch.Check(in, solution).Objective)
	// Output: 500
}
