package labelling_test

import (
	"context"
	"fmt"
	"log"

	"github.com/carona/carona/formulation"
	"github.com/carona/carona/formulation/labelling"
	"github.com/carona/carona/instances/social"
	"github.com/carona/carona/instances/social/pruning"
)

func ExampleSocial() {
	in, err := social.Open("../../examples/detour.json")
	if err != nil {
		log.Fatal(err)
	}
	ctx := context.Background()
	pruned, err := pruning.Prune(ctx, in, pruning.Options{})
	if err != nil {
		log.Fatal(err)
	}
	solution, outcome, err := labelling.Social(ctx, pruned, nil, labelling.Thorough, formulation.Options{})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("objective %.6g, bound %.6g\n", social.Check(in, solution).Objective, outcome.Bound)
	// Output: objective 5, bound 5
}
