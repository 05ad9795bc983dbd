package pruning_test

import (
	"context"
	"fmt"
	"log"

	"github.com/carona/carona/heuristics/beam"
	"github.com/carona/carona/instances/social"
	"github.com/carona/carona/instances/social/pruning"
)

func ExamplePrune() {
	in, err := social.Open("../../../examples/detour.json")
	if err != nil {
		log.Fatal(err)
	}
	ctx := context.Background()
	pruned, err := pruning.Prune(ctx, in, pruning.Options{})
	if err != nil {
		log.Fatal(err)
	}
	solution, err := beam.Social(ctx, pruned, beam.SocialOptions{})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(solution.Path)
	// Output: [0 4 5]
}
