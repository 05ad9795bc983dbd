package pruning_test

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/carona/carona/instances/ridematch"
	"github.com/carona/carona/instances/ridematch/pruning"
	"github.com/carona/carona/internal/memory"
	"github.com/carona/carona/internal/testkit"
)

func TestKeepsExactlyThePairsThatCanRideAlone(t *testing.T) {
	testkit.ForAll(t, 300, testkit.Tiny(), func(t *rapid.T, in *ridematch.Instance) {
		pruned := testkit.Must(pruning.Prune(t.Context(), in, pruning.Options{}))
		for k := range in.Drivers {
			for i := range in.Passengers {
				pair := *in
				pair.Prize = 1e6
				pair.Drivers = in.Drivers[k : k+1]
				pair.Passengers = in.Passengers[i : i+1]
				kept := slices.Contains(pruned.Candidates(k), i)
				if want := testkit.Exhaustive(&pair) > 0; kept != want {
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

func TestTablesThatCannotFitAreRefusedInOneLine(t *testing.T) {
	in := testkit.Town(400, 5, 3000, 1)
	defer memory.Restrict(20e6)()
	_, err := pruning.Prune(t.Context(), in, pruning.Options{})
	if !errors.Is(err, memory.ErrInsufficient) || !strings.Contains(err.Error(), "3000 passengers") {
		t.Errorf("got %v", err)
	}
}

func TestPlanOnTheWayServesThoseWhomDirectRoutesPass(t *testing.T) {
	in := testkit.Village()
	s := testkit.Must(pruning.NewNetwork(in)).OnTheWay()
	if report := ridematch.Check(in, s); report.Violations != nil || report.Objective != 500 {
		t.Errorf("got %+v", report)
	}
	causes := []ridematch.Cause{s.Unserved[0].Cause, s.Unserved[1].Cause}
	if want := []ridematch.Cause{ridematch.CauseTradeOff, ridematch.CauseDetour}; !slices.Equal(causes, want) {
		t.Errorf("the causes are %v, want %v", causes, want)
	}
}
