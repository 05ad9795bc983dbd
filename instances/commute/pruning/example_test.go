package pruning_test

import (
	"context"
	"fmt"
	"log"

	"github.com/carona/carona/heuristics/insertion"
	"github.com/carona/carona/instances/commute"
	"github.com/carona/carona/instances/commute/pruning"
)

func ExamplePrune() {
	in, err := commute.Open("../../../examples/avenue.json")
	if err != nil {
		log.Fatal(err)
	}
	ctx := context.Background()
	pruned, err := pruning.Prune(ctx, in, pruning.Options{})
	if err != nil {
		log.Fatal(err)
	}
	solution, err := insertion.Construct(ctx, pruned, nil)
	if err != nil {
		log.Fatal(err)
	}
	for _, route := range solution.Routes {
		fmt.Println(route.Vehicle, route.Passengers)
	}
	// Output: van [0 1 2]
}
