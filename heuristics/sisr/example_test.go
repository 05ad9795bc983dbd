package sisr_test

import (
	"context"
	"fmt"
	"log"

	"github.com/carona/carona/heuristics/sisr"
	"github.com/carona/carona/instances/commute"
	"github.com/carona/carona/instances/commute/pruning"
)

func ExampleCommute() {
	in, err := commute.Open("../../examples/avenue.json")
	if err != nil {
		log.Fatal(err)
	}
	ctx := context.Background()
	pruned, err := pruning.Prune(ctx, in, pruning.Options{})
	if err != nil {
		log.Fatal(err)
	}
	found, err := sisr.Commute(ctx, pruned, sisr.Options{Seed: 1})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("%.6g\n", commute.Check(in, found.Solution).Objective)
	// Output: 3
}
