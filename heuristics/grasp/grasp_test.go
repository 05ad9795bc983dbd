package grasp_test

import (
	"math/rand/v2"
	"testing"

	"github.com/carona/carona/heuristics/grasp"
	"github.com/carona/carona/heuristics/internal/moves"
	"github.com/carona/carona/instances/ridematch"
	"github.com/carona/carona/instances/ridematch/pruning"
	"github.com/carona/carona/internal/testkit"
)

// The searches must find more than many times as many constructions do alone.
func TestSearchesBeatTheConstructionFromRandomOrders(t *testing.T) {
	in := testkit.Town(400, 10, 40, 1)
	pruned := testkit.Must(pruning.Prune(t.Context(), in, pruning.Options{}))
	random := rand.New(rand.NewPCG(1, 0))
	constructed := moves.Incumbent{Pruned: pruned, Plan: pruned.EmptyPlan()}
	for range 300 {
		var order []int32
		for _, i := range random.Perm(len(in.Passengers)) {
			order = append(order, int32(i))
		}
		constructed.Update(moves.Decode(t.Context(), pruned, order))
	}
	want := ridematch.Check(in, pruned.Solution(constructed.Plan))
	got := ridematch.Check(in, testkit.Must(grasp.Ridematch(t.Context(), pruned, grasp.Options{Seed: 1})))
	if got.Violations != nil || got.Objective <= want.Objective {
		t.Errorf("grasp gives %+v, and its construction %+v", got, want)
	}
}
