package grasp

import (
	"testing"

	"github.com/carona/carona/heuristics/internal/moves"
	"github.com/carona/carona/instances/ridematch/pruning"
	"github.com/carona/carona/internal/testkit"
)

// In the village, passenger 1 takes the only seat that could serve passenger 0, unless passenger 0 comes first.
func TestOrderSearchMovesALatePassengerEarlier(t *testing.T) {
	pruned := testkit.Must(pruning.Prune(t.Context(), testkit.Village(), pruning.Options{}))
	order := []int32{1, 2, 0}
	plan, improved := moveEarlier(t.Context(), pruned, order, moves.Decode(t.Context(), pruned, order))
	if !improved || pruned.Value(plan) != testkit.VillageOptimum || order[0] != 0 {
		t.Errorf("the order became %v, of value %d", order, pruned.Value(plan))
	}
}
