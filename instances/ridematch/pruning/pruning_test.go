package pruning_test

import (
	"context"
	"fmt"
	"slices"
	"testing"

	"github.com/carona/carona/instances/ridematch"
	"github.com/carona/carona/instances/ridematch/pruning"
	"github.com/carona/carona/internal/testkit"
)

func TestKeepsExactlyThePairsThatCanRideAlone(t *testing.T) {
	testkit.ForAll(t, 300, testkit.Tiny(), func(t *testing.T, in *ridematch.Instance) {
		pruned := testkit.Must(pruning.Prune(t.Context(), in, pruning.Options{}))
		for k := range in.Drivers {
			for i := range in.Passengers {
				pair := *in
				pair.Prize, pair.Drivers, pair.Passengers = 1e6, in.Drivers[k:k+1], in.Passengers[i:i+1]
				if kept, want := slices.Contains(pruned.Candidates(k), i), testkit.Exhaustive(&pair) > 0; kept != want {
					t.Errorf("driver %d, passenger %d: kept is %v", k, i, kept)
				}
			}
		}
	})
}

func ExamplePrune() {
	in, err := ridematch.Open("../../../examples/village.json")
	if err != nil {
		panic(err)
	}
	pruned, err := pruning.Prune(context.Background(), in, pruning.Options{})
	if err != nil {
		panic(err)
	}
	fmt.Println(pruned.Candidates(0), pruned.Candidates(1))
	// Output: [0 1] [1]
}
