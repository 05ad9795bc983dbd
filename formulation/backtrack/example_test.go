package backtrack_test

import (
	"context"
	"fmt"
	"log"

	"github.com/carona/carona/formulation"
	"github.com/carona/carona/formulation/backtrack"
	"github.com/carona/carona/instances/tour"
	"github.com/carona/carona/instances/tour/pruning"
)

func ExampleTour() {
	in, err := tour.Open("../../examples/square.json")
	if err != nil {
		log.Fatal(err)
	}
	ctx := context.Background()
	pruned, err := pruning.Prune(ctx, in, pruning.Options{})
	if err != nil {
		log.Fatal(err)
	}
	solution, outcome, err := backtrack.Tour(ctx, pruned, nil, formulation.Options{})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("objective %.6g, bound %.6g\n", tour.Check(in, solution).Objective, outcome.Bound)
	// Output: objective 130, bound 130
}
