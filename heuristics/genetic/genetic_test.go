package genetic_test

import (
	"math/rand/v2"
	"testing"

	"github.com/carona/carona/heuristics/genetic"
	"github.com/carona/carona/heuristics/internal/moves"
	"github.com/carona/carona/instances/ridematch"
	"github.com/carona/carona/instances/ridematch/pruning"
	"github.com/carona/carona/internal/testkit"
)

// The run decodes about 5,000 orders. Breeding them must do better than drawing as many at random.
func TestBreedingBeatsRandomOrders(t *testing.T) {
	in := testkit.Town(400, 10, 40, 1)
	pruned := testkit.Must(pruning.Prune(t.Context(), in, pruning.Options{}))
	random := rand.New(rand.NewPCG(1, 0))
	drawn := moves.Incumbent{Pruned: pruned, Plan: pruned.EmptyPlan()}
	for range 5000 {
		var order []int32
		for _, i := range random.Perm(len(in.Passengers)) {
			order = append(order, int32(i))
		}
		drawn.Update(moves.Decode(t.Context(), pruned, order))
	}
	objective := func(opts genetic.Options) float64 {
		report := ridematch.Check(in, testkit.Must(genetic.Ridematch(t.Context(), pruned, opts)))
		if report.Violations != nil {
			t.Fatal(report.Violations)
		}
		return report.Objective
	}
	atRandom := ridematch.Check(in, pruned.Solution(drawn.Plan)).Objective
	bred := objective(genetic.Options{Seed: 1})
	withPointSearch := objective(genetic.Options{Seed: 1, PointSearch: true})
	if bred <= atRandom || withPointSearch <= bred {
		t.Errorf("random orders give %v, breeding %v, and the point search then %v", atRandom, bred, withPointSearch)
	}
}
