package beam_test

import (
	"testing"

	"github.com/carona/carona/heuristics/beam"
	"github.com/carona/carona/instances/social"
	"github.com/carona/carona/instances/social/pruning"
	"github.com/carona/carona/internal/testkit"
)

// In a grid, the first path that a narrow beam finds has often walled itself off from the best riders.
func TestWiderBeamsBeatTheFirstPath(t *testing.T) {
	var first, last float64
	for seed := range uint64(5) {
		recipe := social.Recipe{Nodes: 100, Grid: true, Candidates: 20, Riders: 10, Alpha: 0.25, Seed: seed}
		p := testkit.Must(pruning.Prune(t.Context(), testkit.Must(social.Generate(recipe)), pruning.Options{}))
		objective := func(opts beam.SocialOptions) float64 {
			return testkit.Must(p.Objective(testkit.Must(beam.Social(t.Context(), p, opts))))
		}
		first += objective(beam.SocialOptions{Brief: true})
		last += objective(beam.SocialOptions{})
	}
	if last >= first {
		t.Errorf("the objectives sum to %v, and to %v for the first paths", last, first)
	}
}
