package ils_test

import (
	"testing"

	"github.com/carona/carona/heuristics/ils"
	"github.com/carona/carona/heuristics/insertion"
	"github.com/carona/carona/instances/ridematch"
	"github.com/carona/carona/instances/ridematch/pruning"
	"github.com/carona/carona/internal/testkit"
)

// Swaps keep the number served, so what they gain shows as a shorter total length.
func TestSwapsShortenTheGreedyPlan(t *testing.T) {
	in := testkit.Town(400, 10, 40, 3)
	pruned := testkit.Must(pruning.Prune(t.Context(), in, pruning.Options{}))
	greedy := ridematch.Check(in, testkit.Must(insertion.Greedy(t.Context(), pruned, nil)))
	var improvements []float64
	opts := ils.Options{Seed: 1, Improved: func(objective float64) { improvements = append(improvements, objective) }}
	got := ridematch.Check(in, testkit.Must(ils.Ridematch(t.Context(), pruned, opts)))
	if got.Violations != nil || got.Objective <= greedy.Objective {
		t.Fatalf("ils gives %+v, and greedy %+v", got, greedy)
	}
	// The first report is of the first descent, and any other is owed to a perturbation.
	if len(improvements) < 2 || improvements[0] <= greedy.Objective {
		t.Errorf("from %v, the descent and the perturbations reached %v", greedy.Objective, improvements)
	}
}
