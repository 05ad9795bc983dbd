package ruin_test

import (
	"testing"

	"github.com/carona/carona/heuristics/insertion"
	"github.com/carona/carona/heuristics/ruin"
	"github.com/carona/carona/instances/ridematch"
	"github.com/carona/carona/instances/ridematch/pruning"
	"github.com/carona/carona/internal/testkit"
)

func TestRidematchSeatsMoreThanGreedyAndThenShortens(t *testing.T) {
	in := testkit.Town(400, 10, 40, 1)
	pruned := testkit.Must(pruning.Prune(t.Context(), in, pruning.Options{}))
	greedy := ridematch.Check(in, testkit.Must(insertion.Greedy(t.Context(), pruned, nil)))
	got := ridematch.Check(in, testkit.Must(ruin.Ridematch(t.Context(), pruned, ruin.Options{Seed: 1, Steps: 4000})))
	if got.Violations != nil || got.Served <= greedy.Served || got.Objective != townOptimum {
		t.Errorf("the search gives %+v, and greedy %+v", got, greedy)
	}
}

// townOptimum is what branch-and-price proves for the fixture.
const townOptimum = 3_482_135

func TestRidematchBeatsItsConstructionOnARichInstance(t *testing.T) {
	in := testkit.RichTown(10, 30, 3)
	pruned := testkit.Must(pruning.Prune(t.Context(), in, pruning.Options{}))
	search := func(steps int) ridematch.Report {
		return ridematch.Check(in, testkit.Must(ruin.Ridematch(t.Context(), pruned, ruin.Options{Seed: 1, Steps: steps})))
	}
	constructed, got := search(1), search(2000)
	if got.Violations != nil || got.Objective <= constructed.Objective {
		t.Errorf("the search gives %+v, and its construction %+v", got, constructed)
	}
}
