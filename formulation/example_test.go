package formulation_test

import (
	"context"
	"fmt"
	"log"
	"math"

	"github.com/carona/carona/formulation"
	"github.com/carona/carona/formulation/branchbound"
	"github.com/carona/carona/instances/tour"
	"github.com/carona/carona/instances/tour/pruning"
)

// Every exact method takes the same options.
func ExampleOptions() {
	in, err := tour.Open("../examples/square.json")
	if err != nil {
		log.Fatal(err)
	}
	ctx := context.Background()
	pruned, err := pruning.Prune(ctx, in, pruning.Options{})
	if err != nil {
		log.Fatal(err)
	}
	best := math.Inf(1)
	opts := formulation.Options{Gap: 0.01, Threads: 1, Progress: func(objective, _ float64) { best = objective }}
	_, outcome, err := branchbound.Tour(ctx, pruned, nil, opts)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(best, best-outcome.Bound <= 0.01*best)
	// Output: 130 true
}
